import { say } from '../lib/shell.mjs';
import { median, report, reportRatio, rounds } from './figures.mjs';
import { withEditor } from './editor.mjs';

const SIZES = [ 100, 1000, 3000 ];
const KEYS = 60;

/*
 * The samples taken in scripts, and those of them in the plugins' code or in anything that it called.
 * The clock's time between two samples is summed too. That takes in any wait for a core, which on a
 * busy machine can put ten milliseconds down to a pass that takes one.
 */
function addUp( { nodes, samples, timeDeltas } ) {
	const byId = new Map( nodes.map( ( node ) => [ node.id, node ] ) );
	const kinds = new Map();
	( function mark( { id, callFrame, children = [] }, outer ) {
		const isOwn = callFrame.url.includes( '/plugins/validation-api' );
		const kind = isOwn ? 'own' : outer || ( callFrame.url && 'other' );
		kinds.set( id, kind );
		children.forEach( ( child ) => mark( byId.get( child ), kind ) );
	} )( nodes[ 0 ] );
	const total = ( weigh ) => {
		const sums = { own: 0, other: 0 };
		samples.forEach( ( id, index ) => {
			if ( kinds.get( id ) ) {
				sums[ kinds.get( id ) ] += weigh( index ) / 1000 / KEYS;
			}
		} );
		return {
			own: sums.own,
			share: ( sums.own / ( sums.own + sums.other ) ) * 100,
		};
	};
	const usual = median( timeDeltas );
	return {
		samples: total( () => usual ),
		clock: total( ( index ) => timeDeltas[ index + 1 ] ?? 0 ),
	};
}

async function profileKeys( { cdp, press } ) {
	const type = async ( count ) => {
		for ( let key = 0; key < count; key++ ) {
			await press( 'a' );
		}
	};
	// A tab that has waited its turn must compile some of its code again.
	await type( 10 );
	await cdp.send( 'Profiler.start' );
	await type( KEYS );
	const { profile } = await cdp.send( 'Profiler.stop' );
	return addUp( profile );
}

// The browser has both cores, since the profiler takes its samples from a thread of its own.
export const benchProfile = () =>
	withEditor( async ( post, open ) => {
		const tabs = [];
		for ( const size of SIZES ) {
			const tab = await open( true );
			await tab.load( post( size, 20 ), size / 20 );
			await tab.setSidebar( false );
			await tab.cdp.send( 'Profiler.enable' );
			await tab.cdp.send( 'Profiler.setSamplingInterval', {
				interval: 500,
			} );
			// The first round warms up.
			await profileKeys( tab );
			tabs.push( tab );
		}
		const results = SIZES.map( () => [] );
		for ( let round = 0; round < rounds( 7 ); round++ ) {
			for ( const [ index, tab ] of tabs.entries() ) {
				results[ index ].push( await profileKeys( tab ) );
			}
		}
		for ( const method of [ 'samples', 'clock' ] ) {
			const all = ( index, name ) =>
				results[ index ].map( ( found ) => found[ method ][ name ] );
			say( `\nBy the ${ method }` );
			report(
				"Our share of a keystroke's script time at 1,000, %",
				all( 1, 'share' ),
				2
			);
			reportRatio(
				'Our own time at 3,000 blocks against 100',
				all( 2, 'own' ),
				all( 0, 'own' ),
				'ms'
			);
		}
	}, false );
