/** A block's own saved markup, without its inner blocks. The twin of includes/Markup/Source.php. */
import { parse } from '@wordpress/block-serialization-default-parser';
import { getBlockContent, serialize } from '@wordpress/blocks';
import { bindingsOf, peek, storedChildren } from '../engine/blocks';
import { asObject, isSameList, memoize } from '../engine/collections';
import { Markup } from '../engine/markup/markup';
import { INNER_BLOCKS } from '../engine/markup/tree';
import { getDefinitions } from './definitions';
import type { Attributes, Block, ResolvedBlock } from '../types';

export const MARK = `<!--${ INNER_BLOCKS }-->`;

/** What has the editor write a block as the mark, whatever it holds. */
const AS_MARK = {
	isValid: false,
	__unstableBlockSource: { blockName: 'core/inner', innerContent: [] },
};

interface Note {
	id: string;
	content: string;
}

export function notesOf( json: unknown ): Note[] {
	try {
		return ( JSON.parse( String( json ) ) as unknown[] ).filter(
			( note ): note is Note =>
				typeof asObject( note ).id === 'string' &&
				typeof asObject( note ).content === 'string'
		);
	} catch {
		return [];
	}
}

type Saved = Parameters< typeof getBlockContent >[ 0 ];

/** Stored markup, less its text, that the editor has been seen to write again as it is. */
const frames = new Set< string >();

/*
 * Writing every block of a long post would slow its opening. But most blocks differ only in a
 * text that is still as it was parsed, and what holds for the stored markup of one holds for the others.
 */
function write( block: Saved ) {
	const { content, ...others } = block.attributes;
	const text = asObject( content ).originalHTML;
	const stored = block.originalContent?.trim() ?? '';
	const frame =
		typeof text === 'string' &&
		text &&
		JSON.stringify( [ block.name, others, stored.split( text ) ] );
	if ( frame && frames.has( frame ) ) {
		return stored;
	}
	const html = getBlockContent( block ).trim();
	if ( frame && html === stored ) {
		frames.add( frame );
	}
	return html;
}

// Undefined if a value in it is bound to something that can't be had.
function htmlOf( block: ResolvedBlock ): string | undefined {
	if ( block.name === 'core/footnotes' ) {
		const items = notesOf( block.footnotes ).map(
			( { id, content } ) =>
				`<li id="${ id.replace( /"/g, '&quot;' ) }">${ content }</li>`
		);
		return `<ol>${ items.join( '' ) }</ol>`;
	}
	let { attributes } = block;
	const bound = Object.keys( bindingsOf( block ) );
	if ( bound.length ) {
		const definitions = getDefinitions()( block.name );
		const descriptors = Object.getOwnPropertyDescriptors( attributes );
		if (
			bound.some(
				( name ) =>
					descriptors[ name ]?.get && definitions[ name ]?.source
			)
		) {
			return undefined;
		}
		attributes = Object.fromEntries(
			Object.keys( descriptors ).map( ( name ) => [
				name,
				peek( block, name ),
			] )
		);
	}
	const innerBlocks = storedChildren( block ).map( ( child ) => ( {
		...child,
		...AS_MARK,
	} ) );
	const saved = {
		...block,
		attributes,
		innerBlocks,
	} as unknown as Saved;
	const html = saved.isValid && ! innerBlocks.length && write( saved );
	if ( html !== false && ! html.includes( '<!--' ) ) {
		return html;
	}
	// Only the serialiser knows what is saved of an invalid block, and of one whose plugin is off.
	return ( parse( serialize( [ saved ] ) )[ 0 ]?.innerContent ?? [] )
		.map( ( part ) => part ?? MARK )
		.join( '' )
		.trim();
}

/** By attributes, which stay the same while the writer types in an inner block. */
const known = new WeakMap<
	Attributes,
	{ inputs: unknown[]; markup?: Markup }
>();

export const markupOf = memoize(
	( block: ResolvedBlock & { innerContent?: unknown } ) => {
		const inputs = [
			block.name,
			storedChildren( block ).length,
			block.footnotes,
			block.innerContent,
		];
		let own = known.get( block.attributes );
		if ( ! own || ! isSameList( own.inputs, inputs ) ) {
			const html = htmlOf( block );
			own = {
				inputs,
				markup: html === undefined ? html : new Markup( html ),
			};
			known.set( block.attributes, own );
		}
		return own.markup;
	}
);

// An invalid block, and one whose plugin is off, are saved as they came, whatever their attributes.
export const isUnderstood = ( block: Block ) =>
	block.name !== 'core/missing' &&
	( block as { isValid?: boolean } ).isValid !== false;

/*
 * Whether a change to a block's markup can be put back into it. Markup that a browser would repair
 * is left alone: a Custom HTML block may open an element that a later one closes.
 */
export function isMarkupEditable( block: Block ) {
	const hasSources =
		block.name === 'core/footnotes' ||
		block.name === 'core/html' ||
		Object.values( getDefinitions()( block.name ) ).some(
			( { source } ) => source
		);
	return (
		hasSources &&
		isUnderstood( block ) &&
		! Object.keys( bindingsOf( block ) ).length &&
		!! markupOf( block )?.isAsWritten
	);
}
