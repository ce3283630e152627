/* eslint-disable playwright/no-force-option -- A writer can click a button that only looks disabled, which Playwright would wait on. */
const {
	test,
	expect,
	check,
	containing,
	image,
	paragraph,
	ALT,
	META_PHP,
} = require( './support' );

const NO_ALT = 'Describe this image.';
const KEPT = 'are kept for you';
const BACK = 'What was not saved is back in its fields.';

const addImage = ( editor ) =>
	editor.insertBlock( {
		name: 'core/image',
		attributes: { url: '/picture.png' },
	} );

async function typeAlt( writer, text ) {
	await writer.openSidebar();
	await writer.row( NO_ALT ).first().click();
	await writer.field( 'Alternative text' ).fill( text );
}

test( 'the work of a writer who is stopped on a live post is back when they return @oldest', async ( {
	site,
	writer,
	editor,
} ) => {
	site.use( { checks: [ ALT ], php: META_PHP } );
	const id = await writer.open( {
		status: 'publish',
		content: paragraph( 'One' ),
	} );
	await writer.retype( 'One', 'Two' );
	await addImage( editor );
	await writer.dispatch( 'core/editor', 'editPost', {
		meta: { subtitle: 'Below' },
	} );
	await writer.expectLocked();
	await writer.button( 'Save' ).dblclick( { force: true } );
	await expect( writer.notice( KEPT ) ).toBeVisible();
	await writer.screenshot( 'kept' );

	await writer.retype( 'Two', 'Three' );
	await writer.expectStored( id, {
		content: paragraph( 'One' ),
		autosave: containing( 'Three' ),
	} );

	await writer.open( id );
	await expect( writer.notice( BACK ) ).toContainText( NO_ALT );
	await expect( writer.canvas.getByText( 'Three' ) ).toBeVisible();
	await expect( writer.notice( /autosave|failed/ ) ).toHaveCount( 0 );
	await writer.expectLocked();

	// Undo takes back what is typed now, and never the work that has come back.
	await expect( writer.button( 'Undo' ) ).toBeDisabled();
	await writer.retype( 'Three', 'X' );
	await writer.button( 'Undo' ).click();
	await expect( writer.canvas.getByText( 'Three' ) ).toBeVisible();
	await writer.expectLocked();

	// The text is typed and not applied, so the button is still disabled.
	await typeAlt( writer, 'A map' );
	await writer.button( 'Save' ).click( { force: true } );
	await writer.expectStored( id, {
		content: expect.stringMatching( /Three.*alt="A map"/s ),
		meta: { subtitle: [ 'Below' ] },
	} );
	await expect( writer.notice( BACK ) ).toHaveCount( 0 );
	await expect
		.poll( async () => Object.keys( ( await writer.stored( id ) ).meta ) )
		.not.toContainEqual( containing( 'kept' ) );
} );

test( 'an autosave with an error is restored without a word of failure @oldest', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	site.use( { checks: [ ALT ] } );
	const id = await writer.create( {
		status: 'publish',
		content: paragraph( 'One' ),
		post_date: '2020-01-01 00:00:00',
	} );
	await requestUtils.rest( {
		method: 'POST',
		path: `/wp/v2/posts/${ id }/autosaves`,
		data: { content: paragraph( 'Two' ) + image( '' ) },
	} );
	await writer.open( id );
	await writer.notice( 'autosave' ).getByText( 'View the autosave' ).click();
	await page.getByRole( 'button', { name: /^Restore/ } ).click();

	await expect(
		writer.notice( new RegExp( `${ KEPT }|${ BACK }` ) )
	).toBeVisible();
	await writer.expectIssues( NO_ALT );
	await writer.screenshot( 'restored-autosave' );
	await expect( writer.notice( 'failed' ) ).toHaveCount( 0 );
	await writer.expectStored( id, { content: paragraph( 'One' ) } );
} );

test( 'text that is typed in a row is saved by the button, the shortcut, an autosave and Publish @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	const vague = check( 'block', 'core/paragraph', 'vague', {
		level: 'warning',
		selector: 'a',
		read: 'text',
		rule: { not: { enum: [ 'click here' ] } },
	} );
	site.use( { checks: [ ALT, vague ] } );
	const id = await writer.open( {
		content: [
			...Array( 4 ).fill( image( '' ) ),
			paragraph( '<a href="/maps">click here</a>' ),
		],
	} );
	const expectAlt = ( alt ) =>
		writer.expectStored( id, { content: containing( `alt="${ alt }"` ) } );
	const field = writer.field( 'Alternative text' );

	await typeAlt( writer, 'One' );
	await writer.saveDraft.click();
	await expectAlt( 'One' );

	await writer.row( 'Image picture.png' ).first().click();
	await field.fill( 'Two' );
	await page.keyboard.press( 'ControlOrMeta+s' );
	await expectAlt( 'Two' );
	await page.keyboard.press( 'Enter' );

	// An autosave leaves the writer in the field, to type on.
	await expect( field ).toHaveValue( '' );
	await page.keyboard.type( 'Thr' );
	await writer.dispatch( 'core/editor', 'autosave' );
	await expect
		.poll( async () => JSON.stringify( await writer.stored( id ) ) )
		.toContain( 'Thr' );
	await page.keyboard.type( 'ee' );
	await expect( field ).toHaveValue( 'Three' );
	await page.keyboard.press( 'Enter' );

	await expect( field ).toHaveValue( '' );
	await field.fill( 'Four' );
	await writer.toggle.click();
	await writer.button( 'Publish' ).click( { force: true } );
	await writer.panel.getByRole( 'button', { name: 'vague failed.' } ).click();
	await writer.panel.getByRole( 'textbox', { name: 'Text' } ).fill( 'Maps' );
	await writer.panel
		.getByRole( 'button', { name: 'Publish', exact: true } )
		.click();
	await writer.expectStored( id, {
		status: 'publish',
		content: expect.stringMatching( /"Three".*"Four".*>Maps</s ),
	} );
} );

test( "work on a part that is still the theme's file is kept, and then saved with a row's text", async ( {
	site,
	writer,
	page,
	editor,
	requestUtils,
} ) => {
	site.use( { checks: [ ALT ] } );
	const part = 'twentytwentyfive//footer-newsletter';
	const url = `site-editor.php?postType=wp_template_part&postId=${ encodeURIComponent( part ) }&canvas=edit`;
	const stored = () =>
		requestUtils.rest( { path: `/wp/v2/template-parts/${ part }` } );
	await writer.visit( url );
	await writer.canvas.getByRole( 'document' ).first().waitFor();
	await addImage( editor );
	await writer.expectLocked();
	await page.keyboard.press( 'ControlOrMeta+s' );
	await expect( writer.notice( KEPT ) ).toBeVisible();
	expect( await stored() ).toMatchObject( { source: 'theme' } );

	await writer.visit( url );
	await expect( writer.notice( BACK ) ).toBeVisible();
	await typeAlt( writer, 'A map' );
	await page.keyboard.press( 'ControlOrMeta+s' );
	await expect
		.poll( async () => ( await stored() ).content.raw )
		.toContain( 'alt="A map"' );
	await expect( writer.notice( BACK ) ).toHaveCount( 0 );
} );
