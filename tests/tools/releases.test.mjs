// The three plugins are updated one at a time, so each must live beside every release of the others.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { claimPort, serve } from '../../tools/lib/server.mjs';
import { PLUGINS, ROOT } from '../../tools/lib/settings.mjs';
import { createSite } from '../../tools/lib/site.mjs';
import { logIn } from './visitor.mjs';

const RELEASES = { '1.0.0': 'c44e805', '1.1.0': 'fe076d9' };
const [ CORE, SETTINGS, CHECKS ] = Object.keys( PLUGINS );
const PAGES = [ 'index.php', 'plugins.php', 'edit.php', 'post-new.php' ];
const NO_ALT =
	'<!-- wp:image --><figure class="wp-block-image"><img src="/a.png" alt=""/></figure><!-- /wp:image -->';

const read = ( ...parts ) => fs.readFileSync( path.join( ...parts ), 'utf8' );
const all = ( text, pattern ) =>
	[ ...text.matchAll( pattern ) ].map( ( found ) => found[ 1 ] );
const { version } = JSON.parse( read( ROOT, 'package.json' ) );

test( 'every place that names the version names the same one', () => {
	const lock = JSON.parse( read( ROOT, 'package-lock.json' ) );
	const named = [
		lock.version,
		lock.packages[ '' ].version,
		read( ROOT, `${ CORE }.php` ).match( /_VERSION', '(.*)'/ )[ 1 ],
	];
	for ( const [ slug, dir ] of Object.entries( PLUGINS ) ) {
		const readme = read( dir, 'readme.txt' );
		named.push(
			read( dir, `${ slug }.php` ).match( / Version: +(.*)/ )[ 1 ],
			readme.match( /^Stable tag: (.*)/m )[ 1 ]
		);
		assert.deepEqual(
			all( readme, /^= ([\d.]+) =$/gm ),
			[ ...new Set( [ ...Object.keys( RELEASES ), version ] ) ].reverse(),
			`The changelog of ${ slug }`
		);
	}
	assert.deepEqual( new Set( named ), new Set( [ version ] ) );
} );

const missing = Object.values( RELEASES ).filter(
	( commit ) =>
		spawnSync( 'git', [ 'cat-file', '-e', commit ], { cwd: ROOT } )
			.status !== 0
);
const skip =
	missing.length > 0 &&
	`This checkout lacks the released commits ${ missing.join( ' and ' ) }. Use a full clone, or run: git fetch --unshallow`;

test( 'the plugins beside their releases', { skip }, async ( context ) => {
	const unpacked = fs.mkdtempSync( path.join( tmpdir(), 'releases-' ) );
	context.after( () => fs.rmSync( unpacked, { recursive: true } ) );
	const roots = { [ version ]: ROOT };
	for ( const [ release, commit ] of Object.entries( RELEASES ) ) {
		const archive = path.join( unpacked, `${ release }.tar` );
		roots[ release ] = path.join( unpacked, release );
		fs.mkdirSync( roots[ release ] );
		execFileSync( 'git', [ 'archive', '-o', archive, commit ], {
			cwd: ROOT,
		} );
		execFileSync( 'tar', [ '-xf', archive, '-C', roots[ release ] ] );
	}

	// Uses a new site as people do, and tells what the plugins made of that.
	async function use( core, companions ) {
		const folder = ( slug ) =>
			path.join( roots[ companions ], 'companions', slug );
		const site = await createSite( 'releases', {
			port: await claimPort(),
			plugins: {
				[ CORE ]: roots[ core ],
				[ SETTINGS ]: folder( SETTINGS ),
				[ CHECKS ]: folder( CHECKS ),
			},
		} );
		site.php( 'tests/tools/add-editor.php' );
		const server = await serve( site );
		try {
			const admin = await logIn( site, 'admin' );
			const editor = await logIn( site, 'editor' );
			await admin.page( '/' );
			await admin.page( '/wp-cron.php' );
			let dashboard;
			for ( const name of PAGES ) {
				const html = await admin.page( `/wp-admin/${ name }` );
				dashboard ??= html;
			}
			const notices = ( html ) =>
				all( html, /API (\w+ needs Validation API [\d.]+) or later/g );
			const listing = await admin.rest( '/wp-validation/v1/checks' );
			const seen = {
				notices: notices( dashboard ).sort(),
				editorNotices: notices( await editor.page( '/wp-admin/' ) ),
				checks: [
					...new Set(
						all( await listing.text(), /"(a11y_\w+)":\{/g )
					),
				].sort(),
				publishing: (
					await admin.rest( '/wp/v2/posts', {
						status: 'publish',
						content: NO_ALT,
					} )
				).status,
				settings: (
					await admin.rest( '/validation-api-settings/v1/checks' )
				).status,
				traces: JSON.parse( site.php( 'tests/tools/traces.php' ) ),
			};
			if ( seen.settings === 200 ) {
				await admin.page( `/wp-admin/admin.php?page=${ SETTINGS }` );
			}
			if ( seen.traces.includes( 'validation_api_report' ) ) {
				const scan = await admin.rest(
					'/validation-api-settings/v1/scan',
					{}
				);
				seen.report = ( await scan.json() ).text;
			}
			const log = fs.existsSync( site.log ) ? read( site.log ) : '';
			assert.equal( log, '' );
			return seen;
		} finally {
			await server.stop();
		}
	}

	const current = await use( version, version );
	const pick = ( { notices, publishing, settings } ) => ( {
		notices,
		publishing,
		settings,
	} );
	const working = { notices: [], publishing: 400, settings: 200 };

	await context.test( 'all three of today work together', () => {
		assert.deepEqual( pick( current ), working );
		assert.ok( current.checks.length > 10 );
		assert.ok( current.traces.includes( 'command: scan' ) );
		assert.equal( current.report, 'The report is up to date.' );
	} );

	await context.test( 'on core 1.0.0 both companions only say so', async () =>
		assert.deepEqual( await use( '1.0.0', version ), {
			notices: [
				'Checks needs Validation API 1.1.0',
				'Settings needs Validation API 1.2.0',
			],
			editorNotices: [],
			checks: [],
			publishing: 201,
			settings: 404,
			traces: [],
		} )
	);

	await context.test( 'on core 1.1.0 the whole pack runs', async () =>
		assert.deepEqual( await use( '1.1.0', version ), {
			notices: [ 'Settings needs Validation API 1.2.0' ],
			editorNotices: [],
			checks: current.checks,
			publishing: 400,
			settings: 404,
			traces: [],
		} )
	);

	for ( const release of Object.keys( RELEASES ) ) {
		await context.test(
			`the companions of ${ release } work on today's core`,
			async () => {
				const seen = await use( version, release );
				assert.deepEqual( pick( seen ), working );
				assert.equal(
					seen.report,
					release === '1.0.0' ? undefined : current.report
				);
			}
		);
	}
} );
