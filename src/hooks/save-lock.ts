import { useRegistry, useSelect } from '@wordpress/data';
import { useLayoutEffect } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { useShortcut } from '@wordpress/keyboard-shortcuts';
import { openSidebar } from '../components/open-sidebar';
import { getLockNames, isGated, isMainButtonGated } from '../document/saving';
import { act, read } from '../document/stores';
import { store } from '../store';

const LOCK = 'core/validation';

// Saves under the stored status. A status that the writer chose but can't have yet stays chosen.
export async function saveDraft() {
	const editor = read( 'core/editor' );
	const { editPost, savePost } = act( 'core/editor' );
	if ( editor.isSavingPost() || ! editor.isEditedPostDirty() ) {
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

// Holds the lock while it is due, and returns whether a draft needs our button to be saved.
export function useSaveLock(): boolean {
	const registry = useRegistry();
	const { isLocked, isDraft, isLockedByOthers } = useSelect(
		( select ) => {
			if ( ! select( store ).hasErrors() ) {
				return {};
			}
			const editor = read( 'core/editor', select );
			const type = editor.getCurrentPostType();
			const { status = '' } = editor.getCurrentPost();
			return {
				isLocked: isMainButtonGated( select ),
				isDraft:
					! [ 'publish', 'future', 'private' ].includes( status ) &&
					! isGated( type, status, select ),
				isLockedByOthers: getLockNames( registry ).some(
					( name ) => name !== LOCK
				),
			};
		},
		[ registry ]
	);

	useLayoutEffect( () => {
		if ( ! isLocked ) {
			return undefined;
		}
		act( 'core/editor' ).lockPostSaving( LOCK );
		return () => void act( 'core/editor' ).unlockPostSaving( LOCK );
	}, [ isLocked ] );

	// Core's own handler does nothing while any lock is held.
	useShortcut(
		'core/editor/save',
		( event ) => {
			event.preventDefault();
			if ( isDraft ) {
				saveDraft();
				return;
			}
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
							onClick: openSidebar,
						},
					],
				}
			);
		},
		{ isDisabled: ! isLocked || ( isDraft && isLockedByOthers ) }
	);

	return !! isLocked && !! isDraft && ! isLockedByOthers;
}
