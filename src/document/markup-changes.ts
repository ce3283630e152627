import { getBlockAttributes } from '@wordpress/blocks';
import { toHtml } from '../engine/markup/tree';
import { MARK, markupOf, notesOf } from './markup';
import type { Changes, ResolvedBlock } from '../types';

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

// The same, in the form of an undo step.
export function changesOfMarkup(
	block: ResolvedBlock,
	root: DocumentFragment
): Changes {
	const {
		footnotes,
		innerContent,
		attributes = {},
	} = changesFor( block, root );
	if ( footnotes ) {
		return { post: { meta: { footnotes } } };
	}
	return innerContent
		? { innerContents: { [ block.clientId ]: innerContent } }
		: { attributes: { [ block.clientId ]: attributes } };
}
