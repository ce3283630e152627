import { findVisualEditor } from './values';
import type { FormField } from '../types';

const FOCUSABLE =
	'input:not([type=hidden]), select, textarea, a[href], button, [tabindex="0"]';

const isShown = ( element: HTMLElement ) => element.getClientRects().length > 0;

// Opens a box that is folded, or switched off in the classic editor's Screen Options.
export function openBox( inside: Element ) {
	const box = inside.closest( '.postbox' );
	if ( box ) {
		document
			.querySelector< HTMLElement >(
				`#${ CSS.escape( box.id ) }-hide:not(:checked)`
			)
			?.click();
		box.classList.remove( 'closed' );
		box.querySelector( '.handlediv' )?.setAttribute(
			'aria-expanded',
			'true'
		);
	}
}

// ACF's fields may be behind tabs and in accordions, at each level of groups.
function openAcfSections( inside: Element ) {
	const wrapper = inside.closest< HTMLElement >( '.acf-field' );
	if ( ! wrapper?.parentElement ) {
		return;
	}
	openAcfSections( wrapper.parentElement );
	wrapper
		.querySelector< HTMLElement >(
			':scope.acf-accordion:not(.-open) > .acf-accordion-title'
		)
		?.click();
	let tab = wrapper.previousElementSibling;
	while ( tab && ! tab.matches( '.acf-field-tab' ) ) {
		tab = tab.previousElementSibling;
	}
	wrapper.parentElement
		.querySelector< HTMLElement >(
			`.acf-tab-wrap [data-key="${ CSS.escape( tab?.getAttribute( 'data-key' ) ?? '' ) }"]`
		)
		?.click();
}

// The block editor moves meta boxes, which empties the frame of a visual editor that has begun to start by then. Such a one is started again.
function isReady( editor: TinyEditor ) {
	const isDead = editor.getDoc()?.defaultView === null;
	if ( isDead ) {
		editor.remove();
		window.tinymce?.init( editor.settings );
	}
	return editor.initialized && ! isDead;
}

// Returns what got the focus, which is nothing while the field isn't on screen.
export function focusField( {
	controls,
	wrapper,
}: Omit< FormField, 'value' > ): HTMLElement | undefined {
	const [ first ] = controls;
	openBox( first );
	openAcfSections( first );

	const editor = findVisualEditor( first );
	// A value in a hidden control is chosen with a button beside it.
	const beside =
		( wrapper ?? first.parentElement )?.querySelectorAll< HTMLElement >(
			FOCUSABLE
		) ?? [];
	const target = editor
		? first.parentElement
		: [ ...controls, ...Array.from( beside ) ].find( isShown );
	if (
		! target ||
		! isShown( target ) ||
		( editor && ! isReady( editor ) )
	) {
		return undefined;
	}
	target.scrollIntoView( { block: 'center' } );
	( editor ?? target ).focus();
	return target;
}
