const { execFileSync } = require( 'node:child_process' );
const { createHash } = require( 'node:crypto' );
const fs = require( 'node:fs' );
const path = require( 'node:path' );
const Zip = require( 'adm-zip' );
const { test, expect, image, ALT } = require( './support' );
const { installScenario, takeLog } = require( './support/site' );
const { Writer } = require( './support/writer' );

const SLUGS = [
	'validation-api',
	'validation-api-settings',
	'validation-api-checks',
];

// A clean site with no link to the checkout, and an administrator on it.
const cleanTest = test.extend( {
	async clean( { browser }, provide ) {
		const { createSite } = await import( '../../tools/lib/site.mjs' );
		const { claimPort, serve } =
			await import( '../../tools/lib/server.mjs' );
		const site = await createSite( 'release', { port: await claimPort() } );
		site.php( 'tests/e2e/support/prepare.php' );
		const server = await serve( site );
		const context = await browser.newContext( { baseURL: site.url } );
		const page = await context.newPage();
		const complaints = [];
		page.on( 'pageerror', ( error ) => complaints.push( error.stack ) );
		page.on( 'console', ( message ) => {
			const { url } = message.location();
			// WordPress causes these two with no plugin at all: the site has no icon, and 7.1 warns of a style of its own.
			if (
				[ 'error', 'warning' ].includes( message.type() ) &&
				! /favicon\.ico|^global-styles-css-custom-properties/.test(
					message.text() + url
				)
			) {
				complaints.push( `${ message.text() } ${ url }` );
			}
		} );
		page.on( 'dialog', ( dialog ) => dialog.accept() );
		const writer = new Writer( page );
		await writer.logIn( 'admin' );

		await provide( { site, page, writer } );

		await context.close();
		await server.stop();
		expect( complaints ).toEqual( [] );
		expect( takeLog( site.dir ) ).toBe( '' );
	},
} );

async function addImage( { page, writer } ) {
	await writer.visit( 'post-new.php' );
	await page.evaluate(
		( content ) =>
			wp.data
				.dispatch( 'core/editor' )
				.editPost( { title: 'Hills', content, blocks: undefined } ),
		image( '' )
	);
	await expect( writer.canvas.locator( 'figure' ) ).toHaveClass(
		/validation-api-block-error/
	);
	await writer.expectLocked();
}

async function doMainJob( { page, writer } ) {
	await addImage( { page, writer } );
	await writer.saveDraft.click();
	await expect( writer.notice( 'Draft saved.' ) ).toBeVisible();
	await writer.toggle.click();
	await writer.row( /^Image/ ).click();
	await page
		.getByRole( 'textbox', { name: 'Alternative text' } )
		.fill( 'Green' );
	await page.keyboard.press( 'Enter' );
	await writer.expectLocked( false );
	await writer.publish();
	await expect( writer.notice( 'Post published.' ) ).toBeVisible();
}

// Translates every string of a .pot file by putting it in «», and installs that as a language pack would be.
async function translate( site, slug ) {
	const { po, mo } = await import( 'gettext-parser' );
	const catalog = po.parse(
		fs.readFileSync(
			path.join(
				slug === SLUGS[ 0 ] ? '.' : `companions/${ slug }`,
				`languages/${ slug }.pot`
			)
		)
	);
	const folder = path.join( site.dir, 'wp-content/languages/plugins' );
	const scripts = {};
	for ( const entry of Object.values( catalog.translations[ '' ] ).filter(
		( { msgid } ) => msgid
	) ) {
		entry.msgstr = [ entry.msgid, entry.msgid_plural ]
			.filter( Boolean )
			.map( ( text ) => `«${ text }»` );
		for ( const script of entry.comments.reference.match( /\S+\.js/g ) ??
			[] ) {
			( scripts[ script ] ??= { '': {} } )[ entry.msgid ] = entry.msgstr;
		}
	}
	fs.mkdirSync( folder, { recursive: true } );
	fs.writeFileSync(
		path.join( folder, `${ slug }-fr_FR.mo` ),
		mo.compile( catalog )
	);
	for ( const [ script, messages ] of Object.entries( scripts ) ) {
		fs.writeFileSync(
			path.join(
				folder,
				`${ slug }-fr_FR-${ createHash( 'md5' ).update( script ).digest( 'hex' ) }.json`
			),
			JSON.stringify( { locale_data: { messages } } )
		);
	}
}

cleanTest(
	'the zips hold only what runs, work on a clean site, and can be translated @oldest',
	async ( { clean }, testInfo ) => {
		const { site, page, writer } = clean;
		const zips = execFileSync(
			'node',
			[ 'tools/zip.mjs', testInfo.outputPath() ],
			{ encoding: 'utf8' }
		).match( /^.*\.zip$/gm );
		const files = zips.flatMap( ( zip ) =>
			new Zip( zip ).getEntries().map( ( { entryName } ) => entryName )
		);
		expect(
			files.filter(
				( name ) =>
					! /^([\w-]+)\/(\1\.php|uninstall\.php|readme\.txt|LICENSE|includes\/[\w/]+\.php|build\/([\w.-]+\.(js|css|php)|licenses\.txt))$/.test(
						name
					)
			)
		).toEqual( [] );
		expect(
			files.filter( ( name ) => name.endsWith( 'readme.txt' ) )
		).toHaveLength( 3 );
		expect(
			files.filter( ( name ) => name.endsWith( 'licenses.txt' ) )
		).toHaveLength( 2 );
		expect(
			files.filter( ( name ) => name.endsWith( 'uninstall.php' ) )
		).toEqual( [
			'validation-api/uninstall.php',
			'validation-api-settings/uninstall.php',
		] );
		site.php( 'tests/e2e/support/upload.php', ...zips );
		// Requested directly, a PHP file says nothing and doesn't fail.
		for ( const name of files.filter( ( each ) =>
			each.endsWith( '.php' )
		) ) {
			const response = await page.request.get(
				`/wp-content/plugins/${ name }`
			);
			expect( [
				name,
				response.status(),
				await response.text(),
			] ).toEqual( [ name, 200, '' ] );
		}
		site.php( 'tools/site/activate.php', ...SLUGS );
		await doMainJob( clean );

		await Promise.all( SLUGS.map( ( slug ) => translate( site, slug ) ) );
		installScenario( site.dir, {
			raw: `add_filter( 'locale', fn() => 'fr_FR' );`,
		} );
		await addImage( clean );
		await writer.button( '«Validation»' ).click();
		await expect(
			page.getByRole( 'heading', { name: '«1 error»' } )
		).toBeVisible();
		await expect(
			page.getByText(
				'«Add alternative text, or mark the image as decorative.»'
			)
		).toBeVisible();
		const headers = {
			'X-WP-Nonce': await page.evaluate(
				() => wp.apiFetch.nonceMiddleware.nonce
			),
		};
		const refusal = await page.request.post( '/?rest_route=/wp/v2/posts', {
			headers,
			data: { status: 'publish', content: image( '' ) },
		} );
		expect( ( await refusal.json() ).message ).toMatch(
			/^«The content did not pass validation\./
		);
		await page.goto( '/wp-admin/admin.php?page=validation-api-settings' );
		await expect(
			page.getByRole( 'heading', { name: '«Validation»' } )
		).toBeVisible();
		await expect(
			page.getByRole( 'button', { name: '«Save changes»' } )
		).toBeVisible();
	}
);

cleanTest( 'a plain git clone is a working plugin', async ( { clean } ) => {
	const folder = path.join(
		clean.site.dir,
		'wp-content/plugins/validation-api'
	);
	execFileSync( 'git', [ 'clone', '--quiet', '.', folder ] );
	expect( fs.readdirSync( folder ) ).not.toContain( 'vendor' );
	clean.site.php( 'tools/site/activate.php', 'validation-api' );
	installScenario( clean.site.dir, { checks: [ ALT ] } );
	await doMainJob( clean );
} );
