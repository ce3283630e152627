const { execFileSync } = require( 'node:child_process' );
const fs = require( 'node:fs' );

// Runs a script of this folder in the test site, on JSON.
function runPhp( testInfo, script, input, ...args ) {
	const file = testInfo.outputPath( 'input.json' );
	fs.writeFileSync( file, JSON.stringify( input ) );
	return JSON.parse(
		execFileSync( 'php', [ require.resolve( script ), file, ...args ], {
			maxBuffer: 2 ** 28,
		} )
	);
}

// `extra` (content by name) and everything that WordPress ships, with what the server makes of each.
const readCorpus = ( testInfo, extra = {}, withShipped = true ) =>
	runPhp(
		testInfo,
		'./corpus.php',
		extra,
		withShipped ? 'shipped' : 'alone'
	);

module.exports = { readCorpus, runPhp };
