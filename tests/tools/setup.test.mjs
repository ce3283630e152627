import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import Zip from 'adm-zip';
import { getWordPress } from '../../tools/lib/downloads.mjs';
import { claimPort } from '../../tools/lib/server.mjs';
import { digest, SITES } from '../../tools/lib/settings.mjs';
import { ensureSystem } from '../../tools/lib/system.mjs';
import { logIn } from './visitor.mjs';

async function listen( context, handler ) {
	const server = http.createServer( handler ).listen( 0, '127.0.0.1' );
	await once( server, 'listening' );
	context.after( () => server.close() );
	return server.address().port;
}

test( 'WordPress comes from an archive once, and a failed download says what to do', async ( context ) => {
	const cache = fs.mkdtempSync(
		path.join( tmpdir(), 'validation-api-test-' )
	);
	context.after( () => fs.rmSync( cache, { recursive: true } ) );
	fs.mkdirSync( path.join( cache, 'wordpress/wp-includes' ), {
		recursive: true,
	} );
	fs.writeFileSync(
		path.join( cache, 'wordpress/wp-includes/version.php' ),
		'marker'
	);
	const zip = new Zip();
	zip.addLocalFolder( path.join( cache, 'wordpress' ), 'wordpress' );
	const files = {
		'/a.tar.gz': execFileSync( 'tar', [ '-cz', 'wordpress' ], {
			cwd: cache,
		} ),
		'/a.zip': zip.toBuffer(),
		'/page': 'Not an archive.',
	};
	const asked = [];
	const port = await listen(
		context,
		( { url }, response ) =>
			asked.push( url ) &&
			response
				.writeHead( files[ url ] ? 200 : 404, { connection: 'close' } )
				.end( files[ url ] )
	);
	const get = ( source ) => getWordPress( 'newest', { source, cache } );
	const served = ( name ) => `http://127.0.0.1:${ port }${ name }`;

	for ( const source of [
		served( '/a.tar.gz' ),
		served( '/a.zip' ),
		served( '/a.zip' ),
		path.join( cache, 'wordpress' ),
	] ) {
		assert.equal(
			fs.readFileSync(
				path.join( await get( source ), 'wp-includes/version.php' ),
				'utf8'
			),
			'marker'
		);
	}
	assert.deepEqual( asked, [ '/a.tar.gz', '/a.zip' ] );

	await assert.rejects(
		get( served( '/missing' ) ),
		/HTTP 404.*set WP_SOURCE/s
	);
	await assert.rejects( get( served( '/page' ) ), /set WP_SOURCE/ );
	await assert.rejects(
		get( path.join( cache, 'core' ) + '/none' ),
		/does not exist/
	);
	await assert.rejects(
		getWordPress( 'latest', { source: '', cache } ),
		/Use newest, oldest or a release number/
	);
	assert.equal( fs.readdirSync( path.join( cache, 'core' ) ).length, 2 );
} );

test( 'anyone but root is given the line that installs what is missing', ( context ) => {
	const { PATH } = process.env;
	context.after( () => ( process.env.PATH = PATH ) );
	context.mock.method( process, 'getuid', () => 1000 );
	process.env.PATH = '';
	assert.throws(
		() => ensureSystem(),
		/\n {2}(sudo apt-get .* php-sqlite3|brew install php)/
	);
} );

test( 'a busy port gets a message that says what to do', async ( context ) => {
	const port = await listen( context, () => {} );
	const { status, stderr } = spawnSync( 'node', [ 'tools/start.mjs' ], {
		env: { ...process.env, WP_PORT: port },
		encoding: 'utf8',
	} );
	assert.equal( status, 1 );
	assert.match( stderr, new RegExp( `Port ${ port } is in use.*WP_PORT=` ) );
} );

test(
	'npm start needs no package, serves a demo post and a current report, stops on Ctrl+C, and keeps its content',
	{ timeout: 300000 },
	async ( context ) => {
		const port = await claimPort();
		const checkout = fs.realpathSync(
			fs.mkdtempSync( path.join( tmpdir(), 'validation-api-start-' ) )
		);
		const entries = [
			'validation-api.php',
			'build',
			'companions',
			'examples',
			'includes',
			'tools',
		];
		for ( const entry of entries ) {
			fs.cpSync( entry, path.join( checkout, entry ), {
				recursive: true,
			} );
		}
		context.after( () => {
			for ( const folder of [
				checkout,
				path.join( SITES, '..', digest( checkout ) ),
			] ) {
				fs.rmSync( folder, { recursive: true, force: true } );
			}
		} );
		async function run( whileUp ) {
			const child = spawn( 'node', [ 'tools/start.mjs' ], {
				cwd: checkout,
				env: {
					...process.env,
					WP_PORT: port,
				},
				stdio: [ 'ignore', 'pipe', 'inherit' ],
			} );
			context.after( () => child.kill() );
			let output = '';
			for await ( const chunk of child.stdout.iterator( {
				destroyOnReturn: false,
			} ) ) {
				if ( ( output += chunk ).includes( 'action=edit' ) ) {
					break;
				}
			}
			await whileUp();
			child.kill( 'SIGINT' );
			await once( child, 'exit' );
			// The port comes free only when the last of PHP's workers has gone.
			while ( ! ( await claimPort( port ).catch( () => false ) ) ) {
				await sleep( 50, undefined, { signal: context.signal } );
			}
			return output;
		}
		const site = `http://127.0.0.1:${ port }`;

		const body = new URLSearchParams( {
			comment_post_ID: 1,
			author: 'A',
			email: 'a@example.org',
			comment: 'Kept.',
		} );
		const comment = async () =>
			(
				await fetch( `${ site }/wp-comments-post.php`, {
					method: 'POST',
					body,
				} )
			).text();

		const first = await run( async () => {
			const { namespaces } = await (
				await fetch( `${ site }/?rest_route=/` )
			).json();
			assert.ok(
				namespaces.includes( 'wp-validation/v1' ) &&
					namespaces.includes( 'validation-api-settings/v1' )
			);
			assert.match( await comment(), /Kept\./ );

			const admin = await logIn( { url: site }, 'admin' );
			for ( let round = 0; round < 2; round++ ) {
				await admin.page( '/' );
				assert.doesNotMatch(
					await admin.page( '/wp-admin/' ),
					/waiting to be checked/
				);
				assert.match(
					await admin.page(
						'/wp-admin/admin.php?page=validation-api-report'
					),
					/<span>The report is up to date\./
				);
				const scan = await admin.rest(
					'/validation-api-settings/v1/scan'
				);
				assert.equal( ( await scan.json() ).isDone, true );
				await admin.page( '/wp-cron.php' );
			}
		} );
		assert.match(
			first,
			/admin.*password.*post\.php\?post=\d+&action=edit\n$/s
		);
		assert.ok( first.split( '\n' ).length < 12, first );
		assert.deepEqual( fs.readdirSync( checkout ).sort(), entries.sort() );

		const second = await run( async () =>
			assert.match( await comment(), /Duplicate comment/ )
		);
		assert.equal(
			second.match( /post=\d+/ )[ 0 ],
			first.match( /post=\d+/ )[ 0 ]
		);
	}
);
