import { dispatch, select } from '@wordpress/data';
import { setDismissed } from '../../../src/commands/dismiss';
import { applyFixes } from '../../../src/commands/fix';
import { getIssues, store } from '../../../src/store';
import { registerValidator } from '../../../src/store/validators';
import {
	attributes,
	getRegistry,
	issuesNow,
	open,
	text,
	type,
} from '../support/editor';
import { FILLED, messagesOf } from '../support/settings';

const contents = () => attributes().map( ( { content } ) => content );

describe( 'a fix', () => {
	const checks = { block: { quiet: {} } };
	const offer = ( fixFor ) =>
		registerValidator(
			'acme/quiet',
			( { attributes: { content }, block } ) =>
				! content.includes( '!' ) || {
					fix: { label: 'Calm', ...fixFor( content, block ) },
				}
		);
	const calm = ( content ) => ( {
		attributes: { content: content.replaceAll( '!', '' ) },
	} );

	test( 'of many blocks is one undo step, apart from the typing before it', async () => {
		offer( calm );
		const [ first ] = await open( checks, {
			content: [ text( 'A' ), text( 'B!' ) ],
		} );
		type( first, 'A!' );
		expect( await applyFixes( await issuesNow(), getRegistry() ) ).toBe(
			2
		);
		expect( contents() ).toEqual( [ 'A', 'B' ] );

		dispatch( 'core/editor' ).undo();
		expect( await issuesNow() ).toHaveLength( 2 );
		expect( contents() ).toEqual( [ 'A!', 'B!' ] );
	} );

	test( 'keeps what was typed after its button was drawn, and passes over an issue that has gone', async () => {
		offer( calm );
		const [ first, second ] = await open( checks, {
			content: [ text( 'A!' ), text( 'B!' ) ],
		} );
		const drawn = getIssues();
		type( first, 'A! And more' );
		type( second, 'C' );
		expect( await applyFixes( drawn, getRegistry() ) ).toBe( 1 );
		expect( contents() ).toEqual( [ 'A And more', 'C' ] );
	} );

	test( 'that throws is logged, and stops no other', async () => {
		offer( ( content, { clientId } ) => ( {
			apply() {
				if ( content === 'A!' ) {
					throw new Error( 'No.' );
				}
				type( clientId, 'Calm' );
			},
		} ) );
		await open( checks, { content: [ text( 'A!' ), text( 'B!' ) ] } );
		expect( await applyFixes( getIssues(), getRegistry() ) ).toBe( 1 );
		expect( contents() ).toEqual( [ 'A!', 'Calm' ] );
		expect( console ).toHaveErroredWith(
			'Validation API: the fix of acme/quiet failed.',
			new Error( 'No.' )
		);
	} );

	test( 'is no part of the store, so typing in its block changes no issue', async () => {
		offer( () => ( { apply() {} } ) );
		const [ first ] = await open( checks, { content: [ text( 'A!' ) ] } );
		const before = getIssues();
		type( first, 'AB!' );
		expect( await issuesNow() ).toBe( before );
		expect( JSON.parse( JSON.stringify( before ) ) ).toStrictEqual(
			before
		);
	} );
} );

describe( 'a dismissal', () => {
	const warning = {
		level: 'warning',
		attribute: 'content',
		rule: { maxLength: 1 },
	};
	const dismissed = () =>
		messagesOf( select( store ).__internalGetStatus().dismissed );

	test( 'of two checks on one block is stored for both, and restoring leaves nothing behind', async () => {
		await open(
			{ block: { one: warning, two: warning } },
			{ content: [ text( 'Long', { metadata: { name: 'Kept' } } ) ] }
		);
		const issues = getIssues();
		await setDismissed( issues, true, getRegistry() );
		expect( getIssues() ).toEqual( [] );
		expect( dismissed() ).toEqual( [ 'one', 'two' ] );

		await setDismissed( [ issues[ 0 ] ], false, getRegistry() );
		expect( dismissed() ).toEqual( [ 'two' ] );
		await setDismissed( [ issues[ 1 ] ], false, getRegistry() );
		expect( attributes()[ 0 ].metadata ).toEqual( { name: 'Kept' } );
	} );

	test( 'lapses when the text changes, and the next one replaces it', async () => {
		const [ first ] = await open(
			{ block: { one: warning } },
			{ content: [ text( 'Long' ) ] }
		);
		await setDismissed( getIssues(), true, getRegistry() );
		type( first, 'Longer' );
		expect( messagesOf( await issuesNow() ) ).toEqual( [ 'one' ] );
		await setDismissed( getIssues(), true, getRegistry() );
		expect(
			attributes()[ 0 ].metadata.validationDismissed[ 'acme/one' ]
		).toHaveLength( 1 );
	} );

	test( 'does nothing to an error', async () => {
		await open(
			{ block: { filled: FILLED } },
			{ content: [ text( '' ) ] }
		);
		await setDismissed( getIssues(), true, getRegistry() );
		expect( messagesOf( getIssues() ) ).toEqual( [ 'filled' ] );
		expect( attributes() ).toEqual( [ { content: '' } ] );
	} );
} );
