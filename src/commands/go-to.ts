/** Takes the writer to the block, setting or field where an issue is mended. */
import { getDefinitions } from '../document/definitions';
import { act, fetchTaxonomy, read } from '../document/stores';
import { isHtmlAttribute } from '../engine/blocks';
import { getSession } from '../store';
import { closeSidebarIfCovering, openPostSettings } from './areas';
import * as controls from './controls';
import { focus, focusBlock, reveal, waitFor } from './focus';
import { goToMetaBox } from './go-to-meta-box';
import { endToDo } from '../session/to-do';
import { openArea, openSidebar } from './sidebar';
import { selectWords } from './words';
import type { Issue } from '../types';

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

// The attribute at fault, if its control is among the block's settings.
export function settingOf( { attribute, block, pattern }: Issue ) {
	const isInSettings =
		! pattern &&
		!! attribute &&
		! NOT_IN_SETTINGS.includes( attribute ) &&
		! isHtmlAttribute( getDefinitions()( block?.name ?? '' )[ attribute ] );
	return isInSettings ? attribute : undefined;
}

// Selects a block and scrolls to it. Without a position for the caret, the focus stays where it is.
export async function showBlock( clientId: string, position: 0 | null = null ) {
	act( 'core/block-editor' ).selectBlock( clientId, position );
	const element = await waitFor( () =>
		controls.findBlockElement( clientId )
	);
	element?.scrollIntoView( { block: 'center' } );
}

async function goToBlock( clientId: string, setting?: string ) {
	await showBlock( clientId, setting ? null : 0 );
	if ( ! setting ) {
		closeSidebarIfCovering();
		focusBlock( clientId );
		return;
	}

	openArea( 'edit-post/block' );
	await waitFor( controls.findInspector );
	const control = await reveal(
		() => controls.findAttributeControl( setting ),
		() => controls.findInspectorTabs( false ),
		() => controls.findInspectorTabs( true )[ 0 ]
	);
	const isInToolbar =
		! control &&
		read( 'core/block-editor' ).getBlockEditingMode( clientId ) ===
			'contentOnly';
	focus(
		control ??
			( isInToolbar
				? controls.findToolbarMenu( controls.coreText( 'More' ) )
				: undefined ) ??
			controls.findFirstInInspector()
	);
}

async function goToPostSetting( find: controls.Finder ) {
	openPostSettings();
	await waitFor( controls.findPostSettings );
	focus(
		( await reveal( find, controls.findShutPanels ) ) ??
			controls.findFirstTab()
	);
}

async function goToMeta( metaKey: string ) {
	const session = getSession();
	const where = session?.results?.document.boxKeys[ metaKey ];
	if ( where ) {
		await goToMetaBox( session.boxes?.findField( metaKey ) );
		return;
	}
	const find = () => controls.findMetaControl( metaKey );
	const shown = find();
	await ( shown ? focus( shown ) : goToPostSetting( find ) );
}

async function goToField( field: string ) {
	if ( field.startsWith( 'terms:' ) ) {
		const taxonomy = await fetchTaxonomy( field.slice( 'terms:'.length ) );
		await goToPostSetting( () =>
			controls.findTermsControl( taxonomy?.labels?.menu_name )
		);
		return;
	}
	if ( field === 'title' ) {
		closeSidebarIfCovering();
		const title = await waitFor( controls.findTitleInCanvas, 4 );
		if ( title ) {
			focus( title );
			return;
		}
	}
	await goToPostSetting( () =>
		controls.findFieldControl( field.split( ':' )[ 0 ] )
	);
}

// An issue about the post as a whole, or about all its blocks, has no one control.
export const canGoTo = ( { clientId, metaKey, field }: Issue ) =>
	!! (
		clientId ||
		metaKey ||
		/^(title|excerpt|slug|featured_media|terms)/.test( field ?? '' )
	);

// With `keepSidebar`, a block's settings aren't opened, since they would hide the list.
export async function goTo( issue: Issue, keepSidebar = false ) {
	const { clientId, metaKey, field } = issue;
	act( 'core/editor' ).closePublishSidebar();

	if ( clientId && read( 'core/editor' ).getEditorMode() === 'text' ) {
		closeSidebarIfCovering();
		focus( controls.findCodeEditor() );
	} else if ( clientId ) {
		await goToBlock(
			clientId,
			keepSidebar ? undefined : settingOf( issue )
		);
	} else if ( metaKey ) {
		await goToMeta( metaKey );
	} else if ( field && canGoTo( issue ) ) {
		await goToField( field );
	}
	if ( keepSidebar || ! settingOf( issue ) ) {
		selectWords( issue );
	}
}

// Opens the list, with the focus on the first error that stops a save.
export async function showFirstError() {
	endToDo();
	openSidebar();
	focus( await waitFor( controls.findFirstError ) );
}
