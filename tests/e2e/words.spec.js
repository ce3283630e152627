const fs = require( 'node:fs' );
const {
	test,
	expect,
	isOldest,
	block,
	check,
	containing,
	paragraph,
} = require( './support' );

const STYLE = check( 'block', '*', 'style', {
	error_msg: 'Use plain words.',
	read: 'text',
	rule: { avoid: { 'in order to': 'to', utilize: 'use' } },
} );

/** Older versions show Custom HTML as code, where nothing is underlined. */
const IN_HTML = isOldest ? [] : [ ' utilize' ];
const ALL = [ ' in order to', ...IN_HTML, '"utilize', 'Utilize' ];

// The words that are underlined in the canvas at a level, each with the character before it.
const expectUnderlined = ( writer, level, words ) =>
	expect
		.poll( () =>
			writer.canvas
				.locator( 'body' )
				.evaluate(
					( body, name ) =>
						Array.from(
							body.ownerDocument.defaultView.CSS.highlights.get(
								name
							) ?? [],
							( range ) =>
								`${ range.startContainer.data[ range.startOffset - 1 ] ?? '' }${ range }`
						).sort(),
					`validation-api-${ level }`
				)
		)
		.toEqual( words );

test( 'words at fault are underlined, selected by their issue, and replaced in one step @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ STYLE ], plugins: [ 'validation-api-checks' ] } );
	const id = await writer.open( {
		content: [
			paragraph(
				'Utilize maps in <em>order</em> to walk there, (<a href="/a">here</a>).'
			),
			block(
				'table',
				'<figure class="wp-block-table"><table class="has-fixed-layout"><thead><tr><th>Underutilized</th><th>We "utilize"</th></tr></thead></table></figure>'
			),
			block( 'html', '<p>We utilize it.</p>' ),
		],
	} );
	await expectUnderlined( writer, 'error', ALL );
	await expectUnderlined( writer, 'warning', [ 'here' ] );
	expect( await writer.select( 'core/editor', 'isEditedPostDirty' ) ).toBe(
		false
	);

	await writer.openSidebar();
	await writer.show( /Use link text/ );
	await expect
		.poll( () =>
			writer.canvas
				.locator( 'body' )
				.evaluate( ( body ) =>
					String( body.ownerDocument.getSelection() )
				)
		)
		.toBe( 'here' );
	await writer.screenshot( 'underlines' );
	await page.keyboard.type( 'the map' );
	await expectUnderlined( writer, 'warning', [] );
	await expectUnderlined( writer, 'error', ALL );

	await writer.row( 'Fix all (2)' ).click();
	await expectUnderlined( writer, 'error', [ ...IN_HTML, '"utilize' ] );
	await writer.dispatch( 'core/editor', 'undo' );
	await writer.row( 'Fix all (2)' ).click();
	await expect( writer.row( 'Fix all (2)' ) ).toBeHidden();
	await writer.row( 'Replace with “use”' ).first().click();
	await expect( writer.row( 'Replace with “use”' ) ).toHaveCount( 1 );
	await writer.row( 'Replace with “use”' ).click();
	await writer.expectIssues();
	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		content: expect.stringMatching(
			/<p>Use maps to walk there, .*the map.*Underutilized.*We "use".*<p>We use it.<\/p>/s
		),
	} );
} );

test( 'a callback names words, a footnote is mended, and a warning is dismissed alone', async ( {
	site,
	writer,
} ) => {
	site.use( {
		plugins: [ 'validation-api-checks' ],
		checks: [ STYLE ],
		php: `wp_register_block_validation_check( '*', array( 'namespace' => 'acme', 'name' => 'shout', 'error_msg' => 'Lower your voice.', 'selector' => 'em',
			'validate_callback' => fn( $context ) => str_contains( $context->element->text, '!' ) ? array( 'text' => 'now!', 'replacement' => 'now' ) : true ) );`,
	} );
	const stored = fs.readFileSync(
		'tests/fixtures/dismissed-parts.html',
		'utf8'
	);
	const id = await writer.open( {
		content: [
			stored.replace( /\{"metadata.*\} /, '' ),
			paragraph(
				'<em>Sit</em> now! <em>Go:now!</em><sup data-fn="a" class="fn"><a href="#a" id="a-link">1</a></sup>'
			),
			block( 'footnotes', null ),
		],
		meta_input: {
			footnotes: JSON.stringify( [
				{ id: 'a', content: 'We utilize it.' },
			] ),
		},
	} );
	await expectUnderlined( writer, 'error', [ ' utilize', ':now!' ] );
	await writer.openSidebar();
	await writer.row( 'Replace with “now”' ).click();
	await writer.row( 'Replace with “use”' ).click();
	await expectUnderlined( writer, 'error', [] );

	for ( const message of [ /Use link text/, /placeholder text/ ] ) {
		await writer.row( message ).click();
		// The first of the two places that have just unfolded.
		await writer.sidebar
			.getByRole( 'button', { name: 'Dismiss', exact: true } )
			.nth( -2 )
			.click();
	}
	await expectUnderlined( writer, 'warning', [ ' your text here', 'here' ] );
	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		content: containing( stored.trim() ),
		meta: { footnotes: [ containing( 'We use it.' ) ] },
	} );
} );

test( "the slug, the word count and the featured image's details are live, and the list survives a lost connection", async ( {
	site,
	writer,
	page,
} ) => {
	const on = ( field, rule ) =>
		check( 'editor', 'post', field.replace( /\W/, '_' ), { field, rule } );
	site.use( {
		checks: [
			on( 'slug', { maxLength: 5 } ),
			on( 'content', { minWords: 3 } ),
			on( 'featured_media:alt', { required: true } ),
		],
	} );
	await page.route( '**/build/list.js*', ( route ) => route.abort() );
	const image = await writer.create( {
		type: 'attachment',
		status: 'inherit',
		post_mime_type: 'image/png',
		meta_input: { _wp_attachment_image_alt: 'A hill' },
	} );
	await writer.open( {
		title: 'A long title',
		content: paragraph( 'One two' ),
	} );
	await writer.expectIssues(
		'slug failed.',
		'content failed.',
		'featured_media_alt failed.'
	);
	await writer.expectLocked();
	await writer.toggle.click();
	await expect( page.getByText( 'content failed.' ) ).toBeVisible();

	await page.unrouteAll();
	await writer.retype( 'One two', 'One two three' );
	await expect( writer.row( 'slug failed.' ) ).toBeVisible();
	await writer.dispatch( 'core/editor', 'editPost', {
		slug: 'short',
		featured_media: image,
	} );
	await writer.expectIssues();
	expect( site.takeComplaints() ).toEqual( [
		containing( 'could not be loaded' ),
	] );
} );
