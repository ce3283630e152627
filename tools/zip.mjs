import fs from 'node:fs';
import path from 'node:path';
import { build, install } from './lib/dependencies.mjs';
import { PLUGINS, ROOT } from './lib/settings.mjs';
import { main, say } from './lib/shell.mjs';

main( async () => {
	install();
	build();
	const { default: Zip } = await import( 'adm-zip' );
	const output = path.resolve(
		process.argv[ 2 ] ?? path.join( ROOT, 'dist' )
	);

	for ( const [ slug, dir ] of Object.entries( PLUGINS ) ) {
		const zip = new Zip();
		zip.addLocalFile( path.join( ROOT, 'LICENSE' ), slug );
		for ( const name of [
			`${ slug }.php`,
			'uninstall.php',
			'readme.txt',
		] ) {
			if ( fs.existsSync( path.join( dir, name ) ) ) {
				zip.addLocalFile( path.join( dir, name ), slug );
			}
		}
		for ( const folder of [ 'includes', 'build', 'languages' ] ) {
			zip.addLocalFolder(
				path.join( dir, folder ),
				`${ slug }/${ folder }`,
				( name ) => /\.(php|js|css|mo|json|txt)$/.test( name )
			);
		}
		const file = path.join( output, `${ slug }.zip` );
		zip.writeZip( file );
		say( file );
	}
} );
