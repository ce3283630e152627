const fs = require( 'node:fs' );
const Papa = require( 'papaparse' );
const {
	test,
	expect,
	paragraph,
	image,
	check,
	withArgs,
	ALT,
	TODO,
} = require( './support' );
const { violations, RTL_PHP } = require( './support/axe' );

const REPORT = '/wp-admin/admin.php?page=validation-api-report';
const plugins = [ 'validation-api-settings' ];
const checks = [
	withArgs( ALT, { title: 'Images have <alt> &amp; text' } ),
	withArgs( TODO, { title: 'No TODO' } ),
	check( 'block', 'core/paragraph', 'plain', {
		title: 'Plain words',
		error_msg: 'Use a plain word.',
		level: 'warning',
		read: 'text',
		rule: { avoid: [ 'utilise' ] },
	} ),
];

const link = ( scope, name ) =>
	scope.getByRole( 'link', { name, exact: true } );
const cells = ( page, name ) =>
	page.getByRole( 'table', { name, exact: true } ).locator( 'tbody tr > *' );
const column = ( page, name ) => page.locator( `#the-list .column-${ name }` );
const status = ( page ) => page.locator( '#validation-report-progress span' );
const upToDate = ( page ) =>
	expect( page.locator( '#a11y-speak-polite' ) ).toContainText(
		'The report is up to date.'
	);

test( 'an editor reads the report of an old site, and an author mends a post from it @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	const old = await writer.create( {
		status: 'publish',
		author: 'author',
		title: '=<b>Bold</b> &amp; old',
		content: [ image( 'Green' ), image( '' ), paragraph( 'Utilise it.' ) ],
	} );
	for ( const post of [
		{ status: 'publish', content: paragraph( 'Fine' ) },
		{
			status: 'publish',
			type: 'page',
			title: 'About',
			content: image( '' ),
		},
		{ title: 'Notes', content: image( '' ) },
	] ) {
		await writer.create( post );
	}
	site.use( { checks, plugins } );

	// WP-Cron is off on this site, so the screen does the scan.
	await writer.logIn( 'editor' );
	await page.goto( '/wp-admin/' );
	await link( page.locator( '#adminmenu' ), 'Validation' ).click();
	await upToDate( page );
	await expect(
		page.getByText( '1 of 3 checked posts have no issues.' )
	).toBeVisible();
	await expect(
		page.getByText( /only in the editor: No TODO/ )
	).toBeVisible();
	await expect( cells( page, 'By check' ) ).toHaveText(
		[
			[ 'Images have <alt> &amp; text', '2', '0', '2' ],
			[ 'Plain words', '0', '1', '1' ],
		].flat()
	);
	await page.getByText( 'Show as a table' ).click();
	await expect( cells( page, 'Errors and warnings over time' ) ).toHaveText( [
		/\d{4}/,
		'2',
		'1',
		'33%',
	] );
	expect( await violations( page, '.validation-report' ) ).toEqual( [] );
	await writer.screenshot( 'report' );

	await link( page, 'With drafts' ).click();
	await link(
		page.locator( '#issues thead' ),
		'Post Sort ascending.'
	).click();
	await expect( page ).toHaveURL( /orderby=title.*#issues$/ );
	await expect( column( page, 'title' ) ).toContainText( [
		'=Bold & old',
		'=Bold & old',
		'About',
		'Notes — Draft',
	] );
	await link( cells( page, 'By author' ), 'author' ).click();
	await expect( column( page, 'fault' ) ).toHaveText( [
		'/picture.png',
		'Utilise',
	] );
	await page
		.getByRole( 'searchbox', { name: 'Search issues' } )
		.fill( 'util' );
	await page.keyboard.press( 'Enter' );
	await expect( column( page, 'level' ) ).toHaveText( [ 'Warning' ] );

	const downloading = page.waitForEvent( 'download' );
	await link( page, 'Export as CSV' ).click();
	const csv = fs.readFileSync( await ( await downloading ).path(), 'utf8' );
	expect(
		Papa.parse( csv, { header: true, skipEmptyLines: true } ).data
	).toMatchObject( [ { Post: "'=Bold & old", 'Text at fault': 'Utilise' } ] );

	await link( page, 'Clear filters' ).click();
	await link(
		page.locator( '#the-list tr' ).filter( { hasText: 'Bold' } ),
		'Describe this image.'
	).click();
	await expect(
		writer.canvas.getByRole( 'document', { name: 'Block: Image' } ).nth( 1 )
	).toHaveClass( /is-selected/ );

	site.use( {
		checks,
		plugins,
		raw: `add_filter( 'wp_check_post_lock_window', '__return_zero' );`,
	} );
	await writer.logIn( 'author' );
	expect( ( await page.request.get( REPORT ) ).status() ).toBe( 403 );
	await page.goto( '/wp-admin/' );
	const widget = page.locator( '#validation_api_own_posts' );
	await expect( widget.getByRole( 'listitem' ) ).toHaveText( [
		'=Bold & old1 error1 warning',
	] );
	expect( await violations( page, '#validation_api_own_posts' ) ).toEqual(
		[]
	);
	await link( widget, 'Posts with issues: 1' ).click();
	await expect( column( page, 'validation' ).getByRole( 'link' ) ).toHaveText(
		[ '1 error', '1 warning' ]
	);
	await writer.screenshot( 'posts-list' );

	await writer.open( old );
	await writer.retype( 'Utilise it.', 'Use it.' );
	await writer.button( 'Save' ).click();
	await expect( writer.notice( 'Post updated.' ) ).toBeVisible();
	await page.goto( '/wp-admin/edit.php?all_posts=1&validation=errors' );
	await expect( column( page, 'validation' ) ).toHaveText( [ '1 error' ] );

	await page.locator( `#post-${ old }` ).hover();
	await page.getByRole( 'button', { name: /^Quick edit/ } ).click();
	await page.getByRole( 'textbox', { name: 'Title' } ).fill( 'New' );
	await page.keyboard.press( 'Enter' );
	await expect( page.locator( `#post-${ old } .row-title` ) ).toHaveText(
		'New'
	);
	await expect( column( page, 'validation' ) ).toHaveText( [ '1 error' ] );
} );

test( 'a new level outdates the report, and its scan steps over a post that ends PHP', async ( {
	site,
	writer,
	page,
} ) => {
	for ( const title of [ 'First', 'Fatal', 'Last' ] ) {
		await writer.create( {
			status: 'publish',
			title,
			content: image( '' ),
		} );
	}
	site.use( {
		checks,
		plugins,
		php: `wp_register_editor_validation_check( 'post', array( 'namespace' => 'acme', 'name' => 'greedy', 'error_msg' => '-',
			'validate_callback' => fn( $context ) => 'Fatal' !== $context->field( 'title' ) || ( ini_set( 'memory_limit', '128M' ) && str_repeat( 'a', 200000000 ) ) ) ); ${ RTL_PHP }`,
	} );
	await page.goto( '/wp-admin/admin.php?page=validation-api-settings#audit' );
	await upToDate( page );
	await expect( page.locator( '.notice-warning:visible' ) ).toContainText(
		'The scan stepped over posts that stopped PHP: Fatal'
	);
	await expect( column( page, 'level' ) ).toHaveText( [
		'Error',
		'Could not be checked',
		'Error',
	] );

	await link( page.locator( '#adminmenu' ), 'Settings' ).last().click();
	await page
		.getByRole( 'combobox', { name: /^Level of Images have/ } )
		.selectOption( 'Warning' );
	await page.getByRole( 'button', { name: 'Save changes' } ).click();
	await expect( page.getByText( 'Levels saved.' ).first() ).toBeVisible();
	await page.goto( '/wp-admin/edit.php?s=First' );
	await expect( column( page, 'validation' ) ).toHaveText( [
		'1 errorWaiting to be checked again',
	] );

	// The list is not replaced under someone who is typing in it.
	let release;
	const held = new Promise( ( resolve ) => ( release = resolve ) );
	await page.route( /scan/, ( route ) =>
		held.then( () => route.continue() )
	);
	await page.setViewportSize( { width: 390, height: 800 } );
	await page.goto( REPORT );
	await expect( status( page ) ).toHaveText(
		'3 of 3 posts are waiting to be checked.'
	);
	await expect(
		page.getByRole( 'progressbar', { name: 'Posts checked' } )
	).toHaveAttribute( 'value', '0' );
	expect( await violations( page, '.validation-report' ) ).toEqual( [] );
	await writer.screenshot( 'report-phone-rtl' );
	await page.getByRole( 'searchbox', { name: 'Search issues' } ).fill( 'a' );
	release();
	await page.getByRole( 'button', { name: 'Show the new results' } ).click();
	await expect( link( page, '2 warnings' ) ).toBeVisible();

	await page.getByRole( 'button', { name: 'Check all posts again' } ).click();
	await upToDate( page );
	expect( site.takeLog().match( /PHP stopped while post/g ) ).toHaveLength(
		3
	);

	// The list can be used before the screen's script has arrived.
	await page.route( /build\/report\.js/, ( route ) => route.abort() );
	await page.getByRole( 'button', { name: 'Screen Options' } ).click();
	await page.getByRole( 'spinbutton', { name: /per page/ } ).fill( '1' );
	await page.keyboard.press( 'Enter' );
	await page.getByRole( 'link', { name: 'Next page' } ).first().click();
	const number = page.getByRole( 'textbox', { name: 'Current Page' } );
	await expect( number ).toHaveValue( '2' );
	await expect( number ).toBeInViewport();
	await page.getByLabel( 'Filter by level' ).selectOption( 'Warning' );
	await page.getByRole( 'button', { name: 'Filter' } ).click();
	await expect( page ).toHaveURL( /level=warning/ );
	await expect( number ).toHaveValue( '1' );
	await number.fill( '2' );
	await page.keyboard.press( 'Enter' );
	await expect( page ).toHaveURL( /level=warning&paged=2#issues$/ );
	await expect( column( page, 'level' ) ).toHaveText( [ 'Warning' ] );
} );
