/** Finds an issue's words in the canvas. */
import { read } from '../document/stores';
import { findBlock, storedChildren } from '../engine/blocks';
import { findAll, lettersIn, piecesAt } from '../engine/markup/letters';
import { isElement } from '../engine/markup/tree';
import { getSession } from '../store';
import { findBlockElement, findTitleInCanvas } from './controls';
import type { Block, Issue } from '../types';

const EDITABLE = '.block-editor-rich-text__editable';

// The canvas has client ids of its own for the blocks of a synced pattern, in the same order.
function findInPattern( instance: string, clientId: string ) {
	const descend = ( block: Block ): Block[] =>
		storedChildren( block ).flatMap( ( child ) => [
			child,
			...descend( child ),
		] );
	const document = getSession()?.results?.document;
	const holder = document && findBlock( document, instance );
	return (
		holder &&
		read( 'core/block-editor' ).getClientIdsOfDescendants( instance )[
			descend( holder ).findIndex(
				( each ) => each.clientId === clientId
			)
		]
	);
}

export function findContainer( { block, pattern }: Issue ) {
	if ( ! block ) {
		return findTitleInCanvas();
	}
	return findBlockElement(
		( pattern && findInPattern( pattern.clientId, block.clientId ) ) ??
			block.clientId
	);
}

// The text of a block itself. Where it has rich text, the rest is the editor's own labels.
function ownText( container: Element, attribute?: string ) {
	const nodes: Node[] = [];
	( function visit( parent: Node ) {
		parent.childNodes.forEach( ( node ) => {
			if ( node.nodeType === 3 ) {
				nodes.push( node );
			} else if (
				isElement( node ) &&
				! node.matches( '[data-block],textarea' )
			) {
				visit( node );
			}
		} );
	} )( container );
	return (
		[
			`[data-wp-block-attribute-key="${ CSS.escape( attribute ?? '' ) }"]`,
			EDITABLE,
		]
			.map( ( selector ) =>
				nodes.filter( ( node ) =>
					node.parentElement?.closest( selector )
				)
			)
			.find( ( { length } ) => length ) ?? nodes
	);
}

// Nothing is found in a block that the canvas shows in another way, as it does Custom HTML.
export function findRange( issue: Issue ): Range | undefined {
	const container = issue.words && findContainer( issue );
	if ( ! issue.words || ! container ) {
		return undefined;
	}
	const { letters, occurrence, attribute } = issue.words;
	const nodes = ownText( container, attribute );
	const start = findAll( lettersIn( nodes ), letters )[ occurrence ];
	if ( start === undefined ) {
		return undefined;
	}
	const pieces = piecesAt( nodes, start, letters.length );
	const last = pieces[ pieces.length - 1 ];
	const range = container.ownerDocument.createRange();
	range.setStart( pieces[ 0 ].node, pieces[ 0 ].from );
	range.setEnd( last.node, last.to );
	return range;
}

export function selectWords( issue: Issue ) {
	const parent = findRange( issue )?.startContainer.parentElement;
	parent
		?.closest< HTMLElement >( '[contenteditable=true]' )
		?.focus( { preventScroll: true } );
	// Taking the focus may have drawn the text anew.
	const range = findRange( issue );
	if ( parent && range ) {
		range.startContainer.parentElement?.scrollIntoView( {
			block: 'center',
		} );
		parent.ownerDocument.defaultView
			?.getSelection()
			?.setBaseAndExtent(
				range.startContainer,
				range.startOffset,
				range.endContainer,
				range.endOffset
			);
	}
}
