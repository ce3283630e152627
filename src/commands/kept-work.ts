/** Tells the writer what the server refused outside the editor's own saves, and puts that work back in its fields. */
import { subscribe } from '@wordpress/data';
import { __ } from '@wordpress/i18n';
import { act, read } from '../document/stores';
import type { KeptWork, PostRef, Settings } from '../types';

const NOTICE = 'core/validation/kept';

const tell = ( message: string, options?: object ) =>
	act( 'core/notices' ).createNotice( 'error', message, options );

// Without a message, it takes the last one away.
export function tellOfRefusal( message?: string ) {
	if ( message ) {
		tell( message, { id: NOTICE } );
	} else {
		act( 'core/notices' ).removeNotice( NOTICE );
	}
}

function restore( { edits, message, discardUrl }: KeptWork ) {
	// The editor shows its parsed blocks in preference to the content.
	act( 'core/editor' ).editPost(
		'content' in edits ? { ...edits, blocks: undefined } : edits
	);
	tell( message, {
		id: NOTICE,
		actions: [
			{
				label: __( 'Discard what was not saved', 'validation-api' ),
				url: discardUrl,
			},
		],
	} );
	const stop = subscribe( () => {
		const editor = read( 'core/editor' );
		if ( editor.isSavingPost() && ! editor.isAutosavingPost() ) {
			stop();
			tellOfRefusal();
		}
	}, 'core/editor' );
}

export function showKeptWork( post: PostRef, { notices, kept }: Settings ) {
	notices.forEach( ( message ) => tell( message ) );
	if ( kept?.postId === Number( post.id ) ) {
		restore( kept );
	}
}
