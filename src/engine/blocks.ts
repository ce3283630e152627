import { asObject } from './collections';
import type {
	AttributeDefinition,
	Block,
	PostDocument,
	ResolvedBlock,
} from '../types';

/** The binding source by which an instance overrides a synced pattern's content. */
export const OVERRIDES = 'core/pattern-overrides';

/** The post types that are filled in elsewhere, and show other posts than themselves. */
export const TEMPLATES = [ 'wp_template', 'wp_template_part', 'wp_block' ];

/** Thrown on reading a bound attribute whose value can't be had. It skips the check that read it. */
export class Unreadable extends Error {}

// Lists a block and those within it, in document order.
export function withDescendants( block: Block, all: Block[] = [] ) {
	all.push( block );
	block.innerBlocks.forEach( ( child ) => withDescendants( child, all ) );
	return all;
}

/** Where blocks were last found. While the writer types, they stay there. */
const positions = new Map< string, number >();

export function findBlock( { allBlocks }: PostDocument, clientId: string ) {
	const known = (): Block | undefined =>
		allBlocks[ positions.get( clientId ) ?? -1 ];
	if ( known()?.clientId !== clientId ) {
		positions.clear();
		allBlocks.forEach( ( block, index ) =>
			positions.set( block.clientId, index )
		);
	}
	return known();
}

export const storedChildren = ( block: ResolvedBlock ) =>
	block.storedBlocks ?? block.innerBlocks;

export function blockAt(
	document: PostDocument,
	path: number[]
): Block | undefined {
	return path.reduce< Block | undefined >(
		( parent, index, depth ) =>
			( depth
				? parent && storedChildren( parent )
				: document.storedBlocks )?.[ index ],
		undefined
	);
}

// Reads an attribute for the plugin's own use, where an unreadable one is merely missing.
export function peek( block: Block, name: string ): unknown {
	return Object.getOwnPropertyDescriptor( block.attributes, name )?.value;
}

export const metadataOf = ( block: Block ) =>
	asObject( block.attributes.metadata );

export const bindingsOf = ( block: Block ) =>
	asObject( metadataOf( block ).bindings );

// A change to a bound attribute would show nowhere.
export function isBound( block: Block, attribute: string ) {
	const binding = bindingsOf( block )[ attribute ];
	return !! binding && asObject( binding ).source !== OVERRIDES;
}

export const isHtmlAttribute = ( definition?: AttributeDefinition ) =>
	definition?.type === 'rich-text' ||
	definition?.source === 'rich-text' ||
	definition?.source === 'html';
