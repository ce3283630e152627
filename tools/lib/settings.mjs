import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(
	new URL( '../..', import.meta.url )
).replace( /[\\/]$/, '' );

export const CACHE = path.resolve(
	process.env.VALIDATION_API_CACHE ||
		path.join(
			process.env.XDG_CACHE_HOME || path.join( homedir(), '.cache' ),
			'validation-api'
		)
);

export const WP_VERSION = process.env.WP_VERSION || 'newest';

export const digest = ( text ) =>
	createHash( 'sha256' ).update( text ).digest( 'hex' ).slice( 0, 10 );

// Sites link to the checkout, so each checkout has its own.
export const SITES = path.join( CACHE, 'sites', digest( ROOT ) );

export const PLUGINS = {
	'validation-api': ROOT,
	'validation-api-settings': path.join(
		ROOT,
		'companions/validation-api-settings'
	),
	'validation-api-checks': path.join(
		ROOT,
		'companions/validation-api-checks'
	),
};

export const EXAMPLE = {
	'validation-api-example': path.join(
		ROOT,
		'examples/validation-api-example'
	),
};
