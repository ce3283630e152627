import { parse } from '@wordpress/blocks';
import { cleanForSlug, safeDecodeURIComponent } from '@wordpress/url';
import { isObject, isSameList } from '../engine/collections';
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

/** What fieldsOf() reads of a record, beside its terms. */
const FIELD_SOURCES = [
	'title',
	'excerpt',
	'description',
	'slug',
	'featured_media',
];

function fieldsOf( record: PostRecord, { taxonomies }: Settings ): Attributes {
	const fields: Attributes = {
		title: rawText( record.title ),
		excerpt: rawText( record.excerpt ?? record.description ),
		// WordPress makes the missing one from the title as the post goes live.
		slug: cleanForSlug(
			safeDecodeURIComponent( rawText( record.slug ) ?? '' ) ||
				getText( rawText( record.title ) )
		),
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

// Returns a function that gives a record's fields, and reads them again only when one has changed.
export function createFieldsReader( settings: Settings ) {
	const names = [ ...FIELD_SOURCES, ...Object.values( settings.taxonomies ) ];
	let last: { values: unknown[]; fields: Attributes } | undefined;
	return ( record: PostRecord ): Readonly< Attributes > => {
		const values = names.map( ( name ) => record[ name ] );
		if ( ! last || ! isSameList( last.values, values ) ) {
			last = { values, fields: fieldsOf( record, settings ) };
		}
		return last.fields;
	};
}

export interface Pattern {
	title: string;
	blocks: Block[];
}

// Gives a pattern or an attachment as the writer may have it, or a promise while it loads.
export function readRecord(
	type: 'wp_block' | 'attachment',
	id: number
): PostRecord | Promise< unknown > | undefined {
	const core = read( 'core' );
	const entity = [ 'postType', type, id ] as const;
	// A writer who may not edit it can still read it.
	const viewed = [ ...entity, { context: 'view' } ] as const;
	const isLoaded = ( args: readonly unknown[] ) =>
		core.hasFinishedResolution( 'getEntityRecord', [ ...args ] );

	const record =
		core.getEntityRecord( ...entity ) &&
		core.getEditedEntityRecord( ...entity );
	if ( record || ! isLoaded( entity ) ) {
		return record || fetchRecord( ...entity );
	}
	return (
		core.getEntityRecord( ...viewed ) ??
		( isLoaded( viewed ) ? undefined : fetchRecord( ...viewed ) )
	);
}

// Returns a function that gives a synced pattern, or a promise while it loads, or nothing if the site wouldn't show it.
export function createPatternReader() {
	const readers = new Map< number, ReturnType< typeof createBlockReader > >();
	return ( ref: number ): Pattern | Promise< unknown > | undefined => {
		const record = readRecord( 'wp_block', ref );
		if ( record instanceof Promise ) {
			return record;
		}
		if ( record?.status !== 'publish' || record.password ) {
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
