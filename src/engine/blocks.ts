import type { AttributeDefinition, Block } from '../types';

/** Thrown on reading a bound attribute whose value can't be had. It skips the check that read it. */
export class Unreadable extends Error {}

const flattened = new WeakMap< Block[], Block[] >();

export function flatten( blocks: Block[] ): Block[] {
	let all = flattened.get( blocks );
	if ( ! all ) {
		const found: Block[] = [];
		const visit = ( block: Block ) => {
			found.push( block );
			block.innerBlocks.forEach( visit );
		};
		blocks.forEach( visit );
		flattened.set( blocks, ( all = found ) );
	}
	return all;
}

export function blockAt( blocks: Block[], path: number[] ): Block | undefined {
	return path.reduce< Block | undefined >(
		( parent, index, depth ) =>
			( depth ? parent?.innerBlocks : blocks )?.[ index ],
		undefined
	);
}

// Reads an attribute for the plugin's own use, where an unreadable one is merely missing.
export function peek( block: Block, name: string ): unknown {
	return Object.getOwnPropertyDescriptor( block.attributes, name )?.value;
}

export const isHtmlAttribute = ( definition?: AttributeDefinition ) =>
	definition?.type === 'rich-text' ||
	definition?.source === 'rich-text' ||
	definition?.source === 'html';
