/** The ways on for an issue that the writer can't mend where it is. */
import { speak } from '@wordpress/a11y';
import { __ } from '@wordpress/i18n';
import { copyPatternBlocks } from '../document/detach';
import { act } from '../document/stores';
import * as controls from './controls';
import { focusBlock, waitFor } from './focus';
import { goTo } from './go-to';
import { openArea } from './sidebar';
import type { Issue } from '../types';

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
				controls.coreText( 'Modify', 'Unlock content locked blocks' )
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
