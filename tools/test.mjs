import { BUILDS, build, install } from './lib/dependencies.mjs';
import { claimPort, serve, startMariaDb } from './lib/server.mjs';
import { EXAMPLE, PLUGINS, WP_VERSION } from './lib/settings.mjs';
import { bin, capture, main, run, say, SetupError } from './lib/shell.mjs';
import { createSite } from './lib/site.mjs';
import { findChromium } from './lib/system.mjs';

const STYLES = [ 'src/**/*.scss', 'companions/*/src/**/*.scss' ];
const plugins = { ...PLUGINS, ...EXAMPLE };

const scripts = ( ...args ) => run( bin( 'wp-scripts' ), args );

const STEPS = {
	lint() {
		scripts( 'lint-js', '--max-warnings=0', '.' );
		scripts( 'lint-style', ...STYLES );
		run( 'vendor/bin/phpcs', [] );
	},

	types() {
		run( bin( 'tsc' ), [] );
		run( 'vendor/bin/phpstan', [ '--no-progress', '--memory-limit=2G' ] );
	},

	// The build is committed, so that a clone is a working plugin.
	fresh() {
		run( 'node', [ 'tools/pot.mjs' ] );
		const stale = capture( 'git', [
			'status',
			'--porcelain',
			'--',
			...BUILDS,
			'*.pot',
		] );
		if ( stale && process.env.CI ) {
			throw new SetupError(
				`These are stale. Run npm run compile and npm run pot, and commit them:\n${ stale }`
			);
		}
		say(
			stale
				? `Remember to commit:\n${ stale }`
				: 'The committed build and .pot files are current.'
		);
	},

	unit: ( args ) => scripts( 'test-unit-js', ...args ),

	tools: ( args ) =>
		run( 'node', [
			'--test',
			'--test-reporter=spec',
			...args,
			'tests/tools/setup.test.mjs',
			'tests/tools/releases.test.mjs',
			'tests/tools/report.test.mjs',
		] ),

	async php( args, version, engine, multisite = process.env.WP_MULTISITE ) {
		const database =
			engine === 'mariadb' ? await startMariaDb() : undefined;
		const site = await createSite( 'php', {
			version,
			plugins,
			active: [ 'validation-api' ],
			socket: database?.socket,
			multisite: !! multisite,
		} );
		say(
			`WordPress ${ site.release }, ${ database ? 'MariaDB' : 'SQLite' }`
		);
		run( 'vendor/bin/phpunit', args, { env: { WP_SITE: site.dir } } );
		await database?.stop();
	},

	async e2e( args, version ) {
		const site = await createSite( 'e2e', {
			version,
			plugins,
			active: [ 'validation-api' ],
			port: await claimPort(),
		} );
		site.php( 'tests/e2e/support/prepare.php' );
		const server = await serve( site );
		say( `WordPress ${ site.release }` );
		run( bin( 'playwright' ), [ 'test', ...args ], {
			env: {
				WP_SITE: site.dir,
				WP_BASE_URL: site.url,
				WP_VERSION: version,
				WP_RELEASE: site.release,
				CHROMIUM: findChromium(),
			},
		} );
		await server.stop();
	},
};

function format() {
	// Each exits with an error when it has changed something, or has left something to mend by hand.
	const commands = [
		[ bin( 'wp-scripts' ), [ 'lint-js', '--fix', '.' ] ],
		[ bin( 'wp-scripts' ), [ 'lint-style', '--fix', ...STYLES ] ],
		[ 'vendor/bin/phpcbf', [] ],
	];
	for ( const command of commands ) {
		try {
			run( ...command );
		} catch ( error ) {
			say( error.message );
		}
	}
}

function plan( [ only, ...args ] ) {
	if ( only ) {
		if ( ! Object.hasOwn( STEPS, only ) ) {
			throw new SetupError(
				`There is no step "${ only }". Use one of: ${ Object.keys( STEPS ).join( ', ' ) }.`
			);
		}
		return [ [ only, args, WP_VERSION, process.env.WP_DB ] ];
	}
	const steps = Object.keys( STEPS ).map( ( name ) => [
		name,
		[],
		WP_VERSION,
		process.env.WP_DB,
	] );
	const isChosen =
		process.env.WP_VERSION || process.env.WP_SOURCE || process.env.WP_DB;
	return isChosen
		? steps
		: [
				...steps,
				[ 'php', [], WP_VERSION, 'mariadb' ],
				[ 'php', [ '--group=network' ], WP_VERSION, 'mariadb', true ],
				[ 'php', [], 'oldest' ],
				[ 'e2e', [ '--grep=@oldest' ], 'oldest' ],
			];
}

main( async () => {
	const words = process.argv.slice( 2 );
	const steps = words[ 0 ] === 'format' ? undefined : plan( words );
	install( {
		tests: true,
		mariadb: steps?.some( ( step ) => step.includes( 'mariadb' ) ),
	} );
	if ( ! steps ) {
		format();
		return;
	}
	build();
	for ( const [ name, ...settings ] of steps ) {
		say( `\n== ${ name }` );
		await STEPS[ name ]( ...settings );
	}
} );
