import { __ } from '@wordpress/i18n';
import { act, hasMetaBoxes, read } from '../document/stores';

// Core can't tell whether a meta box has changed, so with any on the page there is always something to save.
export const mayHaveChanges = ( from?: unknown ) =>
	read( 'core/editor', from ).isEditedPostDirty() || hasMetaBoxes( from );

// Saves under the stored status. A status that the writer chose but can't have yet stays chosen.
export async function saveDraft() {
	const editor = read( 'core/editor' );
	const { editPost, savePost } = act( 'core/editor' );
	if ( editor.isSavingPost() || ! mayHaveChanges() ) {
		return;
	}
	const chosen = editor.getPostEdits().status;
	if ( chosen ) {
		editPost(
			{ status: editor.getCurrentPost().status },
			{ undoIgnore: true }
		);
	}
	await savePost();
	if ( chosen ) {
		editPost( { status: chosen }, { undoIgnore: true } );
	}
}

// For a writer who tries to save where no draft can be saved.
export function tellOfLock( showErrors: () => unknown ) {
	act( 'core/notices' ).createNotice(
		'error',
		__(
			'Nothing was saved. Fix the validation errors first.',
			'validation-api'
		),
		{
			id: 'core/validation/locked',
			type: 'snackbar',
			actions: [
				{
					label: __( 'Show errors', 'validation-api' ),
					onClick: showErrors,
				},
			],
		}
	);
}
