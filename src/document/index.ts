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
	Attributes,
	PostDocument,
	PostRef,
	Settings,
	Source,
} from '../types';

/** Their bindings are filled by whichever post they end up in. */
const TEMPLATES = [ 'wp_template', 'wp_template_part', 'wp_block' ];

export const isSameDocument = ( a: PostDocument, b: PostDocument ) =>
	a.blocks === b.blocks &&
	isSameList( Object.values( a.meta ), Object.values( b.meta ) ) &&
	isSameList( Object.values( a.fields ), Object.values( b.fields ) );

// The post as it is being edited, or with `sent`, as it is being saved.
export function createSource(
	post: PostRef,
	settings: Settings,
	sent?: PostRecord
): Source {
	const readBlocks = createBlockReader();
	const resolve = createResolver( createPatternReader() );

	function getRecord(): PostRecord & { meta: Attributes } {
		const core = read( 'core' );
		const stored = core.getRawEntityRecord(
			'postType',
			post.type,
			post.id
		);
		const edits = sent
			? { ...sent, blocks: undefined }
			: core.getEditedEntityRecord( 'postType', post.type, post.id ) ||
				undefined;
		return {
			...stored,
			...edits,
			meta: { ...stored?.meta, ...edits?.meta },
		};
	}

	return {
		post,
		read() {
			const record = getRecord();
			const { meta } = record;
			const blocks =
				( ! sent && getCanvasBlocks( post.type ) ) ||
				readBlocks( record );
			const position = {
				open: [ post.id ],
				post: TEMPLATES.includes( post.type )
					? undefined
					: { ...post, meta },
			};
			return {
				postType: post.type,
				meta,
				fields: fieldsOf( record, settings ),
				definitions: getDefinitions(),
				...resolve( blocks, position ),
			};
		},
		describe() {
			const record = getRecord();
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
				meta: record.meta,
				terms: Object.fromEntries( terms ),
				content: sent
					? rawText( record.content )
					: read( 'core/editor' ).getEditedPostAttribute( 'content' ),
			};
		},
	};
}
