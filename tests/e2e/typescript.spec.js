const { execFileSync, spawnSync } = require( 'node:child_process' );
const fs = require( 'node:fs' );
const { tmpdir } = require( 'node:os' );
const path = require( 'node:path' );
const { test, expect, paragraph, check } = require( './support' );
const { readSamples } = require( './support/samples' );

const ROOT = process.cwd();
const bin = ( name ) => path.join( ROOT, 'node_modules/.bin', name );

const SOURCES = {
	'npm pack': ( cwd ) =>
		`./${ execFileSync( 'npm', [ 'pack', ROOT, '--silent' ], { cwd } ) }`.trim(),
	'a git URL': () => `git+file://${ ROOT }`,
};

const WRONG = `import { select } from '@wordpress/data';
import { registerValidator, store } from 'validation-api';
registerValidator( 'acme/a', () => 5 );
select( store ).hasFaults();
`;

for ( const [ source, locate ] of Object.entries( SOURCES ) ) {
	test( `a TypeScript plugin installs the types from ${ source }, builds, and runs`, async ( {
		site,
		writer,
		page,
	} ) => {
		// Its tools are this checkout's, found one folder up, which saves minutes of installing.
		const outside = fs.mkdtempSync(
			path.join( tmpdir(), 'validation-api-consumer-' )
		);
		const cwd = path.join( outside, 'plugin' );
		const write = ( name, text ) =>
			fs.writeFileSync( path.join( cwd, name ), text );
		fs.mkdirSync( path.join( cwd, 'src' ), { recursive: true } );
		write( 'package.json', '{ "name": "acme", "private": true }' );
		execFileSync(
			'npm',
			[
				'install',
				'--save-dev',
				'--legacy-peer-deps',
				'--offline',
				locate( cwd ),
			],
			{ cwd }
		);
		fs.symlinkSync(
			path.join( ROOT, 'node_modules' ),
			path.join( outside, 'node_modules' )
		);
		expect(
			fs.readdirSync( path.join( cwd, 'node_modules/validation-api' ) )
		).not.toContain( 'src' );

		write(
			'tsconfig.json',
			JSON.stringify( {
				compilerOptions: {
					strict: true,
					noEmit: true,
					skipLibCheck: true,
					types: [],
					module: 'preserve',
				},
			} )
		);
		write( 'src/index.ts', readSamples()[ 'javascript: TypeScript' ].ts );
		write( 'src/wrong.ts', WRONG );
		expect(
			spawnSync( bin( 'tsc' ), [ '--pretty', 'false' ], {
				cwd,
				encoding: 'utf8',
			} ).stdout.match( /^\S+\(\d+/gm )
		).toEqual( [ 'src/wrong.ts(3', 'src/wrong.ts(4' ] );

		execFileSync( bin( 'wp-scripts' ), [ 'build' ], { cwd } );
		site.use( {
			checks: [ check( 'block', 'core/paragraph', 'no_todo' ) ],
			js: fs.readFileSync( path.join( cwd, 'build/index.js' ), 'utf8' ),
		} );
		fs.rmSync( outside, { recursive: true } );
		await writer.open( { content: paragraph( 'TODO' ) } );
		await writer.expectIssues( 'no_todo failed.' );
		await expect( page.locator( 'body' ) ).toHaveClass(
			/has-validation-errors/
		);
	} );
}
