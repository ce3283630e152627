import { build, install } from './lib/dependencies.mjs';
import { claimPort, serve } from './lib/server.mjs';
import { EXAMPLE, PLUGINS } from './lib/settings.mjs';
import { main, say, SetupError } from './lib/shell.mjs';
import { createSite } from './lib/site.mjs';

main( async () => {
	const port = Number( process.env.WP_PORT || 8888 );
	if ( ! Number.isInteger( port ) || port < 1 || port > 65535 ) {
		throw new SetupError(
			`WP_PORT is "${ process.env.WP_PORT }". Use a number from 1 to 65535.`
		);
	}
	await claimPort( port );
	install();
	build();

	const site = await createSite( process.env.WP_SITE_NAME || 'demo', {
		port,
		keep: true,
		plugins: { ...PLUGINS, ...EXAMPLE },
	} );
	const post = site.php( 'tools/site/demo.php' );
	const server = await serve( site );
	say( `
WordPress ${ site.release } is running, from ${ site.dir }

  Demo post  ${ site.url }/wp-admin/post.php?post=${ post }&action=edit
  Login      admin / password

Ctrl+C stops it.` );
	await server.exited;
	throw new SetupError( `The server stopped. See ${ site.dir }.log.` );
} );
