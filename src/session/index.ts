import { dispatch } from '@wordpress/data';
import { isSameDocument } from '../document';
import { store } from '../store';
import { createSelectionFollower } from './just-inserted';
import { fromRefusal, withRefusal } from './refusal';
import { createScheduler } from './scheduler';
import type { Tracker } from '../engine/runner';
import type { Results, Session, Settings, Source } from '../types';

// Checks the open post as it changes, and keeps the store up to date with the results.
export function createSession(
	source: Source,
	settings: Settings,
	tracker: Tracker
): Session {
	let refusal: Pick< Results, 'document' | 'issues' > | undefined;
	let isDispatching = false;

	function onResults( found: Results ) {
		// The server's word holds only for what it was sent.
		if ( refusal && ! isSameDocument( refusal.document, found.document ) ) {
			refusal = undefined;
		}
		session.results = refusal
			? { ...found, issues: withRefusal( found.issues, refusal.issues ) }
			: found;
		isDispatching = true;
		try {
			dispatch( store ).__internalSetResults( session.results );
		} finally {
			isDispatching = false;
		}
	}

	const scheduler = createScheduler( {
		source,
		settings,
		tracker,
		onResults,
	} );

	const session: Session = {
		source,
		settings,
		pass: scheduler.pass,
		invalidate: scheduler.invalidate,
		followSelection: createSelectionFollower(),
		dispose: scheduler.dispose,
		schedule() {
			// Our own results are no reason for another pass.
			if ( ! isDispatching ) {
				scheduler.schedule();
			}
		},
		settle() {
			refusal = undefined;
			return scheduler.settle();
		},
		showRefusal( issues, document ) {
			refusal = {
				document,
				issues: fromRefusal( issues, {
					document,
					fixes: scheduler.fixes,
				} ),
			};
			return scheduler.pass();
		},
	};
	return session;
}
