import { report, reportRatio, rounds } from './figures.mjs';
import { withEditor } from './editor.mjs';

const SIZES = [ 100, 1000, 3000 ];
const KEYS = 40;

// The milliseconds in scripts, and those of them in the plugins' code or in anything that it called.
function addUp( { nodes, samples, timeDeltas } ) {
	const byId = new Map( nodes.map( ( node ) => [ node.id, node ] ) );
	const kinds = new Map();
	( function mark( { id, callFrame, children = [] }, outer ) {
		const isOwn = callFrame.url.includes( '/plugins/validation-api' );
		const kind = isOwn ? 'own' : outer || ( callFrame.url && 'other' );
		kinds.set( id, kind );
		children.forEach( ( child ) => mark( byId.get( child ), kind ) );
	} )( nodes[ 0 ] );
	const total = ( isCounted ) =>
		samples.reduce(
			( sum, id, index ) =>
				sum +
				( isCounted( kinds.get( id ) )
					? ( timeDeltas[ index + 1 ] ?? 0 )
					: 0 ),
			0
		) / 1000;
	return {
		own: total( ( kind ) => kind === 'own' ),
		script: total( Boolean ),
	};
}

async function profileKeys( { cdp, press } ) {
	await cdp.send( 'Profiler.start' );
	for ( let key = 0; key < KEYS; key++ ) {
		await press( 'a' );
	}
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
		for ( let round = 0; round < rounds( 5 ); round++ ) {
			for ( const [ index, tab ] of tabs.entries() ) {
				results[ index ].push( await profileKeys( tab ) );
			}
		}
		const [ small, , large ] = results.map( ( each ) =>
			each.map( ( { own } ) => own / KEYS )
		);
		report(
			"Our share of a keystroke's script time at 1,000, %",
			results[ 1 ].map( ( { own, script } ) => ( own / script ) * 100 ),
			2
		);
		reportRatio(
			'Our own time at 3,000 blocks against 100',
			large,
			small,
			'ms'
		);
	}, false );
