import { act, read } from '../document/stores';

export const PLUGIN = 'core-validation';
export const SIDEBAR = 'validation-sidebar';

export const openArea = ( area: string ) =>
	void act( 'core/interface' ).enableComplementaryArea( 'core', area );

export function openPostSettings() {
	// Core turns to the block tab for as long as a block is selected.
	act( 'core/block-editor' ).clearSelectedBlock();
	openArea( 'edit-post/document' );
}

export function openSidebar() {
	act( 'core/editor' ).closePublishSidebar();
	openArea( `${ PLUGIN }/${ SIDEBAR }` );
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
