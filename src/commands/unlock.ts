/** The ways on for an issue that the writer can't mend where it is. */
import { speak } from '@wordpress/a11y';
import { __ } from '@wordpress/i18n';
import { getDefinitions } from '../document/definitions';
import { copyPatternBlocks } from '../document/detach';
import { act, read } from '../document/stores';
import { isHtmlAttribute, metadataOf } from '../engine/blocks';
import * as controls from './controls';
import { focusBlock, waitFor } from './focus';
import { goTo, settingOf } from './go-to';
import { coreText } from './labels';
import { openArea } from './sidebar';
import type { Issue } from '../types';

// A content-only lock leaves text and media to be changed in the canvas. Of their settings, it leaves only an image's.
function isContent( issue: Issue ) {
	const { block, attribute } = issue;
	const definition = getDefinitions()( block?.name ?? '' )[ attribute ?? '' ];
	return (
		! attribute ||
		isHtmlAttribute( definition ) ||
		( definition?.role === 'content' &&
			( ! settingOf( issue ) || block?.name === 'core/image' ) )
	);
}

/*
 * Whether a content-only lock hides what is at fault. It gives the client id of the block that has the
 * lock, or true if the lock is on the whole post, where core offers no way to lift it.
 */
export function findLock( issue: Issue, from?: unknown ): string | boolean {
	const canvas = read( 'core/block-editor', from );
	const { clientId, pattern } = issue;
	const mode =
		clientId && ! pattern
			? canvas.getBlockEditingMode( clientId )
			: 'default';
	if (
		! clientId ||
		mode === 'default' ||
		( mode === 'contentOnly' && isContent( issue ) )
	) {
		return false;
	}
	if ( canvas.getTemplateLock() === 'contentOnly' ) {
		return true;
	}
	const holder = canvas.getBlockParents( clientId ).find( ( parent ) => {
		const block = canvas.getBlock( parent );
		return (
			canvas.getTemplateLock( parent ) === 'contentOnly' ||
			( block && metadataOf( block ).patternName )
		);
	} );
	return holder ?? false;
}

// Lifts the lock with core's own control, which puts it back when the writer leaves the block. No API does that.
export async function unlock( holder: string, issue: Issue ) {
	act( 'core/block-editor' ).selectBlock( holder, null );
	openArea( 'edit-post/block' );
	await waitFor( controls.findInspector );
	let control = await waitFor( controls.findUnlockButton, 8 );
	if ( ! control ) {
		( await waitFor( controls.findBlockMenuToggle ) )?.click();
		control = await waitFor( () =>
			controls.findBlockMenuItem(
				coreText( 'Modify', 'Unlock content locked blocks' )
			)
		);
	}
	if ( control ) {
		control.click();
		await goTo( issue );
	} else {
		act( 'core/notices' ).createNotice(
			'error',
			__(
				'You can’t unlock this block. Ask an administrator.',
				'validation-api'
			),
			{ type: 'snackbar' }
		);
	}
}

// Puts a synced pattern's blocks in the place of its instance, as one undo step.
export async function detach( clientId: string ) {
	const blocks = copyPatternBlocks( clientId );
	if ( blocks.length ) {
		act( 'core/block-editor' ).replaceBlocks( clientId, blocks, 0 );
		speak( __( 'Pattern detached.', 'validation-api' ) );
		await waitFor( () =>
			controls.findBlockElement( blocks[ 0 ].clientId )
		);
		focusBlock( blocks[ 0 ].clientId );
	}
}
