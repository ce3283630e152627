const { spawnSync } = require( 'node:child_process' );

// The words that start WP-CLI on a site.
const wpCommand = ( dir ) => [
	'vendor/bin/wp',
	'--allow-root',
	`--path=${ dir }`,
	`--require=${ __dirname }/wp-cli.php`,
];

const WP = wpCommand( process.env.WP_SITE );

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

module.exports = { wpCommand, wpCli, wpCliOnTerminal };
