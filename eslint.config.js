const wordpress = require( '@wordpress/eslint-plugin' );
const defaults = require( '@wordpress/scripts/config/eslint.config.cjs' );

const limitTo = ( files, configs ) =>
	configs.map( ( config ) => ( { ...config, files } ) );

const browser = Object.fromEntries(
	[
		'window',
		'document',
		'DOMParser',
		'MessageChannel',
		'MutationObserver',
		'requestAnimationFrame',
	].map( ( name ) => [ name, 'readonly' ] )
);

const textDomain = ( files, allowedTextDomain ) => ( {
	files,
	rules: {
		'@wordpress/i18n-text-domain': [ 'error', { allowedTextDomain } ],
	},
} );

module.exports = [
	{ ignores: [ 'artifacts', 'dist' ] },
	...defaults,
	...limitTo(
		[ 'tests/e2e/**/*.js' ],
		wordpress.configs[ 'test-playwright' ]
	),
	{
		files: [ 'tests/e2e/**/*.js' ],
		rules: {
			'playwright/expect-expect': [
				'error',
				{ assertFunctionPatterns: [ '^expect[A-Z]', '^doMainJob$' ] },
			],
			'playwright/no-skipped-test': [
				'error',
				{ allowConditional: true },
			],
		},
	},
	{
		settings: { 'import/core-modules': [ 'validation-api' ] },
		rules: {
			// Every package is a development dependency: WordPress supplies them at run time, or they are bundled.
			'import/no-extraneous-dependencies': [
				'error',
				{ devDependencies: true },
			],
		},
	},
	{
		// The types are in the signatures.
		files: [ '**/*.{ts,tsx,mjs}' ],
		rules: { 'jsdoc/require-param': 'off' },
	},
	{
		// Functions that run in the page.
		files: [ 'tests/**', 'tools/bench/**' ],
		languageOptions: { globals: { ...browser, wp: 'readonly' } },
	},
	textDomain( [ 'src/**' ], 'validation-api' ),
	textDomain(
		[ 'companions/validation-api-settings/**' ],
		'validation-api-settings'
	),
	textDomain(
		[ 'companions/validation-api-checks/**' ],
		'validation-api-checks'
	),
];
