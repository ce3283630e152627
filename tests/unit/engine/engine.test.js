import { addFilter, removeAllFilters } from '@wordpress/hooks';
import { MAX_CONCURRENT, TIME_LIMIT } from '../../../src/engine/runner';
import { block, check, documentOf, harness } from '../support/engine';

const paragraphs = ( count ) =>
	Array.from( { length: count }, ( _, index ) =>
		block( `p${ index }`, 'p', { content: '' } )
	);
const messages = ( issues ) => issues.map( ( { message } ) => message );

afterEach( () => removeAllFilters( 'editor.validateBlock' ) );

test.each( [ 100, 3000 ] )(
	'an edit among %d blocks runs the checks of one',
	( count ) => {
		const validator = jest.fn( () => true );
		const { run } = harness(
			[ check( 'block', 'p', 'a' ), check( 'block', 'p', 'b' ) ],
			{ a: validator, b: validator }
		);
		const blocks = paragraphs( count );
		run( documentOf( blocks ) );
		validator.mockClear();
		run( documentOf( blocks.with( 50, { ...blocks[ 50 ] } ) ) );
		expect(
			validator.mock.calls.map(
				( [ context ] ) => context.block.clientId
			)
		).toEqual( [ 'p50', 'p50' ] );
	}
);

test.each( [
	[ true, [] ],
	[ [], [] ],
	[ false, [ 'a' ] ],
	[ 'Own.', [ 'Own.' ] ],
	[ { attribute: 'x' }, [ 'a' ] ],
	[ { message: 5 }, [ 'a' ] ],
	[
		[ { message: 'One.' }, 'Two.' ],
		[ 'One.', 'Two.' ],
	],
] )( 'the result %j gives %j', ( result, expected ) => {
	expect(
		messages(
			harness( [ check( 'block', 'p', 'a' ) ], { a: () => result } ).run(
				documentOf( paragraphs( 1 ) )
			)
		)
	).toEqual( expected );
} );

test( 'a validator that returns nothing is broken, and locks nothing', () => {
	const { run, tasks } = harness( [ check( 'block', 'p', 'silent' ) ], {
		silent() {},
	} );
	expect( run( documentOf( paragraphs( 1 ) ) ) ).toEqual( [] );
	expect( tasks()[ 0 ].isBroken ).toBe( true );
	expect( console ).toHaveErrored();
} );

test.each( [
	[ '', true, false ],
	[ 'x', false, false ],
	[ 'x', true, true ],
] )(
	'rule on %j and validator %j give the filters %j, and they have the last word',
	( content, result, verdict ) => {
		const filter = jest.fn( ( isValid ) => ! isValid );
		addFilter( 'editor.validateBlock', 'acme', filter );
		const { run } = harness(
			[
				check( 'block', 'p', 'a', {
					attribute: 'content',
					rule: { required: true },
				} ),
			],
			{ a: () => result }
		);
		expect(
			run( documentOf( [ block( '1', 'p', { content } ) ] ) )
		).toHaveLength( verdict ? 1 : 0 );
		expect( filter.mock.calls.map( ( [ isValid ] ) => isValid ) ).toEqual( [
			verdict,
		] );
	}
);

test.each( [
	[ { url: 'x' }, 1 ],
	[ { url: 'x', plain: false }, 1 ],
	[ { url: 'x', plain: true }, 0 ],
	[ { url: '' }, 0 ],
	[ { url: 'long' }, 0 ],
] )( 'when and unless on %j give %d issues', ( attributes, count ) => {
	const conditions = {
		when: { url: { maxLength: 1 } },
		unless: { plain: { enum: [ true ] } },
	};
	const { run } = harness( [ check( 'block', 'p', 'a', conditions ) ], {
		a: () => false,
	} );
	expect(
		run( documentOf( [ block( '1', 'p', attributes ) ] ) )
	).toHaveLength( count );
} );

test( 'fields that the post lacks are skipped, and a meta key that nothing can check is named', () => {
	const rule = { required: true };
	const { run } = harness( [
		check( 'editor', '', 'a', { field: 'excerpt', rule } ),
		check( 'meta', 'secret', 'b' ),
	] );
	expect(
		run( documentOf( [], { boxKeys: { secret: 'unknown' } } ) )
	).toEqual( [] );
	expect( console ).toHaveErroredWith(
		'Validation API: acme/b could not run.',
		new Error(
			'The meta key secret does not reach the editor. Register it with show_in_rest, or name its meta box field in `input`.'
		)
	);
} );

test.each( [
	[ { note: '', on: '1' }, { note: 'field' }, 'fails' ],
	[ { note: '', on: '1' }, { note: 'hidden' }, 'passes' ],
	[ { note: '', on: '1' }, { note: 'unknown' }, 'waits' ],
	[ { note: '', on: '' }, { note: 'unknown' }, 'passes' ],
	[ { note: '', on: '' }, { on: 'unknown' }, 'waits' ],
	[ { on: '1' }, {}, 'waits' ],
] )(
	'with the meta %j and the box keys %j, a rule %s',
	( meta, boxKeys, outcome ) => {
		const rule = { required: true };
		const { run, tasks } = harness( [
			check( 'meta', 'note', 'a', { rule, when: { on: rule } } ),
		] );
		const issues = run( documentOf( [], { meta, boxKeys } ) );
		expect( [ issues.length > 0, tasks()[ 0 ].isWaiting ] ).toEqual( [
			outcome === 'fails',
			outcome === 'waits',
		] );
	}
);

test( 'rules run again when a block type is registered late', () => {
	const { run } = harness( [
		check( 'block', 'p', 'filled', {
			attribute: 'content',
			rule: { required: true },
		} ),
	] );
	const blocks = [ block( 'a', 'p', { content: '<br>' } ) ];
	const definitions = () => ( { content: { source: 'html' } } );
	expect( run( documentOf( blocks ) ) ).toHaveLength( 0 );
	expect( run( documentOf( blocks, { definitions } ) ) ).toHaveLength( 1 );
} );

test( 'an edit leaves the issues of other blocks as they are', () => {
	const { run } = harness( [ check( 'block', 'p', 'fails' ) ], {
		fails: () => false,
	} );
	const other = block( 'b', 'p' );
	const before = run( documentOf( [ block( 'a', 'p' ), other ] ) );
	const after = run( documentOf( [ block( 'a', 'p' ), other ] ) );
	expect( after ).toHaveLength( 2 );
	expect( after[ 1 ] ).toBe( before[ 1 ] );
} );

describe( 'promises', () => {
	beforeEach( () => jest.useFakeTimers() );
	afterEach( () => jest.useRealTimers() );

	test( 'only a few run at once, and all get their turn', async () => {
		let running = 0;
		let most = 0;
		const slow = () => {
			most = Math.max( most, ++running );
			return new Promise( ( resolve ) =>
				setTimeout( () => resolve( running-- < 0 ), 10 )
			);
		};
		const { run } = harness(
			[ check( 'block', 'p', 'slow' ), check( 'block', 'p', 'quick' ) ],
			{ slow, quick: () => false }
		);
		const document = documentOf( paragraphs( 12 ) );
		expect( messages( run( document ) ) ).toEqual(
			Array( 12 ).fill( 'quick' )
		);
		await jest.runAllTimersAsync();
		expect( run( document ) ).toHaveLength( 24 );
		expect( most ).toBe( MAX_CONCURRENT );
	} );

	test( 'a check that hangs is broken at the limit, on every block at once', async () => {
		const signals = [];
		const { run, engine, tasks } = harness(
			[ check( 'block', 'p', 'hangs' ) ],
			{
				hangs: ( { signal } ) =>
					new Promise( () => signals.push( signal ) ),
			}
		);
		run( documentOf( paragraphs( 50 ) ) );
		await jest.advanceTimersByTimeAsync( TIME_LIMIT - 1 );
		expect( engine.pending.size ).toBe( 50 );
		await jest.advanceTimersByTimeAsync( 1 );
		expect( tasks().filter( ( { isBroken } ) => isBroken ) ).toHaveLength(
			50
		);
		expect( signals.map( ( { aborted } ) => aborted ) ).toEqual(
			Array( MAX_CONCURRENT ).fill( true )
		);
		expect( console ).toHaveErrored();
	} );

	test( 'a filter may answer with a promise, and a removed block is no longer waited for', async () => {
		addFilter( 'editor.validateBlock', 'acme', () =>
			Promise.resolve( false )
		);
		const { run, engine } = harness( [ check( 'block', 'p', 'a' ) ] );
		const blocks = paragraphs( 2 );
		run( documentOf( blocks ) );
		const shorter = documentOf( blocks.slice( 1 ) );
		run( shorter );
		expect( engine.pending.size ).toBe( 1 );
		await jest.runAllTimersAsync();
		expect( run( shorter ).map( ( { clientId } ) => clientId ) ).toEqual( [
			'p1',
		] );
	} );
} );
