import { useSelect } from '@wordpress/data';
import { registerPlugin } from '@wordpress/plugins';
import { PLUGIN } from '../commands/sidebar';
import { PrePublishPanel } from '../components/pre-publish-panel';
import { Sidebar } from '../components/sidebar';
import { DeferredFollowers } from '../components/deferred';
import { getSettings } from '../document/stores';
import { allChecks } from '../engine/checks';
import { Announcer } from './announcer';
import { BodyClass } from './body-class';
import { SaveLock } from './save-lock';
import { StepKeys } from './step-keys';

// Each part is a component of its own, so that a change of results renders only those that read them.
function Plugin( { query }: { query: URLSearchParams } ) {
	const hasChecks = useSelect( ( select ) => {
		const settings = getSettings( select );
		return !! settings && allChecks( settings ).length > 0;
	}, [] );
	return (
		hasChecks && (
			<>
				<StepKeys />
				<Announcer />
				<BodyClass />
				<SaveLock />
				<DeferredFollowers query={ query } />
				<Sidebar />
				<PrePublishPanel />
			</>
		)
	);
}

// Attaches everything that needs React, on a site that has checks.
export function attachPlugin() {
	// The editor rewrites the address as it loads.
	const query = new URLSearchParams( window.location.search );
	registerPlugin( PLUGIN, { render: () => <Plugin query={ query } /> } );
}
