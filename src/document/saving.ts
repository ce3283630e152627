import { getSettings, read } from './stores';

export const isGated = (
	postType: string | null,
	status: unknown,
	from?: unknown
) =>
	!! getSettings( from )?.gatedStatuses[ postType ?? '' ]?.includes(
		status === 'auto-draft' ? 'draft' : String( status )
	);

// The status that the editor's main button would save. Core works this out inside the button, and has no selector for it.
export function getMainButtonStatus( from?: unknown ): string {
	const editor = read( 'core/editor', from );
	const edited = editor.getPostEdits().status;
	if ( edited ) {
		return edited;
	}
	if ( ! editor.getCurrentPost()._links?.[ 'wp:action-publish' ] ) {
		return 'pending';
	}
	if ( editor.getEditedPostVisibility() === 'private' ) {
		return 'private';
	}
	return editor.isEditedPostBeingScheduled() ? 'future' : 'publish';
}

interface RegistryInternals {
	stores?: Record<
		string,
		{ store?: { getState: () => { postSavingLock?: object } } }
	>;
}

// No selector tells one lock from another, so this reads the editor's state.
export const getLockNames = ( registry: unknown ) =>
	Object.keys(
		( registry as RegistryInternals ).stores?.[
			'core/editor'
		]?.store?.getState().postSavingLock ?? {}
	);
