const fs = require( 'node:fs' );

// The code blocks of the README and the guides, as { 'file: heading': { php, js, … } }. Diagrams are marked as text.
function readSamples() {
	const samples = {};
	for ( const file of [
		'README.md',
		...fs.readdirSync( 'docs' ).map( ( name ) => `docs/${ name }` ),
	].filter( ( name ) => name.endsWith( '.md' ) ) ) {
		let section;
		for ( const [ , heading, language, code ] of fs
			.readFileSync( file, 'utf8' )
			.matchAll( /^#+ (.*)$|^```(\w*)\n([^]*?)^```/gm ) ) {
			if ( heading ) {
				section = `${ file.replace( /^docs\/|\.md$/g, '' ) }: ${ heading }`;
			} else if ( language !== 'text' ) {
				( samples[ section ] ??= {} )[ language ] =
					( samples[ section ][ language ] ?? '' ) + code;
			}
		}
	}
	return samples;
}

module.exports = { readSamples };
