/** What the writer has changed in a post, whether it is the open one or not. */
import isEqual from 'fast-deep-equal';
import { getText } from '../engine/rules/text';
import { rawText } from './records';
import { getStoredRecord } from './sent';
import { act, getOpenPost, isSamePost, read } from './stores';
import type { PostRecord } from './stores';
import type { PostRef } from '../types';

/** The editor's own state, which no save sends. */
const TRANSIENT = [ 'blocks', 'selection' ];

// It keeps its identity until the post is edited.
export const getEdits = ( { type, id }: PostRef ) =>
	read( 'core' ).getEntityRecordEdits( 'postType', type, id );

// While blocks are being edited, the content is a function that serialises them.
export const contentOf = ( record: PostRecord ) =>
	typeof record.content === 'function'
		? record.content( record )
		: rawText( record.content );

const differing = ( values: PostRecord, stored: PostRecord = {} ) =>
	Object.fromEntries(
		Object.entries( values ).filter(
			( [ name, value ] ) =>
				value !== undefined && ! isEqual( value, stored[ name ] )
		)
	);

// The fields and meta keys that differ from the stored post. Serialising is slow, so this is for when a request is due.
export function getUnsavedFields( post: PostRef ): PostRecord {
	const stored = getStoredRecord( post );
	const edits = { ...getEdits( post ) };
	const meta = differing( edits.meta ?? {}, stored?.meta );
	edits.meta = Object.keys( meta ).length ? meta : undefined;
	// After a try at saving, the edit is a fixed text, which falls behind the blocks while the writer types on.
	edits.content =
		edits.content !== undefined && isSamePost( post, getOpenPost() )
			? String(
					read( 'core/editor' ).getEditedPostAttribute( 'content' )
				)
			: contentOf( edits );
	TRANSIENT.forEach( ( name ) => delete edits[ name ] );
	return differing( edits, stored );
}

export function setFields(
	{ type, id }: PostRef,
	fields: PostRecord,
	options?: { undoIgnore: boolean }
) {
	// The editor shows its parsed blocks in preference to the content.
	act( 'core' ).editEntityRecord(
		'postType',
		type,
		id,
		'content' in fields ? { ...fields, blocks: undefined } : fields,
		options
	);
}

// The posts, templates, parts, menus and patterns that have unsaved changes.
export const getEditedPosts = (): PostRef[] =>
	read( 'core' )
		.__experimentalGetDirtyEntityRecords()
		.filter( ( { kind } ) => kind === 'postType' )
		.map( ( { name, key } ) => ( { type: name, id: key } ) );

export const getTitle = ( post: PostRef ) =>
	getText( rawText( getStoredRecord( post )?.title ) ) ||
	getText( rawText( getEdits( post )?.title ) ) ||
	String( post.id );
