import * as actions from '../../src/store/actions';
import reducer from '../../src/store/reducer';
import {
	getBlockValidation,
	hasErrors,
	hasWarnings,
} from '../../src/store/selectors';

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
