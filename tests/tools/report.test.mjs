// The site report where it takes real requests and processes: of every kind, with a plugin off, and ending early.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { claimPort, serve } from '../../tools/lib/server.mjs';
import { PLUGINS, ROOT } from '../../tools/lib/settings.mjs';
import { createSite } from '../../tools/lib/site.mjs';
import { logIn } from './visitor.mjs';

const REPORT = '/wp-admin/admin.php?page=validation-api-report';
const SCAN = '/validation-api-settings/v1/scan';

// A check that fails every post, and notes each one that it is run on. `code` comes first.
const check = ( name, { type = 'post', code = '' } = {} ) =>
	`wp_register_editor_validation_check( '${ type }', array(
		'namespace' => 'acme', 'name' => '${ name }', 'title' => '${ name }', 'error_msg' => 'Failed.', 'level' => 'warning',
		'validate_callback' => function ( $context ) {
			${ code };
			return ! file_put_contents( WP_CONTENT_DIR . '/checked', "$context->post_id\\n", FILE_APPEND );
		},
	) );`;

const wording = `wp_register_block_validation_check( 'core/paragraph', array(
	'namespace' => 'acme', 'name' => 'wording', 'error_msg' => 'Failed.', 'read' => 'text', 'rule' => array( 'avoid' => array( 'bad' ) ),
) );`;
const paragraph = ( text ) =>
	`<!-- wp:paragraph --><p>${ text }</p><!-- /wp:paragraph -->`;

async function start( context ) {
	const site = await createSite( 'report', {
		port: await claimPort(),
		plugins: PLUGINS,
		active: [ 'validation-api', 'validation-api-settings' ],
	} );
	const server = await serve( site );
	context.after( () => server.stop() );
	const content = ( name ) => path.join( site.dir, 'wp-content', name );
	const run = ( command, args ) =>
		spawnSync( command, args, {
			cwd: ROOT,
			encoding: 'utf8',
			env: { ...process.env, WP_SITE: site.dir },
		} );
	const take = ( file ) => {
		const text = fs.existsSync( file ) ? fs.readFileSync( file ) : '';
		fs.rmSync( file, { force: true } );
		return String( text );
	};
	let scenario = content( 'none' );

	function php( code ) {
		const { status, stdout, stderr } = run( 'php', [
			'-r',
			`require 'tools/site/load.php'; ${ code }`,
		] );
		assert.equal( status, 0, stdout + stderr );
		return stdout;
	}

	return {
		admin: await logIn( site, 'admin' ),
		php,
		takeLog: () => take( site.log ),
		takeChecked: () => take( content( 'checked' ) ),
		// Installs code that runs on `init`. A new name each time gets it past the opcode cache.
		use( code ) {
			fs.rmSync( scenario, { force: true } );
			scenario = content( `mu-plugins/${ randomUUID() }.php` );
			fs.writeFileSync(
				scenario,
				`<?php add_action( 'init', function () { if ( function_exists( 'wp_validation_get_checks' ) ) { ${ code } } } );`
			);
		},
		addCache: () =>
			fs.copyFileSync(
				path.join( ROOT, 'tests/tools/object-cache.php' ),
				content( 'object-cache.php' )
			),
		wp: ( ...args ) =>
			run( 'vendor/bin/wp', [
				'--allow-root',
				`--path=${ site.dir }`,
				'--require=tests/e2e/support/wp-cli.php',
				'validation',
				...args,
			] ),
		addPost: ( text, type = 'post' ) =>
			php(
				`echo wp_insert_post( array( 'post_title' => 'A', 'post_status' => 'publish', 'post_type' => '${ type }', 'post_content' => '${ text }' ) );`
			),
		// The current issues, each as a post's id and a check's.
		issues: () =>
			JSON.parse(
				php(
					`echo json_encode( array_map( fn( $row ) => "$row->post_id $row->check_id", $wpdb->get_results( 'SELECT r.post_id, check_id FROM wp_validation_report_posts r
					JOIN wp_validation_report_issues i ON i.post_id = r.post_id AND i.result = r.result WHERE stale = 0 ORDER BY 1, 2' ) ) );`
				)
			),
	};
}

test( 'every kind of request agrees that the report is done', async ( context ) => {
	const site = await start( context );
	const { admin } = site;
	const page = site.addPost( 'A', 'page' );
	const visits = {
		front: () => admin.page( '/' ),
		dashboard: () => admin.page( '/wp-admin/' ),
		list: () => admin.page( '/wp-admin/edit.php' ),
		report: () => admin.page( REPORT ),
		rest: async () => ( await admin.rest( SCAN, {} ) ).text(),
		cron() {
			site.php( 'ValidationAPISettings\\Scan\\Schedule::wake();' );
			return admin.page( '/wp-cron.php' );
		},
		cli: () => site.wp( 'scan' ).stdout,
	};
	async function visitAll() {
		const answers = {};
		for ( const [ name, visit ] of Object.entries( visits ) ) {
			answers[ name ] = await visit();
		}
		return answers;
	}
	async function assertAtRest() {
		site.takeChecked();
		const answers = await visitAll();
		assert.equal( site.takeChecked(), '' );
		assert.ok( ! answers.dashboard.includes( 'waiting to be checked' ) );
		assert.match( answers.report, /<span>The report is up to date/ );
		assert.equal( JSON.parse( answers.rest ).isDone, true );
		return answers.report;
	}

	// A check that only the admin has.
	site.use( `${ check( 'everywhere', { type: '*' } ) }
		if ( is_admin() ) { ${ check( 'admin_only' ) } }` );
	await visitAll();
	assert.match( await assertAtRest(), /background scan: admin_only</ );
	const wanted = [ 1, 2, 3, page ].map( ( id ) => `${ id } acme/everywhere` );
	assert.deepEqual( site.issues(), wanted );

	// When that check changes, one screen and one worker settle it for all.
	site.use( `${ check( 'everywhere', { type: '*' } ) }
		if ( is_admin() ) { ${ check( 'renamed' ) } }` );
	await visits.report();
	await visits.rest();
	assert.match( await assertAtRest(), /background scan: renamed</ );

	// One that cron and WP-CLI lack, one that comes with the REST API, and a post type that only the admin exempts.
	site.use( `${ check( 'everywhere', { type: '*' } ) }
		if ( is_admin() || isset( $_GET['rest_route'] ) ) { ${ check( 'editing_only' ) } }
		add_action( 'rest_api_init', function () { ${ check( 'with_rest' ) } } );
		is_admin() && add_filter( 'use_block_editor_for_post_type', fn( $uses, $type ) => $uses && 'page' !== $type, 10, 2 );` );
	await visitAll();
	await visitAll();
	assert.match( await assertAtRest(), /background scan: editing_only</ );
	assert.deepEqual(
		site.issues(),
		wanted.toSpliced( 1, 0, '1 acme/with_rest' )
	);

	// Once its plugin registers it everywhere, it counts.
	site.use( check( 'editing_only' ) );
	await visitAll();
	assert.doesNotMatch( await assertAtRest(), /background scan:/ );
	assert.deepEqual( site.issues(), [ '1 acme/editing_only' ] );
	assert.equal( site.takeLog(), '' );
} );

test( 'what changed while a plugin was off is checked again', async ( context ) => {
	const site = await start( context );
	site.use( `wp_register_meta_validation_check( 'post', array(
		'namespace' => 'acme', 'name' => 'required', 'meta_key' => 'key', 'error_msg' => 'Failed.', 'rule' => array( 'required' => true ),
	) ); ${ wording }` );
	const pattern = site.addPost( paragraph( 'Good' ), 'wp_block' );
	const post = site.addPost( `<!-- wp:block {"ref":${ pattern }} /-->` );
	site.php( 'wp_delete_post( 1, true );' );

	for ( const slug of [ 'validation-api', 'validation-api-settings' ] ) {
		const write = ( text, value ) =>
			site.php(
				`wp_update_post( array( 'ID' => ${ pattern }, 'post_content' => '${ paragraph( text ) }' ) );
				update_post_meta( ${ post }, 'key', '${ value }' );`
			);
		write( 'Good', 'A' );
		site.wp( 'scan' );
		assert.deepEqual( site.issues(), [] );

		// Silently, so that no deactivation hook helps.
		site.php( `deactivate_plugins( '${ slug }/${ slug }.php', true );` );
		write( 'Bad', '' );
		site.php( `activate_plugin( '${ slug }/${ slug }.php' );` );
		await site.admin.rest( SCAN, {} );
		assert.deepEqual( site.issues(), [
			`${ pattern } acme/wording`,
			`${ post } acme/required`,
			`${ post } acme/wording`,
		] );
	}
	assert.equal( site.takeLog(), '' );
} );

test( 'a persistent cache without flush_runtime', async ( context ) => {
	const site = await start( context );
	site.addCache();
	site.use( wording );

	await context.test( 'hides no change by SQL', () => {
		const pattern = site.addPost( paragraph( 'Good' ), 'wp_block' );
		const user = site.addPost( `<!-- wp:block {"ref":${ pattern }} /-->` );
		const post = site.addPost( paragraph( 'Good' ) );
		site.wp( 'scan' );
		const replace = ( from, to, day ) =>
			site.php(
				`array_map( 'get_post', array( ${ pattern }, ${ post } ) );
				$wpdb->query( "UPDATE wp_posts SET post_content = REPLACE( post_content, '${ from }', '${ to }' ),
				post_modified = '2020-01-0${ day } 00:00:00' WHERE ID IN (${ pattern }, ${ post })" );`
			);
		replace( 'Good', 'Bad', 1 );
		site.wp( 'scan' );
		assert.deepEqual(
			site.issues(),
			[ pattern, user, post ].map( ( id ) => `${ id } acme/wording` )
		);
		replace( 'Bad', 'Good', 2 );
		assert.equal( site.wp( 'audit', '--format=count' ).stdout, '0\n' );
	} );

	async function download() {
		const link = ( await site.admin.page( REPORT ) )
			.match( /href="http:\/\/[^/]+([^"]*export=csv[^"]*)"/ )[ 1 ]
			.replace( /&(amp|#038);/g, '&' );
		const response = await site.admin.request( link );
		return [ response.status, await response.text() ];
	}

	await context.test( 'lets 60 MB of posts through in 30 MB', async () => {
		site.php( `$content = '${ paragraph( 'Bad' ) }' . str_repeat( ' ', 200000 );
			foreach ( range( 1, 300 ) as $number ) {
				$wpdb->insert( 'wp_posts', array( 'post_title' => "Long $number", 'post_content' => $content ) );
			}` );
		site.use(
			`${ wording } ini_set( 'memory_limit', memory_get_usage( true ) + 30 * MB_IN_BYTES );`
		);
		assert.equal( site.wp( 'scan' ).status, 0 );
		assert.equal( site.wp( 'audit', '--format=count' ).stdout, '300\n' );
		const [ status, text ] = await download();
		assert.deepEqual(
			[ status, text.match( /"Long \d+"/g ).length ],
			[ 200, 300 ]
		);
		assert.doesNotMatch( text, /incomplete/ );
		assert.equal( site.takeLog(), '' );
	} );

	await context.test( 'an export that fails says so', async () => {
		// Each row asks for its link. `padding` makes the file so long that its download has begun.
		const failMidway = ( ending, padding = 0 ) => {
			site.use( `${ wording }
				isset( $_GET['export'] ) && add_filter( 'get_edit_post_link', function ( $link ) {
					static $rows = 0;
					if ( 200 === ++$rows ) { ${ ending }; }
					return $link . str_repeat( 'a', ${ padding } );
				} );` );
			return download();
		};
		const endings = [
			'exit',
			'throw new Error()',
			'throw new RuntimeException()',
		];
		for ( const ending of endings ) {
			assert.equal( ( await failMidway( ending ) )[ 0 ], 500, ending );
			assert.match(
				( await failMidway( ending, 50000 ) )[ 1 ].slice( -100 ),
				/\r\n"This file is incomplete\.".*\r\n$/,
				ending
			);
		}
	} );
} );

test( 'a callback that ends PHP fails both commands, which name the post', async ( context ) => {
	const site = await start( context );
	const endings = [
		'exit',
		'die( "Sorry" )',
		'wp_die( "Sorry" )',
		'WP_CLI::halt( 0 )',
		'wp_send_json( 1 )',
		'trigger_error( "Sorry", E_USER_ERROR )',
		'ini_set( "memory_limit", "128M" ); for ( $held = null; true; ) { $held = array( $held, str_repeat( "a", 2000 ) ); }',
	];
	for ( const code of endings ) {
		site.use( check( 'ends', { code } ) );
		for ( const args of [ [ 'audit' ], [ 'scan', '--all' ] ] ) {
			const { status, stderr } = site.wp( ...args );
			assert.notEqual( status, 0, `${ args }: ${ code }` );
			assert.match( stderr, /PHP stopped while post 1 was/, code );
		}
	}

	site.use(
		`${ check( 'any' ) } add_filter( 'wp_validation_check_level', fn() => exit );`
	);
	for ( const command of [ 'audit', 'scan', 'checks' ] ) {
		assert.equal( site.wp( command ).status, 1, command );
	}
} );
