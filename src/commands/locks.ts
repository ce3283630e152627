import { getDefinitions } from '../document/definitions';
import { read } from '../document/stores';
import { isHtmlAttribute, metadataOf } from '../engine/blocks';
import { settingOf } from './go-to';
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
