const path = require( 'node:path' );
const DependencyExtraction = require( '@wordpress/dependency-extraction-webpack-plugin' );
const defaults = require( '@wordpress/scripts/config/webpack.config' );
const dataViews = require( './tools/webpack/dataviews' );
const licenses = require( './tools/webpack/licenses' );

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

const bundle = ( folder, entry ) => ( {
	...defaults,
	name: folder,
	entry,
	output: {
		...defaults.output,
		path: path.join( __dirname, folder, 'build' ),
	},
	performance: false,
	// The shortest names, which may differ between builds. A tab left open across an update must be reloaded to get its list.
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
	...[
		'companions/validation-api-settings',
		'companions/validation-api-checks',
	].map( ( folder ) =>
		bundle( folder, { index: `./${ folder }/src/index.ts` } )
	),
];
