import { spawn } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from './settings.mjs';
import { capture, SetupError, which } from './shell.mjs';

// Resolves to `port` if it is free. Port 0 picks any free one.
export function claimPort( port = 0 ) {
	return new Promise( ( resolve, reject ) => {
		const probe = net.createServer();
		probe.once( 'error', ( error ) =>
			reject(
				new SetupError(
					`Port ${ port } is ${ error.code === 'EADDRINUSE' ? 'in use' : `not available (${ error.code })` }. Stop what holds it, or pick another: WP_PORT=${ port + 1 } npm start`
				)
			)
		);
		probe.listen( port, '127.0.0.1', () => {
			const found = probe.address().port;
			probe.close( () => resolve( found ) );
		} );
	} );
}

const answers = ( address ) =>
	new Promise( ( resolve ) => {
		const socket = net.connect( address, () => {
			socket.destroy();
			resolve( true );
		} );
		socket.once( 'error', () => resolve( false ) );
	} );

// Starts a process that ends with this one. It gets a process group of its own, since stopping PHP's first process leaves its workers.
export function startChild( command, args, { output, env } ) {
	const child = spawn( command, args, {
		cwd: ROOT,
		detached: true,
		stdio: [ 'ignore', output, output ],
		env: { ...process.env, ...env },
	} );
	const exited = new Promise( ( resolve ) => child.once( 'exit', resolve ) );
	const signals = [ 'SIGINT', 'SIGTERM', 'SIGHUP' ];
	const leave = () => process.exit( 130 );
	const stop = () => {
		process.off( 'exit', stop );
		signals.forEach( ( signal ) => process.off( signal, leave ) );
		try {
			process.kill( -child.pid );
		} catch {
			// It has gone already.
		}
		return exited;
	};
	process.on( 'exit', stop );
	signals.forEach( ( signal ) => process.on( signal, leave ) );
	return { child, stop, exited };
}

async function daemon( command, args, { address, log, env } ) {
	const output = fs.openSync( log, 'w' );
	const { child, stop, exited } = startChild( command, args, {
		output,
		env,
	} );
	for ( let tries = 0; ! ( await answers( address ) ); tries++ ) {
		if ( child.exitCode !== null || tries > 600 ) {
			throw new SetupError(
				`${ command } did not start:\n${ fs.readFileSync( log, 'utf8' ) }`
			);
		}
		await sleep( 50 );
	}
	return { stop, exited };
}

export function serve( { dir, port } ) {
	const ini = [
		'opcache.enable_cli=1',
		'opcache.revalidate_freq=0',
		'upload_max_filesize=32M',
		'post_max_size=32M',
	];
	return daemon(
		'php',
		[
			...ini.flatMap( ( line ) => [ '-d', line ] ),
			'-S',
			`127.0.0.1:${ port }`,
			'-t',
			dir,
		],
		{
			address: { host: '127.0.0.1', port },
			log: `${ dir }.log`,
			env: { PHP_CLI_SERVER_WORKERS: '4' },
		}
	);
}

// A throwaway MariaDB that listens on a socket file only.
export async function startMariaDb() {
	const dir = fs.mkdtempSync( path.join( tmpdir(), 'validation-api-db-' ) );
	const socket = path.join( dir, 'socket' );
	const shared = [
		'--no-defaults',
		`--datadir=${ dir }/data`,
		`--user=${ userInfo().username }`,
	];
	capture( 'mariadb-install-db', [
		...shared,
		'--auth-root-authentication-method=normal',
	] );
	const server = await daemon(
		which( 'mariadbd' ) ?? '/usr/sbin/mariadbd',
		[
			...shared,
			'--skip-networking',
			`--socket=${ socket }`,
			`--pid-file=${ dir }/pid`,
		],
		{
			address: { path: socket },
			log: path.join( dir, 'log' ),
		}
	);
	capture( 'mariadb', [
		'--no-defaults',
		`--socket=${ socket }`,
		'-uroot',
		'-e',
		'CREATE DATABASE wordpress',
	] );
	return {
		socket,
		async stop() {
			await server.stop();
			fs.rmSync( dir, { recursive: true } );
		},
	};
}
