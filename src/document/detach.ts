import { cloneBlock } from '@wordpress/blocks';
import { bindingsOf, metadataOf, OVERRIDES } from '../engine/blocks';
import { asObject } from '../engine/collections';
import { boundValues, isOverridable } from './bindings';
import { createPatternReader } from './records';
import { read } from './stores';
import type { BindingContext } from './bindings';
import type { Attributes, Block } from '../types';

const clone = cloneBlock as unknown as (
	block: Block,
	attributes: Attributes,
	innerBlocks: Block[]
) => Block;

// The block gets its overridden values as its own, and no longer asks a pattern for them.
function withOverrides( block: Block, context: BindingContext ): Attributes {
	const values = Object.entries( boundValues( block, context ) ).filter(
		( [ , value ] ) => value !== undefined
	);
	const others = Object.entries( bindingsOf( block ) ).filter(
		( [ , binding ] ) => asObject( binding ).source !== OVERRIDES
	);
	return {
		...Object.fromEntries( values ),
		metadata: {
			...metadataOf( block ),
			bindings: others.length ? Object.fromEntries( others ) : undefined,
		},
	};
}

// Copies of the blocks that a synced pattern's instance shows, to put in its place.
export function copyPatternBlocks( clientId: string ): Block[] {
	const { ref, content } =
		read( 'core/block-editor' ).getBlock( clientId )?.attributes ?? {};
	const pattern = createPatternReader()( Number( ref ) );
	const context = { overrides: content as BindingContext[ 'overrides' ] };
	const copy = ( block: Block ): Block =>
		clone(
			block,
			isOverridable( block ) ? withOverrides( block, context ) : {},
			block.innerBlocks.map( copy )
		);
	return ! pattern || pattern instanceof Promise
		? []
		: pattern.blocks.map( copy );
}
