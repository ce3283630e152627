import { dispatch } from '@wordpress/data';
import { createSource, isSameDocument } from '../document';
import { mayInherit } from '../document/saving';
import { getValidators, store } from '../store';
import { createBaseline } from './baseline';
import { createSelectionFollower } from './just-inserted';
import { createOtherPosts } from './other-posts';
import { fromRefusal, withRefusal } from './refusal';
import { createScheduler } from './scheduler';
import { checkStoredValues } from './stored-values';
import { followToDo } from './to-do';
import type { Tracker } from '../engine/runner';
import type {
	Issue,
	MetaBoxes,
	PostDocument,
	PostRef,
	Results,
	Session,
	Settings,
} from '../types';

interface Options {
	post: PostRef;
	settings: Settings;
	tracker: Tracker;
	boxes?: MetaBoxes;
}

// Checks the open post as it changes, and keeps the store up to date with the results.
export function createSession( {
	post,
	settings,
	tracker,
	boxes,
}: Options ): Session {
	const source = createSource( post, settings, { readBoxes: boxes?.read } );
	const baseline = createBaseline( {
		post,
		settings,
		boxes,
		onFound: () => scheduler.pass(),
	} );
	const others = createOtherPosts( { post, settings, tracker } );
	/** What a save brought to light, and whether that still holds for a document. */
	let verdict:
		| { issues: Issue[]; holds: ( document: PostDocument ) => boolean }
		| undefined;
	let validators = getValidators();
	let isDispatching = false;

	function onResults( found: Results ) {
		if ( validators !== getValidators() ) {
			validators = getValidators();
			baseline.review();
		}
		baseline.follow( found );
		const results = mayInherit( post, settings )
			? baseline.mark( found )
			: found;
		verdict = verdict?.holds( found.document ) ? verdict : undefined;
		session.results = verdict
			? {
					...results,
					issues: withRefusal( results.issues, verdict.issues ),
				}
			: results;
		isDispatching = true;
		try {
			dispatch( store ).__internalSetResults( session.results );
			followToDo( session.results );
			others.follow( session.results.issues );
			session.watchers.forEach( ( watcher ) => watcher() );
		} finally {
			isDispatching = false;
		}
	}

	const scheduler = createScheduler( {
		source,
		settings,
		tracker,
		boxes,
		onResults,
	} );

	function showFromLastSave( issues: Issue[] ) {
		const edits = boxes?.countEdits();
		verdict = {
			issues: issues.map( ( issue ) => ( {
				...issue,
				isFromLastSave: true,
			} ) ),
			holds: () => edits === boxes?.countEdits(),
		};
		return scheduler.pass();
	}

	const session: Session = {
		source,
		settings,
		boxes,
		watchers: new Set(),
		pass: scheduler.pass,
		followSelection: createSelectionFollower(),
		showOtherRefusal: others.showRefusal,
		dispose() {
			scheduler.dispose();
			others.dispose();
		},
		schedule() {
			// Our own results are no reason for another pass.
			if ( ! isDispatching ) {
				scheduler.schedule();
			}
		},
		invalidate() {
			baseline.review();
			scheduler.invalidate();
			others.invalidate();
		},
		async settle() {
			verdict = undefined;
			boxes?.refresh();
			await scheduler.settle();
			while ( baseline.search() ) {
				await baseline.search();
				await scheduler.settle();
			}
		},
		moveBaseline( results ) {
			baseline.move( results );
			scheduler.schedule();
		},
		showRefusal( { issues, meta_keys: metaKeys = [] }, document ) {
			const refused = fromRefusal( issues, {
				document,
				fixes: scheduler.fixes,
			} );
			if (
				metaKeys.some(
					( key ) =>
						! ( key in document.meta ) ||
						document.boxKeys[ key ] === 'unknown'
				)
			) {
				return showFromLastSave( refused );
			}
			// The server's word holds only for what it was sent.
			verdict = {
				issues: refused,
				holds: ( now ) => isSameDocument( document, now ),
			};
			return scheduler.pass();
		},
		async checkStored() {
			const issues = await checkStoredValues(
				post,
				settings,
				await scheduler.pass()
			);
			// What a live post has stored is its live version.
			const inherits = mayInherit( post, settings );
			return showFromLastSave(
				issues.map( ( issue ) =>
					inherits && issue.type === 'error'
						? { ...issue, inherited: true }
						: issue
				)
			);
		},
	};
	return session;
}
