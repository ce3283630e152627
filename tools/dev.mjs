import { demoPort, serveDemo } from './lib/demo.mjs';
import { install } from './lib/dependencies.mjs';
import { claimPort, startChild } from './lib/server.mjs';
import { bin, main, say, SetupError } from './lib/shell.mjs';

// These are the builds that get committed, so the watcher leaves nothing to clean up.
async function watch() {
	say( 'Building the scripts, and again whenever their sources change…' );
	const args = [ 'build', '--watch', '--stats=minimal' ];
	await startChild( bin( 'wp-scripts' ), args, { output: 'inherit' } ).exited;
	throw new SetupError( 'The watcher stopped.' );
}

main( async () => {
	const port = demoPort();
	install();
	const isFree = await claimPort( port ).catch( () => false );
	if ( ! isFree ) {
		say(
			`Port ${ port } is in use, so no site is started. One from npm start gets each new build.`
		);
	}
	await Promise.all( [ watch(), isFree && serveDemo( port ) ] );
} );
