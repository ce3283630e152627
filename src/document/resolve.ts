import isEqual from 'fast-deep-equal';
import {
	metadataOf,
	storedChildren,
	Unreadable,
	withDescendants,
} from '../engine/blocks';
import { createFlatMap, isSameList, memoize } from '../engine/collections';
import { boundValues, isOverridable } from './bindings';
import type { BindingContext } from './bindings';
import type { Pattern } from './records';
import type {
	Attributes,
	Block,
	PatternInstance,
	PostDocument,
	ResolvedBlock,
} from '../types';

/** Blocks whose children show other posts. */
const LOOPS = [ 'core/query', 'core/terms-query' ];

/** As on the server. Patterns that each use another twice would otherwise grow without bound. */
export const MAX_PATTERN_BLOCKS = 20000;

/** Blocks that show something from outside their attributes. */
const FILLED = [ 'core/block', 'core/html', 'core/footnotes' ];

/** Blocks that show content from elsewhere. WordPress ignores any inner blocks that were saved in them, or in a menu's reference. */
const REFERENCES = [
	'core/pattern',
	'core/template-part',
	'core/post-content',
];

const hasIgnoredChildren = ( { name, attributes, innerBlocks }: Block ) =>
	innerBlocks.length > 0 &&
	( REFERENCES.includes( name ) ||
		( name === 'core/navigation' && attributes.ref !== undefined ) );

// Whether a block, and all within it, are the same for checks as they are in the editor.
const isPlain: ( block: Block ) => boolean = memoize(
	( block: Block ) =>
		! block.attributes.metadata &&
		! FILLED.includes( block.name ) &&
		! hasIgnoredChildren( block ) &&
		block.innerBlocks.every( isPlain )
);

interface Position extends BindingContext {
	/** The patterns that the block is inside, and the post itself. */
	open: unknown[];
	pattern?: Omit< PatternInstance, 'isOverridable' > & { prefix: string };
}

interface Copy {
	source: Block;
	values?: Attributes;
	block: ResolvedBlock;
}

function overlay( attributes: Attributes, values: Attributes ) {
	const merged = { ...attributes, ...values };
	for ( const name in values ) {
		if ( values[ name ] === undefined ) {
			Object.defineProperty( merged, name, {
				get() {
					throw new Unreadable();
				},
			} );
		}
	}
	return merged;
}

function standIns( block: Block, position: Position ) {
	if ( metadataOf( block ).bindings ) {
		return boundValues( block, position );
	}
	// From WordPress 7.1, Custom HTML keeps its markup beside its attributes.
	const { innerContent } = block as { innerContent?: unknown[] };
	return block.name === 'core/html' && innerContent
		? { content: innerContent.join( '' ).trim() }
		: undefined;
}

/*
 * Returns a function that expands synced patterns, resolves bindings and leaves hidden blocks out. A block that needs none of it
 * stays the editor's own object, and a copy keeps its identity until something in it changes.
 */
export function createResolver(
	readPattern: ( ref: number ) => Pattern | Promise< unknown > | undefined,
	hideableTypes: string[]
) {
	let copies = new Map< string, Copy >();

	const isHidden = ( block: Block ) =>
		!! block.attributes.metadata &&
		metadataOf( block ).blockVisibility === false &&
		hideableTypes.includes( block.name );
	const shown = ( blocks: Block[] ) =>
		blocks.some( isHidden )
			? blocks.filter( ( block ) => ! isHidden( block ) )
			: blocks;
	const notPlain = createFlatMap( ( block: Block ) =>
		isPlain( block ) ? [] : [ block ]
	);
	const topOf = createFlatMap( ( block: Block ) => shown( [ block ] ) );
	const allOf = createFlatMap( ( block: Block ) => withDescendants( block ) );

	return (
		source: Block[],
		start: Position,
		notes?: unknown
	): Pick<
		PostDocument,
		'blocks' | 'allBlocks' | 'storedBlocks' | 'patterns' | 'loading'
	> => {
		const earlier = copies;
		const patterns = new Map< string, PatternInstance >();
		const loading: Array< Promise< unknown > > = [];
		copies = new Map();

		function childrenOf(
			block: Block,
			clientId: string,
			position: Position
		) {
			if ( hasIgnoredChildren( block ) ) {
				return [];
			}
			if ( block.name !== 'core/block' ) {
				return visitAll(
					block.innerBlocks,
					LOOPS.includes( block.name )
						? { ...position, post: undefined }
						: position
				);
			}
			const ref = Number( block.attributes.ref );
			const pattern =
				ref &&
				! position.open.includes( ref ) &&
				patterns.size < MAX_PATTERN_BLOCKS
					? readPattern( ref )
					: undefined;
			if ( pattern instanceof Promise ) {
				loading.push( pattern );
			}
			if ( ! pattern || pattern instanceof Promise ) {
				return block.innerBlocks.length ? [] : block.innerBlocks;
			}
			return visitAll( pattern.blocks, {
				post: position.post,
				overrides: block.attributes.content as Position[ 'overrides' ],
				open: [ ...position.open, ref ],
				pattern: {
					clientId: position.pattern?.clientId ?? clientId,
					ref,
					title: pattern.title,
					prefix: `${ clientId }/`,
				},
			} );
		}

		function visit( block: Block, position: Position ): Block {
			if ( ! position.pattern && isPlain( block ) ) {
				return block;
			}
			let { clientId } = block;
			if ( position.pattern ) {
				const { prefix, ...instance } = position.pattern;
				clientId = prefix + clientId;
				patterns.set( clientId, {
					...instance,
					isOverridable:
						prefix === `${ instance.clientId }/` &&
						isOverridable( block ),
				} );
			}
			const storedBlocks = childrenOf( block, clientId, position );
			const innerBlocks = shown( storedBlocks );
			const values = standIns( block, position );
			const footnotes =
				block.name === 'core/footnotes' ? notes : undefined;
			if (
				! values &&
				! footnotes &&
				! position.pattern &&
				innerBlocks === block.innerBlocks
			) {
				return block;
			}

			let copy = earlier.get( clientId );
			if (
				copy?.source !== block ||
				! isEqual( copy.values, values ) ||
				copy.block.footnotes !== footnotes ||
				! isSameList( storedChildren( copy.block ), storedBlocks )
			) {
				const attributes = values
					? overlay( block.attributes, values )
					: block.attributes;
				copy = {
					source: block,
					values,
					block: {
						...block,
						clientId,
						attributes,
						innerBlocks,
						...( storedBlocks !== innerBlocks && { storedBlocks } ),
						...( !! footnotes && { footnotes } ),
					},
				};
			}
			copies.set( clientId, copy );
			return copy.block;
		}

		function visitAll( blocks: Block[], position: Position ): Block[] {
			const resolved = blocks.length
				? blocks.map( ( block ) => visit( block, position ) )
				: blocks;
			return isSameList( resolved, blocks ) ? blocks : resolved;
		}

		const storedBlocks = notPlain( source ).length
			? visitAll( source, start )
			: source;
		const blocks = topOf( storedBlocks );
		const allBlocks = allOf( blocks );
		return { blocks, allBlocks, storedBlocks, patterns, loading };
	};
}
