/** The twin of includes/Validation/Outline.php. */
import { isHtmlAttribute, peek } from '../blocks';
import { memoize } from '../collections';
import { getText } from '../rules/text';
import type { Block, Definitions, PostDocument } from '../../types';

const TEXT_LENGTH = 300;

/** Enough of a block to know it again in another version of the post. */
export interface Outline {
	clientId: string;
	name: string;
	/** Equal for blocks that are the same throughout. */
	hash: string;
	text: string;
	mediaId: string;
	mediaUrl: string;
}

const asText = ( value: unknown ) =>
	typeof value === 'string' || typeof value === 'number'
		? String( value )
		: '';

const outlinerFor = memoize( ( definitions: Definitions ) => {
	const outline: ( block: Block ) => Outline = memoize( ( block: Block ) => {
		const own = definitions( block.name );
		const children = block.innerBlocks.map( outline );
		const names = Object.keys( block.attributes ).sort();
		const values = names.map( ( name ) => peek( block, name ) );
		const first = ( ...among: string[] ) =>
			asText(
				among.map( ( name ) => peek( block, name ) ).find( Boolean )
			);

		// A dynamic block has its text in plain attributes, and a gallery is known by its images.
		const isDynamic =
			! children.length &&
			! Object.values( own ).some( ( { source } ) => source );
		const texts = [
			...values.map( ( value, index ) =>
				isHtmlAttribute( own[ names[ index ] ] ) ||
				( isDynamic && typeof value === 'string' )
					? getText( value )
					: ''
			),
			...children
				.slice( 0, 20 )
				.map(
					( child ) =>
						child.mediaUrl.replace( /.*\//s, '' ) + child.text
				),
		];
		return {
			clientId: block.clientId,
			name: block.name,
			hash:
				JSON.stringify( [
					block.name,
					names.filter(
						( name, index ) => values[ index ] !== undefined
					),
					values.filter( ( value ) => value !== undefined ),
				] ).replace( /\s|\\[nrt]/g, '' ) +
				`(${ children.map( ( { hash } ) => hash ).join() })`,
			text: texts.filter( Boolean ).join( ' ' ).slice( 0, TEXT_LENGTH ),
			mediaId: first( 'mediaId', 'id' ),
			// A button's `url` is where it leads.
			mediaUrl:
				own.url?.attribute === 'href'
					? ''
					: first( 'mediaUrl', 'src', 'url' ),
		};
	} );
	return outline;
} );

// In document order. A block that is unchanged is not looked at again.
export const outlinesOf = ( { allBlocks, definitions }: PostDocument ) =>
	allBlocks.map( outlinerFor( definitions ) );
