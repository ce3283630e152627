const { execFileSync } = require( 'node:child_process' );
const fs = require( 'node:fs' );

// Everything that WordPress ships, and `extra` (content by name), with what the server makes of each.
function readCorpus( testInfo, extra = {} ) {
	const file = testInfo.outputPath( 'extra.json' );
	fs.writeFileSync( file, JSON.stringify( extra ) );
	return JSON.parse(
		execFileSync( 'php', [ require.resolve( './corpus.php' ), file ], {
			maxBuffer: 2 ** 28,
		} )
	);
}

module.exports = { readCorpus };
