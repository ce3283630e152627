const path = require( 'node:path' );

const PACKAGE = path.dirname(
	require.resolve( '@wordpress/dataviews/package.json' )
);

const COMPONENTS = path.join(
	__dirname,
	'../../companions/validation-api-settings/src/dataviews-components.tsx'
);

/*
 * DataViews has a build for plugins, but that holds a second copy of all of WordPress's components, which
 * doubles the script. This makes its plain build do, on the components that the page has already.
 */
module.exports = {
	apply( compiler ) {
		new compiler.webpack.NormalModuleReplacementPlugin(
			/^@wordpress\/components$/,
			( found ) => {
				if ( found.context.startsWith( PACKAGE ) ) {
					found.request = COMPONENTS;
					// Webpack looks for externals by the request of the dependency.
					found.dependencies.forEach(
						( each ) => ( each.request = COMPONENTS )
					);
				}
			}
		).apply( compiler );

		// These controls bring a calendar of 30 KB. A field that is filtered or edited by date would need them back.
		compiler.options.resolve.alias = { ...compiler.options.resolve.alias };
		for ( const name of [ 'date', 'datetime' ] ) {
			const file = `build-module/components/dataform-controls/${ name }.mjs`;
			compiler.options.resolve.alias[ path.join( PACKAGE, file ) ] =
				false;
		}
	},
};
