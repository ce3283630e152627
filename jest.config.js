const defaults = require( '@wordpress/scripts/config/jest-unit.config' );

/** The editor's packages need these, which are published as ES modules only. */
const ES_MODULES = [
	'uuid',
	'parsel-js',
	'marked',
	'client-zip',
	'@wordpress/theme',
];

module.exports = {
	...defaults,
	reporters: [ 'default' ],
	roots: [ '<rootDir>/tests/unit' ],
	setupFiles: [ '<rootDir>/tests/unit/support/globals.js' ],
	testMatch: [ '**/*.test.js' ],
	// A test's first render of the editor is slow on a busy machine.
	testTimeout: 60000,
	transform: { '\\.m?[jt]sx?$': Object.values( defaults.transform )[ 0 ] },
	transformIgnorePatterns: [
		`/node_modules/(?!(${ ES_MODULES.join( '|' ) })/)`,
	],
	// npm may install a second copy, which would register a second store. WordPress has one.
	moduleNameMapper: {
		'^@wordpress/block-editor$':
			require.resolve( '@wordpress/block-editor' ),
	},
};
