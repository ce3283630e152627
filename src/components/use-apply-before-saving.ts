import { useRegistry } from '@wordpress/data';
import { useEffect } from '@wordpress/element';
import { addFilter, removeFilter } from '@wordpress/hooks';
import { isKeyboardEvent } from '@wordpress/keycodes';
import { applyDrafts, hasDrafts } from '../commands/drafts';
import { read } from '../document/stores';
import { nextTask } from '../session/scheduler';
import { getSession } from '../store';
import type { Batcher } from '../commands/edit';
import type { PostRecord } from '../document/stores';

const FILTER = [ 'editor.preSavePost', 'core/validation/drafts' ] as const;

const MAIN_BUTTON = '.editor-post-publish-button__button';

/** The controls that save or preview the post, or put another in its place. */
const CONTROLS = [
	MAIN_BUTTON,
	'.editor-post-save-draft',
	'.validation-api-save-draft',
	'.editor-preview-dropdown__toggle',
	'.editor-post-preview',
	'.editor-header__back-button',
	'.edit-site-editor__view-mode-toggle',
	'.editor-document-bar',
	'.validation-api-open-post',
].join();

// The lock is about the post without the typed text, so it must not stop this save until the checks have seen that.
async function repeatOnceChecked( event: Event, repeat: () => void ) {
	if ( read( 'core/editor' ).isPostSavingLocked() ) {
		event.preventDefault();
		event.stopPropagation();
		await nextTask();
		await getSession()?.settle();
		await new Promise( requestAnimationFrame );
		repeat();
	}
}

function listen( registry: Batcher ) {
	const controller = new AbortController();
	const first = { capture: true, signal: controller.signal };

	function onClick( event: MouseEvent ) {
		const control =
			event.target instanceof Element &&
			event.target.closest< HTMLElement >( CONTROLS );
		if (
			control &&
			applyDrafts( registry ) &&
			control.matches( `${ MAIN_BUTTON }[aria-disabled=true]` )
		) {
			repeatOnceChecked( event, () => control.click() );
		}
	}

	function onKeyDown( event: KeyboardEvent ) {
		if (
			isKeyboardEvent.primary( event, 's' ) &&
			applyDrafts( registry )
		) {
			repeatOnceChecked( event, () =>
				document.body.dispatchEvent(
					new KeyboardEvent( event.type, event )
				)
			);
		}
	}

	function onLeave( event: Event ) {
		applyDrafts( registry );
		if ( hasDrafts() ) {
			event.preventDefault();
		}
	}

	window.addEventListener( 'click', onClick, first );
	window.addEventListener( 'keydown', onKeyDown, first );
	window.addEventListener( 'beforeunload', onLeave, first );
	window.addEventListener( 'popstate', onLeave, first );
	return () => controller.abort();
}

// For an autosave, and for a save that a script starts. Its edits were gathered before the text was applied.
function withDrafts( edits: PostRecord, registry: Batcher ): PostRecord {
	const editor = read( 'core/editor' );
	const before = editor.getPostEdits();
	applyDrafts( registry );
	const { blocks, selection, ...after } = editor.getPostEdits();
	const changed = Object.keys( { ...edits, ...after } )
		.filter( ( name ) => after[ name ] !== before[ name ] )
		.map( ( name ) => [ name, editor.getEditedPostAttribute( name ) ] );
	return { ...edits, ...Object.fromEntries( changed ) };
}

// Has every way of saving or leaving the post apply what is still typed in the rows' fields.
export function useApplyBeforeSaving() {
	const registry = useRegistry();
	useEffect( () => {
		const stop = listen( registry );
		addFilter(
			...FILTER,
			( edits: PostRecord ) => withDrafts( edits, registry ),
			Number.MIN_SAFE_INTEGER
		);
		return () => {
			stop();
			removeFilter( ...FILTER );
		};
	}, [ registry ] );
}
