const fs = require( 'node:fs' );
const path = require( 'node:path' );
const { test, expect, image } = require( './support' );

const COMPANIONS = [ 'validation-api-settings', 'validation-api-checks' ];

const LAB_CLIENT = `
	if ( function_exists( 'validation_api_register_block_check' ) ) {
		validation_api_register_namespace( 'lab-client', array( 'title' => 'Acme Recipes' ) );
		validation_api_register_block_check( 'core/image', array( 'namespace' => 'lab-client', 'name' => 'photo', 'title' => 'Photo credit', 'error_msg' => 'Credit the photo.' ) );
	}`;

test( 'a plugin written for Accessibility Lab works, with the level that was stored for it', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		plugins: [ 'validation-api-settings' ],
		php: `${ LAB_CLIENT } add_option( 'validation_api_settings', array( 'block__lab-client__core/image__photo' => 'warning' ) );`,
		js: () =>
			wp.hooks.addFilter(
				'editor.validateBlock',
				'lab-client',
				( isValid, type, attributes, name ) =>
					name === 'photo' ? !! attributes.caption.length : isValid
			),
	} );
	await writer.open( { content: image( 'Green' ) } );
	await writer.expectIssues( 'Credit the photo.' );
	await writer.expectLocked( false );

	await page.goto( '/wp-admin/admin.php?page=validation-api-settings' );
	const row = page.getByRole( 'row', { name: /Photo credit/ } );
	await expect( row ).toContainText( 'Acme Recipes' );
	await expect( row.getByRole( 'combobox' ) ).toHaveValue( 'warning' );
	await writer.screenshot( 'lab-client' );
} );

test( 'an administrator is told who is in charge of functions that were defined first @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	const notice = page.locator( '.notice-warning', { hasText: 'in charge' } );
	const isGated = async () =>
		(
			await writer.stored(
				await writer.create( { title: '', content: 'A' } )
			)
		).issues.length > 0;
	const visit = ( raw ) => {
		site.use( { raw, php: LAB_CLIENT, plugins: COMPANIONS } );
		return page.goto( '/wp-admin/edit.php' );
	};

	await visit( 'function validation_api_register_block_check() {}' );
	await expect( notice ).toHaveText(
		/scenario-.* is in charge of the checks that plugins register with validation_api_register_block_check\(\).* Validation API \(validation-api\/validation-api\.php\) runs all other checks/
	);
	expect( await isGated() ).toBe( true );

	for ( const raw of [
		'function wp_register_block_validation_check() {}',
		`define( 'VALIDATION_API_VERSION', '0.1' ); function wp_register_block_validation_check() {}`,
	] ) {
		await visit( raw );
		await expect( notice ).toHaveText(
			/scenario-.* is in charge of validation checks.* Validation API \(.*\) is doing nothing/
		);
		await writer.open( {} );
	}

	const copy = path.join( process.env.WP_SITE, 'wp-content/plugins/second' );
	fs.cpSync( 'includes', path.join( copy, 'includes' ), { recursive: true } );
	fs.cpSync( 'validation-api.php', path.join( copy, 'second.php' ) );
	site.use( { plugins: [ 'second', ...COMPANIONS ] } );
	await page.goto( '/wp-admin/edit.php' );
	await expect( notice ).toHaveText(
		'Validation API (validation-api/validation-api.php) is in charge of validation checks, because it was loaded first. Validation API (second/second.php) is doing nothing, and can be deactivated.'
	);
	expect( await isGated() ).toBe( true );

	await writer.logIn( 'editor' );
	await page.goto( '/wp-admin/edit.php' );
	await expect( notice ).toBeHidden();
	site.use();
	fs.rmSync( copy, { recursive: true } );
} );
