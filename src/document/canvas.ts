import { isPreview, read } from './stores';
import type { Block } from '../types';

// The open post's own blocks, if the block editor holds them. In the code editor and the revisions view it may not.
export function getCanvasBlocks( postType: string ): Block[] | undefined {
	const canvas = read( 'core/block-editor' );
	if ( isPreview( canvas.getSettings() ) ) {
		return undefined;
	}

	const editor = read( 'core/editor' );
	let holders: string[];
	if ( postType === 'wp_navigation' ) {
		holders = canvas.getBlocksByName( 'core/navigation' );
	} else if (
		editor.getRenderingMode() !== 'post-only' &&
		editor.getCurrentTemplateId() &&
		postType !== 'wp_template'
	) {
		holders = canvas
			.getBlocksByName( 'core/post-content' )
			.filter(
				( clientId ) =>
					! canvas.getBlockParentsByBlockName(
						clientId,
						'core/query'
					).length
			);
	} else {
		return canvas.getBlocks();
	}
	const holder = holders.find( canvas.areInnerBlocksControlled );
	return holder ? canvas.getBlocks( holder ) : undefined;
}
