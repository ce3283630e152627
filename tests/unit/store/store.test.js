import * as actions from '../../../src/store/actions';
import { __internalSetResults as setResults } from '../../../src/store/internal-actions';
import reducer from '../../../src/store/reducer';
import {
	getBlockValidation,
	hasErrors,
	hasWarnings,
} from '../../../src/store/selectors';

const after = ( ...list ) =>
	list.reduce(
		( state, action ) => Object.freeze( reducer( state, action ) ),
		undefined
	);
const warned = {
	clientId: 'a',
	mode: 'warning',
	hasWarnings: true,
	issues: [ { type: 'warning' } ],
};

test.each( [
	[
		'a block',
		actions.setInvalidBlocks( [
			warned,
			{ clientId: 'b', mode: 'error', issues: [] },
		] ),
	],
	[
		'a meta key',
		actions.setInvalidMeta( [ { metaKey: 'k', hasErrors: true } ] ),
	],
	[ 'the document', actions.setInvalidEditorChecks( [ { type: 'error' } ] ) ],
] )( 'an error on %s hides that there are warnings', ( _, action ) => {
	const flags = ( state ) => [ hasErrors( state ), hasWarnings( state ) ];
	expect( flags( after( actions.setInvalidBlocks( [ warned ] ) ) ) ).toEqual(
		[ false, true ]
	);
	expect(
		flags( after( actions.setInvalidBlocks( [ warned ] ), action ) )
	).toEqual( [ true, false ] );
} );

test( 'an editor check that names a block marks it', () => {
	const issue = { type: 'error', clientId: 'a' };
	const state = after(
		actions.setInvalidBlocks( [ warned ] ),
		actions.setInvalidEditorChecks( [ issue ] )
	);
	expect( getBlockValidation( state, 'a' ) ).toEqual( {
		mode: 'error',
		issues: [ { type: 'warning' }, issue ],
	} );
} );

test( 'a mark is set and cleared', () => {
	const mark = { mode: 'error', issues: [] };
	const set = actions.setBlockValidation( 'a', mark );
	expect( getBlockValidation( after( set ), 'a' ) ).toBe( mark );
	expect(
		getBlockValidation(
			after( set, actions.clearBlockValidation( 'a' ) ),
			'a'
		)
	).toEqual( { mode: 'none', issues: [] } );
} );

describe( 'our own results', () => {
	const onBlock = ( clientId, rest ) => ( {
		key: clientId,
		scope: 'block',
		type: 'error',
		clientId,
		block: { clientId, name: 'p' },
		...rest,
	} );

	test( 'keep the identity of the entries that are unchanged', () => {
		const before = after( setResults( { issues: [ onBlock( 'a' ) ] } ) );
		const state = reducer(
			before,
			setResults( { issues: [ onBlock( 'b' ), onBlock( 'a' ) ] } )
		);
		expect( state.blocks[ 1 ] ).toBe( before.blocks[ 0 ] );
		expect( state.meta ).toBe( before.meta );
	} );

	test( "leave another plugin's list until they change in that scope", () => {
		const theirs = actions.setInvalidBlocks( [ warned ] );
		const inEditor = setResults( { issues: [ { scope: 'editor' } ] } );
		expect( after( theirs, inEditor ).blocks ).toEqual( [ warned ] );
		expect(
			after( theirs, setResults( { issues: [ onBlock( 'b' ) ] } ) ).blocks
		).toMatchObject( [ { clientId: 'b' } ] );
	} );

	test( "list a pattern's issues under its instance, and no dismissed one", () => {
		const issues = [
			onBlock( 'a', { pattern: {} } ),
			onBlock( 'b', { isDismissed: true } ),
		];
		expect( after( setResults( { issues } ) ).blocks ).toMatchObject( [
			{ clientId: 'a', name: 'core/block' },
		] );
	} );
} );
