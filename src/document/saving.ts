import { getSettings, read } from './stores';
import type { PostRef, Settings } from '../types';

/** Whether readers see a post with this status, or will. A site may gate more statuses than these, or fewer. */
export const isLive = ( status = '' ) =>
	[ 'publish', 'future', 'private' ].includes( status );

export const isGoingLive = ( from?: string, to = from ) =>
	! isLive( from ) ||
	( from === 'private' && ( to === 'publish' || to === 'future' ) );

// Tells which live post this one will replace, if it is a working copy.
export const workingCopyOf = ( post: PostRef, { workingCopy }: Settings ) =>
	workingCopy?.id === post.id ? workingCopy : undefined;

// Whether a save may keep the errors of the live version. By default it has the status that the writer chose.
export function mayInherit(
	post: PostRef,
	settings: Settings,
	status?: string
) {
	const entity = [ 'postType', post.type, post.id ] as const;
	const core = read( 'core' );
	return (
		! settings.strictTypes.includes( post.type ) &&
		! isGoingLive(
			workingCopyOf( post, settings )?.originalStatus ??
				core.getRawEntityRecord( ...entity )?.status,
			status ?? core.getEntityRecordEdits( ...entity )?.status
		)
	);
}

export const isGated = (
	postType: string | null,
	status: unknown,
	from?: unknown
) =>
	!! getSettings( from )?.gatedStatuses[ postType ?? '' ]?.includes(
		status === 'auto-draft' ? 'draft' : String( status )
	);

// Whether the open post can be saved under its stored status, whatever errors it has.
export function canSaveDraft( from?: unknown ): boolean {
	const editor = read( 'core/editor', from );
	const { status } = editor.getCurrentPost();
	return (
		! isLive( status ) &&
		! isGated( editor.getCurrentPostType(), status, from )
	);
}

// Whether the editor's main button would save to a gated status. Core works that status out inside the button, and has no selector for it.
export function isMainButtonGated( from?: unknown ): boolean {
	const editor = read( 'core/editor', from );
	const gates = ( status: string ) =>
		isGated( editor.getCurrentPostType(), status, from );
	const edited = editor.getPostEdits().status;
	if ( edited ) {
		return gates( edited );
	}
	if ( ! editor.getCurrentPost()._links?.[ 'wp:action-publish' ] ) {
		return gates( 'pending' );
	}
	if ( editor.getEditedPostVisibility() === 'private' ) {
		return gates( 'private' );
	}
	// This runs on every key, so the date is parsed only where it makes a difference.
	const isFuture =
		gates( 'future' ) !== gates( 'publish' ) &&
		editor.isEditedPostBeingScheduled();
	return gates( isFuture ? 'future' : 'publish' );
}

// Whether the editor's main button would take the post live, and not submit it for review.
export function isMainButtonLive( from?: unknown ): boolean {
	const editor = read( 'core/editor', from );
	const edited = editor.getPostEdits().status;
	return edited
		? isLive( edited )
		: !! editor.getCurrentPost()._links?.[ 'wp:action-publish' ];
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
