import { useRegistry, useSelect } from '@wordpress/data';
import { useLayoutEffect } from '@wordpress/element';
import { useShortcut } from '@wordpress/keyboard-shortcuts';
import { keepWork } from '../commands/keep';
import { saveDraft, tellOfLock } from '../commands/save-draft';
import { openSidebar } from '../commands/sidebar';
import { loadList } from '../components/deferred';
import { SaveDraftButton } from '../components/save-draft-button';
import {
	canSaveDraft,
	getLockNames,
	isMainButtonGated,
	isMainButtonLive,
} from '../document/saving';
import { act, getOpenPost, getSettings } from '../document/stores';
import { getIssues, store } from '../store';
import { ofTone } from '../store/summary';

// Core keeps these buttons clickable while they are disabled. One that is busy is disabled for another reason.
const isDisabledSaveButton = ( target: EventTarget | null ) =>
	target instanceof Element &&
	!! target.closest(
		'.editor-post-publish-button__button[aria-disabled=true]:not(.is-busy)'
	);

const showFirstError = async () =>
	( ( await loadList() )?.showFirstError ?? openSidebar )();

function keepOpenPost() {
	const post = getOpenPost();
	const errors = ofTone( getIssues(), 'error' );
	if ( post ) {
		keepWork(
			post,
			errors.map( ( { message } ) => message )
		);
	}
}

const LOCK = 'core/validation';

// Holds the lock while an error would stop the main button. Since the lock disables "Save draft" too, it puts ours there.
export function SaveLock() {
	const registry = useRegistry();
	const { isLocked, isDraft, isLockedByOthers } = useSelect(
		( select ) =>
			select( store ).__internalIsStopped() &&
			( isMainButtonLive( select ) ||
				select( store ).__internalIsStopped(
					getSettings( select )?.liveOnlyIds
				) )
				? {
						isLocked: isMainButtonGated( select ),
						isDraft: canSaveDraft( select ),
						isLockedByOthers: getLockNames( registry ).some(
							( name ) => name !== LOCK
						),
					}
				: {},
		[ registry ]
	);

	useLayoutEffect( () => {
		if ( ! isLocked ) {
			return undefined;
		}
		act( 'core/editor' ).lockPostSaving( LOCK );
		const onClick = ( { target }: MouseEvent ) => {
			if ( isDisabledSaveButton( target ) ) {
				keepOpenPost();
				showFirstError();
			}
		};
		document.addEventListener( 'click', onClick, true );
		return () => {
			document.removeEventListener( 'click', onClick, true );
			act( 'core/editor' ).unlockPostSaving( LOCK );
		};
	}, [ isLocked ] );

	// Core's own handler does nothing while any lock is held.
	useShortcut(
		'core/editor/save',
		( event ) => {
			event.preventDefault();
			if ( isDraft ) {
				saveDraft();
			} else {
				keepOpenPost();
				tellOfLock( showFirstError );
			}
		},
		{ isDisabled: ! isLocked || ( isDraft && isLockedByOthers ) }
	);

	return isLocked && isDraft && ! isLockedByOthers ? (
		<SaveDraftButton />
	) : null;
}
