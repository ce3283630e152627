/** What is read from the blocks of a whole post. The twin of includes/Markup/Fields.php and References.php. */
import { peek } from './blocks';
import { createFlatMap, memoize } from './collections';
import { ElementView } from './markup/element';
import { selectAll } from './markup/tree';
import type { Markup } from './markup/markup';
import type { FindReferences } from './markup/name';
import type { Block, PostDocument } from '../types';

const REFERENCES = { id: '[id]', for: 'label[for]' };

// The host of a web address, without `www.`.
const hostOf = ( address: string ) =>
	address
		.match( /^(?:https?:)?\/\/(?:[^/?#]*@)?(?:www\.)?([^/?#:]*)/i )?.[ 1 ]
		.toLowerCase();

// Emails, telephones and places within the page are of neither kind.
function kindOfLink( address: string, homeUrl: string ) {
	const host = hostOf( address );
	if ( host === undefined ) {
		return /^(?:$|#|[a-z][a-z0-9+.-]*:)/i.test( address ) ? '' : 'internal';
	}
	return host === hostOf( homeUrl ) ? 'internal' : 'external';
}

const distinct = memoize( ( values: unknown[] ) => [ ...new Set( values ) ] );
const joined = memoize( ( texts: unknown[] ) => texts.join( '\n' ) );

export type FieldReader = ReturnType< typeof createFieldReader >;

// Each list is kept from one pass to the next, and only the part of a changed block is read again.
export function createFieldReader( getDocument: () => PostDocument ) {
	const lists = new Map< unknown, ( blocks: Block[] ) => never[] >();

	// `name` stands for `ofBlock`, of which only the first is used. A block whose markup can't be known is passed over.
	function gather< T >(
		name: unknown,
		ofBlock: ( markup: Markup, block: Block ) => T[]
	): T[] {
		let list: ( ( blocks: Block[] ) => T[] ) | undefined =
			lists.get( name );
		if ( ! list ) {
			list = createFlatMap( ( block: Block ) => {
				const markup = getDocument().markupOf( block );
				return markup ? ofBlock( markup, block ) : [];
			} );
			// eslint-disable-next-line @typescript-eslint/consistent-type-assertions -- A map can't say that each name has a type of its own.
			lists.set( name, list as ( blocks: Block[] ) => never[] );
		}
		return list( getDocument().allBlocks );
	}

	const withValue = (
		elements: Element[],
		attribute: string,
		value: string
	) =>
		elements.filter( ( each ) => each.getAttribute( attribute ) === value );

	const findInPost = ( attribute: 'id' | 'for', value: string ) =>
		withValue(
			gather( attribute, ( { root } ) =>
				selectAll( root, REFERENCES[ attribute ] )
			),
			attribute,
			value
		);

	// `onLookUp` hears of each look beyond the block, and is given a way to look again.
	const referencesFor =
		(
			onLookUp?: ( found: Element[], again: () => Element[] ) => void
		): FindReferences =>
		( near, attribute, value ) => {
			const root = near.getRootNode();
			const own =
				root instanceof window.DocumentFragment
					? selectAll( root, REFERENCES[ attribute ] )
					: [];
			let found = withValue( own, attribute, value );
			if ( ! found.length ) {
				found = findInPost( attribute, value );
				onLookUp?.( found, () => findInPost( attribute, value ) );
			}
			return found;
		};

	const elementsIn = (
		markup: Markup,
		{ clientId }: Block,
		selector: string,
		findReferences = referencesFor()
	) =>
		markup
			.select( selector )
			.map(
				( at ) =>
					new ElementView( markup, at, clientId, findReferences )
			);

	// Gives undefined for a field that isn't one of these.
	function read( name: string ): unknown {
		const [ kind ] = name.split( ':', 1 );
		const detail = name.slice( kind.length + 1 );
		switch ( kind ) {
			case 'blocks':
				return getDocument().allBlocks.filter(
					( block ) => block.name === detail
				);
			case 'content':
				return joined(
					gather( name, ( markup ) =>
						[ markup.text() ].filter( Boolean )
					)
				);
			case 'elements':
				return gather( name, ( markup, block ) =>
					elementsIn( markup, block, detail )
				);
			case 'links':
				return gather( name, ( markup ) =>
					markup
						.select( 'a[href]' )
						.map( ( at ) =>
							markup.elements[ at ].getAttribute( 'href' )?.trim()
						)
						.filter(
							( address = '' ) =>
								kindOfLink( address, getDocument().homeUrl ) ===
								detail
						)
				);
			case 'anchors':
				return distinct(
					gather( name, ( { root }, block ) =>
						[
							...selectAll( root, '[id],a[name]' ).flatMap(
								( each ) => [
									each.getAttribute( 'id' ),
									each.localName === 'a' &&
										each.getAttribute( 'name' ),
								]
							),
							// A dynamic block has its anchor in its comment.
							peek( block, 'anchor' ),
						].filter( Boolean )
					)
				);
			default:
				return undefined;
		}
	}

	const countContent = () =>
		gather( 'words', ( markup ) => [
			getDocument().countWords( markup.text( undefined, '', true ) ),
		] ).reduce( ( sum, count ) => sum + count, 0 );

	return { read, gather, countContent, elementsIn, referencesFor };
}
