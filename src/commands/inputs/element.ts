/** Finds where a block keeps a part of one of its elements. */
import { changesFor } from '../../document/markup-changes';
import { peek } from '../../engine/blocks';
import { selectAll } from '../../engine/markup/tree';
import type { Block, PostDocument } from '../../types';

/** A value that no post holds, and that no escaping changes. */
const PROBE = 'validation-api-probe';

/** Stands for an element's text, where an attribute's name may stand too. */
export const TEXT = '#text';

// The attribute that gives an element its accessible name, or its text.
function namingPart( element: Element ) {
	if ( element.hasAttribute( 'aria-labelledby' ) ) {
		return undefined;
	}
	if ( element.getAttribute( 'aria-label' ) ) {
		return 'aria-label';
	}
	if ( element.matches( 'img, area, input[type=image]' ) ) {
		return 'alt';
	}
	if ( element.matches( 'iframe' ) ) {
		return 'title';
	}
	if (
		element.matches(
			'input:is([type=button], [type=submit], [type=reset])'
		)
	) {
		return 'value';
	}
	return element.matches( 'input, select, textarea, svg, [role=img i]' )
		? 'aria-label'
		: TEXT;
}

// The part of an element that a check reads. A text with formatting is none, since a field would lose that.
export function partOf( element: Element, read: string ) {
	let part: string | undefined;
	if ( read.startsWith( '@' ) ) {
		// A name that no attribute can have would throw.
		part = read.match( /^@([a-z_][\w:.-]*)$/i )?.[ 1 ].toLowerCase();
	} else if ( read === 'name' ) {
		part = namingPart( element );
	} else if ( read.startsWith( 'text' ) ) {
		part = TEXT;
	}
	const isPlain = Array.from( element.childNodes ).every(
		( { nodeType } ) => nodeType === 3
	);
	return part === TEXT && ! isPlain ? undefined : part;
}

export const readPart = ( element: Element | undefined, part: string ) =>
	( part === TEXT ? element?.textContent : element?.getAttribute( part ) ) ??
	'';

export interface Spot {
	block: Block;
	document: PostDocument;
	/** The element's place in the block. */
	at: number;
	part: string;
}

// A copy of the block's markup, and of the element in it, with another value.
export function withPart( { block, document, at, part }: Spot, value: string ) {
	const root =
		document.markupOf( block )?.root ?? new window.DocumentFragment();
	const copy = root.ownerDocument.createDocumentFragment();
	copy.append( root.cloneNode( true ) );
	const element = selectAll( copy, '*' )[ at ];
	if ( part === TEXT ) {
		element.textContent = value;
	} else {
		element.setAttribute( part, value );
	}
	return { copy, element };
}

/*
 * Tries a value out. It gives the block's attribute that is the whole of the part, or else the attributes that
 * hold it among other markup. With neither, the block can't be given another value, unless it `isMarkup` itself.
 */
export function trace( spot: Spot ): {
	attribute?: string;
	within?: string[];
	isMarkup?: boolean;
} {
	const { block, document, at, part } = spot;
	const { attributes } = changesFor( block, withPart( spot, PROBE ).copy );
	if ( ! attributes ) {
		return { isMarkup: true };
	}
	const within = Object.keys( attributes );
	if ( within.length ) {
		return {
			within,
			attribute: within.find(
				( name ) => String( attributes[ name ] ) === PROBE
			),
		};
	}
	// Many blocks keep their attributes in their comment, and only write them into their markup.
	const attribute = Object.entries( document.definitions( block.name ) ).find(
		( [ name, { type, source } ] ) => {
			if ( type !== 'string' || source ) {
				return false;
			}
			const values = Object.keys( block.attributes ).map( ( key ) => [
				key,
				peek( block, key ),
			] );
			const changed = {
				...block,
				attributes: {
					...Object.fromEntries( values ),
					[ name ]: PROBE,
				},
			};
			try {
				return (
					readPart(
						document.markupOf( changed )?.elements[ at ],
						part
					) === PROBE
				);
			} catch {
				// Its save() expects another kind of value.
				return false;
			}
		}
	)?.[ 0 ];
	return { attribute };
}
