import { createBlock } from '@wordpress/blocks';
import { dispatch, select, subscribe } from '@wordpress/data';
import { addFilter, removeAllFilters } from '@wordpress/hooks';
import { getIssues, getSession, store } from '../../../src/store';
import {
	registerValidator,
	unregisterValidator,
} from '../../../src/store/validators';
import { issuesNow, open, text, type, until } from '../support/editor';
import { FILLED, messagesOf, settingsOf } from '../support/settings';

const checks = { block: { filled: FILLED } };
const canvas = dispatch( 'core/block-editor' );

// Unlike issuesNow(), this asks for no pass: the session must start one itself.
const untilIssues = ( count ) => until( () => getIssues().length === count );

test( 'an edit, a validator and a filter each bring a pass of their own accord', async () => {
	const [ first ] = await open( checks, { content: [ text( '' ) ] } );
	type( first, 'A' );
	await untilIssues( 0 );

	registerValidator( 'acme/filled', () => 'No.' );
	await untilIssues( 1 );
	expect( messagesOf( getIssues() ) ).toEqual( [ 'No.' ] );
	expect( unregisterValidator( 'acme/filled' ) ).toBe( true );
	await untilIssues( 0 );

	addFilter( 'editor.validateBlock', 'acme', () => false );
	await untilIssues( 1 );
	removeAllFilters( 'editor.validateBlock' );
	await untilIssues( 0 );
} );

test( 'a pass that finds the same tells no subscriber', async () => {
	const [ , second ] = await open( checks, {
		content: [ text( '' ), text( 'A' ) ],
	} );
	const listener = jest.fn();
	const stop = subscribe( listener, store );
	type( second, 'AB' );
	expect( await issuesNow() ).toHaveLength( 1 );
	stop();
	expect( listener ).not.toHaveBeenCalled();
} );

test( 'another post gets a session of its own, and nothing of the last one', async () => {
	let signal;
	registerValidator(
		'acme/hangs',
		( context ) => new Promise( () => ( { signal } = context ) )
	);
	await open(
		{ ...checks, editor: { hangs: {} } },
		{ content: [ text( '' ) ] }
	);
	const first = getSession();
	expect( signal.aborted ).toBe( false );

	await open( checks );
	await first.pass();
	expect( signal.aborted ).toBe( true );
	expect( getIssues() ).toEqual( [] );
	expect( select( store ).__internalGetStatus().isPending ).toBe( false );
} );

test( 'new settings leave the old issues until their own first pass', async () => {
	await open( checks, { content: [ text( '' ) ] } );
	dispatch( 'core/editor' ).updateEditorSettings( {
		validationApi: settingsOf(),
	} );
	expect( getIssues() ).toHaveLength( 1 );
	await untilIssues( 0 );
} );

test( 'a new block is listed at once, and outlined when the writer has left it', async () => {
	const [ first ] = await open( checks, { content: [ text( 'A' ) ] } );
	const added = createBlock( 'acme/text' );
	const outline = () =>
		select( store ).__internalGetOutline( added.clientId );
	canvas.insertBlock( added );
	expect( await issuesNow() ).toHaveLength( 1 );
	expect( outline() ).toBe( '' );
	canvas.selectBlock( first );
	expect( outline() ).toBe( 'validation-api-block-error' );
	canvas.selectBlock( added.clientId );
	expect( outline() ).toBe( 'validation-api-block-error' );
} );
