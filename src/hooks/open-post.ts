import { subscribe } from '@wordpress/data';
import { addAction } from '@wordpress/hooks';
import { createTracker } from '../document/tracker';
import { FILTERS } from '../engine/decide';
import { followOpenPost } from '../session/open-post';
import { getSession } from '../store';

// Gives the open post a session, and tells that session of everything that may change its results.
export function attachOpenPost() {
	// One serves the whole page, since a validator may hold on to selectors that it got under an earlier post.
	const tracker = createTracker();
	subscribe( () => followOpenPost( tracker ), 'core/editor' );
	followOpenPost( tracker );

	// Runs on every change to every store, so it does no more than set a timer.
	subscribe( () => getSession()?.schedule() );
	subscribe( () => getSession()?.followSelection(), 'core/block-editor' );

	const onHookChange = ( hook: string ) =>
		Object.values( FILTERS ).includes( hook ) && getSession()?.invalidate();
	addAction( 'hookAdded', 'core/validation', onHookChange );
	addAction( 'hookRemoved', 'core/validation', onHookChange );
	window.addEventListener( 'online', () => getSession()?.invalidate() );
}
