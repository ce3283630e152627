import fs from 'node:fs';
import path from 'node:path';
import { digest, ROOT } from './settings.mjs';
import { bin, capture, run, say } from './shell.mjs';
import { ensureSystem } from './system.mjs';

const ADVICE = 'Check your network connection, then run the command again.';

function filesIn( entry ) {
	const full = path.join( ROOT, entry );
	if ( ! fs.existsSync( full ) ) {
		return [];
	}
	return fs.statSync( full ).isDirectory()
		? fs
				.readdirSync( full )
				.sort()
				.flatMap( ( name ) => filesIn( path.join( entry, name ) ) )
		: [ full ];
}

// Runs `task` unless `inputs` are as they were after its last success.
function whenChanged( stamp, inputs, task ) {
	const file = path.join( ROOT, stamp );
	const state = () =>
		digest(
			inputs
				.flatMap( filesIn )
				.map( ( name ) => name + fs.readFileSync( name ) )
				.join()
		);
	if (
		! fs.existsSync( file ) ||
		fs.readFileSync( file, 'utf8' ) !== state()
	) {
		task();
		fs.writeFileSync( file, state() );
	}
}

export const BUILDS = [
	'build',
	'companions/validation-api-settings/build',
	'companions/validation-api-checks/build',
];

export function build() {
	for ( const output of BUILDS ) {
		const folder = path.dirname( output );
		whenChanged(
			`node_modules/.built-${ digest( folder ) }`,
			[
				'webpack.config.js',
				'tools/webpack',
				path.join( folder, 'src' ),
				output,
			],
			() => {
				say( `Building ${ output }…` );
				capture( bin( 'wp-scripts' ), [
					'build',
					`--config-name=${ folder }`,
				] );
			}
		);
	}
}

export function install( needs = {} ) {
	ensureSystem( needs );
	whenChanged( 'node_modules/.installed', [ 'package-lock.json' ], () => {
		say( 'Installing npm packages. The first time takes a few minutes…' );
		run( 'npm', [ 'ci', '--include=dev' ], { advice: ADVICE } );
	} );
	if ( needs.tests ) {
		whenChanged( 'vendor/.installed', [ 'composer.json' ], () =>
			run(
				'composer',
				[ 'update', '--no-interaction', '--no-progress' ],
				{
					env: { COMPOSER_ALLOW_SUPERUSER: '1' },
					advice: ADVICE,
				}
			)
		);
	}
}
