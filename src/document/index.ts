import isEqual from 'fast-deep-equal';
import { isSameList } from '../engine/collections';
import { getCanvasBlocks } from './canvas';
import { getDefinitions } from './definitions';
import {
	createBlockReader,
	createPatternReader,
	fieldsOf,
	rawText,
} from './records';
import { createResolver } from './resolve';
import { read } from './stores';
import type { PostRecord } from './stores';
import type {
	BoxReader,
	PostDocument,
	PostRef,
	Scope,
	Settings,
	Source,
} from '../types';

/** Their bindings are filled by whichever post they end up in. */
const TEMPLATES = [ 'wp_template', 'wp_template_part', 'wp_block' ];

export const isSameDocument = ( a: PostDocument, b: PostDocument ) =>
	a.blocks === b.blocks &&
	isSameList( Object.values( a.meta ), Object.values( b.meta ) ) &&
	isSameList( Object.values( a.fields ), Object.values( b.fields ) );

const NO_BOXES: BoxReader = ( stored, meta ) => ( {
	meta,
	boxKeys: {},
	isSaved: true,
} );

interface Options {
	/** What a save sends. It takes the place of the editor's edits, so `{}` gives the post as it is stored. */
	sent?: PostRecord;
	readBoxes?: BoxReader;
}

// The post as it is being edited or saved.
export function createSource(
	post: PostRef,
	settings: Settings,
	{ sent, readBoxes = NO_BOXES }: Options = {}
): Source {
	const entity = [ 'postType', post.type, post.id ] as const;
	const readBlocks = createBlockReader();
	const resolve = createResolver(
		createPatternReader(),
		settings.hideableBlockTypes
	);

	function getRecord() {
		const core = read( 'core' );
		const stored = core.getRawEntityRecord( ...entity ) ?? {};
		const edits = sent
			? { ...sent, blocks: undefined }
			: core.getEditedEntityRecord( ...entity ) || undefined;
		const boxes = readBoxes( stored.meta ?? {}, {
			...stored.meta,
			...edits?.meta,
		} );
		const record: PostRecord = { ...stored, ...edits };
		return { stored, record, ...boxes };
	}

	return {
		post,
		read() {
			const { stored, record, meta, boxKeys, isSaved } = getRecord();
			const fields = fieldsOf( record, settings );
			const blocks =
				( ! sent && getCanvasBlocks( post.type ) ) ||
				readBlocks( record );

			const edits =
				sent ??
				read( 'core' ).getEntityRecordNonTransientEdits( ...entity );
			const unedited: Scope[] = isSaved && ! edits.meta ? [ 'meta' ] : [];
			// The canvas is empty for a moment as it starts up.
			if (
				! ( 'content' in edits ) &&
				( blocks.length || ! stored.content )
			) {
				unedited.push( 'block' );
				if ( isEqual( fields, fieldsOf( stored, settings ) ) ) {
					unedited.push( 'editor' );
				}
			}

			const position = {
				open: [ post.id ],
				post: TEMPLATES.includes( post.type )
					? undefined
					: { ...post, meta },
			};
			return {
				postType: post.type,
				meta,
				boxKeys,
				fields,
				unedited,
				definitions: getDefinitions(),
				...resolve( blocks, position ),
			};
		},
		describe() {
			const { record, meta } = getRecord();
			const fields = fieldsOf( record, settings );
			const terms = Object.keys( settings.taxonomies ).map(
				( taxonomy ) => [ taxonomy, fields[ `terms:${ taxonomy }` ] ]
			);
			return {
				...post,
				title: fields.title,
				excerpt: fields.excerpt,
				status: record.status,
				featured_media: record.featured_media,
				meta,
				terms: Object.fromEntries( terms ),
				content: sent
					? rawText( record.content )
					: read( 'core/editor' ).getEditedPostAttribute( 'content' ),
			};
		},
	};
}
