/** Validates what is being saved, at that moment, and tells the writer why a save was refused. */
import { __, _n, sprintf } from '@wordpress/i18n';
import { getTitle } from '../document/edits';
import { isLive } from '../document/saving';
import { getStoredRecord, isOnScreen, isSaveGated } from '../document/sent';
import { act, getOpenPost, isSamePost, read } from '../document/stores';
import { asObject } from '../engine/collections';
import { findErrors } from '../session/find-errors';
import { readRefusal, refuse } from '../session/refusal';
import { endToDo } from '../session/to-do';
import { getIssues, getSession } from '../store';
import { ofTone } from '../store/summary';
import { endKeepingIfSaved, keepWork } from './keep';
import { sendWithMetaBoxes } from './meta-boxes';
import { openSidebar } from './sidebar';
import type { Send } from './meta-boxes';
import type { PostRecord } from '../document/stores';
import type { PostRef } from '../types';

const NOTICE = 'core/validation/refused';

/** The one code of an error for which savePost() shows no notice. */
const SILENT = 'rest_autosave_no_changes';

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
	endToDo();
	openSidebar();
}

// Says why in a notice of our own, since core's is "Saving failed." in most versions.
function explain( post: PostRef, messages: string[] ) {
	const text = sprintf(
		/* translators: 1: The title of a post, template or pattern. 2: What is wrong with it. */
		__( '“%1$s” was not saved. %2$s', 'validation-api' ),
		getTitle( post ),
		[ ...new Set( messages ) ].slice( 0, 5 ).join( ' ' )
	);
	const open = getOpenPost();
	act( 'core/notices' ).createNotice( 'error', text, {
		id: NOTICE,
		...( ! open && { type: 'snackbar', explicitDismiss: true } ),
	} );
	if ( isSamePost( post, open ) ) {
		backOut();
	} else if ( open ) {
		openSidebar();
	}
}

/*
 * Gives the error that ends savePost(). Core's "Publishing failed" is true. Its "Updating failed" is not when the
 * writer only restored an autosave, which core tries to save at once, so our own notice takes its place.
 */
function endSavePost( post: PostRef, sent: PostRecord, error: unknown ) {
	if (
		! isLive( getStoredRecord( post )?.status ) &&
		isLive( sent.status )
	) {
		backOut();
		return error;
	}
	const { message, data } = asObject( error );
	explain( post, [ String( message ) ] );
	return Object.assign( new Error( String( message ) ), {
		code: SILENT,
		data,
	} );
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
		// Also for a save that isn't gated, which the notice would outlast.
		act( 'core/notices' ).removeNotice( NOTICE );
		const errors = await findStoppingErrors( post, edits );
		if ( errors.length ) {
			keepWork( post, errors );
			// Core drops a message that holds anything like a tag, so the messages themselves stay in the sidebar.
			throw endSavePost(
				post,
				edits,
				new Error( describeErrors( errors.length ) )
			);
		}
	}
	return edits;
}

// Sends a request that updates a post, unless an error stops it. If the server refuses it, the writer is shown why.
export async function sendIfValid(
	post: PostRef,
	sent: PostRecord,
	send: Send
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
			keepWork( post, errors );
			explain( post, errors );
			throw refuse( describeErrors( errors.length ) );
		}
	}

	const session = isOpen ? getSession() : undefined;
	const document = session?.source.read();
	// The checks have just had their final word, if this is a gated save of what is on screen.
	const results =
		session && isSaveGated( post, sent ) && isOnScreen( post, sent )
			? session.results
			: undefined;
	try {
		const record = await ( session?.boxes
			? sendWithMetaBoxes( session, sent, send )
			: send( sent ) );
		session?.moveBaseline( results );
		endKeepingIfSaved( post, sent );
		return record;
	} catch ( error ) {
		const refusal = readRefusal( error );
		if ( refusal?.issues && document ) {
			await session?.showRefusal(
				{ ...refusal, issues: refusal.issues },
				document
			);
		}
		if ( ! refusal ) {
			throw error;
		}
		const messages = (
			refusal.issues ?? ofTone( getIssues(), 'error' )
		).map( ( { message } ) => message );
		keepWork( post, messages );
		if ( wasChecked ) {
			throw endSavePost( post, sent, error );
		}
		getSession()?.showOtherRefusal( post, messages );
		explain( post, messages );
		throw error;
	}
}
