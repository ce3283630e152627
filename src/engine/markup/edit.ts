/** Puts other words in the place of some, and leaves the formatting around them. */
import { isElement, selectAll } from './tree';
import type { Edit } from '../../types';

/** Elements that go once their text has. */
const FORMATS = 'a,abbr,b,code,em,i,kbd,mark,s,span,strong,sub,sup,u';

// Every node that has a value, in an order that a copy has too.
function nodesOf( node: Node, nodes: Node[] = [] ) {
	nodes.push(
		node,
		...( isElement( node ) ? Array.from( node.attributes ) : [] )
	);
	node.childNodes.forEach( ( child ) => nodesOf( child, nodes ) );
	return nodes;
}

// Gives a copy of the edits' one tree, with each that overlaps no other made, and how many those were.
export function applyEdits( edits: Edit[] ) {
	const [ { root } ] = edits;
	const copy = root.ownerDocument.createDocumentFragment();
	copy.append( root.cloneNode( true ) );
	const nodes = nodesOf( copy );
	const filled = selectAll( copy, '*' ).filter(
		( { textContent } ) => textContent
	);

	// Each may have parsed the same text for itself.
	const orders = new Map< Node, Map< Node, number > >();
	const placed = edits.map( ( { root: own, pieces, text } ) => {
		const order =
			orders.get( own ) ??
			new Map( nodesOf( own ).map( ( node, index ) => [ node, index ] ) );
		orders.set( own, order );
		return {
			text,
			pieces: pieces.map( ( piece ) => ( {
				...piece,
				index: order.get( piece.node ) ?? 0,
			} ) ),
		};
	} );

	// From the end, so that the earlier ones stay where they are.
	placed.sort(
		( { pieces: [ a ] }, { pieces: [ b ] } ) =>
			b.index - a.index || b.from - a.from
	);
	let limit = { index: Infinity, from: 0 };
	let count = 0;
	for ( const { pieces, text } of placed ) {
		const last = pieces[ pieces.length - 1 ];
		if ( ( last.index - limit.index || last.to - limit.from ) > 0 ) {
			continue;
		}
		pieces.forEach( ( { index, from, to }, position ) => {
			const value = nodes[ index ].nodeValue ?? '';
			let before = value.slice( 0, from );
			let after = value.slice( to );
			// Words that are removed take one space with them.
			if ( ! text && position === pieces.length - 1 ) {
				before = /^[.,;:!?]/.test( after ) ? before.trimEnd() : before;
				after = after.replace( /^ /, '' );
			}
			nodes[ index ].nodeValue =
				before + ( position ? '' : text ) + after;
		} );
		[ limit ] = pieces;
		count++;
	}
	filled
		.filter(
			( each ) =>
				! each.textContent &&
				each.matches( FORMATS ) &&
				! each.querySelector( `:not(${ FORMATS })` )
		)
		.forEach( ( each ) => each.remove() );
	return { copy, count };
}
