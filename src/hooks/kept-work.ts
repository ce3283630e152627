/** Tells the writer what the server refused outside the editor's own saves, and puts that work back in its fields. */
import apiFetch from '@wordpress/api-fetch';
import { subscribe } from '@wordpress/data';
import { __ } from '@wordpress/i18n';
import { act, getOpenPost, getSettings, read } from '../document/stores';
import type { KeptWork } from '../types';

const NOTICE = 'core/validation/kept';

const tell = ( message: string, options?: object ) =>
	act( 'core/notices' ).createNotice( 'error', message, options );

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
}

// Core ignores the answer to its meta box request, and reports the save as a success.
const readMetaBoxAnswer: Parameters< typeof apiFetch.use >[ 0 ] = (
	options,
	next
) => {
	if ( ! options.url?.includes( 'meta-box-loader' ) ) {
		return next( options );
	}
	return Promise.resolve( next( options ) ).then( async ( response ) => {
		const answer =
			response instanceof Response &&
			response.headers.get( 'Content-Type' )?.includes( 'json' ) &&
			( await response.clone().json() );
		if ( answer?.validationRefusal ) {
			tell( answer.validationRefusal, { id: NOTICE } );
		} else {
			act( 'core/notices' ).removeNotice( NOTICE );
		}
		return response;
	} );
};

export function startKeptWork() {
	apiFetch.use( readMetaBoxAnswer );

	const stop = subscribe( () => {
		const post = getOpenPost();
		const settings = post && getSettings();
		if ( ! settings ) {
			return;
		}
		stop();
		settings.notices.forEach( ( message ) => tell( message ) );
		if ( settings.kept?.postId === Number( post.id ) ) {
			restore( settings.kept );
			const stopWaiting = subscribe( () => {
				const editor = read( 'core/editor' );
				if ( editor.isSavingPost() && ! editor.isAutosavingPost() ) {
					stopWaiting();
					act( 'core/notices' ).removeNotice( NOTICE );
				}
			}, 'core/editor' );
		}
	}, 'core/editor' );
}
