/** Tells the writer of work that was refused before this page was opened, and puts it back in its fields. */
import apiFetch from '@wordpress/api-fetch';
import { __, sprintf } from '@wordpress/i18n';
import { addQueryArgs } from '@wordpress/url';
import { getTitle, getUnsavedFields, setFields } from '../document/edits';
import { getStoredRecord } from '../document/sent';
import { act } from '../document/stores';
import {
	dropUnsentEdits,
	endKeeping,
	KEPT_ROUTE,
	offerNotice,
	restoredNotice,
	resumeKeeping,
} from './keep';
import { canOpenPost, openPost } from './open-post';
import type { KeptWork, PostRef, Settings } from '../types';

const REFUSAL_NOTICE = 'core/validation/boxes-refused';

const tell = ( message: string, options?: object ) =>
	act( 'core/notices' ).createNotice( 'error', message, options );

// Without a message, it takes the last one away.
export function tellOfRefusal( message?: string ) {
	if ( message ) {
		tell( message, { id: REFUSAL_NOTICE } );
	} else {
		act( 'core/notices' ).removeNotice( REFUSAL_NOTICE );
	}
}

function discard( post: PostRef ) {
	const stored = getStoredRecord( post ) ?? {};
	const names = Object.keys( getUnsavedFields( post ) );
	setFields(
		post,
		Object.fromEntries( names.map( ( name ) => [ name, stored[ name ] ] ) )
	);
	endKeeping( post );
}

// Meta boxes have been drawn with the kept values, so the post that the page was loaded for is discarded by a link.
function discardAction( post: PostRef, url?: string ) {
	const label = __( 'Discard what was not saved', 'validation-api' );
	if ( ! url ) {
		return { label, onClick: () => discard( post ) };
	}
	document.addEventListener( 'click', ( { target } ) => {
		if (
			target instanceof Element &&
			target.closest( 'a' )?.href === url
		) {
			dropUnsentEdits( post );
		}
	} );
	return { label, url };
}

function restore( post: PostRef, { edits, message, discardUrl }: KeptWork ) {
	act( 'core/notices' ).removeNotice( offerNotice( post ) );
	// Undo would drop all of it in one step. That is right only if it takes the place of newer edits.
	const undoIgnore = ! Object.keys( getUnsavedFields( post ) ).some(
		( name ) => name in edits && name !== 'meta'
	);
	setFields( post, edits, { undoIgnore } );
	resumeKeeping( post );
	tell( message, {
		id: restoredNotice( post ),
		actions: [ discardAction( post, discardUrl ) ],
	} );
}

function offer( post: PostRef, label: string, onClick?: () => unknown ) {
	const message = sprintf(
		/* translators: %s: The title of a post, template or pattern. */
		__(
			'Earlier changes of yours to “%s” could not be saved, and are kept for you. If errors stop another save of it, those changes take their place.',
			'validation-api'
		),
		getTitle( post )
	);
	act( 'core/notices' ).createNotice( 'warning', message, {
		id: offerNotice( post ),
		actions: onClick ? [ { label, onClick } ] : [],
	} );
}

// For the post that the page was loaded for.
export function showKeptWork( post: PostRef, { notices, kept }: Settings ) {
	notices.forEach( ( message ) => tell( message ) );
	if ( kept?.postId === Number( post.id ) ) {
		restore( post, kept );
	}
}

// For a post that opens without a page load, as all do in the site editor.
export async function loadKeptWork( post: PostRef ) {
	const label = __( 'Restore them', 'validation-api' );
	act( 'core/notices' ).removeNotice( offerNotice( post ) );
	try {
		const work = await apiFetch< KeptWork >( {
			path: addQueryArgs( KEPT_ROUTE, { ...post } ),
		} );
		const names = Object.keys( work.edits );
		const unsaved = getUnsavedFields( post );
		// The writer may have begun anew in the meantime.
		if ( names.some( ( name ) => name in unsaved ) ) {
			offer( post, label, () => restore( post, work ) );
		} else if ( names.length ) {
			restore( post, work );
		}
	} catch {
		offer( post, label, () => loadKeptWork( post ) );
	}
}

// For a part, menu, pattern or template that shows in the editor without being the open post.
export const pointToKeptWork = ( post: PostRef ) =>
	offer(
		post,
		__( 'Open it', 'validation-api' ),
		canOpenPost() ? () => openPost( post ) : undefined
	);
