/** Works out where a finding's element or words are: to underline them, and to replace them. */
import { isHtmlAttribute, peek } from './blocks';
import { ElementView, leftOutBy } from './markup/element';
import {
	findAll,
	findWords,
	lettersIn,
	lettersOf,
	piecesAt,
} from './markup/letters';
import { LINES, parseMarkup, textParts } from './markup/tree';
import { isRichText } from './rules/text';
import { HTML_FIELDS } from './values';
import type { Piece } from './markup/letters';
import type { Block, Check, Edit, Found, PostDocument, Words } from '../types';

interface Options {
	check: Check;
	document: PostDocument;
	block?: Block;
	attribute?: string;
	/** How many findings of this run have named the same words. */
	nth: number;
}

// The value that holds the words, as a tree.
function holderOf(
	{ element }: Found,
	{ check, document, block, attribute }: Options
): Pick< Edit, 'root' | 'holder' | 'isHtml' > | undefined {
	const { read, field = '' } = check.config;
	if ( block && ( element || read || ! attribute ) ) {
		const root = (
			element instanceof ElementView
				? element.markup
				: document.markupOf( block )
		)?.root;
		return root && { root, isHtml: true, holder: { block } };
	}
	let holder: Edit[ 'holder' ] = { field };
	let value = document.fields[ field ];
	// A title is mostly plain text, in which "&" must stay as it is.
	let isHtml =
		HTML_FIELDS.includes( field ) && /<\w|&#?\w+;/.test( String( value ) );
	if ( block && attribute ) {
		holder = { block, attribute };
		value = peek( block, attribute );
		isHtml = isHtmlAttribute(
			document.definitions( block.name )[ attribute ]
		);
	} else if ( check.scope === 'meta' ) {
		holder = { metaKey: check.metaKey };
		value = document.meta[ check.metaKey ];
	}
	return typeof value === 'string' || isRichText( value )
		? { root: parseMarkup( String( value ), isHtml ), isHtml, holder }
		: undefined;
}

// The canvas has the same letters as the saved markup, hidden ones too, but other nodes.
function toWords( root: Node, [ first ]: Piece[], letters: string ): Words {
	const range = new window.Range();
	range.setStart( root, 0 );
	range.setEnd( first.node, first.from );
	const before = lettersOf( range.toString() );
	return {
		letters,
		occurrence: findAll( before + letters, letters ).length - 1,
	};
}

// `edit` replaces the finding's words, or else the attribute of an element that the check read.
export function placeOf(
	finding: Found,
	options: Options
): { words?: Words; edit?: Omit< Edit, 'text' > } {
	const source = holderOf( finding, options );
	if ( ! source ) {
		return {};
	}
	const { text, element, at } = finding;
	const { read = '' } = options.check.config;
	const node = element instanceof ElementView ? element.node : undefined;
	const attribute =
		read.startsWith( '@' ) && node?.getAttributeNode( read.slice( 1 ) );
	const without = leftOutBy( read );
	const parts = textParts( node ?? source.root, without );

	let pieces: Piece[] = [];
	if ( text && attribute && at !== undefined ) {
		pieces = piecesAt( [ attribute ], at, lettersOf( text ).length );
	} else if ( text ) {
		const isExact = ! read || without !== undefined;
		const start =
			( isExact ? at : undefined ) ??
			findWords( parts, text, options.nth );
		pieces =
			start === undefined
				? []
				: piecesAt( parts, start, lettersOf( text ).length );
	} else if ( attribute ) {
		pieces = [ { node: attribute, from: 0, to: attribute.value.length } ];
	}

	let letters = lettersOf( text ?? '' );
	let shown = pieces.filter( ( piece ) => piece.node !== attribute );
	// The words of an element stand for it, unless it is a whole table or section.
	if (
		! shown.length &&
		node &&
		! node.querySelector( `:is(${ LINES }):not(br)` )
	) {
		const all = textParts( node );
		letters = lettersIn( all );
		shown = piecesAt( all, 0, letters.length );
	}
	const { holder, isHtml, root } = source;
	const isInCanvas = 'block' in holder ? isHtml : holder.field === 'title';
	return {
		words:
			shown.length && isInCanvas
				? {
						...toWords( root, shown, letters ),
						attribute:
							'block' in holder ? holder.attribute : undefined,
					}
				: undefined,
		edit: pieces.length ? { ...source, pieces } : undefined,
	};
}
