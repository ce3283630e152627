/** The twin of includes/Validation/Dismissals.php. Fingerprints are stored in posts: docs/stored-data.md fixes their form. */
import { isHtmlAttribute, peek } from './blocks';
import { getText, isRichText } from './rules/text';
import type { Attributes, Block, PostDocument } from '../types';

type Definitions = PostDocument[ 'definitions' ];

const NOT_CONTENT = [ 'metadata', 'lock', 'anchor', 'ariaLabel', 'className' ];

function join( parts: Array< [ string, string ] > ) {
	const text = parts
		.filter( ( [ , part ] ) => part )
		.sort( ( [ a ], [ b ] ) => ( a < b ? -1 : 1 ) )
		.map( ( [ key, part ] ) => `${ key }=${ part };` )
		.join( '' );
	return text && `{${ text }}`;
}

// Text inside a list or object is read as HTML.
function canonical( value: unknown, isHtml: boolean ): string {
	if ( typeof value === 'string' || isRichText( value ) ) {
		return getText( value, isHtml );
	}
	if ( value && typeof value === 'object' ) {
		return join(
			Object.entries( value ).map( ( [ key, item ] ) => [
				key,
				canonical( item, true ),
			] )
		);
	}
	return String( value ?? '' );
}

const ofAttribute = ( block: Block, name: string, definitions: Definitions ) =>
	canonical(
		peek( block, name ),
		isHtmlAttribute( definitions( block.name )[ name ] )
	);

function ofBlock( block: Block, definitions: Definitions ): string {
	const own = definitions( block.name );
	const names = Object.keys( block.attributes ).filter(
		( name ) =>
			! NOT_CONTENT.includes( name ) &&
			( own[ name ]?.role !== 'local' || block.name === 'core/html' ) &&
			canonical( peek( block, name ), false ) !==
				canonical( own[ name ]?.default, false )
	);
	return (
		block.name +
		join(
			names.map( ( name ) => [
				name,
				ofAttribute( block, name, definitions ),
			] )
		) +
		join(
			block.innerBlocks.map( ( child, index ) => [
				String( index ),
				ofBlock( child, definitions ),
			] )
		)
	);
}

// FNV-1a, 32 bits, over UTF-8.
export function fingerprint(
	block: Block,
	attribute: string | undefined,
	definitions: Definitions
): string {
	const text = attribute
		? ofAttribute( block, attribute, definitions )
		: ofBlock( block, definitions );
	/* eslint-disable no-bitwise */
	const hash =
		new TextEncoder()
			.encode( text )
			.reduce(
				( sum, byte ) => Math.imul( sum ^ byte, 0x01000193 ),
				0x811c9dc5
			) >>> 0;
	/* eslint-enable no-bitwise */
	return hash.toString( 16 ).padStart( 8, '0' );
}

type Metadata = Attributes & { validationDismissed?: Attributes };

export function storedFingerprints(
	{ attributes }: Block,
	id: string
): unknown[] {
	const stored = ( attributes.metadata as Metadata | undefined )
		?.validationDismissed?.[ id ];
	return Array.isArray( stored ) ? stored : [];
}

// Gives the block's `metadata` with other fingerprints for one check, and no empty leftovers.
export function withFingerprints(
	{ attributes }: Block,
	id: string,
	fingerprints: string[]
): Attributes | undefined {
	const { validationDismissed, ...metadata } = ( attributes.metadata ??
		{} ) as Metadata;
	const dismissed: Attributes = {
		...( typeof validationDismissed === 'object' && validationDismissed ),
		[ id ]: fingerprints,
	};
	if ( ! fingerprints.length ) {
		delete dismissed[ id ];
	}
	if ( Object.keys( dismissed ).length ) {
		metadata.validationDismissed = dismissed;
	}
	return Object.keys( metadata ).length ? metadata : undefined;
}
