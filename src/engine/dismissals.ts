/** The twin of includes/Validation/Dismissals.php. Fingerprints are stored in posts: docs/stored-data.md fixes their form. */
import { isHtmlAttribute, metadataOf, peek, storedChildren } from './blocks';
import { asObject, isObject } from './collections';
import { getText, isRichText } from './rules/text';
import type { Block, Definitions } from '../types';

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
	if ( isObject( value ) ) {
		return join(
			Object.entries( value ).map( ( [ key, member ] ) => [
				key,
				canonical( member, true ),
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
			storedChildren( block ).map( ( child, index ) => [
				String( index ),
				ofBlock( child, definitions ),
			] )
		)
	);
}

// FNV-1a, 32 bits, over UTF-8.
export function hashOf( text: string ): string {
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

export const fingerprint = (
	block: Block,
	attribute: string | undefined,
	definitions: Definitions
) =>
	hashOf(
		attribute
			? ofAttribute( block, attribute, definitions )
			: ofBlock( block, definitions )
	);

export function storedFingerprints( block: Block, id: string ): unknown[] {
	const stored = asObject( metadataOf( block ).validationDismissed )[ id ];
	return Array.isArray( stored ) ? stored : [];
}
