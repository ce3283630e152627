const { spawnSync } = require( 'node:child_process' );

const WP = [
	'vendor/bin/wp',
	'--allow-root',
	`--path=${ process.env.WP_SITE }`,
	`--require=${ __dirname }/wp-cli.php`,
];

const wpCli = ( ...args ) =>
	spawnSync( WP[ 0 ], [ ...WP.slice( 1 ), ...args ], { encoding: 'utf8' } );

// The same, with a terminal for its output.
const wpCliOnTerminal = ( ...args ) =>
	spawnSync(
		'script',
		[
			'-qec',
			[ ...WP, ...args ].map( ( word ) => `'${ word }'` ).join( ' ' ),
			'/dev/null',
		],
		{ encoding: 'utf8', env: { ...process.env, TERM: 'xterm' } }
	);

module.exports = { wpCli, wpCliOnTerminal };
