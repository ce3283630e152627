const { createHash } = require( 'node:crypto' );
const fs = require( 'node:fs' );
const path = require( 'node:path' );
const DependencyExtraction = require( '@wordpress/dependency-extraction-webpack-plugin' );
const defaults = require( '@wordpress/scripts/config/webpack.config' );
const dataViews = require( './tools/webpack/dataviews' );
const licenses = require( './tools/webpack/licenses' );

const SETTINGS = 'companions/validation-api-settings';
const CHECKS = 'companions/validation-api-checks';

const DROPPED = [
	'DependencyExtractionWebpackPlugin',
	'CopyPlugin',
	'PhpFilePathsPlugin',
];

// The editor's style sheet uses logical properties, and needs no right-to-left copy.
const isWanted = ( name, folder ) =>
	! DROPPED.includes( name ) && ( name !== 'RtlCssPlugin' || folder !== '.' );

/** What is added to WordPress's own list of scripts that a page supplies. False bundles a package. */
const EXTERNALS = {
	'validation-api': [ 'wp', 'validation' ],
	// DataViews needs a theme package, which WordPress 6.8 lacks, and that needs the other.
	'@wordpress/theme': false,
	'@wordpress/private-apis': false,
};

/*
 * A tab that stays open across an update gets the new version's chunks, whose names and ids mean other things. They
 * announce themselves under a name that follows the source, so the old script takes them for a failed load.
 */
function chunkGlobalOf( folder ) {
	const source = path.join( __dirname, folder, 'src' );
	const hash = createHash( 'sha256' );
	fs.readdirSync( source, { recursive: true } )
		.filter( ( name ) => /\.tsx?$/.test( name ) )
		.sort()
		.forEach( ( name ) =>
			hash.update( fs.readFileSync( path.join( source, name ) ) )
		);
	return `validationApi${ hash.digest( 'hex' ).slice( 0, 8 ) }`;
}

const bundle = ( folder, entry ) => ( {
	...defaults,
	name: folder,
	entry,
	output: {
		...defaults.output,
		path: path.join( __dirname, folder, 'build' ),
		chunkLoadingGlobal: chunkGlobalOf( folder ),
	},
	performance: false,
	optimization: { ...defaults.optimization, mangleExports: 'size' },
	plugins: [
		...defaults.plugins.filter( ( plugin ) =>
			isWanted( plugin.constructor.name, folder )
		),
		new DependencyExtraction( {
			requestToExternal: ( request ) => EXTERNALS[ request ],
			requestToHandle: ( request ) =>
				request === 'validation-api'
					? 'validation-api-script'
					: undefined,
		} ),
		dataViews,
		licenses,
	],
} );

module.exports = [
	bundle( '.', {
		'validation-api': './src/index.ts',
		classic: './src/classic/index.ts',
	} ),
	bundle( SETTINGS, {
		index: `./${ SETTINGS }/src/index.ts`,
		report: `./${ SETTINGS }/src/report/index.ts`,
		editor: `./${ SETTINGS }/src/writer/editor.tsx`,
		classic: `./${ SETTINGS }/src/writer/classic.tsx`,
	} ),
	bundle( CHECKS, { index: `./${ CHECKS }/src/index.ts` } ),
];
