import { parse } from '@wordpress/blocks';
import { isObject } from '../engine/collections';
import { getText } from '../engine/rules/text';
import { fetchRecord, read } from './stores';
import type { PostRecord } from './stores';
import type { Attributes, Block, Settings } from '../types';

export function rawText( value: unknown ): string | undefined {
	const text = isObject( value ) ? value.raw : value;
	return typeof text === 'string' ? text : undefined;
}

export const parseBlocks = ( content: string ) =>
	parse( content, { __unstableSkipMigrationLogs: true } ) as Block[];

// Returns a function that gives a record's blocks, and parses its content only when that has changed.
export function createBlockReader() {
	let last: { content: string; blocks: Block[] } | undefined;
	return ( record: PostRecord ): Block[] => {
		if ( record.blocks ) {
			return record.blocks;
		}
		const content = rawText( record.content ) ?? '';
		if ( last?.content !== content ) {
			last = { content, blocks: parseBlocks( content ) };
		}
		return last.blocks;
	};
}

export function fieldsOf(
	record: PostRecord,
	{ taxonomies }: Settings
): Attributes {
	const fields: Attributes = {
		title: rawText( record.title ),
		excerpt: rawText( record.excerpt ?? record.description ),
		featured_media:
			record.featured_media === 0 ? null : record.featured_media,
	};
	for ( const [ taxonomy, name ] of Object.entries( taxonomies ) ) {
		fields[ `terms:${ taxonomy }` ] = Array.isArray( record[ name ] )
			? record[ name ]
			: undefined;
	}
	return Object.fromEntries(
		Object.entries( fields ).filter(
			( [ , value ] ) => value !== undefined
		)
	);
}

export interface Pattern {
	title: string;
	blocks: Block[];
}

// Returns a function that gives a synced pattern, or a promise while it loads, or nothing if the site wouldn't show it.
export function createPatternReader() {
	const readers = new Map< number, ReturnType< typeof createBlockReader > >();
	return ( ref: number ): Pattern | Promise< unknown > | undefined => {
		const core = read( 'core' );
		const entity = [ 'postType', 'wp_block', ref ] as const;
		let record =
			core.getEntityRecord( ...entity ) &&
			core.getEditedEntityRecord( ...entity );
		if ( ! record ) {
			if (
				! core.hasFinishedResolution( 'getEntityRecord', [ ...entity ] )
			) {
				return fetchRecord( ...entity );
			}
			// A writer who may not edit the pattern can still read it.
			const viewed = [ ...entity, { context: 'view' } ] as const;
			record = core.getEntityRecord( ...viewed );
			if ( ! record ) {
				return core.hasFinishedResolution( 'getEntityRecord', [
					...viewed,
				] )
					? undefined
					: fetchRecord( ...viewed );
			}
		}
		if ( record.status !== 'publish' || record.password ) {
			return undefined;
		}
		const readBlocks = readers.get( ref ) ?? createBlockReader();
		readers.set( ref, readBlocks );
		return {
			title: getText( rawText( record.title ) ),
			blocks: readBlocks( record ),
		};
	};
}
