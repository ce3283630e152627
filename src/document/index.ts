import { count } from '@wordpress/wordcount';
import isEqual from 'fast-deep-equal';
import { TEMPLATES } from '../engine/blocks';
import { checksFor } from '../engine/checks';
import { isSameList } from '../engine/collections';
import { getCanvasBlocks } from './canvas';
import { getDefinitions } from './definitions';
import { contentOf } from './edits';
import { isMarkupEditable, markupOf } from './markup';
import { mediaFieldsOf } from './media';
import {
	createBlockReader,
	createFieldsReader,
	createPatternReader,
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
	/** Only the open post's blocks are read from the canvas. */
	isOpen?: boolean;
}

// The post as it is being edited or saved.
export function createSource(
	post: PostRef,
	settings: Settings,
	{ sent, readBoxes = NO_BOXES, isOpen = ! sent }: Options = {}
): Source {
	const entity = [ 'postType', post.type, post.id ] as const;
	const readBlocks = createBlockReader();
	const readFields = createFieldsReader( settings );
	const resolve = createResolver(
		createPatternReader(),
		settings.hideableBlockTypes
	);

	// The featured image costs a request, which is made only for a check that names one of its fields.
	const readsMedia = checksFor( settings, post.type ).some( ( { config } ) =>
		Object.keys( {
			[ config.field ?? '' ]: true,
			...config.when,
			...config.unless,
		} ).some( ( name ) => name.startsWith( 'featured_media:' ) )
	);
	// It takes markup, in which a no-break space is an entity.
	const countWords = ( text: string ) =>
		count(
			text
				.replace( /&/g, '&amp;' )
				.replace( /</g, '&lt;' )
				.replace( /\xA0/g, ' ' ),
			settings.wordCountType as Parameters< typeof count >[ 1 ]
		);

	function getRecord() {
		const core = read( 'core' );
		const stored = core.getRawEntityRecord( ...entity ) ?? {};
		const edits: PostRecord = sent
			? { ...sent, blocks: undefined }
			: ( core.getEntityRecordEdits( ...entity ) ?? {} );
		const boxes = readBoxes( stored.meta ?? {}, {
			...stored.meta,
			...edits.meta,
		} );
		const record: PostRecord = { ...stored, ...edits };
		return { stored, edits, record, ...boxes };
	}

	return {
		post,
		read() {
			const { stored, edits, record, meta, boxKeys, isSaved } =
				getRecord();
			const fields = { ...readFields( record ) };
			const blocks =
				( isOpen && getCanvasBlocks( post.type ) ) ||
				readBlocks( record );

			const unedited: Scope[] = isSaved && ! edits.meta ? [ 'meta' ] : [];
			// The canvas is empty for a moment as it starts up.
			if (
				! ( 'content' in edits ) &&
				meta.footnotes === stored.meta?.footnotes &&
				( blocks.length || ! stored.content )
			) {
				unedited.push( 'block' );
				if ( isEqual( fields, readFields( stored ) ) ) {
					unedited.push( 'editor' );
				}
			}

			const position = {
				open: [ post.id ],
				post: TEMPLATES.includes( post.type )
					? undefined
					: { ...post, meta },
			};
			const resolved = resolve( blocks, position, meta.footnotes );
			const media = readsMedia && mediaFieldsOf( fields.featured_media );
			if ( media instanceof Promise ) {
				resolved.loading.push( media );
			} else {
				Object.assign( fields, media );
			}
			return {
				postType: post.type,
				meta,
				boxKeys,
				fields,
				dismissed: record.validation_dismissed,
				markupOf,
				isMarkupEditable,
				countWords,
				homeUrl: settings.homeUrl,
				unedited,
				definitions: getDefinitions(),
				...resolved,
			};
		},
		describe() {
			const { record, meta } = getRecord();
			const fields = readFields( record );
			const terms = Object.keys( settings.taxonomies ).map(
				( taxonomy ) => [ taxonomy, fields[ `terms:${ taxonomy }` ] ]
			);
			return {
				...post,
				title: fields.title,
				excerpt: fields.excerpt,
				status: record.status,
				slug: record.slug,
				featured_media: record.featured_media,
				meta,
				terms: Object.fromEntries( terms ),
				content: isOpen
					? read( 'core/editor' ).getEditedPostAttribute( 'content' )
					: contentOf( record ),
			};
		},
	};
}
