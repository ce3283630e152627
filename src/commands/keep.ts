/** Has the server keep the work of a writer who was stopped, and keeps that copy current until they save. */
import apiFetch from '@wordpress/api-fetch';
import { subscribe } from '@wordpress/data';
import { __, sprintf } from '@wordpress/i18n';
import { getEdits, getTitle, getUnsavedFields } from '../document/edits';
import { act, getOpenPost, hasMetaBoxes, nameOfPost } from '../document/stores';
import type { PostRecord } from '../document/stores';
import type { PostRef } from '../types';

export const KEPT_ROUTE = '/wp-validation/v1/kept';

/** Later edits are sent after a pause in typing of this many milliseconds. */
export const KEEP_DELAY = 1500;

/** Browsers let a request outlive its page only up to 64 kB. */
const MAX_KEEPALIVE_BYTES = 60000;

const MAX_REASONS = 5;

const keptNotice = ( post: PostRef ) =>
	`core/validation/kept ${ nameOfPost( post ) }`;

export const restoredNotice = ( post: PostRef ) =>
	`core/validation/restored ${ nameOfPost( post ) }`;

// For work that is kept, and has not been put back in its fields.
export const offerNotice = ( post: PostRef ) =>
	`core/validation/offer ${ nameOfPost( post ) }`;

/** Settings of a post that the server's record of kept work has no place for. */
const UNKEPT_FIELDS = [ 'template', 'format', 'sticky' ];

function tell( post: PostRef, status: 'info' | 'error', message: string ) {
	act( 'core/notices' ).createNotice( status, message, {
		id: keptNotice( post ),
		// The site editor's list screens show no other kind.
		...( ! getOpenPost() && { type: 'snackbar', explicitDismiss: true } ),
	} );
}

function tellKept( post: PostRef ) {
	const kept = sprintf(
		/* translators: %s: The title of a post, template or pattern. */
		__(
			'Your changes to “%s” are kept for you, and will be back when you open it again.',
			'validation-api'
		),
		getTitle( post )
	);
	const sentences: string[] = [ kept ];
	if ( hasMetaBoxes() ) {
		sentences.push(
			__( 'Changes in meta boxes are not kept.', 'validation-api' )
		);
	}
	if (
		UNKEPT_FIELDS.some( ( name ) => name in ( getEdits( post ) ?? {} ) )
	) {
		sentences.push(
			__(
				'The template, the format and Sticky are not kept.',
				'validation-api'
			)
		);
	}
	tell( post, 'info', sentences.join( ' ' ) );
}

function tellNotKept( post: PostRef ) {
	const message = sprintf(
		/* translators: %s: The title of a post, template or pattern. */
		__(
			'Your latest changes to “%s” could not be kept on the server. Leave this tab open until you have saved them.',
			'validation-api'
		),
		getTitle( post )
	);
	tell( post, 'error', message );
}

function sendWork( post: PostRef, edits: PostRecord, reasons: string[] ) {
	const data = { ...post, edits, reasons };
	return apiFetch( {
		path: KEPT_ROUTE,
		method: 'POST',
		data,
		keepalive:
			new Blob( [ JSON.stringify( data ) ] ).size < MAX_KEEPALIVE_BYTES,
	} );
}

function createKeeper( post: PostRef ) {
	/** What the server has, as JSON. After a failed request that is unknown. */
	let stored: string | undefined = '{}';
	let reasons: string[] = [];
	let mustTell = false;
	let timer: ReturnType< typeof setTimeout > | undefined;
	let stopFollowing: ( () => void ) | undefined;
	/** Requests never overlap, so an earlier one can't replace a later one. */
	let lastRequest = Promise.resolve();

	async function update() {
		const edits = stopFollowing ? getUnsavedFields( post ) : {};
		const json = JSON.stringify( edits );
		// A status alone is no work.
		const hasWork = Object.keys( edits ).some(
			( name ) => name !== 'status'
		);
		if ( json !== stored ) {
			stored = await sendWork( post, edits, reasons ).then(
				() => json,
				() => undefined
			);
		}
		if ( ! hasWork || ! stopFollowing ) {
			act( 'core/notices' ).removeNotice( keptNotice( post ) );
		} else if ( stored === undefined ) {
			tellNotKept( post );
			mustTell = true;
		} else if ( mustTell ) {
			tellKept( post );
			mustTell = false;
		}
	}

	function cancelTimer() {
		clearTimeout( timer );
		timer = undefined;
	}

	function updateNow() {
		cancelTimer();
		lastRequest = lastRequest.then( update, update );
	}

	function follow() {
		let edits = getEdits( post );
		const unsubscribe = subscribe( () => {
			if ( edits !== getEdits( post ) ) {
				edits = getEdits( post );
				cancelTimer();
				timer = setTimeout( updateNow, KEEP_DELAY );
			}
		}, 'core' );
		// These may be the last chance, or a new one after a failure.
		const events = [ 'beforeunload', 'visibilitychange', 'online' ];
		const catchUp = () => ( timer || stored === undefined ) && updateNow();
		events.forEach( ( name ) => window.addEventListener( name, catchUp ) );
		return () => {
			unsubscribe();
			events.forEach( ( name ) =>
				window.removeEventListener( name, catchUp )
			);
		};
	}

	return {
		cancelTimer,
		start( messages: string[] ) {
			stopFollowing ??= follow();
			reasons = [ ...new Set( messages ) ].slice( 0, MAX_REASONS );
			mustTell = true;
			act( 'core/notices' ).removeNotice( offerNotice( post ) );
			updateNow();
		},
		resume() {
			stopFollowing ??= follow();
			stored = JSON.stringify( getUnsavedFields( post ) );
		},
		isFollowing: () => !! stopFollowing,
		end() {
			stopFollowing?.();
			stopFollowing = undefined;
			act( 'core/notices' ).removeNotice( restoredNotice( post ) );
			updateNow();
		},
	};
}

/** A keeper outlives its post's session, since the site editor goes on holding the edits of a post that was left. */
const keepers = new Map< string, ReturnType< typeof createKeeper > >();

function keeperOf( post: PostRef ) {
	const keeper = keepers.get( nameOfPost( post ) ) ?? createKeeper( post );
	keepers.set( nameOfPost( post ), keeper );
	return keeper;
}

export const wasEverKept = ( post: PostRef ) =>
	keepers.has( nameOfPost( post ) );

// Whether this page shows the post's kept work, which a save from here then replaces.
export const isKeeping = ( post: PostRef ) =>
	!! keepers.get( nameOfPost( post ) )?.isFollowing();

// Call when errors with these messages have stopped a save.
export const keepWork = ( post: PostRef, messages: string[] ) =>
	keeperOf( post ).start( messages );

// Call when kept work has been put back in its fields.
export const resumeKeeping = ( post: PostRef ) => keeperOf( post ).resume();

// For a page that is left in order to discard the work, which a last request would store again.
export const dropUnsentEdits = ( post: PostRef ) =>
	keeperOf( post ).cancelTimer();

export const endKeeping = ( post: PostRef ) => keeperOf( post ).end();

// Call when a save has stored these fields. One that only renames a post leaves its other edits kept.
export function endKeepingIfSaved( post: PostRef, sent: PostRecord ) {
	if (
		isKeeping( post ) &&
		Object.keys( getUnsavedFields( post ) ).every(
			( name ) => name in sent
		)
	) {
		endKeeping( post );
	}
}
