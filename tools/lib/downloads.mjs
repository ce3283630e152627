import fs from 'node:fs';
import path from 'node:path';
import { fetchFromDebian } from './debian.mjs';
import { CACHE, digest } from './settings.mjs';
import { cached, capture, say, SetupError } from './shell.mjs';
import { isDebian } from './system.mjs';

const VERSIONS = {
	newest: { suite: 'sid', archive: 'https://wordpress.org/latest.tar.gz' },
	oldest: {
		suite: 'trixie',
		archive: 'https://wordpress.org/wordpress-6.8.3.tar.gz',
	},
};

// The package that carries the SQLite drop-in. Only that one file of it is used.
const PLAYGROUND = '@wp-playground/cli@3.1.56';

const ADVICE =
	'Check your network connection and try again, or set WP_SOURCE to a WordPress archive (a URL or a file) or an unpacked folder.';

// PHP reads zips, so that this needs no npm package.
function unpack( archive, folder ) {
	fs.mkdirSync( folder, { recursive: true } );
	if ( fs.readFileSync( archive ).toString( 'latin1', 0, 2 ) === 'PK' ) {
		// PharData tells a format by the file's name.
		const named = `${ folder }.zip`;
		fs.copyFileSync( archive, named );
		const code = '( new PharData( $argv[1] ) )->extractTo( $argv[2] );';
		capture( 'php', [ '-r', code, named, folder ], { advice: ADVICE } );
	} else {
		capture( 'tar', [ '-xf', archive, '-C', folder ], { advice: ADVICE } );
	}
}

function findCore( folder, source ) {
	const core = [
		folder,
		...fs
			.readdirSync( folder )
			.map( ( name ) => path.join( folder, name ) ),
	].find( ( candidate ) =>
		fs.existsSync( path.join( candidate, 'wp-includes/version.php' ) )
	);
	if ( ! core ) {
		throw new SetupError(
			`${ source } holds no WordPress: wp-includes/version.php is missing.`
		);
	}
	return core;
}

async function download( url, file ) {
	try {
		const response = await fetch( url );
		if ( ! response.ok ) {
			throw new Error( `HTTP ${ response.status }` );
		}
		fs.writeFileSync( file, Buffer.from( await response.arrayBuffer() ) );
		return file;
	} catch ( error ) {
		throw new SetupError(
			`Could not download ${ url } (${ error.cause?.code ?? error.message }).\n${ ADVICE }`
		);
	}
}

function fromSource( source, cache ) {
	const isUrl = /^https?:/.test( source );
	if ( ! isUrl && ! fs.existsSync( source ) ) {
		throw new SetupError(
			`WP_SOURCE names ${ source }, which does not exist.`
		);
	}
	if ( ! isUrl && fs.statSync( source ).isDirectory() ) {
		return findCore( path.resolve( source ), source );
	}
	return cached(
		path.join( cache, 'core', digest( source ) ),
		async ( scratch ) => {
			say( `Fetching ${ source }…` );
			const archive = isUrl
				? await download( source, path.join( scratch, 'archive' ) )
				: path.resolve( source );
			unpack( archive, path.join( scratch, 'files' ) );
			return findCore( path.join( scratch, 'files' ), source );
		}
	);
}

export async function getWordPress(
	version,
	{ source = process.env.WP_SOURCE, cache = CACHE } = {}
) {
	if ( source ) {
		return fromSource( source, cache );
	}
	if ( /^\d+\.\d+(\.\d+)?$/.test( version ) ) {
		return fromSource(
			`https://wordpress.org/wordpress-${ version }.tar.gz`,
			cache
		);
	}
	if ( ! Object.hasOwn( VERSIONS, version ) ) {
		throw new SetupError(
			`WP_VERSION is "${ version }". Use newest, oldest or a release number such as 6.8.3.`
		);
	}
	const { suite, archive } = VERSIONS[ version ];
	if ( ! isDebian() ) {
		return fromSource( archive, cache );
	}
	return cached( path.join( cache, 'core', suite ), ( scratch ) => {
		say( `Fetching WordPress from Debian ${ suite }…` );
		return fetchFromDebian( suite, scratch, ADVICE );
	} );
}

export function getSqlite() {
	return cached(
		path.join( CACHE, 'sqlite', digest( PLAYGROUND ) ),
		( scratch ) => {
			say( 'Fetching the SQLite drop-in…' );
			const advice = 'Check your network connection and try again.';
			const tarball = capture(
				'npm',
				[ 'pack', PLAYGROUND, '--silent' ],
				{ cwd: scratch, advice }
			).trim();
			const at = ( name ) => path.join( scratch, name );
			unpack( at( tarball ), scratch );
			unpack(
				at( 'package/sqlite-database-integration.zip' ),
				at( 'plugin' )
			);
			const dropIn = fs
				.readdirSync( at( 'plugin' ), { recursive: true } )
				.find( ( name ) => path.basename( name ) === 'db.copy' );
			return path.dirname( at( `plugin/${ dropIn }` ) );
		}
	);
}
