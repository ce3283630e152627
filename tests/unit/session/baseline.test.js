import { createBlock } from '@wordpress/blocks';
import { dispatch, select } from '@wordpress/data';
import { MAX_LISTED } from '../../../src/engine/issues';
import { getSession } from '../../../src/store';
import { registerValidator } from '../../../src/store/validators';
import {
	issuesNow,
	open,
	server,
	storePost,
	text,
	type,
} from '../support/editor';
import { FILLED } from '../support/settings';

const canvas = dispatch( 'core/block-editor' );
const editor = dispatch( 'core/editor' );
const live = ( ...content ) => ( { status: 'publish', content } );
const isDone = ( { attributes } ) => ! attributes.content?.includes( 'TODO' );
const checks = { block: { done: {} } };

// For each issue, whether it is inherited.
async function inherited() {
	await issuesNow();
	await getSession().settle();
	return ( await issuesNow() ).map( ( issue ) => !! issue.inherited );
}

async function saves() {
	server.mockClear();
	await editor.savePost();
	return server.mock.calls.length > 0;
}

test( 'finding the baseline runs no check a second time, and an old error stops nothing', async () => {
	const validator = jest.fn( isDone );
	registerValidator( 'acme/done', validator );
	const [ , second ] = await open(
		checks,
		live( text( 'TODO' ), text( 'A' ) )
	);
	type( second, 'B' );
	expect( await issuesNow() ).toMatchObject( [ { inherited: true } ] );
	expect( validator ).toHaveBeenCalledTimes( 3 );
	expect( select( 'core/validation' ).hasErrors() ).toBe( true );
	expect( await saves() ).toBe( true );

	type( second, 'TODO too' );
	expect( await inherited() ).toEqual( [ true, false ] );
	expect( await saves() ).toBe( false );
} );

test( 'the baseline moves with each save, also if the writer types on meanwhile', async () => {
	registerValidator( 'acme/done', isDone );
	const [ first, second ] = await open(
		checks,
		live( text( 'TODO' ), text( 'TODO too' ) )
	);
	type( first, 'Done' );
	server.mockImplementationOnce( ( data ) => {
		type( first, 'TODO' );
		return data;
	} );
	await editor.savePost();
	type( second, 'TODO still' );
	expect( await inherited() ).toEqual( [ false, true ] );
} );

test( 'a check that reads the editor is held to what it said before the edit', async () => {
	registerValidator(
		'acme/title',
		() => !! select( 'core/editor' ).getEditedPostAttribute( 'title' )
	);
	await open( { editor: { title: {} } }, live( text( 'A' ) ) );
	editor.editPost( { title: '' } );
	await issuesNow();
	registerValidator( 'acme/other', () => true );
	expect( await inherited() ).toEqual( [ false ] );
} );

test.each( [
	[
		'answers',
		() =>
			registerValidator(
				'acme/done',
				( context ) =>
					new Promise( ( resolve ) =>
						setTimeout( resolve, 300, isDone( context ) )
					)
			),
		() => {},
	],
	[
		'is registered',
		() => {},
		() => registerValidator( 'acme/done', isDone ),
	],
] )(
	'a check that %s only after the first edit is run on the stored post',
	async ( name, before, after ) => {
		before();
		const [ first, second ] = await open(
			checks,
			live( text( 'TODO' ), text( 'A' ) )
		);
		type( first, 'TODO again' );
		type( second, 'TODO A' );
		after();
		expect( await inherited() ).toEqual( [ true, false ] );
	}
);

test( 'a block that is cut and pasted keeps its error, and its copy does not', async () => {
	registerValidator( 'acme/done', isDone );
	const [ first ] = await open( checks, live( text( 'TODO' ), text( 'A' ) ) );
	canvas.removeBlock( first );
	canvas.insertBlock( createBlock( 'acme/text', { content: 'TODO' } ) );
	expect( await inherited() ).toEqual( [ true ] );
	canvas.insertBlock( createBlock( 'acme/text', { content: 'TODO' } ) );
	expect( await inherited() ).toEqual( [ true, false ] );
} );

test.each( [
	[ 'private', undefined, [], true ],
	[ 'private', 'publish', [], false ],
	[ 'publish', 'private', [], true ],
	[ 'publish', undefined, [ 'post' ], false ],
] )(
	'from %s to %s, with the strict types %j, an old error is inherited: %s',
	async ( status, next, strictTypes, expected ) => {
		await open(
			{ block: { filled: FILLED }, strictTypes },
			{ status, content: [ text( '' ) ] }
		);
		editor.editPost( { title: 'New', ...( next && { status: next } ) } );
		expect( await inherited() ).toEqual( [ expected ] );
		expect( await saves() ).toBe( expected );
	}
);

test( 'an error that the server refuses is inherited no longer', async () => {
	await open( { block: { filled: FILLED } }, live( text( '' ) ) );
	const issue = {
		id: 'acme/filled',
		scope: 'block',
		level: 'error',
		message: 'filled',
		path: [ 0 ],
	};
	server.mockRejectedValueOnce( {
		code: 'wp_validation_failed',
		message: 'No.',
		data: { issues: [ issue ] },
	} );
	editor.editPost( { title: 'New' } );
	await editor.savePost();
	expect( ( await issuesNow() ).map( ( each ) => each.inherited ) ).toEqual( [
		undefined,
	] );
} );

test.each( [
	[ [ text( 'B' ), text( '' ) ], 1 ],
	[ [ text( '' ), text( '' ) ], 0 ],
] )(
	'a live post that is not open is saved with %j %d times',
	async ( content, count ) => {
		await open( { block: { filled: FILLED } } );
		const { id } = await storePost( live( text( 'A' ), text( '' ) ) );
		await dispatch( 'core' ).saveEntityRecord( 'postType', 'post', {
			id,
			content: content.join( '' ),
		} );
		expect( server ).toHaveBeenCalledTimes( count );
	}
);

test( 'one of more errors than are listed can be mended, and a new one is still new', async () => {
	const words = ( count ) =>
		Array.from( { length: count }, ( _, index ) => `w${ index }` );
	const all = words( MAX_LISTED + 2 );
	const [ block ] = await open(
		{ block: { words: { attribute: 'content', rule: { avoid: all } } } },
		live( text( all.slice( 1 ).join( ' ' ) ) )
	);
	type( block, all.slice( 2 ).join( ' ' ) );
	expect( await inherited() ).toEqual( Array( MAX_LISTED ).fill( true ) );
	type( block, [ all[ 0 ], ...all.slice( 2 ) ].join( ' ' ) );
	expect( ( await inherited() ).lastIndexOf( false ) ).toBe( 0 );
} );

test( 'a working copy inherits the errors of its original, and not its own', async () => {
	registerValidator( 'acme/done', isDone );
	const { id } = await storePost( live( text( 'TODO' ), text( 'A' ) ) );
	const workingCopy = {
		id: id + 1,
		original: { type: 'post', id },
		originalStatus: 'publish',
	};
	const [ , second ] = await open(
		{ ...checks, workingCopy },
		{ content: [ text( 'TODO' ), text( 'TODO too' ) ] }
	);
	expect( await inherited() ).toEqual( [ true, false ] );
	editor.editPost( { status: 'publish' } );
	expect( await saves() ).toBe( false );

	type( second, 'Done' );
	editor.editPost( { status: 'publish' } );
	expect( await saves() ).toBe( true );
} );
