import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

test( 'the editor script is at most 32 KB gzipped', () => {
	expect(
		gzipSync( readFileSync( 'build/validation-api.js' ) ).length
	).toBeLessThanOrEqual( 32000 );
} );
