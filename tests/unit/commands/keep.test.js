import { dispatch } from '@wordpress/data';
import {
	keep,
	notices,
	open,
	server,
	text,
	type,
	until,
} from '../support/editor';
import { FILLED } from '../support/settings';

const editor = dispatch( 'core/editor' );
const KEPT = /“A title” are kept for you/;
const sent = () => keep.mock.calls.map( ( [ { edits } ] ) => edits );
const isSaid = ( pattern ) => pattern.test( notices().join() );

// Sends at once what would wait for a pause in typing.
async function hideTab() {
	window.dispatchEvent( new Event( 'visibilitychange' ) );
	await new Promise( ( resolve ) => setTimeout( resolve ) );
}

async function openLive() {
	const [ clientId ] = await open(
		{ block: { filled: FILLED } },
		{ status: 'publish', content: [ text( 'A' ) ], meta: { a: 1, b: 2 } }
	);
	return clientId;
}

test( 'work is sent from the stop until the save, and not otherwise', async () => {
	const block = await openLive();
	type( block, '' );
	await hideTab();
	expect( sent() ).toEqual( [] );

	await editor.savePost();
	await editor.savePost();
	await until( () => isSaid( KEPT ) );
	expect( isSaid( /failed/ ) ).toBe( false );

	editor.editPost( { meta: { a: 3 } } );
	await hideTab();
	type( block, 'B' );
	await editor.savePost();
	await until( () => ! isSaid( KEPT ) );
	type( block, 'C' );
	await hideTab();
	expect( sent() ).toEqual( [
		{ content: text( '' ) },
		{ content: text( '' ), meta: { a: 3 } },
		{},
	] );
} );

test( 'undoing the edits leaves nothing kept', async () => {
	const block = await openLive();
	type( block, '' );
	await editor.savePost();
	await until( () => isSaid( KEPT ) );
	type( block, 'A' );
	await hideTab();
	expect( sent().at( -1 ) ).toEqual( {} );
	expect( isSaid( KEPT ) ).toBe( false );
} );

test( 'a failed request is told as one, and is tried again', async () => {
	type( await openLive(), '' );
	keep.mockRejectedValueOnce( { code: 'fetch_error' } );
	await editor.savePost();
	await until( () => isSaid( /could not be kept/ ) );
	expect( isSaid( KEPT ) ).toBe( false );

	window.dispatchEvent( new Event( 'online' ) );
	await until( () => isSaid( KEPT ) );
	expect( isSaid( /could not be kept/ ) ).toBe( false );
} );

test( 'what the server refuses is kept, with its reasons', async () => {
	type( await openLive(), 'B' );
	server.mockRejectedValueOnce( {
		code: 'wp_validation_failed',
		message: 'Refused.',
		data: { issues: [ { id: 'a/b', level: 'error', message: 'Late.' } ] },
	} );
	await editor.savePost();
	await until( () => isSaid( KEPT ) );
	expect( keep.mock.calls ).toMatchObject( [
		[ { edits: { content: text( 'B' ) }, reasons: [ 'Late.' ] } ],
	] );
	expect( notices() ).toContain( '“A title” was not saved. Refused.' );
	expect( isSaid( /failed/ ) ).toBe( false );
} );
