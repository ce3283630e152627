import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './settings.mjs';

/** A failure whose message tells the user what to do. It is shown without a stack. */
export class SetupError extends Error {}

export const say = ( text ) => process.stdout.write( `${ text }\n` );

export function which( command ) {
	return ( process.env.PATH || '' )
		.split( path.delimiter )
		.flatMap( ( dir ) => [
			path.join( dir, command ),
			path.join( dir, `${ command }.exe` ),
		] )
		.find( ( file ) => fs.existsSync( file ) );
}

export function run( command, args, { env, advice = '', ...options } = {} ) {
	const result = spawnSync( command, args, {
		cwd: ROOT,
		stdio: 'inherit',
		encoding: 'utf8',
		maxBuffer: 2 ** 28,
		env: { ...process.env, ...env },
		...options,
	} );
	if ( result.status !== 0 ) {
		throw new SetupError(
			[
				`Failed: ${ command } ${ args.join( ' ' ) }`,
				result.error?.message,
				result.stdout,
				result.stderr,
				advice,
			]
				.filter( Boolean )
				.join( '\n' )
		);
	}
	return result.stdout;
}

export const capture = ( command, args, options ) =>
	run( command, args, { ...options, stdio: 'pipe' } );

export const bin = ( name ) => path.join( ROOT, 'node_modules/.bin', name );

// Fills `target` through a scratch folder, so that an interrupted download is never taken for a whole one.
export async function cached( target, fill ) {
	if ( ! fs.existsSync( target ) ) {
		fs.mkdirSync( path.dirname( target ), { recursive: true } );
		const scratch = fs.mkdtempSync( `${ target }.part-` );
		try {
			fs.renameSync( await fill( scratch ), target );
		} finally {
			fs.rmSync( scratch, { recursive: true, force: true } );
		}
	}
	return target;
}

export async function main( task ) {
	try {
		await task();
	} catch ( error ) {
		process.stderr.write(
			`\n${ error instanceof SetupError ? error.message : error.stack }\n`
		);
		process.exit( 1 );
	}
}
