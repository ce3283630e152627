import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { logIn } from '../../tests/e2e/support/log-in.js';
import { wpCommand } from '../../tests/e2e/support/wp-cli.js';
import { claimPort, serve, startMariaDb } from '../lib/server.mjs';
import { PLUGINS } from '../lib/settings.mjs';
import { say } from '../lib/shell.mjs';
import { createSite } from '../lib/site.mjs';
import { reportRatio, rounds } from './figures.mjs';

const SIZES = [ 10000, 100000 ];

async function timed( work ) {
	const start = performance.now();
	await work();
	return performance.now() - start;
}

async function open( size ) {
	const database = await startMariaDb();
	const site = await createSite( `bench-report-${ size }`, {
		plugins: PLUGINS,
		socket: database.socket,
		port: await claimPort(),
	} );
	site.php( 'tools/bench/archive.php', String( size ) );
	return { ...site, size, database };
}

// From no tables to a whole report. The time is by the clock, so that it includes the database's.
async function scan( site, workers ) {
	site.php( 'tools/bench/empty-report.php' );
	const [ wp, ...words ] = [
		...wpCommand( site.dir ),
		'--require=tools/bench/meter.php',
		'validation',
		'scan',
	];
	let checked = 0;
	const work = async () => {
		const { stdout } = await promisify( execFile )( wp, words );
		checked += Number( stdout.match( /Checked (\d+)/ )[ 1 ] );
	};
	const time = await timed( () =>
		Promise.all( Array.from( { length: workers }, work ) )
	);
	// A new site has two pages of its own.
	if ( checked !== site.size + 2 ) {
		throw new Error( `${ checked } posts were checked.` );
	}
	const { megabytes } = JSON.parse(
		fs.readFileSync( path.join( site.dir, 'figures.json' ), 'utf8' )
	);
	return { seconds: time / 1000, megabytes };
}

async function comparePages( site ) {
	const { request } = await import( '@playwright/test' );
	const server = await serve( site );
	const client = await request.newContext( { baseURL: site.url } );
	await logIn( { request: client }, 'admin' );
	const load = ( address, proof ) =>
		timed( async () => {
			const page = await client.get( `/wp-admin/${ address }` );
			if ( ! ( await page.text() ).includes( proof ) ) {
				throw new Error( `${ address } lacks "${ proof }".` );
			}
		} );

	const report = () =>
		load( 'admin.php?page=validation-api-report', 'up to date' );
	const times = { first: [], again: [], list: [] };
	// The first round fills the opcode cache.
	for ( let round = 0; round <= 15; round++ ) {
		site.php( 'tools/bench/save.php' );
		times.list.push( await load( 'edit.php', 'No issues' ) );
		times.first.push( await report() );
		times.again.push( await report() );
	}
	for ( const [ view, label ] of [
		[ 'first', 'The report after a save' ],
		[ 'again', 'The report once more' ],
	] ) {
		reportRatio(
			`${ label }, against the Posts list, ${ site.size }`,
			times[ view ].slice( 1 ),
			times.list.slice( 1 ),
			'ms'
		);
	}
	await client.dispose();
	await server.stop();
}

// The long scan takes minutes, in which the machine's speed drifts. So the short one is timed before it and after it.
async function scanSizes( short, long ) {
	const before = await scan( short, 1 );
	const large = await scan( long, 1 );
	const after = await scan( short, 1 );
	const seconds = ( before.seconds + after.seconds ) / 2;
	return { small: { ...after, seconds }, large };
}

export async function benchReport() {
	const small = await open( SIZES[ 0 ] );
	const large = await open( SIZES[ 1 ] );
	const runs = [];
	for ( let round = 0; round < rounds( 1 ); round++ ) {
		runs.push( {
			smallPair: await scan( small, 2 ),
			...( await scanSizes( small, large ) ),
			largePair: await scan( large, 2 ),
		} );
	}

	say(
		`WordPress ${ large.release }, MariaDB, posts of 20 blocks, with the checks pack`
	);
	const all = ( run, figure ) =>
		runs.map( ( each ) => each[ run ][ figure ] );
	reportRatio(
		'Time, 100,000 posts against 10,000',
		all( 'large', 'seconds' ),
		all( 'small', 'seconds' ),
		's'
	);
	reportRatio(
		'Peak memory, 100,000 posts against 10,000',
		all( 'large', 'megabytes' ),
		all( 'small', 'megabytes' ),
		'MB'
	);
	reportRatio(
		'One worker against two, 10,000 posts',
		all( 'small', 'seconds' ),
		all( 'smallPair', 'seconds' ),
		's'
	);
	reportRatio(
		'One worker against two, 100,000 posts',
		all( 'large', 'seconds' ),
		all( 'largePair', 'seconds' ),
		's'
	);
	for ( const site of [ small, large ] ) {
		await comparePages( site );
		await site.database.stop();
	}
}
