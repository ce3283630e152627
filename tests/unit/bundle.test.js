import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const SETTINGS = 'companions/validation-api-settings/build';

test.each( [
	[ 'build/validation-api.js', 48 ],
	[ 'build/list.js', 24 ],
	[ `${ SETTINGS }/index.js`, 200 ],
] )( '%s is at most %d KiB gzipped', ( file, limit ) => {
	expect( gzipSync( readFileSync( file ) ).length ).toBeLessThanOrEqual(
		limit * 1024
	);
} );

test.each( [
	[ 'build', 'fast-deep-equal' ],
	[ 'build', '@wordpress/icons' ],
	[ SETTINGS, '@wordpress/dataviews' ],
	[ SETTINGS, '@floating-ui/core' ],
] )( '%s has the licence of %s', ( folder, name ) => {
	const shipped = readFileSync( `${ folder }/licenses.txt`, 'utf8' );
	expect( shipped ).toContain( `\n${ name } ` );
	expect( shipped ).toContain(
		readFileSync(
			`node_modules/${ name }/LICENSE${ name.startsWith( '@wordpress' ) ? '.md' : '' }`,
			'utf8'
		).trim()
	);
} );
