import { cpus } from 'node:os';
import { benchReport } from './bench/report.mjs';
import { benchAudit, benchServer } from './bench/server.mjs';
import { build, install } from './lib/dependencies.mjs';
import { main, say, SetupError } from './lib/shell.mjs';

// Playwright can be imported only once it is installed.
const inBrowser = ( file, name ) => async () =>
	( await import( `./bench/${ file }.mjs` ) )[ name ]();

const PARTS = {
	editor: inBrowser( 'editor', 'benchEditor' ),
	profile: inBrowser( 'profile', 'benchProfile' ),
	memory: inBrowser( 'editor', 'benchMemory' ),
	server: benchServer,
	audit: benchAudit,
	report: benchReport,
};

main( async () => {
	const names =
		process.argv.length > 2
			? process.argv.slice( 2 )
			: Object.keys( PARTS );
	if ( ! names.every( ( name ) => Object.hasOwn( PARTS, name ) ) ) {
		throw new SetupError(
			`The parts are: ${ Object.keys( PARTS ).join( ', ' ) }.`
		);
	}
	install( { tests: true, mariadb: names.includes( 'report' ) } );
	build();
	say(
		`${ cpus().length } × ${ cpus()[ 0 ].model }. Each figure is a median, with the lowest and highest of the rounds.`
	);
	for ( const name of names ) {
		say( `\n== ${ name }` );
		await PARTS[ name ]();
	}
} );
