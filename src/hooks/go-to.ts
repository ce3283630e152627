/** Takes the writer to the place where an issue is mended. */
import { closeSidebarIfCovering, openArea } from '../components/open-sidebar';
import { getDefinitions } from '../document/definitions';
import { act, fetchTaxonomy, read } from '../document/stores';
import { isHtmlAttribute } from '../engine/blocks';
import type { DetailedIssue } from '../types';

/** Core attributes that are set in the canvas or the toolbar. */
const NOT_IN_SETTINGS = [
	'url',
	'href',
	'src',
	'mediaUrl',
	'level',
	'align',
	'textAlign',
	'label',
];

const CONTROLS =
	'input:not([type=hidden]), textarea, select, [contenteditable=true]';

/** Core's controls for a post's fields. */
const FIELD_CONTROLS: Record< string, string > = {
	excerpt:
		'.editor-post-excerpt__dropdown button, .editor-post-excerpt textarea',
	featured_media: '.editor-post-featured-image button',
};

const canvas = () =>
	document.querySelector< HTMLIFrameElement >(
		'iframe[name="editor-canvas"]'
	)?.contentDocument ?? document;

const inSidebar = ( selector: string ) =>
	document
		.querySelector( '.interface-complementary-area' )
		?.querySelector< HTMLElement >( selector );

const nextFrame = () => new Promise( requestAnimationFrame );

// Panels render a few frames after they are asked for.
async function waitFor(
	find: () => HTMLElement | null | undefined,
	frames = 30
) {
	for ( let frame = 0; frame < frames; frame++ ) {
		await nextFrame();
		const found = find();
		if ( found ) {
			return found;
		}
	}
	return undefined;
}

function focus( element?: HTMLElement | null ) {
	element?.scrollIntoView( { block: 'center' } );
	element?.focus( { preventScroll: true } );
}

// A control isn't rendered while its tab or panel is shut, so this tries each, and shuts again what it opened in vain.
async function reveal(
	find: () => HTMLElement | null | undefined,
	openers: string
) {
	let found = await waitFor( find, 8 );
	const isTab = ( opener: HTMLElement ) =>
		opener.getAttribute( 'role' ) === 'tab';
	const chosenTab = inSidebar(
		'.block-editor-block-inspector [role=tab][aria-selected=true]'
	);
	for ( const opener of Array.from(
		document.querySelectorAll< HTMLElement >(
			`.interface-complementary-area ${ openers }`
		)
	) ) {
		if ( found ) {
			break;
		}
		opener.click();
		found = await waitFor( find, 8 );
		if ( ! found ) {
			( isTab( opener ) ? chosenTab : opener )?.click();
		}
	}
	return found;
}

export function focusBlock( clientId: string ) {
	const element = canvas().getElementById( `block-${ clientId }` );
	const active = element?.ownerDocument.activeElement as HTMLElement | null;
	( element?.contains( active ) ? active : element )?.focus( {
		preventScroll: true,
	} );
}

async function goToBlock(
	{ clientId = '', attribute, origin, pattern }: DetailedIssue,
	keepSidebar: boolean
) {
	const { selectBlock } = act( 'core/block-editor' );
	const isInSettings =
		! keepSidebar &&
		! pattern &&
		!! attribute &&
		! NOT_IN_SETTINGS.includes( attribute ) &&
		! isHtmlAttribute(
			getDefinitions()( origin?.name ?? '' )[ attribute ]
		);

	// With null, selecting leaves the focus alone.
	selectBlock( clientId, isInSettings ? null : 0 );
	const element = await waitFor( () =>
		canvas().getElementById( `block-${ clientId }` )
	);
	element?.scrollIntoView( { block: 'center' } );
	if ( ! isInSettings ) {
		closeSidebarIfCovering();
		focusBlock( clientId );
		return;
	}

	openArea( 'edit-post/block' );
	await waitFor( () => inSidebar( '.block-editor-block-inspector' ) );
	const named = () => {
		const wrapper = inSidebar(
			`[data-validation-attribute="${ CSS.escape( attribute ) }"]`
		);
		const own = wrapper?.matches( CONTROLS )
			? wrapper
			: wrapper?.querySelector< HTMLElement >( CONTROLS );
		return (
			own ??
			( /alt$/i.test( attribute )
				? inSidebar( '.block-editor-block-inspector textarea' )
				: undefined )
		);
	};
	const control = await reveal(
		named,
		'.block-editor-block-inspector [role=tab][aria-selected=false]'
	);
	focus(
		control ??
			inSidebar(
				`.block-editor-block-inspector :is(${ CONTROLS }, button)`
			)
	);
}

async function goToSetting( find: () => HTMLElement | null | undefined ) {
	// Core turns to the block tab for as long as a block is selected.
	act( 'core/block-editor' ).clearSelectedBlock();
	openArea( 'edit-post/document' );
	await waitFor( () => document.getElementById( 'edit-post:document' ) );
	focus(
		( await reveal(
			find,
			'.components-panel__body-toggle[aria-expanded=false]'
		) ) ?? inSidebar( '[role=tab]' )
	);
}

function findMetaControl( metaKey: string ) {
	const field = document
		.querySelector( `[data-validation-meta="${ CSS.escape( metaKey ) }"]` )
		?.closest( '.validation-api-field, .components-base-control' );
	return (
		field?.querySelector< HTMLElement >( CONTROLS ) ??
		field?.querySelector< HTMLElement >( 'button' )
	);
}

function findTermsControl( label = '' ) {
	const toggles = Array.from(
		document.querySelectorAll(
			'.interface-complementary-area .components-panel__body-toggle'
		)
	);
	const panel = toggles
		.find( ( toggle ) => toggle.textContent === label )
		?.closest( '.components-panel__body' );
	return panel?.querySelector< HTMLElement >( CONTROLS );
}

export const hasPlace = ( { clientId, metaKey, field }: DetailedIssue ) =>
	!! ( clientId || metaKey || ( field && ! field.startsWith( 'blocks:' ) ) );

// With `keepSidebar`, a block's settings aren't opened, since they would take the list's place.
export async function goTo( issue: DetailedIssue, keepSidebar = false ) {
	const { clientId, metaKey, field = '' } = issue;
	act( 'core/editor' ).closePublishSidebar();

	if ( clientId && read( 'core/editor' ).getEditorMode() === 'text' ) {
		closeSidebarIfCovering();
		focus(
			document.querySelector< HTMLElement >( '.editor-post-text-editor' )
		);
	} else if ( clientId ) {
		await goToBlock( issue, keepSidebar );
	} else if ( metaKey ) {
		const shown = findMetaControl( metaKey );
		await ( shown
			? focus( shown )
			: goToSetting( () => findMetaControl( metaKey ) ) );
	} else if ( field === 'title' ) {
		closeSidebarIfCovering();
		const selector =
			'.editor-post-title__input, .editor-post-title textarea, .wp-block-post-title[contenteditable=true], .wp-block-post-title [contenteditable=true]';
		const title = await waitFor(
			() => canvas().querySelector< HTMLElement >( selector ),
			4
		);
		await ( title
			? focus( title )
			: goToSetting( () => inSidebar( '.editor-all-actions-button' ) ) );
	} else if ( field.startsWith( 'terms:' ) ) {
		const taxonomy = await fetchTaxonomy( field.slice( 'terms:'.length ) );
		await goToSetting( () =>
			findTermsControl( taxonomy?.labels?.menu_name )
		);
	} else if ( FIELD_CONTROLS[ field ] ) {
		await goToSetting( () => inSidebar( FIELD_CONTROLS[ field ] ) );
	}
}
