/** Text that was typed in a row's field, until it is applied. A save applies it, as Enter would. */
import { __, sprintf } from '@wordpress/i18n';
import { act, read } from '../document/stores';
import { getView, remember, setView } from '../store/view';
import { asOneUndoStep } from './edit';
import { findOffer } from './inputs';
import { parseText } from './inputs/kind';
import type { Batcher } from './edit';
import type { Draft } from '../store/view';
import type { Input, Issue } from '../types';

/** An edit of no field. With it the post counts as changed, so WordPress offers to save it, and warns before it is left. */
const UNAPPLIED = 'validation_unapplied';

export const hasDrafts = () =>
	Object.values( getView().drafts ).some( Boolean );

function markPost() {
	const mark = hasDrafts() || undefined;
	if ( read( 'core/editor' ).getPostEdits()[ UNAPPLIED ] !== mark ) {
		act( 'core/editor' ).editPost(
			{ [ UNAPPLIED ]: mark },
			{ undoIgnore: true }
		);
	}
}

export function setDraft( issue: Issue, { id }: Input, text: string ) {
	const { drafts, held } = getView();
	// Reading the value is too slow for every key, and the list is held from the first.
	const replaces =
		( held ? drafts[ id ]?.replaces : undefined ) ??
		findOffer( issue ).input?.value;
	remember( 'drafts', id, { issue, text, replaces } );
	markPost();
}

export function dropDraft( id: string ) {
	remember( 'drafts', id, undefined );
	markPost();
}

// A held list doesn't read the post, so its field is told what the value has become.
export function showApplied( id: string, text: string ) {
	const { held } = getView();
	if ( held ) {
		setView( {
			held: { ...held, applied: { ...held.applied, [ id ]: text } },
		} );
	}
}

function tellNotApplied( id: string, { text }: Draft, reason: string ) {
	const message = sprintf(
		/* translators: 1: What the writer typed. 2: Why it can't be used. */
		__( '“%1$s” was not applied. %2$s', 'validation-api' ),
		text,
		reason
	);
	act( 'core/notices' ).createNotice( 'warning', message, {
		id: `core/validation/not-applied ${ id }`,
	} );
}

function applyDraft( id: string, draft: Draft, registry: Batcher ) {
	const { current, held } = getView();
	const { input } = findOffer( draft.issue );
	const isBeingTyped = !! held && current?.key === draft.issue.key;
	// What the writer has put in the value's own place since then is newer.
	if (
		input?.id !== id ||
		( input.value !== draft.replaces && ! isBeingTyped )
	) {
		dropDraft( id );
		if ( input?.value !== draft.text ) {
			tellNotApplied(
				id,
				draft,
				__(
					'What it was typed for has changed since.',
					'validation-api'
				)
			);
		}
		return false;
	}
	const { value, fault } = parseText( input, draft.text );
	if ( fault ) {
		// The writer may be halfway through a number when an autosave comes.
		if ( ! read( 'core/editor' ).isAutosavingPost() ) {
			tellNotApplied( id, draft, fault );
		}
		return false;
	}
	asOneUndoStep( registry, input.toChanges( value ) );
	showApplied( id, draft.text );
	dropDraft( id );
	return true;
}

// Says whether that changed the post.
export const applyDrafts = ( registry: Batcher ) =>
	Object.entries( getView().drafts )
		.map(
			( [ id, draft ] ) => !! draft && applyDraft( id, draft, registry )
		)
		.includes( true );
