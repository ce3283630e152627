import domReady from '@wordpress/dom-ready';
import { act } from '../document/stores';

// The media library saves an image's details behind the editor's back, and a check may have read them.
export function attachMediaLibrary() {
	domReady( () =>
		window.wp.media?.model.Attachments.all.on( 'sync', ( { id } ) =>
			act( 'core' ).invalidateResolution( 'getEntityRecord', [
				'postType',
				'attachment',
				id,
			] )
		)
	);
}
