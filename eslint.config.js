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

/** A folder of src/ imports only from those before it. docs/architecture.md says what each is for. */
const LAYERS = [
	'engine',
	'form',
	'document',
	'store',
	'session',
	'commands',
	'components',
	'hooks',
];

const layers = LAYERS.map( ( layer, index ) => ( {
	target: `./src/${ layer }`,
	from: './src',
	except: [ 'types.ts', ...LAYERS.slice( 0, index + 1 ) ],
	message: `${ layer }/ may import from: ${ [ 'types.ts', ...LAYERS.slice( 0, index ) ].join( ', ' ) }.`,
} ) );

layers.push( {
	target: './src/classic',
	from: './src',
	except: [ 'types.ts', 'engine', 'form', 'classic' ],
	message: 'The classic editor loads neither React nor the data stores.',
} );

module.exports = [
	{ ignores: [ 'artifacts', 'dist' ] },
	...defaults,
	...limitTo(
		[ 'tests/e2e/**/*.js' ],
		wordpress.configs[ 'test-playwright' ]
	),
	...limitTo(
		[ 'tests/unit/support/*.js' ],
		wordpress.configs[ 'test-unit' ]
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
	{
		files: [ 'src/**/*.{ts,tsx}' ],
		rules: {
			'import/no-restricted-paths': [
				'error',
				{ basePath: __dirname, zones: layers },
			],
			'no-restricted-syntax': [
				'error',
				{
					selector:
						':matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
					message:
						'Keep state in the store or in the session, not in a module.',
				},
			],
			'@typescript-eslint/no-non-null-assertion': 'error',
			'@typescript-eslint/consistent-type-assertions': [
				'error',
				{ assertionStyle: 'never' },
			],
		},
	},
	{
		// This is the edge, where WordPress's own types are wrong or missing.
		files: [ 'src/document/**' ],
		rules: { '@typescript-eslint/consistent-type-assertions': 'off' },
	},
	{
		files: [ 'src/engine/**' ],
		rules: {
			'no-restricted-imports': [
				'error',
				{
					patterns: [
						{
							regex: '^(react|@wordpress/(?!hooks$|html-entities$|i18n$))',
							message:
								'The engine knows neither React nor the editor.',
						},
					],
				},
			],
		},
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
