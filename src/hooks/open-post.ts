import { select, subscribe } from '@wordpress/data';
import domReady from '@wordpress/dom-ready';
import { addAction } from '@wordpress/hooks';
import { createTracker } from '../document/tracker';
import { FILTERS } from '../engine/decide';
import { logOnce } from '../engine/log';
import { findInForms, readPage } from '../form/page';
import { followOpenPost } from '../session/open-post';
import { getSession, store } from '../store';
import type { PostRef } from '../types';

// The code that reads meta boxes is loaded only for a page that has some. Without it, their keys are left to the server.
function loadMetaBoxes() {
	const page = readPage();
	return page && findInForms( '.postbox' ).length
		? import(
				/* webpackChunkName: "meta-boxes" */ '../document/meta-boxes'
			).then(
				( { createMetaBoxes } ) =>
					createMetaBoxes( page, {
						hasControl: select( store ).__internalHasControl,
						onChange: () => getSession()?.schedule(),
					} ),
				( cause ) =>
					void logOnce(
						'error',
						'the meta boxes could not be read.',
						cause
					)
			)
		: undefined;
}

// Gives the open post a session, and tells that session of everything that may change its results.
export function attachOpenPost() {
	// One serves the whole page, since a validator may hold on to selectors that it got under an earlier post.
	const tracker = createTracker();

	// The meta boxes stay on the page while the writer visits a pattern or a template.
	domReady( async () => {
		const boxes = await loadMetaBoxes();
		const boxesOf = ( post: PostRef ) =>
			boxes?.postId === Number( post.id ) ? boxes : undefined;
		subscribe( () => followOpenPost( tracker, boxesOf ), 'core/editor' );
		followOpenPost( tracker, boxesOf );
	} );

	// Runs on every change to every store, so it does no more than set a timer.
	subscribe( () => getSession()?.schedule() );
	subscribe( () => getSession()?.followSelection(), 'core/block-editor' );

	const onHookChange = ( hook: string ) =>
		Object.values( FILTERS ).includes( hook ) && getSession()?.invalidate();
	addAction( 'hookAdded', 'core/validation', onHookChange );
	addAction( 'hookRemoved', 'core/validation', onHookChange );
	window.addEventListener( 'online', () => getSession()?.invalidate() );
}
