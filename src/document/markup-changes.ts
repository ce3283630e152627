import { getBlockAttributes } from '@wordpress/blocks';
import { toHtml } from '../engine/markup/tree';
import { MARK, markupOf, notesOf } from './markup';
import type { ResolvedBlock } from '../types';

// What must change for a block to have other markup: attributes, its `innerContent`, or the post's footnotes.
export function changesFor( block: ResolvedBlock, root: DocumentFragment ) {
	if ( block.name === 'core/footnotes' ) {
		const items = root.querySelectorAll( 'ol:not(* *) > li' );
		const notes = notesOf( block.footnotes ).map( ( note, index ) => ( {
			...note,
			content: items[ index ].innerHTML,
		} ) );
		return { footnotes: JSON.stringify( notes ) };
	}
	const html = toHtml( root );
	if ( 'innerContent' in block ) {
		return {
			innerContent: html
				.split( MARK )
				.flatMap( ( part, index ) =>
					index ? [ null, part ] : part
				),
		};
	}
	const [ before, after ] = [
		toHtml( markupOf( block )?.root ?? root ),
		html,
	].map( ( each ) => getBlockAttributes( block.name, each ) );
	return {
		attributes: Object.fromEntries(
			Object.entries( after ).filter(
				( [ name, value ] ) =>
					JSON.stringify( value ) !== JSON.stringify( before[ name ] )
			)
		),
	};
}
