import { dispatch } from '@wordpress/data';
import { getOpenPost, getSettings, isSamePost } from '../document/stores';
import { getSession, store } from '../store';
import { beginToDo } from './to-do';
import { createSession } from '.';
import type { Tracker } from '../engine/runner';
import type { MetaBoxes, PostRef } from '../types';

// Keeps one session going for whichever post is open. Call it when that may have changed.
export function followOpenPost(
	tracker: Tracker,
	boxesOf: ( post: PostRef ) => MetaBoxes | undefined
) {
	const before = getSession();
	const post = getOpenPost();
	const settings = post && getSettings();
	const isSame = isSamePost( post, before?.source.post );
	if ( settings === before?.settings && ( isSame || ! settings ) ) {
		return;
	}

	before?.dispose();
	const session =
		post &&
		settings &&
		createSession( { post, settings, tracker, boxes: boxesOf( post ) } );
	dispatch( store ).__internalSetSession( session );
	session?.schedule();
	// Where only the settings are new, the old results stand until the first pass, and so does the lock.
	if ( ! isSame || ! session ) {
		dispatch( store ).__internalSetResults( { isPending: !! session } );
	}
	if ( session && ! isSame ) {
		beginToDo( session );
	}
}
