import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { install } from './lib/dependencies.mjs';
import { PLUGINS } from './lib/settings.mjs';
import { main, say } from './lib/shell.mjs';

// The folders of Validation API Settings that are not part of its main script.
const OWN_BUNDLES = {
	writer: 'build/editor.js build/classic.js',
	report: 'build/report.js',
};

const sources = ( dir, folder, ending ) =>
	fs
		.readdirSync( path.join( dir, folder ), { recursive: true } )
		.filter( ( name ) => ending.test( name ) )
		.sort()
		.map( ( name ) => path.join( dir, folder, name ) );

async function fromScripts( dir ) {
	const { transformFileSync } = await import( '@babel/core' );
	const scratch = fs.mkdtempSync(
		path.join( tmpdir(), 'validation-api-pot-' )
	);
	const output = path.join( scratch, 'scripts.pot' );
	const plugins = [ [ '@wordpress/babel-plugin-makepot', { output } ] ];
	for ( const file of sources( dir, 'src', /(?<!\.d)\.tsx?$/ ) ) {
		transformFileSync( file, {
			plugins,
			code: false,
			parserOpts: {
				plugins: file.endsWith( 'x' )
					? [ 'typescript', 'jsx' ]
					: [ 'typescript' ],
			},
		} );
	}
	const text = fs.readFileSync( output );
	fs.rmSync( scratch, { recursive: true } );
	return text;
}

async function fromPhp( slug, dir ) {
	const { WP_Pot: Extractor } = await import( 'wp-pot' );
	const file = path.join( dir, `${ slug }.php` );
	return new Extractor( {
		pathsRelativeTo: dir,
		php: { textdomain: slug, metadataFile: `${ slug }.php` },
	} )
		.parse( [ file, ...sources( dir, 'includes', /\.php$/ ) ] )
		.generatePot();
}

main( async () => {
	install();
	const { po } = await import( 'gettext-parser' );
	for ( const [ slug, dir ] of Object.entries( PLUGINS ) ) {
		const entries = ( text ) =>
			Object.values( po.parse( text ).translations )
				.flatMap( Object.values )
				.filter( ( { msgid } ) => msgid );
		// WordPress finds a script's translations by the path of the built file. The main plugin's classic script has no text of its own.
		const bundle = `build/${ fs.readdirSync( path.join( dir, 'build' ) ).find( ( name ) => /^(validation-api|index)\.js$/.test( name ) ) }`;
		const bundlesOf = ( { comments } ) =>
			comments.reference.replace(
				/\S+/g,
				( source ) =>
					OWN_BUNDLES[ source.match( /\/src\/(\w+)\// )?.[ 1 ] ] ??
					bundle
			);
		const found = [
			...entries( await fromPhp( slug, dir ) ).map( ( entry ) => [
				entry,
				entry.comments?.reference?.replace( /:\d+/g, '' ) ??
					`${ slug }.php`,
			] ),
			...entries( await fromScripts( dir ) ).map( ( entry ) => [
				entry,
				bundlesOf( entry ),
			] ),
		];

		const translations = {};
		for ( const [ entry, places ] of found ) {
			const context = ( translations[ entry.msgctxt ?? '' ] ??= {} );
			const earlier = context[ entry.msgid ]?.comments;
			const reference = [
				...new Set(
					`${ earlier?.reference ?? '' } ${ places }`
						.trim()
						.split( /[\s,]+/ )
				),
			].join( '\n' );
			context[ entry.msgid ] = {
				...entry,
				comments: {
					reference,
					extracted: earlier?.extracted ?? entry.comments?.extracted,
				},
			};
		}
		const headers = {
			'Project-Id-Version': slug,
			'MIME-Version': '1.0',
			'Content-Type': 'text/plain; charset=UTF-8',
			'Content-Transfer-Encoding': '8bit',
			'X-Domain': slug,
		};
		const file = path.join( dir, 'languages', `${ slug }.pot` );
		fs.mkdirSync( path.dirname( file ), { recursive: true } );
		fs.writeFileSync(
			file,
			`${ po.compile( { charset: 'utf-8', headers, translations }, { foldLength: 0, sort: true } ) }`.trimEnd() +
				'\n'
		);
		say( path.relative( process.cwd(), file ) );
	}
} );
