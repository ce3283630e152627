import { asObject, memoize } from './collections';
import type {
	AttributeDefinition,
	Block,
	PostDocument,
	ResolvedBlock,
} from '../types';

/** The binding source by which an instance overrides a synced pattern's content. */
export const OVERRIDES = 'core/pattern-overrides';

/** Thrown on reading a bound attribute whose value can't be had. It skips the check that read it. */
export class Unreadable extends Error {}

// Lists blocks at every depth, in document order.
export const flatten = memoize( ( blocks: Block[] ) => {
	const all: Block[] = [];
	const visit = ( block: Block ) => {
		all.push( block );
		block.innerBlocks.forEach( visit );
	};
	blocks.forEach( visit );
	return all;
} );

const byClientId = memoize(
	( blocks: Block[] ) =>
		new Map(
			flatten( blocks ).map( ( block ) => [ block.clientId, block ] )
		)
);

export const findBlock = ( blocks: Block[], clientId: string ) =>
	byClientId( blocks ).get( clientId );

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

export const isHtmlAttribute = ( definition?: AttributeDefinition ) =>
	definition?.type === 'rich-text' ||
	definition?.source === 'rich-text' ||
	definition?.source === 'html';
