import fs from 'node:fs';
import path from 'node:path';
import { getSqlite, getWordPress } from './downloads.mjs';
import { digest, ROOT, SITES, WP_VERSION } from './settings.mjs';
import { capture, say } from './shell.mjs';

const quote = ( value ) =>
	typeof value === 'string'
		? `'${ value.replace( /[\\']/g, '\\$&' ) }'`
		: String( value );

function writeConfig( dir, constants ) {
	const lines = Object.entries( constants ).map(
		( [ name, value ] ) => `define( '${ name }', ${ quote( value ) } );`
	);
	fs.writeFileSync(
		path.join( dir, 'wp-config.php' ),
		`<?php\n${ lines.join( '\n' ) }\n$table_prefix = 'wp_';\ndefined( 'ABSPATH' ) || define( 'ABSPATH', __DIR__ . '/' );\nrequire_once ABSPATH . 'wp-settings.php';\n`
	);
}

function link( target, location ) {
	fs.mkdirSync( path.dirname( location ), { recursive: true } );
	fs.rmSync( location, { recursive: true, force: true } );
	fs.symlinkSync( target, location );
}

// Makes or reopens an installed site. `plugins` maps slugs to folders, which are linked; `active` lists those to activate.
export async function createSite(
	name,
	{
		version = WP_VERSION,
		port = 80,
		keep = false,
		plugins = {},
		active = Object.keys( plugins ),
		socket,
		multisite = false,
	} = {}
) {
	const core = await getWordPress( version );
	const sqlite = ! socket && ( await getSqlite() );
	say( 'Setting up the site…' );
	const dir = path.join( SITES, `${ name }-${ digest( core ) }` );
	const content = ( file ) => path.join( dir, 'wp-content', file );
	if ( ! keep || ! fs.existsSync( content( 'mu-plugins' ) ) ) {
		fs.rmSync( dir, { recursive: true, force: true } );
		fs.cpSync( core, dir, {
			recursive: true,
			dereference: true,
			// A folder named by WP_SOURCE may be someone's site. Only its core and themes are wanted.
			filter: ( file ) =>
				! /^wp-content.(?!themes)/.test( path.relative( core, file ) ),
		} );
	}
	if ( sqlite ) {
		fs.writeFileSync(
			content( 'db.php' ),
			fs
				.readFileSync( path.join( sqlite, 'db.copy' ), 'utf8' )
				.replaceAll( '{SQLITE_IMPLEMENTATION_FOLDER_PATH}', sqlite )
		);
	}
	link(
		path.join( ROOT, 'tools/site/offline.php' ),
		content( 'mu-plugins/offline.php' )
	);
	fs.mkdirSync( content( 'plugins' ), { recursive: true } );
	for ( const [ slug, folder ] of Object.entries( plugins ) ) {
		link( folder, content( `plugins/${ slug }` ) );
	}

	const url = `http://127.0.0.1${ port === 80 ? '' : `:${ port }` }`;
	const constants = {
		DB_NAME: 'wordpress',
		DB_USER: 'root',
		DB_PASSWORD: '',
		DB_HOST: socket ? `localhost:${ socket }` : '',
		DB_CHARSET: 'utf8mb4',
		WP_HOME: url,
		WP_SITEURL: url,
		WP_DEBUG: true,
		WP_DEBUG_LOG: true,
		WP_DEBUG_DISPLAY: false,
		WP_ENVIRONMENT_TYPE: 'local',
		WP_HTTP_BLOCK_EXTERNAL: true,
		DISABLE_WP_CRON: true,
		AUTOMATIC_UPDATER_DISABLED: true,
	};
	const php = ( script, ...args ) =>
		capture( 'php', [ path.resolve( ROOT, script ), ...args ], {
			env: { WP_SITE: dir },
			advice: `See ${ content( 'debug.log' ) }.`,
		} );
	writeConfig( dir, constants );
	const release = php(
		'tools/site/install.php',
		multisite ? 'network' : 'single'
	);
	if ( multisite ) {
		writeConfig( dir, {
			...constants,
			MULTISITE: true,
			SUBDOMAIN_INSTALL: false,
			DOMAIN_CURRENT_SITE: '127.0.0.1',
			PATH_CURRENT_SITE: '/',
		} );
	}
	php( 'tools/site/activate.php', ...active );
	return { dir, url, port, release, php, log: content( 'debug.log' ) };
}
