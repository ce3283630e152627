import apiFetch from '@wordpress/api-fetch';
import { TIME_LIMIT } from '../../../src/engine/runner';
import { REMOTE_DELAY } from '../../../src/session/remote';
import {
	createScheduler,
	PASS_DELAY,
	SLICE,
} from '../../../src/session/scheduler';
import { getValidators } from '../../../src/store';
import {
	registerValidator,
	unregisterValidator,
} from '../../../src/store/validators';
import { block, documentOf } from '../support/engine';
import { FILLED, messagesOf, settingsOf } from '../support/settings';

const text = ( clientId, content = '' ) =>
	block( clientId, 'acme/text', { content } );

const server = jest.fn();
apiFetch.setFetchHandler( server );

beforeEach( () => {
	jest.useFakeTimers();
	server.mockReset().mockResolvedValue( { issues: [] } );
} );

afterEach( () => [ ...getValidators().keys() ].forEach( unregisterValidator ) );

function start( checks, blocks ) {
	let document = documentOf( blocks );
	const onResults = jest.fn();
	const scheduler = createScheduler( {
		source: {
			post: { type: 'post', id: 1 },
			read: () => document,
			describe: () => ( { id: 1 } ),
		},
		settings: settingsOf( checks ),
		tracker: ( run ) => run(),
		onResults,
	} );
	return {
		...scheduler,
		onResults,
		last: () => onResults.mock.lastCall[ 0 ],
		edit( ...next ) {
			document = documentOf( next );
			scheduler.schedule();
		},
	};
}

const wait = ( time ) => jest.advanceTimersByTimeAsync( time );

test( 'edits that come close together share a pass, which sees the last', async () => {
	const { edit, onResults, last } = start(
		{ block: { filled: FILLED } },
		[]
	);
	edit( text( 'a', 'A' ) );
	await wait( PASS_DELAY - 1 );
	edit( text( 'a' ) );
	await wait( 10 * PASS_DELAY );
	expect( onResults ).toHaveBeenCalledTimes( 1 );
	expect( messagesOf( last().issues ) ).toEqual( [ 'filled' ] );
} );

test( 'a long pass gives way, and one that is dropped meanwhile runs no more and tells nobody', async () => {
	const slow = jest.fn( () => ! jest.advanceTimersByTime( SLICE + 1 ) );
	registerValidator( 'acme/slow', slow );
	const { pass, dispose, onResults } = start( { block: { slow: {} } }, [
		text( 'a' ),
		text( 'b' ),
	] );
	const passing = pass();
	await Promise.resolve();
	expect( slow ).toHaveBeenCalledTimes( 1 );
	dispose();
	await passing;
	expect( slow ).toHaveBeenCalledTimes( 1 );
	expect( onResults ).not.toHaveBeenCalled();
} );

test( 'settling runs quick checks again, and waits for slow ones without starting them over', async () => {
	let untracked = true;
	const slow = jest.fn(
		() => new Promise( ( resolve ) => setTimeout( resolve, 1000, false ) )
	);
	registerValidator( 'acme/quick', () => untracked );
	registerValidator( 'acme/slow', slow );
	const { pass, settle } = start( { editor: { quick: {}, slow: {} } }, [] );
	expect( await pass() ).toMatchObject( { issues: [], isPending: true } );

	untracked = false;
	const settling = settle();
	await wait( 1000 );
	expect( messagesOf( ( await settling ).issues ) ).toEqual( [
		'quick',
		'slow',
	] );
	expect( slow ).toHaveBeenCalledTimes( 1 );
} );

describe( 'checks with a PHP callback', () => {
	const checks = {
		block: { one: { callback: true }, two: { callback: true } },
	};
	const issue = {
		id: 'acme/two',
		scope: 'block',
		path: [ 1 ],
		message: 'From PHP.',
	};
	const ROUND_TRIP = PASS_DELAY + REMOTE_DELAY + PASS_DELAY;

	test( 'share one request, after a pause, and each answer goes to its block', async () => {
		server.mockResolvedValue( { issues: [ issue ] } );
		const { edit, last } = start( checks, [] );
		edit( text( 'a' ) );
		await wait( REMOTE_DELAY / 2 );
		edit( text( 'a' ), text( 'b' ) );
		await wait( REMOTE_DELAY );
		expect( server ).not.toHaveBeenCalled();
		expect( last().isPending ).toBe( true );

		await wait( ROUND_TRIP );
		expect( server.mock.calls ).toMatchObject( [
			[ { data: { checks: [ 'acme/one', 'acme/two' ] } } ],
		] );
		expect( last() ).toMatchObject( {
			issues: [ { clientId: 'b', message: 'From PHP.' } ],
			isPending: false,
		} );
	} );

	test( 'cost no request for an edit to a block that they ignore', async () => {
		const own = text( 'a' );
		const { edit } = start( checks, [] );
		for ( const content of [ 'One', 'Two' ] ) {
			edit( own, block( 'b', 'acme/other', { content } ) );
			await wait( ROUND_TRIP );
		}
		expect( server ).toHaveBeenCalledTimes( 1 );
	} );

	test( 'leave the request when they get a validator', async () => {
		registerValidator( 'acme/one', () => true );
		await start( checks, [ text( 'a' ) ] ).settle();
		expect( server.mock.lastCall[ 0 ].data.checks ).toEqual( [
			'acme/two',
		] );
	} );

	test( 'drop an answer about text that has changed since', async () => {
		server.mockImplementationOnce(
			() =>
				new Promise( ( resolve ) =>
					setTimeout( resolve, 1000, { issues: [ issue ] } )
				)
		);
		const { edit, onResults } = start( checks, [] );
		edit( text( 'a' ), text( 'b' ) );
		await wait( ROUND_TRIP );
		edit( text( 'a' ), text( 'b', 'Mended' ) );
		await wait( TIME_LIMIT );
		expect( server.mock.calls[ 0 ][ 0 ].signal.aborted ).toBe( true );
		expect(
			onResults.mock.calls.flatMap( ( [ { issues } ] ) => issues )
		).toEqual( [] );
	} );

	// Each case has checks of its own, since a failure is logged only once.
	test.each( [
		[
			'fails',
			() => Promise.reject( new Error( 'Offline.' ) ),
			[ 'a', 'b' ],
			[ 'acme/a', 'acme/b' ],
		],
		[
			'says that one threw',
			async () => ( {
				issues: [ { ...issue, id: 'acme/d', broken: true } ],
			} ),
			[ 'c', 'd' ],
			[ 'acme/d' ],
		],
	] )(
		'could not run when the request %s, and a save asks again',
		async ( _, answer, names, broken ) => {
			server.mockImplementationOnce( answer );
			const { settle } = start(
				{
					block: Object.fromEntries(
						names.map( ( name ) => [ name, { callback: true } ] )
					),
				},
				[ text( 'a' ) ]
			);
			expect( await settle() ).toMatchObject( { issues: [], broken } );
			expect( console ).toHaveErrored();
			expect( await settle() ).toMatchObject( {
				issues: [],
				broken: [],
			} );
		}
	);
} );
