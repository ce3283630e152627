import { readdirSync, readFileSync } from 'node:fs';

const FOLDERS = [
	'src',
	'companions/validation-api-settings/src',
	'companions/validation-api-checks/src',
];

const CORE_NAME =
	/\b__(?:unstable|experimental)\w+|\.(?:(?:editor|block-editor|components|interface|dataviews)-[\w-]+|wp-block[\w-]*)/g;

test( "the architecture page lists every one of core's unstable names and class names in use", () => {
	const used = FOLDERS.flatMap( ( folder ) =>
		readdirSync( folder, { recursive: true } )
			.filter( ( name ) => /\.(tsx?|scss)$/.test( name ) )
			.flatMap(
				( name ) =>
					readFileSync( `${ folder }/${ name }`, 'utf8' ).match(
						CORE_NAME
					) ?? []
			)
	);
	const page = readFileSync( 'docs/architecture.md', 'utf8' );
	expect( used ).toContain( '.interface-complementary-area' );
	expect(
		used.filter( ( name ) => ! page.includes( `\`${ name }\`` ) )
	).toEqual( [] );
} );
