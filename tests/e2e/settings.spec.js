const fs = require( 'node:fs' );
const {
	test,
	expect,
	image,
	withArgs,
	ALT,
	TITLE,
	TODO,
} = require( './support' );
const { violations, RTL_PHP } = require( './support/axe' );

const SCREEN = '/wp-admin/admin.php?page=validation-api-settings';
const plugins = [ 'validation-api-settings' ];
const ALT_TITLE = 'Images have <alt> text.';
const CHECKS = [
	withArgs( ALT, { description: ALT_TITLE } ),
	withArgs( TODO, { title: 'No TODO' } ),
	withArgs( TITLE, { configurable: false } ),
];

const level = ( page, title ) =>
	page.getByRole( 'combobox', { name: `Level of ${ title }` } );
const row = ( page, text ) =>
	page.getByRole( 'row' ).filter( { hasText: text } );
const notice = ( page ) =>
	page.locator( '.components-notice__content:visible' );

async function save( page ) {
	await page.getByRole( 'button', { name: 'Save changes' } ).click();
	await expect( notice( page ) ).toHaveText( 'Levels saved.' );
}

test.beforeEach( ( { site } ) => site.use( { checks: CHECKS, plugins } ) );

test( "a contributor's huge draft leaves the Posts list standing, at 128 MB", async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		plugins: [ 'validation-api-settings', 'validation-api-checks' ],
		raw: `ini_set( 'memory_limit', '128M' ); add_filter( 'admin_memory_limit', fn() => '128M' );`,
	} );
	await page.goto( '/wp-admin/edit.php' );
	const rows = Array.from(
		{ length: 40000 },
		( _, index ) => `<tr><td>${ index }</td><td>-${ index }</td></tr>`
	);
	for ( const content of [
		`<!-- wp:table --><figure><table><tbody>${ rows.join( '' ) }</tbody></table></figure><!-- /wp:table -->`,
		`<!-- wp:heading -->${ '<div>'.repeat( 100000 ) }<!-- /wp:heading -->`,
	] ) {
		await writer.create( { author: 'contributor', content } );
	}
	await page.goto( '/wp-admin/edit.php?orderby=ID&order=asc' );
	await expect( page.locator( 'tbody .column-validation' ) ).toHaveText( [
		'1 warning',
		'1 error',
	] );
} );

test( 'an admin lowers a level, publishes what was blocked, and resets it @oldest', async ( {
	writer,
	page,
} ) => {
	const id = await writer.open( { content: image( '' ) } );
	await writer.expectLocked();

	await page.goto( SCREEN );
	await expect( row( page, ALT_TITLE ).getByRole( 'cell' ) ).toContainText( [
		'Image',
		'Error',
		'acme',
		'Yes',
	] );
	await expect(
		row( page, 'No TODO' ).getByRole( 'cell', {
			name: 'No',
			exact: true,
		} )
	).toBeVisible();
	await expect( row( page, 'Add a title.' ) ).toContainText(
		'Error (set by its plugin)'
	);
	await level( page, ALT_TITLE ).selectOption( 'Warning' );
	await save( page );
	await page.reload();
	await expect( row( page, 'Overridden' ) ).toContainText( [ ALT_TITLE ] );

	await writer.open( id );
	await writer.expectIssues( 'Describe this image.' );
	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		issues: [ { level: 'warning' } ],
	} );

	await page.goto( SCREEN );
	await row( page, ALT_TITLE )
		.getByRole( 'button', { name: 'Actions' } )
		.click();
	await page.getByRole( 'menuitem', { name: 'Reset to default' } ).click();
	await save( page );
	await writer.open( id );
	await expect( writer.toggle ).toHaveAccessibleDescription(
		'1 error already in the live version'
	);
} );

test( 'search, sort, filter and bulk changes; a failed save keeps them @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	await page.goto( SCREEN );
	const titles = page.locator(
		'tbody .validation-api-settings__check strong'
	);
	await page
		.getByRole( 'searchbox', { name: 'Search checks' } )
		.fill( 'acme/todo' );
	await expect( titles ).toHaveText( [ 'No TODO' ] );
	await page.getByRole( 'searchbox', { name: 'Search checks' } ).fill( '' );
	await page.getByRole( 'button', { name: 'Target' } ).click();
	await page
		.getByRole( 'menuitemradio', { name: 'Sort descending' } )
		.click();
	await page.keyboard.press( 'Escape' );
	await expect( titles ).toHaveText( [
		'Add a title.',
		'No TODO',
		ALT_TITLE,
	] );

	await page.getByRole( 'button', { name: 'Add filter' } ).click();
	await page.getByRole( 'menuitem', { name: 'Scope' } ).click();
	await page.getByRole( 'option', { name: 'Block' } ).click();
	await page.keyboard.press( 'Escape' );
	await expect( titles ).toHaveText( [ 'No TODO', ALT_TITLE ] );

	await page.getByRole( 'checkbox', { name: 'Select all' } ).first().check();
	await page.getByRole( 'button', { name: 'Turn off' } ).click();
	await expect( page.getByText( '2 unsaved changes' ) ).toBeVisible();

	site.use( { checks: CHECKS.slice( 1 ), plugins } );
	await page.getByRole( 'button', { name: 'Save changes' } ).click();
	await expect( notice( page ) ).toContainText(
		/^Your changes were not saved\..*Its plugin may have been switched off\.$/
	);
	await expect( level( page, ALT_TITLE ) ).toHaveValue( 'none' );
	site.use( { checks: CHECKS, plugins } );
	await save( page );
	expect(
		await writer.stored( await writer.create( { content: image( '' ) } ) )
	).toMatchObject( { issues: [] } );
} );

test( 'levels travel by export and import', async ( {
	page,
	requestUtils,
} ) => {
	await page.goto( SCREEN );
	await level( page, ALT_TITLE ).selectOption( 'Off' );
	await save( page );
	const downloading = page.waitForEvent( 'download' );
	await page.getByRole( 'button', { name: 'Export' } ).click();
	const text = fs.readFileSync( await ( await downloading ).path(), 'utf8' );
	expect( JSON.parse( text ) ).toEqual( {
		block: { 'core/image': { alt: 'none' } },
		meta: {},
		editor: {},
	} );

	await requestUtils.rest( { method: 'POST', path: '/tests/v1/reset' } );
	await page.reload();
	const upload = ( content ) =>
		page.locator( 'input[type=file]' ).setInputFiles( {
			name: 'levels.json',
			mimeType: 'application/json',
			buffer: Buffer.from( content ),
		} );
	await expect( level( page, ALT_TITLE ) ).toHaveValue( 'error' );
	await upload( text.replace( 'none', 'off' ) );
	await expect( notice( page ) ).toContainText(
		'Nothing was imported. "block > core/image > alt" does not lead'
	);
	await upload( `\uFEFF${ text.replaceAll( '\n', '\r\n' ) }` );
	await expect( level( page, ALT_TITLE ) ).toHaveValue( 'none' );
} );

test( 'the screen is accessible, also right-to-left, and is for admins only @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	for ( const [ look, php ] of Object.entries( { ltr: '', rtl: RTL_PHP } ) ) {
		site.use( { plugins: [ ...plugins, 'validation-api-checks' ], php } );
		await page.goto( SCREEN );
		await level(
			page,
			'Alternative text is short. on All blocks'
		).selectOption( 'Off' );
		await expect( row( page, 'Buttons have text.' ) ).toContainText(
			'Validation API Checks'
		);
		expect( await violations( page, '#validation-api-settings' ) ).toEqual(
			[]
		);
		await writer.screenshot( `settings-${ look }` );
	}
	await writer.logIn( 'editor' );
	expect( ( await page.request.get( SCREEN ) ).status() ).toBe( 403 );
} );

test( 'the companions are harmless when the main plugin is off', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		plugins: [
			...plugins,
			'validation-api-checks',
			'validation-api-example',
		],
		raw: `add_filter( 'option_active_plugins', fn( $active ) => array_diff( $active, array( 'validation-api/validation-api.php' ) ) );`,
	} );
	const id = await writer.open( { content: image( '' ) } );
	await writer.publish();
	await expect( writer.notice( 'Post published.' ) ).toBeVisible();
	expect( ( await page.goto( `/?p=${ id }` ) ).status() ).toBe( 200 );
	expect( ( await page.request.get( SCREEN ) ).status() ).toBe( 403 );
} );

test( 'a check on several block types is one row, in which each can be set apart @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		plugins: [ 'validation-api-settings', 'validation-api-checks' ],
	} );
	const id = await writer.create( {
		content: [ image( '' ), '<p><img src="/picture.png"></p>' ],
	} );
	const levels = async () =>
		( await writer.stored( id ) ).issues.map( ( issue ) => issue.level );
	await page.goto( SCREEN );
	const alt = row( page, 'Images have alternative text' );
	const all = alt.getByRole( 'combobox', { name: /on All blocks$/ } );
	await expect( all ).toHaveValue( 'mixed' );
	await all.selectOption( 'Warning' );
	await save( page );
	expect( await levels() ).toEqual( [ 'warning', 'warning' ] );

	await alt.getByText( 'Set apart' ).click();
	await alt
		.getByRole( 'combobox', { name: /on Image$/ } )
		.selectOption( 'Error' );
	await expect( all ).toHaveValue( 'mixed' );
	await writer.screenshot( 'settings-apart' );
	await save( page );
	expect( await levels() ).toEqual( [ 'error', 'warning' ] );
} );
