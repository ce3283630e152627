const {
	test,
	expect,
	containing,
	image,
	required,
	withArgs,
	ALT,
	TITLE,
	TODO,
	SUBTITLE,
} = require( './support' );
const { violations } = require( './support/axe' );
const { UNKNOWN_SUBTITLE, ACF, CLASSIC } = require( './support/boxes' );

const MARKUP_ALT = withArgs( ALT, {
	error_msg: 'Describe this <img> &amp; go.',
} );
const TAGS = withArgs( TITLE, {
	name: 'tags',
	error_msg: 'Add a tag.',
	field: 'terms:post_tag',
} );
const CATEGORY = withArgs( TITLE, {
	name: 'category',
	error_msg: 'Add a category.',
	field: 'terms:category',
} );

const boxOf = ( page ) =>
	page.getByRole( 'group', { name: 'Validation issues' } );
const expectRows = ( page, ...rows ) =>
	expect( boxOf( page ).getByRole( 'listitem' ) ).toHaveText( rows );

test( 'the box follows the form, leads to its fields, and stops Publish before anything is sent @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			MARKUP_ALT,
			{ ...TITLE, target: '*' },
			TAGS,
			CATEGORY,
			SUBTITLE,
			required( 'event_venue' ),
		],
		raw: CLASSIC + UNKNOWN_SUBTITLE + ACF,
	} );
	await writer.logIn( 'author' );
	await page.goto( '/wp-admin/post-new.php' );
	const id = await page.locator( '#post_ID' ).inputValue();
	const box = boxOf( page );
	await expectRows(
		page,
		'Title Add a title.',
		'Document Add a tag.',
		'Subtitle'
	);

	await box.getByRole( 'button', { name: 'Add a title.' } ).click();
	await page.keyboard.type( 'A walk' );
	await page.locator( '#new-tag-post_tag' ).fill( 'hills' );
	await page.getByLabel( 'Is an event' ).check();
	await page.evaluate(
		( html ) => window.tinymce.get( 'content' ).setContent( html ),
		image( '' )
	);
	await expectRows(
		page,
		'Image Describe this <img> &amp; go.',
		'Event venue Fill in event_venue.',
		'Subtitle'
	);

	const posts = [];
	page.on(
		'request',
		( request ) =>
			request.isNavigationRequest() && posts.push( request.url() )
	);
	await page.locator( '#publish' ).click();
	await expect( box ).toBeFocused();
	await expect( box.getByText( 'Nothing was sent.' ) ).toBeVisible();
	await expect( page.locator( '#publish' ) ).not.toHaveClass( /disabled/ );
	expect( posts ).toEqual( [] );
	expect( await violations( page, '#validation-api-box .inside' ) ).toEqual(
		[]
	);
	await writer.screenshot( 'classic-box' );

	await Promise.all( [
		page.waitForEvent( 'load' ),
		page.locator( '#save-post' ).click(),
	] );
	expect( await writer.stored( id ) ).toMatchObject( {
		status: 'draft',
		tags: [ 'hills' ],
	} );

	// Publish follows the last key at once, before the box has caught up.
	await page.locator( '#content-html' ).click();
	await page.locator( '#content' ).fill( image( 'Green' ) );
	await page.locator( '#content-tmce' ).click();
	await page.getByRole( 'textbox', { name: 'Subtitle' } ).fill( 'In June' );
	await page.getByRole( 'textbox', { name: 'Venue' } ).fill( 'The mill' );
	await page.locator( '#publish' ).click();
	await expect( page.locator( '#message' ) ).toContainText(
		'Post published.'
	);
} );

test( 'the text of a live post whose Update is stopped is back on return', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ MARKUP_ALT ],
		raw: `${ CLASSIC } add_filter( 'user_can_richedit', '__return_false' );`,
	} );
	const id = await writer.create( { status: 'publish', content: 'One' } );
	const content = page.locator( '#content' );
	const autosave = async () => ( await writer.stored( id ) ).autosave;
	await page.goto( `/wp-admin/post.php?post=${ id }&action=edit` );

	await content.fill( `Two ${ image( '' ) }` );
	await page.locator( '#publish' ).click();
	await expect( boxOf( page ).getByText( /kept for you/ ) ).toBeVisible();
	await writer.screenshot( 'classic-box-kept' );
	await content.fill( `Three ${ image( '' ) }` );
	await expect.poll( autosave ).toContain( 'Three' );

	await page.reload();
	await expect( content ).toHaveValue( /^Three/ );
	expect( ( await writer.stored( id ) ).content ).toBe( 'One' );

	await content.fill( 'Four' );
	await page.locator( '#publish' ).click();
	await expect( page.locator( '#message' ) ).toContainText( 'Post updated.' );
	await expect( content ).toHaveValue( 'Four' );
	await expect( page.getByText( 'What was not saved' ) ).toBeHidden();
} );

test( 'an old post is updated beside its old error, and a failed request leaves the form to the gate', async ( {
	site,
	writer,
	page,
	browser,
} ) => {
	site.use( { checks: [ ALT, TITLE, TODO ], raw: CLASSIC } );
	const id = await writer.create( {
		status: 'publish',
		content: image( '' ),
	} );
	const url = `/wp-admin/post.php?post=${ id }&action=edit`;

	const bare = await browser.newPage( {
		javaScriptEnabled: false,
		storageState: await page.context().storageState(),
	} );
	await bare.goto( url );
	await expect( boxOf( bare ).getByRole( 'heading' ) ).toHaveText( [
		'Already in the live version',
		'Could not run',
	] );
	await expectRows( bare, 'Image Describe this image.', 'acme/todo' );
	await bare.close();

	await page.goto( url );
	await page.locator( '#title' ).fill( 'Renamed' );
	await page.locator( '#publish' ).click();
	await expect( page.locator( '#message' ) ).toContainText( 'Post updated.' );

	await page.waitForLoadState();
	await page.locator( '#title' ).fill( '' );
	await page.locator( '#title' ).press( 'Enter' );
	await expect(
		boxOf( page ).getByText( 'Nothing was sent.' )
	).toBeVisible();

	await page.route( '**/admin-ajax.php', ( route ) => route.abort() );
	await page.locator( '#publish' ).click();
	await expect( page.locator( '.notice-error:visible' ) ).toContainText(
		'Add a title.'
	);
	await expect(
		boxOf( page ).getByText( 'could not be checked' )
	).toBeVisible();
	expect( await writer.stored( id ) ).toMatchObject( {
		title: 'Renamed',
		content: containing( 'wp:image' ),
	} );
} );
