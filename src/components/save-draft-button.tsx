import { Button, Fill } from '@wordpress/components';
import { useViewportMatch } from '@wordpress/compose';
import { useSelect } from '@wordpress/data';
import { __ } from '@wordpress/i18n';
import { check, cloudUpload } from '@wordpress/icons';
import { displayShortcut } from '@wordpress/keycodes';
import { read } from '../document/stores';
import { mayHaveChanges, saveDraft } from '../commands/save-draft';
import { useBodyClass } from './use-body-class';

function DraftButton() {
	const isWide = useViewportMatch( 'small' );
	const { isSaving, isSaved, isSaveable, isPending } = useSelect(
		( select ) => {
			const editor = read( 'core/editor', select );
			return {
				isSaving: editor.isSavingPost(),
				isSaved:
					! editor.isEditedPostNew() && ! mayHaveChanges( select ),
				isSaveable: editor.isEditedPostSaveable(),
				isPending: editor.getCurrentPost().status === 'pending',
			};
		},
		[]
	);
	useBodyClass( 'validation-api-saves-draft' );

	let label: string = isPending
		? __( 'Save as pending', 'validation-api' )
		: __( 'Save draft', 'validation-api' );
	let icon = isWide ? undefined : cloudUpload;
	if ( isSaving ) {
		label = __( 'Saving', 'validation-api' );
	} else if ( isSaved ) {
		label = __( 'Saved', 'validation-api' );
		icon = check;
	}
	const isDisabled = isSaving || isSaved || ! isSaveable;

	return (
		<Button
			className="validation-api-save-draft"
			variant="tertiary"
			size="compact"
			icon={ icon }
			label={ label }
			shortcut={ isDisabled ? undefined : displayShortcut.primary( 's' ) }
			disabled={ isDisabled }
			accessibleWhenDisabled
			onClick={ saveDraft }
		>
			{ isWide ? label : undefined }
		</Button>
	);
}

// Stands in for core's button, which newer versions disable under any lock. Core's is hidden only while this one shows.
export const SaveDraftButton = () => (
	<Fill name="PinnedItems/core">
		<DraftButton />
	</Fill>
);
