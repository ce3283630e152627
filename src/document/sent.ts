/** What a save sends to the server, held against what the editor has. */
import apiFetch from '@wordpress/api-fetch';
import { serialize } from '@wordpress/blocks';
import isEqual from 'fast-deep-equal';
import { getCanvasBlocks } from './canvas';
import { parseBlocks, rawText } from './records';
import { isGated } from './saving';
import { act, getSettings, read } from './stores';
import type { PostRecord } from './stores';
import type { Block, PostRef } from '../types';

const toMarkup = ( blocks: Block[] ) =>
	serialize( blocks as Parameters< typeof serialize >[ 0 ] );

export const getStoredRecord = ( { type, id }: PostRef ) =>
	read( 'core' ).getRawEntityRecord( 'postType', type, id );

// Whether something in the editor has asked for this post. Unlike a read, this doesn't ask for it.
export const isLoaded = ( { type, id }: PostRef ) =>
	read( 'core' ).hasFinishedResolution( 'getEntityRecord', [
		'postType',
		type,
		id,
	] ) && !! getStoredRecord( { type, id } );

export const isSaveGated = ( post: PostRef, sent: PostRecord ) =>
	isGated( post.type, sent.status ?? getStoredRecord( post )?.status );

// Whether the editor shows what is being sent. It may not: a filter can change the edits, and the writer can type on.
export function isOnScreen( post: PostRef, sent: PostRecord ) {
	const edited =
		read( 'core' ).getEditedEntityRecord(
			'postType',
			post.type,
			post.id
		) || {};
	return Object.entries( sent ).every( ( [ name, value ] ) => {
		if ( name !== 'content' ) {
			return (
				name === 'id' ||
				name === 'status' ||
				isEqual( value, edited[ name ] )
			);
		}
		const content = rawText( value ) ?? '';
		const shown = getCanvasBlocks( post.type );
		const markup = shown
			? toMarkup( shown )
			: read( 'core/editor' ).getEditedPostAttribute( 'content' );
		return (
			markup === content || markup === toMarkup( parseBlocks( content ) )
		);
	} );
}

// Meta boxes store meta behind the editor's back, so what the editor has of it must be read again.
export async function reloadMeta( post: PostRef ) {
	const { baseURL } =
		read( 'core' )
			.getEntitiesConfig( 'postType' )
			.find( ( { name } ) => name === post.type ) ?? {};
	const { meta } = await apiFetch< PostRecord >( {
		path: `${ baseURL }/${ post.id }?context=edit&_fields=meta`,
	} );
	receiveRecord( post, {
		...read( 'core' ).getEntityRecord( 'postType', post.type, post.id ),
		meta,
	} );
}

// Tells the editor what is stored now. Those of its edits that are among `saved` are edits no longer.
export function receiveRecord(
	post: PostRef,
	record: unknown,
	saved?: PostRecord
) {
	act( 'core' ).receiveEntityRecords(
		'postType',
		post.type,
		record,
		undefined,
		false,
		saved
	);
}

// The post that a request updates, if it updates one.
export function postOfRequest( {
	path,
	method = 'GET',
}: {
	path?: string;
	method?: string;
} ): PostRef | undefined {
	if ( ! path || ! /^(PUT|PATCH|POST)$/i.test( method ) || ! getSettings() ) {
		return undefined;
	}
	for ( const { name, baseURL } of read( 'core' ).getEntitiesConfig(
		'postType'
	) ) {
		const id =
			path.startsWith( `${ baseURL }/` ) &&
			path
				.slice( baseURL.length + 1 )
				.match( /^(?:\d+|[^?]+?\/\/[^/?]+)(?=$|\?)/ )?.[ 0 ];
		if ( id ) {
			return { type: name, id: Number( id ) || id };
		}
	}
	return undefined;
}
