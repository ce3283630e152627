import fs from 'node:fs';
import path from 'node:path';
import { wpCommand } from '../../tests/e2e/support/wp-cli.js';
import { PLUGINS } from '../lib/settings.mjs';
import { capture, say } from '../lib/shell.mjs';
import { createSite } from '../lib/site.mjs';
import { report, reportRatio, rounds } from './figures.mjs';

export async function benchServer() {
	const site = await createSite( 'bench', {
		plugins: {
			'validation-api': PLUGINS[ 'validation-api' ],
			'validation-api-checks': PLUGINS[ 'validation-api-checks' ],
		},
	} );
	const ids = [ '1000', '10000' ].map( ( size ) =>
		site.php( 'tools/bench/post.php', size, '20' )
	);
	const { validate, render, large, queries, ...tables } = JSON.parse(
		site.php( 'tools/bench/validate.php', String( rounds( 15 ) ), ...ids )
	);
	say(
		`WordPress ${ site.release }, PHP ${ capture( 'php', [ '-r', 'echo PHP_VERSION;' ] ) }`
	);
	reportRatio(
		'Validating 1,000 blocks against do_blocks',
		validate,
		render,
		'ms'
	);
	reportRatio( 'Validating 10,000 against 1,000', large, validate, 'ms' );
	reportRatio(
		'A table of 16,000 rows against 1,600, time',
		tables.tenfold,
		tables.table,
		'ms'
	);
	reportRatio(
		'A table of 16,000 rows against 1,600, memory',
		tables.tenfoldPeak,
		tables.tablePeak,
		'MB'
	);
	report( 'Queries added to a write with no applicable check', queries );
}

export async function benchAudit() {
	const site = await createSite( 'bench', { plugins: PLUGINS } );
	site.php( 'tools/bench/fill.php' );
	const figures = path.join( site.dir, 'figures.json' );
	const measure = ( ...args ) => {
		// An audit with findings exits with 2. The figures are there only if it ran to its end.
		fs.rmSync( figures, { force: true } );
		capture( 'sh', [
			'-c',
			'"$@"; [ $? -ne 1 ]',
			'sh',
			...wpCommand( site.dir ),
			'--require=tools/bench/meter.php',
			...args,
		] );
		return JSON.parse( fs.readFileSync( figures, 'utf8' ) );
	};

	// The first 1,000 posts are published, and the other 9,000 private.
	const runs = Array.from( { length: rounds( 3 ) }, () => ( {
		small: measure(
			'validation',
			'audit',
			'--format=csv',
			'--post_type=post',
			'--post_status=publish'
		),
		large: measure(
			'validation',
			'audit',
			'--format=csv',
			'--post_type=post'
		),
		render: measure( 'bench-render' ),
	} ) );
	const all = ( run, figure ) =>
		runs.map( ( each ) => each[ run ][ figure ] );
	say(
		`WordPress ${ site.release }, posts of 50 blocks, with the checks pack`
	);
	reportRatio(
		'Time, 10,000 posts against 1,000',
		all( 'large', 'seconds' ),
		all( 'small', 'seconds' ),
		's'
	);
	reportRatio(
		'Peak memory, 10,000 posts against 1,000',
		all( 'large', 'megabytes' ),
		all( 'small', 'megabytes' ),
		'MB'
	);
	reportRatio(
		'Time against do_blocks, 10,000 posts',
		all( 'large', 'seconds' ),
		all( 'render', 'seconds' ),
		's'
	);
	report( 'Queries, 1,000 posts', all( 'small', 'queries' ) );
	report( 'Queries, 10,000 posts', all( 'large', 'queries' ) );
}
