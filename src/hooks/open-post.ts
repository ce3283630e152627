import { select, subscribe } from '@wordpress/data';
import { addAction } from '@wordpress/hooks';
import { createMetaBoxes } from '../document/meta-boxes';
import { createTracker } from '../document/tracker';
import { FILTERS } from '../engine/decide';
import { readPage } from '../form/page';
import { followOpenPost } from '../session/open-post';
import { getSession, store } from '../store';
import type { MetaBoxes, PostRef } from '../types';

// Gives the open post a session, and tells that session of everything that may change its results.
export function attachOpenPost() {
	// One serves the whole page, since a validator may hold on to selectors that it got under an earlier post.
	const tracker = createTracker();

	// The meta boxes stay on the page while the writer visits a pattern or a template.
	let boxes: MetaBoxes | undefined;
	function boxesOf( post: PostRef ) {
		const page = boxes ? undefined : readPage();
		boxes ??=
			page &&
			createMetaBoxes( page, {
				hasControl: select( store ).__internalHasControl,
				onChange: () => getSession()?.schedule(),
			} );
		return boxes?.postId === Number( post.id ) ? boxes : undefined;
	}

	subscribe( () => followOpenPost( tracker, boxesOf ), 'core/editor' );
	followOpenPost( tracker, boxesOf );

	// Runs on every change to every store, so it does no more than set a timer.
	subscribe( () => getSession()?.schedule() );
	subscribe( () => getSession()?.followSelection(), 'core/block-editor' );

	const onHookChange = ( hook: string ) =>
		Object.values( FILTERS ).includes( hook ) && getSession()?.invalidate();
	addAction( 'hookAdded', 'core/validation', onHookChange );
	addAction( 'hookRemoved', 'core/validation', onHookChange );
	window.addEventListener( 'online', () => getSession()?.invalidate() );
}
