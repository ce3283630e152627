import { serve } from './server.mjs';
import { EXAMPLE, PLUGINS } from './settings.mjs';
import { say, SetupError } from './shell.mjs';
import { createSite } from './site.mjs';
import { ensureSystem } from './system.mjs';

const CRON_INTERVAL = 15000;

export function demoPort() {
	const port = Number( process.env.WP_PORT || 8888 );
	if ( ! Number.isInteger( port ) || port < 1 || port > 65535 ) {
		throw new SetupError(
			`WP_PORT is "${ process.env.WP_PORT }". Use a number from 1 to 65535.`
		);
	}
	return port;
}

// Serves the demo site until it is stopped. It links to this checkout, and needs nothing from node_modules.
export async function serveDemo( port ) {
	ensureSystem();
	const site = await createSite( process.env.WP_SITE_NAME || 'demo', {
		port,
		keep: true,
		plugins: { ...PLUGINS, ...EXAMPLE },
	} );
	const post = site.php( 'tools/site/demo.php' );
	say( 'Starting the server…' );
	const server = await serve( site );
	// The site can make no request, not even to itself, so this starts WP-Cron for it.
	setInterval(
		() => fetch( `${ site.url }/wp-cron.php` ).catch( () => {} ),
		CRON_INTERVAL
	).unref();
	say( `
WordPress ${ site.release } is running from ${ site.dir }. Ctrl+C stops it.
Log in as admin, with the password "password", and open the demo post:

  ${ site.url }/wp-admin/post.php?post=${ post }&action=edit` );
	await server.exited;
	throw new SetupError( `The server stopped. See ${ site.dir }.log.` );
}
