const fs = require( 'node:fs' );
const path = require( 'node:path' );

// The folders of the packages that have code in the output. Webpack merges many modules into one, which lists its parts.
function bundledPackages( { chunks, chunkGraph } ) {
	const folders = [ ...chunks ]
		.flatMap( ( chunk ) => chunkGraph.getChunkModules( chunk ) )
		.flatMap( ( each ) => each.modules ?? each )
		.map(
			( { resource } ) =>
				resource?.match(
					/^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/
				)?.[ 0 ]
		);
	return [ ...new Set( folders.filter( Boolean ) ) ].sort();
}

function readLicense( folder ) {
	const { name, version, license, author } = JSON.parse(
		fs.readFileSync( path.join( folder, 'package.json' ) )
	);
	const file = fs
		.readdirSync( folder )
		.find( ( each ) => /^licen[cs]e/i.test( each ) );
	return {
		title: `${ name } ${ version } (${ license })`,
		text: file
			? fs.readFileSync( path.join( folder, file ), 'utf8' ).trim()
			: `By ${ author?.name ?? author ?? 'its authors' }. The package names its licence, and holds no text of it.`,
	};
}

// Packages with the same text share one copy of it.
function render( licenses ) {
	return [ ...new Set( licenses.map( ( { text } ) => text ) ) ]
		.map( ( text ) => {
			const titles = licenses
				.filter( ( each ) => each.text === text )
				.map( ( { title } ) => title );
			return `${ '='.repeat( 72 ) }\n${ titles.join( '\n' ) }\n\n${ text }\n`;
		} )
		.join( '\n' );
}

/** Writes licenses.txt beside a script that bundles libraries. */
module.exports = {
	apply( { hooks, webpack } ) {
		hooks.thisCompilation.tap( 'licenses', ( compilation ) =>
			compilation.hooks.processAssets.tap( 'licenses', () => {
				const text = render(
					bundledPackages( compilation ).map( readLicense )
				);
				if ( text ) {
					compilation.emitAsset(
						'licenses.txt',
						new webpack.sources.RawSource( text )
					);
				}
			} )
		);
	},
};
