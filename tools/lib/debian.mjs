import fs from 'node:fs';
import path from 'node:path';
import { capture, SetupError } from './shell.mjs';

const THEMES = [ 'three', 'four', 'five' ].map(
	( year ) => `wordpress-theme-twentytwenty${ year }`
);

function mirror() {
	const parts = '/etc/apt/sources.list.d';
	const files = [
		'/etc/apt/sources.list',
		...( fs.existsSync( parts ) ? fs.readdirSync( parts ) : [] ).map(
			( name ) => path.join( parts, name )
		),
	];
	const found = files
		.filter(
			( file ) =>
				/\.(list|sources)$/.test( file ) && fs.existsSync( file )
		)
		.map( ( file ) => fs.readFileSync( file, 'utf8' ) )
		.join( '\n' )
		.match(
			/^(?:URIs:|deb(?: +\[.*?\])?) +(\S+\/debian(?:\.list)?)\/?(?=\s)/m
		);
	if ( ! found ) {
		throw new SetupError(
			'No Debian mirror is named in /etc/apt. Set WP_SOURCE to a WordPress archive or folder.'
		);
	}
	return found[ 1 ];
}

// Unpacks a Debian suite's WordPress under `scratch`. The system's own apt state is not touched.
export function fetchFromDebian( suite, scratch, advice ) {
	const at = ( name ) => path.join( scratch, name );
	for ( const folder of [
		'lists/partial',
		'cache/archives/partial',
		'parts',
		'debs',
		'root',
	] ) {
		fs.mkdirSync( at( folder ), { recursive: true } );
	}
	fs.writeFileSync( at( 'status' ), '' );
	fs.writeFileSync(
		at( 'sources.list' ),
		`deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${ mirror() } ${ suite } main\n`
	);
	const options = Object.entries( {
		'Dir::Etc::sourcelist': at( 'sources.list' ),
		'Dir::Etc::sourceparts': at( 'parts' ),
		'Dir::State::lists': at( 'lists' ),
		'Dir::State::status': at( 'status' ),
		'Dir::Cache': at( 'cache' ),
		'Acquire::Languages': 'none',
		'APT::Update::Error-Mode': 'any',
	} ).flatMap( ( pair ) => [ '-o', pair.join( '=' ) ] );
	const apt = ( tool, ...args ) =>
		capture( tool, [ ...options, ...args ], { cwd: at( 'debs' ), advice } );

	apt( 'apt-get', 'update' );
	const depends = apt(
		'apt-cache',
		'show',
		'--no-all-versions',
		'wordpress'
	).match( /^Depends:.*/m )[ 0 ];
	const libraries = depends.match(
		/\b(?:libjs-|libphp-|php-getid3)[\w.+-]*/g
	);
	apt( 'apt-get', 'download', 'wordpress', ...THEMES, ...libraries );
	for ( const deb of fs.readdirSync( at( 'debs' ) ) ) {
		capture( 'dpkg-deb', [ '-x', at( `debs/${ deb }` ), at( 'root' ) ] );
	}
	fs.rmSync( at( 'root/usr/share/wordpress/.htaccess' ), { force: true } );
	capture( 'cp', [
		'-RL',
		at( 'root/usr/share/wordpress' ),
		at( 'wordpress' ),
	] );
	return at( 'wordpress' );
}
