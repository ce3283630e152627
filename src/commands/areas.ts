/** Makes room for the place that the writer is taken to. */
import { act, read } from '../document/stores';
import { openArea } from './sidebar';

export function openPostSettings() {
	// Core turns to the block tab for as long as a block is selected.
	act( 'core/block-editor' ).clearSelectedBlock();
	openArea( 'edit-post/document' );
}

// On a narrow screen a sidebar hides the canvas.
export function closeSidebarIfCovering() {
	if (
		read( 'core/viewport' ).isViewportMatch( '< medium' ) &&
		read( 'core/interface' ).getActiveComplementaryArea( 'core' )
	) {
		act( 'core/interface' ).disableComplementaryArea( 'core' );
	}
}
