import { dispatch, select } from '@wordpress/data';
import { saveDraft } from '../../../src/commands/save-draft';
import { canSaveDraft } from '../../../src/document/saving';
import { getIssues } from '../../../src/store';
import { registerValidator } from '../../../src/store/validators';
import {
	issuesNow,
	LIST,
	notices,
	open,
	openArea,
	server,
	storePost,
	text,
	type,
} from '../support/editor';
import { FILLED, messagesOf } from '../support/settings';

const checks = { block: { filled: FILLED } };
const editor = select( 'core/editor' );
const statusesSent = () =>
	server.mock.calls.map( ( [ { status } ] ) => status );

function publish() {
	dispatch( 'core/editor' ).editPost( { status: 'publish' } );
	return dispatch( 'core/editor' ).savePost();
}

const refuse = ( issue, rest ) =>
	server.mockRejectedValueOnce( {
		code: 'wp_validation_failed',
		message: 'Refused.',
		data: {
			issues: [
				{
					id: 'acme/late',
					check_name: 'late',
					level: 'error',
					message: 'Too late.',
					...issue,
				},
			],
			...rest,
		},
	} );

describe( 'publishing', () => {
	test( 'stops on an error made in the same tick, and leaves a draft with the list open', async () => {
		const [ first ] = await open( checks, { content: [ text( 'A' ) ] } );
		type( first, '' );
		await publish();
		expect( server ).not.toHaveBeenCalled();
		expect( editor.getEditedPostAttribute( 'status' ) ).toBe( 'draft' );
		expect( openArea() ).toBe( LIST );
		expect( notices().join() ).toContain( 'Fix 1 validation error first.' );
	} );

	test( 'goes through with a warning', async () => {
		await open(
			{ block: { filled: { ...FILLED, level: 'warning' } } },
			{ content: [ text( '' ) ] }
		);
		await publish();
		expect( statusesSent() ).toEqual( [ 'publish' ] );
	} );

	test( 'waits for a check that has not answered', async () => {
		registerValidator(
			'acme/slow',
			() => new Promise( ( resolve ) => setTimeout( resolve, 50, false ) )
		);
		await open( { editor: { slow: {} } } );
		await publish();
		expect( server ).not.toHaveBeenCalled();
		expect( messagesOf( getIssues() ) ).toEqual( [ 'slow' ] );
	} );

	test( 'stops on an error that another plugin flagged without an issue', async () => {
		await open( checks );
		dispatch( 'core/validation' ).setInvalidMeta( [
			{ metaKey: 'theirs', hasErrors: true },
		] );
		await publish();
		dispatch( 'core/validation' ).setInvalidMeta( [] );
		expect( server ).not.toHaveBeenCalled();
	} );
} );

describe( "the server's refusal", () => {
	test( 'is listed on its block until the post changes', async () => {
		const [ , second ] = await open( checks, {
			content: [ text( 'A' ), text( 'B' ) ],
		} );
		refuse( { scope: 'block', path: [ 1 ] } );
		await publish();
		expect( await issuesNow() ).toMatchObject( [
			{ message: 'Too late.', clientId: second },
		] );
		type( second, 'C' );
		expect( await issuesNow() ).toEqual( [] );
	} );

	test( "doesn't stop the next try", async () => {
		await open( checks );
		refuse( { scope: 'editor' } );
		await publish();
		await publish();
		expect( editor.getCurrentPost().status ).toBe( 'publish' );
	} );

	test.each( [
		[ 'note', true ],
		[ 'in_a_meta_box', false ],
	] )(
		'for the meta key %s is listed, and locks: %s',
		async ( key, locks ) => {
			await open( checks, { meta: { note: '' } } );
			refuse( { scope: 'meta', meta_key: key }, { meta_keys: [ key ] } );
			await publish();
			expect( messagesOf( await issuesNow() ) ).toEqual( [
				'Too late.',
			] );
			expect( select( 'core/validation' ).__internalIsStopped() ).toBe(
				locks
			);
		}
	);
} );

describe( 'a post that is saved without being open', () => {
	const save = async ( status, edits ) => {
		await open( checks );
		const { id } = await storePost( {
			title: 'Other',
			status,
			content: [ text( '' ) ],
		} );
		await dispatch( 'core' ).saveEntityRecord( 'postType', 'post', {
			id,
			...edits,
		} );
	};

	test( 'is checked as it is sent, and named', async () => {
		await save( 'draft', { status: 'publish' } );
		expect( server ).not.toHaveBeenCalled();
		expect( notices() ).toContain( '“Other” was not saved. filled' );
		expect( getIssues() ).toEqual( [] );
	} );

	test.each( [
		[ 'publish', { title: 'Renamed' } ],
		[ 'publish', { status: 'draft' } ],
		[ 'draft', { status: 'publish', content: text( 'Mended' ) } ],
	] )( 'goes from %s to %j', async ( status, edits ) => {
		await save( status, edits );
		expect( server.mock.calls ).toMatchObject( [ [ edits ] ] );
	} );
} );

describe( 'saving a draft', () => {
	test( 'keeps the stored status, and leaves the chosen one chosen', async () => {
		const [ first ] = await open( checks, { content: [ text( 'A' ) ] } );
		type( first, '' );
		dispatch( 'core/editor' ).editPost( { status: 'private' } );
		await saveDraft();
		expect( editor.getCurrentPost() ).toMatchObject( {
			status: 'draft',
			content: text( '' ),
		} );
		expect( editor.getEditedPostAttribute( 'status' ) ).toBe( 'private' );
	} );

	test.each( [
		[ 'draft', [ 'publish' ], true ],
		[ 'draft', [ 'publish', 'draft' ], false ],
		[ 'private', [ 'publish' ], false ],
	] )(
		'of a %s post, where %j are gated, is %s',
		async ( status, gated, expected ) => {
			await open( { gatedStatuses: { post: gated } }, { status } );
			expect( canSaveDraft() ).toBe( expected );
		}
	);
} );
