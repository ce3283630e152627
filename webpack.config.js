const path = require( 'node:path' );
const DependencyExtraction = require( '@wordpress/dependency-extraction-webpack-plugin' );
const defaults = require( '@wordpress/scripts/config/webpack.config' );

const DROPPED = [
	'DependencyExtractionWebpackPlugin',
	'CopyPlugin',
	'PhpFilePathsPlugin',
];

// The editor's style sheet uses logical properties, and needs no right-to-left copy.
const isWanted = ( name, folder ) =>
	! DROPPED.includes( name ) && ( name !== 'RtlCssPlugin' || folder !== '.' );

const bundle = ( folder, entry ) => ( {
	...defaults,
	name: folder,
	entry,
	output: {
		...defaults.output,
		path: path.join( __dirname, folder, 'build' ),
	},
	performance: false,
	plugins: [
		...defaults.plugins.filter( ( plugin ) =>
			isWanted( plugin.constructor.name, folder )
		),
		new DependencyExtraction( {
			requestToExternal: ( request ) =>
				request === 'validation-api'
					? [ 'wp', 'validation' ]
					: undefined,
			requestToHandle: ( request ) =>
				request === 'validation-api'
					? 'validation-api-script'
					: undefined,
		} ),
	],
} );

module.exports = [
	bundle( '.', { 'validation-api': './src/index.ts' } ),
	...[
		'companions/validation-api-settings',
		'companions/validation-api-checks',
	].map( ( folder ) =>
		bundle( folder, { index: `./${ folder }/src/index.ts` } )
	),
];
