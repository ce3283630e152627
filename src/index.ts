// These make the script depend on the stores that it reads by name.
import '@wordpress/core-data';
import '@wordpress/notices';
import { registerPlugin } from '@wordpress/plugins';
import { PLUGIN } from './components/open-sidebar';
import { Plugin } from './components/plugin';
import { getText } from './engine/rules/text';
import { registerValidator, unregisterValidator } from './engine/validators';
import { addBlockFilters } from './hooks/block-filters';
import { startKeptWork } from './hooks/kept-work';
import { startMarks } from './hooks/marks';
import { useMetaField, useMetaValidation } from './hooks/meta';
import { startSaveGate } from './hooks/save-gate';
import { startSync } from './hooks/sync';
import { store } from './store';
import { useValidationIssues } from './store/issues';
import './editor.scss';
import type * as Api from '../client';

const api: typeof Api = {
	store: store as unknown as typeof Api.store,
	registerValidator,
	unregisterValidator,
	getText,
	useMetaField,
	useMetaValidation,
	useValidationIssues,
};

( window as unknown as { wp: { validation: typeof Api } } ).wp.validation = api;

addBlockFilters();
startMarks();
startSync();
startSaveGate();
startKeptWork();
registerPlugin( PLUGIN, { render: Plugin } );
