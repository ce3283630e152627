/** Validates what is being saved, at that moment, and tells the writer why a save was refused. */
import { __, _n, sprintf } from '@wordpress/i18n';
import { rawText } from '../document/records';
import { getStoredRecord, isSaveGated } from '../document/sent';
import { act, getOpenPost, isSamePost, read } from '../document/stores';
import { findErrors } from '../session/find-errors';
import { readRefusal, REFUSED } from '../session/refusal';
import { getSession } from '../store';
import { openSidebar } from './sidebar';
import type { PostRecord } from '../document/stores';
import type { PostRef } from '../types';

const NOTICE = 'core/validation/refused';

const describeErrors = ( count: number ) =>
	sprintf(
		/* translators: %d: A number of errors. */
		_n(
			'Fix %d validation error first.',
			'Fix %d validation errors first.',
			count,
			'validation-api'
		),
		count
	);

// Core would leave the edited status in place, which hides "Save draft".
function backOut() {
	const editor = read( 'core/editor' );
	const { status } = editor.getCurrentPost();
	if ( editor.getPostEdits().status ) {
		act( 'core/editor' ).editPost( { status }, { undoIgnore: true } );
	}
	openSidebar();
}

// Says why in a notice of our own, since core's is "Saving failed." in most versions.
function explain( post: PostRef, messages: string[] ) {
	const text = sprintf(
		/* translators: 1: The title of a post, template or pattern. 2: What is wrong with it. */
		__( '“%1$s” was not saved. %2$s', 'validation-api' ),
		rawText( getStoredRecord( post )?.title ) || String( post.id ),
		[ ...new Set( messages ) ].slice( 0, 5 ).join( ' ' )
	);
	const open = getOpenPost();
	act( 'core/notices' ).createNotice( 'error', text, {
		id: NOTICE,
		...( ! open && { type: 'snackbar', explicitDismiss: true } ),
	} );
	if ( isSamePost( post, open ) ) {
		backOut();
	}
}

async function findStoppingErrors( post: PostRef, sent: PostRecord ) {
	if ( ! isSaveGated( post, sent ) ) {
		return [];
	}
	act( 'core/notices' ).removeNotice( NOTICE );
	return findErrors( post, sent );
}

// For savePost(), which ignores the lock. Gives the edits back, or throws to stop the save.
export async function checkEdits(
	edits: PostRecord,
	options?: { isAutosave?: boolean; isPreview?: boolean }
) {
	const post = getOpenPost();
	if ( post && ! options?.isAutosave && ! options?.isPreview ) {
		const errors = await findStoppingErrors( post, edits );
		if ( errors.length ) {
			backOut();
			// Core drops a message that holds anything like a tag, so the messages themselves stay in the sidebar.
			throw new Error( describeErrors( errors.length ) );
		}
	}
	return edits;
}

// Core saves meta boxes after the post, so the server may have refused it for a value that is in one of them.
async function sendWithMetaBoxes( send: () => unknown ) {
	try {
		return await send();
	} catch ( error ) {
		if (
			! readRefusal( error )?.meta_keys ||
			! read( 'core/edit-post' )?.hasMetaBoxes()
		) {
			throw error;
		}
		await act( 'core/edit-post' ).requestMetaBoxUpdates();
		return send();
	}
}

// Sends a request that updates a post, unless an error stops it. If the server refuses it, the writer is shown why.
export async function sendIfValid(
	post: PostRef,
	sent: PostRecord,
	send: () => unknown
) {
	const isOpen = isSamePost( post, getOpenPost() );
	// If savePost() made this request, checkEdits() has seen it.
	const wasChecked = isOpen && read( 'core/editor' ).isSavingPost();
	// Renaming a post in a list, or reverting a template, leaves its content to the server.
	if (
		! wasChecked &&
		( 'content' in sent || 'status' in sent || isOpen ) &&
		sent.source !== 'theme'
	) {
		const errors = await findStoppingErrors( post, sent );
		if ( errors.length ) {
			explain( post, errors );
			throw Object.assign( new Error( describeErrors( errors.length ) ), {
				code: REFUSED,
			} );
		}
	}

	const session = isOpen ? getSession() : undefined;
	const document = session?.source.read();
	try {
		return await ( isOpen ? sendWithMetaBoxes( send ) : send() );
	} catch ( error ) {
		const { issues, meta_keys: metaKeys = [] } = readRefusal( error ) ?? {};
		if ( issues ) {
			// Typing in a meta box doesn't change the document, so a listed error would lock Publish for good.
			if (
				document &&
				metaKeys.every( ( key ) => key in document.meta )
			) {
				await session?.showRefusal( issues, document );
			}
			if ( wasChecked ) {
				backOut();
			} else {
				explain(
					post,
					issues.map( ( { message } ) => message )
				);
			}
		}
		throw error;
	}
}
