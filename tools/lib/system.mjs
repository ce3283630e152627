import fs from 'node:fs';
import { capture, say, SetupError, which } from './shell.mjs';

export function isDebian() {
	return (
		fs.existsSync( '/etc/os-release' ) &&
		/^ID=debian$/m.test( fs.readFileSync( '/etc/os-release', 'utf8' ) )
	);
}

export function findChromium() {
	return (
		process.env.CHROMIUM ||
		[ 'chromium', 'chromium-browser', 'google-chrome' ]
			.map( which )
			.find( Boolean ) ||
		[
			'/Applications/Chromium.app/Contents/MacOS/Chromium',
			'/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
		].find( ( file ) => fs.existsSync( file ) )
	);
}

export function missingPackages( { tests = false, mariadb = false } = {} ) {
	const modules = which( 'php' )
		? capture( 'php', [ '-m' ] ).split( /\r?\n/ )
		: [];
	const present = {
		'php-cli': which( 'php' ),
		'php-sqlite3': modules.includes( 'pdo_sqlite' ),
		'php-gd': modules.includes( 'gd' ),
		'php-mbstring': modules.includes( 'mbstring' ),
		'php-xml': modules.includes( 'dom' ),
		...( tests && {
			'php-curl': modules.includes( 'curl' ),
			'php-intl': modules.includes( 'intl' ),
			composer: which( 'composer' ),
			git: which( 'git' ),
			unzip: which( 'unzip' ),
			chromium: findChromium(),
		} ),
		...( mariadb && {
			'php-mysql': modules.includes( 'mysqli' ),
			'mariadb-server': which( 'mariadb-install-db' ),
		} ),
	};
	return Object.keys( present ).filter( ( name ) => ! present[ name ] );
}

export function installLine( packages, platform = process.platform ) {
	if ( platform !== 'darwin' ) {
		return `sudo apt-get update && sudo apt-get install -y ${ packages.join( ' ' ) }`;
	}
	const formulae = packages.map( ( name ) => name.replace( /-.*/, '' ) );
	return `brew install ${ [ ...new Set( formulae ) ].join( ' ' ) }`;
}

export function ensureSystem( needs ) {
	const packages = missingPackages( needs );
	if ( ! packages.length ) {
		return;
	}
	if ( ! isDebian() || process.getuid?.() !== 0 ) {
		throw new SetupError(
			`Some system packages are missing. Run this, or its match for your package manager, then try again:\n\n  ${ installLine( packages ) }`
		);
	}
	say( `Installing ${ packages.join( ', ' ) }…` );
	const options = { env: { DEBIAN_FRONTEND: 'noninteractive' } };
	// One unreachable third-party source fails the update, though Debian's own lists have arrived.
	capture(
		'sh',
		[
			'-c',
			'apt-get update -qq; apt-get install -y -qq --no-install-recommends "$@"',
			'sh',
			...packages,
		],
		options
	);
}
