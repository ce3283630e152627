import { dispatch } from '@wordpress/data';
import { createSource } from '../document';
import { getEditedPosts, getEdits } from '../document/edits';
import { mayInherit } from '../document/saving';
import { getStoredRecord, isSaveGated } from '../document/sent';
import { isSamePost, nameOfPost } from '../document/stores';
import { store } from '../store';
import { ofTone } from '../store/summary';
import { createBaseline } from './baseline';
import { createScheduler } from './scheduler';
import type { Tracker } from '../engine/runner';
import type { Issue, OtherError, PostRef, Settings } from '../types';

interface Options {
	/** The open post. */
	post: PostRef;
	settings: Settings;
	tracker: Tracker;
}

// Checks one post that isn't open, as its edits change.
function createWatcher(
	{ post, settings, tracker }: Options,
	onChange: () => void
) {
	let errors: OtherError[] = [];
	/** The server's word holds only for what it was sent. */
	let refusal: { errors: OtherError[]; edits: unknown } | undefined;
	const baseline = createBaseline( {
		post,
		settings,
		onFound: () => scheduler.schedule(),
	} );
	const scheduler = createScheduler( {
		source: createSource( post, settings, { isOpen: false } ),
		settings,
		tracker,
		onResults( found ) {
			const { issues } = mayInherit( post, settings )
				? baseline.mark( found )
				: found;
			errors = ofTone( issues, 'error' ).map(
				( { message, block } ) => ( {
					post,
					message,
					blockName: block?.name,
				} )
			);
			onChange();
		},
	} );
	return {
		scheduler,
		/** The live version that its baseline stands for. */
		stored: getStoredRecord( post ),
		getErrors: () =>
			! errors.length && refusal && refusal.edits === getEdits( post )
				? refusal.errors
				: errors,
		showRefusal( messages: string[] ) {
			refusal = {
				errors: messages.map( ( message ) => ( { post, message } ) ),
				edits: getEdits( post ),
			};
		},
	};
}

// Finds the errors that will stop the other edited posts from being saved along with the open one.
export function createOtherPosts( { post: open, ...options }: Options ) {
	const watchers = new Map< string, ReturnType< typeof createWatcher > >();
	let ownIssues: Issue[] = [];

	// A synced pattern's errors are the post's own too, where the post uses it.
	const isListed = ( { post, message }: OtherError ) =>
		ownIssues.some(
			( issue ) =>
				issue.pattern?.ref === post.id && issue.message === message
		);

	function publish() {
		dispatch( store ).__internalSetOtherErrors(
			[ ...watchers.values() ]
				.flatMap( ( watcher ) => watcher.getErrors() )
				.filter( ( error ) => ! isListed( error ) )
		);
	}

	function watch( posts: PostRef[] ) {
		const byName = new Map(
			posts.map( ( post ) => [ nameOfPost( post ), post ] )
		);
		watchers.forEach( ( { scheduler, stored }, name ) => {
			const post = byName.get( name );
			if ( ! post || stored !== getStoredRecord( post ) ) {
				scheduler.dispose();
				watchers.delete( name );
			}
		} );
		byName.forEach( ( post, name ) => {
			const watcher =
				watchers.get( name ) ??
				createWatcher( { post, ...options }, publish );
			watchers.set( name, watcher );
			watcher.scheduler.schedule();
		} );
		publish();
	}

	return {
		// Call with the open post's issues, after each of its passes.
		follow( issues: Issue[] ) {
			ownIssues = issues;
			const posts = getEditedPosts().filter(
				( post ) =>
					! isSamePost( post, open ) &&
					isSaveGated( post, getEdits( post ) ?? {} )
			);
			if ( posts.length || watchers.size ) {
				watch( posts );
			}
		},
		showRefusal( post: PostRef, messages: string[] ) {
			watchers.get( nameOfPost( post ) )?.showRefusal( messages );
			publish();
		},
		invalidate: () =>
			watchers.forEach( ( { scheduler } ) => scheduler.invalidate() ),
		dispose: () => watch( [] ),
	};
}
