// These make the script depend on the stores that it reads by name.
import '@wordpress/core-data';
import '@wordpress/notices';
import { useMetaField, useMetaValidation } from './components/meta-field';
import { getText } from './engine/rules/text';
import { attachBlockMarks } from './hooks/block-marks';
import { attachBlockToolbar } from './hooks/block-toolbar';
import { attachKeptWork } from './hooks/kept-work';
import { attachMediaLibrary } from './hooks/media-library';
import { attachMetaBoxRequests } from './hooks/meta-box-requests';
import { attachOpenPost } from './hooks/open-post';
import { attachPlugin } from './hooks/plugin';
import { attachPreSave } from './hooks/pre-save';
import { attachSaveRequests } from './hooks/save-requests';
import { attachStrayValidators } from './hooks/stray-validators';
import { store } from './store';
import { useValidationIssues } from './store/use-issues';
import { registerValidator, unregisterValidator } from './store/validators';
import './editor.scss';
import type * as Api from '../client';

declare const wp: { validation: typeof Api };

wp.validation = {
	// eslint-disable-next-line @typescript-eslint/consistent-type-assertions -- WordPress's store type can't hide the state, as the published one must.
	store: store as typeof Api.store,
	registerValidator,
	unregisterValidator,
	getText,
	useMetaField,
	useMetaValidation,
	useValidationIssues,
};

attachStrayValidators();
attachOpenPost();
attachBlockMarks();
attachBlockToolbar();
attachPreSave();
attachSaveRequests();
attachMetaBoxRequests();
attachMediaLibrary();
attachKeptWork();
attachPlugin();
