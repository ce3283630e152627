/** WordPress's own editor stores and provider, with the plugin attached. Only the server is stood in for. */
import apiFetch from '@wordpress/api-fetch';
import { registerBlockType } from '@wordpress/blocks';
import { dispatch, select, useRegistry } from '@wordpress/data';
import { EditorProvider } from '@wordpress/editor';
import { createElement, createRoot } from '@wordpress/element';
import { attachOpenPost } from '../../../src/hooks/open-post';
import { attachPreSave } from '../../../src/hooks/pre-save';
import { attachSaveRequests } from '../../../src/hooks/save-requests';
import { nextTask } from '../../../src/session/scheduler';
import { getIssues, getSession, getValidators } from '../../../src/store';
import { unregisterValidator } from '../../../src/store/validators';
import { settingsOf } from './settings';

registerBlockType( 'acme/text', {
	apiVersion: 3,
	title: 'Text',
	attributes: { content: { type: 'string' }, tone: { type: 'string' } },
	save: () => null,
} );

const TYPE = {
	slug: 'post',
	name: 'Posts',
	rest_base: 'posts',
	rest_namespace: 'wp/v2',
	labels: {},
	supports: {},
};

/** What the provider must know before it shows a post. */
const SITE = {
	'/wp/v2/types': { post: TYPE },
	'/wp/v2/types/post': TYPE,
	'/wp/v2/settings': {},
	'/wp/v2/themes': [ { stylesheet: 'acme', status: 'active' } ],
};

/** Gets the data of each save, and answers it. */
export const server = jest.fn();

/** Gets the data of each request to keep work. */
export const keep = jest.fn();

const posts = new Map();
let root;
let registry;

async function answer( { path, data } ) {
	const route = path.split( '?' )[ 0 ];
	if ( route === '/wp-validation/v1/kept' ) {
		return keep( data );
	}
	const post = posts.get( route.replace( /\/autosaves$/, '' ) );
	if ( post && data ) {
		return Object.assign( post, await server( data ) );
	}
	// The provider asks for much else, none of which matters here.
	return SITE[ route ] ?? posts.get( route ) ?? new Promise( () => {} );
}

apiFetch.setFetchHandler( async ( request ) => {
	// A copy, since the store keeps what it is given.
	const body = JSON.parse( JSON.stringify( await answer( request ) ) );
	return request.parse === false
		? { json: () => body, headers: new window.Headers() }
		: body;
} );

attachOpenPost();
attachPreSave();
attachSaveRequests();

beforeEach( () => {
	server.mockReset().mockImplementation( ( data ) => data );
	keep.mockReset().mockReturnValue( true );
} );

afterEach( () => {
	root?.unmount();
	root = undefined;
	getSession()?.dispose();
	[ ...getValidators().keys() ].forEach( unregisterValidator );
	dispatch( 'core/notices' ).removeAllNotices();
	dispatch( 'core/notices' ).removeAllNotices( 'snackbar' );
	dispatch( 'core/interface' ).disableComplementaryArea( 'core' );
} );

function Registry() {
	registry = useRegistry();
	return null;
}

export const getRegistry = () => registry;

export async function until( isDone ) {
	for ( let turns = 0; ! isDone(); turns++ ) {
		if ( turns === 1000 ) {
			throw new Error( `This never came true: ${ isDone }` );
		}
		await new Promise( ( resolve ) => setTimeout( resolve ) );
	}
}

export const text = ( content, rest ) =>
	`<!-- wp:acme/text ${ JSON.stringify( { content, ...rest } ) } /-->`;

// Stores a post, and gives its record.
export async function storePost( { content = [], ...rest } = {} ) {
	const post = {
		id: posts.size + 1,
		type: 'post',
		status: 'draft',
		title: 'A title',
		content: content.join( '\n\n' ),
		meta: {},
		...rest,
	};
	posts.set( `/wp/v2/posts/${ post.id }`, post );
	select( 'core' ).getEntityRecord( 'postType', 'post', post.id );
	await until( () =>
		select( 'core' ).getEntityRecord( 'postType', 'post', post.id )
	);
	return { ...post };
}

// Gives the issues as they are after a pass.
export async function issuesNow() {
	await nextTask();
	await getSession().pass();
	return getIssues();
}

// Opens a new post under some checks, and gives the client ids of its blocks.
export async function open( checks, fields ) {
	const post = await storePost( fields );
	const settings = { validationApi: settingsOf( checks ) };
	root?.unmount();
	root = createRoot( document.createElement( 'div' ) );
	root.render(
		createElement(
			EditorProvider,
			{ post, settings, useSubRegistry: false },
			createElement( Registry )
		)
	);
	await until(
		() =>
			getSession()?.source.post.id === post.id &&
			getSession().settings === settings.validationApi &&
			select( 'core/block-editor' ).getBlockCount() ===
				( fields?.content?.length ?? 0 )
	);
	await issuesNow();
	return select( 'core/block-editor' ).getBlockOrder();
}

export const attributes = () =>
	select( 'core/block-editor' )
		.getBlocks()
		.map( ( block ) => block.attributes );

export const type = ( clientId, content ) =>
	dispatch( 'core/block-editor' ).updateBlockAttributes( clientId, {
		content,
	} );

export const notices = () =>
	select( 'core/notices' )
		.getNotices()
		.map( ( { content } ) => content );

export const openArea = () =>
	select( 'core/interface' ).getActiveComplementaryArea( 'core' );

export const LIST = 'core-validation/validation-sidebar';
