/** Finds core's controls on the page. No API focuses one, so every name of core's markup that the commands need is here. */

import { _x } from '@wordpress/i18n';

// Translates a text of core's, to find a control by it.
export const coreText = ( text: string, context = '' ) =>
	// eslint-disable-next-line @wordpress/i18n-no-variables, @wordpress/i18n-text-domain
	_x( text, context );

/** Gives a control, if it is on the page at this moment. */
export type Finder = () => HTMLElement | null | undefined;

const INPUTS =
	'input:not([type=hidden]), textarea, select, [contenteditable=true]';

const SIDEBAR = '.interface-complementary-area';
const INSPECTOR = '.block-editor-block-inspector';
const PANEL_TOGGLE = '.components-panel__body-toggle';

const FIELD_CONTROLS: Record< string, string | undefined > = {
	title: '.editor-all-actions-button',
	excerpt:
		'.editor-post-excerpt__dropdown button, .editor-post-excerpt textarea',
	slug: '.editor-post-url__panel-toggle',
	featured_media: '.editor-post-featured-image button',
};

const canvas = () =>
	document.querySelector< HTMLIFrameElement >(
		'iframe[name="editor-canvas"]'
	)?.contentDocument ?? document;

const allInSidebar = ( selector: string ) =>
	Array.from(
		document.querySelectorAll< HTMLElement >(
			`${ SIDEBAR } :is(${ selector })`
		)
	);

const inSidebar = ( selector: string ): HTMLElement | undefined =>
	allInSidebar( selector )[ 0 ];

export const findBlockElement = ( clientId: string ) =>
	canvas().getElementById( `block-${ clientId }` );

// An element of the canvas is no instance of this window's HTMLElement, so it is told by its method.
const canFocus = ( element: Element ): element is HTMLElement =>
	'focus' in element;

export function findActiveIn( container: HTMLElement | null ) {
	const active = container?.ownerDocument.activeElement;
	return active && container.contains( active ) && canFocus( active )
		? active
		: undefined;
}

export const findCodeEditor = () =>
	document.querySelector< HTMLElement >( '.editor-post-text-editor' );

export const findTitleInCanvas = () =>
	canvas().querySelector< HTMLElement >(
		'.editor-post-title__input, .editor-post-title textarea, .wp-block-post-title[contenteditable=true], .wp-block-post-title [contenteditable=true]'
	);

export const findInspector = () => inSidebar( INSPECTOR );

export const findInspectorTabs = ( isSelected: boolean ) =>
	allInSidebar( `${ INSPECTOR } [role=tab][aria-selected=${ isSelected }]` );

export const findFirstInInspector = () =>
	findInspector()?.querySelector< HTMLElement >( `${ INPUTS }, button` );

export function findAttributeControl( attribute: string ) {
	const named = inSidebar(
		`[data-validation-attribute="${ CSS.escape( attribute ) }"]`
	);
	const own = named?.matches( INPUTS )
		? named
		: named?.querySelector< HTMLElement >( INPUTS );
	// Core names none of its controls, but alternative text is the first text area of each of its blocks.
	return (
		own ??
		( /alt$/i.test( attribute )
			? findInspector()?.querySelector( 'textarea' )
			: undefined )
	);
}

export const findPostSettings = () =>
	document.getElementById( 'edit-post:document' );

export const findFirstTab = () => inSidebar( '[role=tab]' );

export const findShutPanels = () =>
	allInSidebar( `${ PANEL_TOGGLE }[aria-expanded=false]` );

// The title's control here is the menu that has "Rename", for a post whose canvas shows no title.
export function findFieldControl( field: string ) {
	const selector = FIELD_CONTROLS[ field ];
	return selector ? inSidebar( selector ) : undefined;
}

export function findMetaControl( metaKey: string ) {
	const field = document
		.querySelector( `[data-validation-meta="${ CSS.escape( metaKey ) }"]` )
		?.closest( '.validation-api-field, .components-base-control' );
	return (
		field?.querySelector< HTMLElement >( INPUTS ) ??
		field?.querySelector< HTMLElement >( 'button' )
	);
}

export const findTermsControl = ( panelTitle = '' ) =>
	allInSidebar( PANEL_TOGGLE )
		.find( ( toggle ) => toggle.textContent === panelTitle )
		?.closest( '.components-panel__body' )
		?.querySelector< HTMLElement >( INPUTS );

export const findFirstError = () =>
	inSidebar( '.validation-api-section.is-error [data-validation-stop]' );

// From WordPress 7.0, a content-only lock is lifted by a button among the block's settings.
export const findUnlockButton = () =>
	inSidebar( '.block-editor-block-inspector-edit-contents__button' );

export const findBlockMenuToggle = () =>
	document.querySelector< HTMLElement >(
		'.block-editor-block-settings-menu button'
	);

export const findBlockMenuItem = ( label: string ) =>
	Array.from(
		document.querySelectorAll< HTMLElement >(
			'.block-editor-block-settings-menu__popover [role=menuitem]'
		)
	).find( ( item ) => item.textContent === label );

// Under a content-only lock, older versions have an image's alternative text in a menu of its toolbar.
export const findToolbarMenu = ( label: string ) =>
	Array.from(
		document.querySelectorAll< HTMLElement >(
			'.block-editor-block-toolbar__slot [aria-haspopup]'
		)
	).find( ( menu ) => menu.getAttribute( 'aria-label' ) === label );
