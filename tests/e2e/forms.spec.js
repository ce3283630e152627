const {
	test,
	expect,
	image,
	withArgs,
	ALT,
	TITLE,
	SUBTITLE,
} = require( './support' );

const MARKUP_ALT = withArgs( ALT, { error_msg: 'Describe this <img>.' } );
const REASON = 'Image: Describe this <img>.';

// A meta box of the old kind, which saves its field after the post's row.
const CLASSIC = `
	add_filter( 'use_block_editor_for_post', '__return_false' );
	add_filter( 'user_can_richedit', '__return_false' );
	add_action( 'add_meta_boxes', fn() => add_meta_box( 'acme', 'Acme', function ( $post ) {
		printf( '<input aria-label="Subtitle" name="subtitle" value="%s">', esc_attr( $post->subtitle ) );
	} ) );
	add_action( 'save_post_post', fn( $id ) => isset( $_POST['subtitle'] ) && update_post_meta( $id, 'subtitle', $_POST['subtitle'] ) );`;

test( 'the classic form holds a draft back, keeps a live post as it is, and loses nothing @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ MARKUP_ALT, SUBTITLE ], raw: CLASSIC } );
	await writer.logIn( 'author' );
	await page.goto( '/wp-admin/post-new.php' );
	const id = await page.locator( '#post_ID' ).inputValue();
	const notice = page.locator( '.notice-error:visible, #message' );
	const submit = async ( content, subtitle ) => {
		await page.locator( '#content' ).fill( content );
		await page
			.getByRole( 'textbox', { name: 'Subtitle' } )
			.fill( subtitle );
		await Promise.all( [
			page.waitForEvent( 'load' ),
			page.locator( '#publish' ).click(),
		] );
		const post = await writer.stored( id );
		return {
			...post,
			content: post.content.replace( /\r/g, '' ).replace( ' />', '/>' ),
		};
	};

	expect( await submit( image( '' ), '' ) ).toMatchObject( {
		status: 'draft',
		content: image( '' ),
		slug: '',
	} );
	await expect( notice ).toHaveText(
		`Your changes are saved, but the status was not changed. ${ REASON } Add a subtitle.`
	);
	await writer.screenshot( 'classic-form' );

	expect( await submit( image( 'Green' ), 'In June' ) ).toMatchObject( {
		status: 'publish',
		meta: { subtitle: [ 'In June' ] },
	} );
	await expect( notice ).toContainText( 'Post published.' );

	expect( await submit( image( '' ) + 'More', 'In July' ) ).toMatchObject( {
		status: 'publish',
		content: image( 'Green' ),
		autosave: expect.stringContaining( 'More' ),
	} );
	await expect( notice ).toHaveText( [
		`Not updated. The live version is unchanged, and your text is kept as an autosave. ${ REASON }`,
		'The form also held this, which was not saved: subtitle: In July',
	] );
	await expect(
		page.getByRole( 'link', { name: 'View the autosave' } )
	).toBeVisible();

	expect( await submit( image( 'Greener' ), '' ) ).toMatchObject( {
		content: image( 'Greener' ),
		meta: { subtitle: [ 'In June' ] },
	} );
	await expect( notice ).toContainText(
		'Updated, except for the custom fields and featured image. Add a subtitle.'
	);
} );

test( 'Quick Edit says why, and keeps its form open @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ MARKUP_ALT, TITLE ] } );
	const draft = await writer.create( { content: image( '' ) } );
	const sound = await writer.create( { content: image( 'Green' ) } );
	const old = await writer.create( {
		content: image( '' ),
		status: 'publish',
	} );
	await page.goto( '/wp-admin/edit.php' );
	const edit = async ( id, title ) => {
		await page.locator( `#post-${ id }` ).hover();
		await page.locator( `#post-${ id } .editinline` ).click();
		const form = page.locator( `#edit-${ id }` );
		await form.getByRole( 'textbox', { name: 'Title' } ).fill( title );
		await form
			.getByRole( 'combobox', { name: 'Status' } )
			.selectOption( 'publish' );
		await form.getByRole( 'button', { name: 'Update' } ).click();
		return form;
	};

	let form = await edit( draft, 'Renamed' );
	await expect( form.locator( '.error' ) ).toHaveText(
		`Your changes are saved, but the status was not changed. ${ REASON }`
	);
	expect( await writer.stored( draft ) ).toMatchObject( {
		status: 'draft',
		title: 'Renamed',
	} );
	await form.getByRole( 'button', { name: 'Cancel' } ).click();

	for ( const id of [ sound, old ] ) {
		await expect( await edit( id, 'Renamed' ) ).toBeHidden();
		await expect( page.locator( `#post-${ id }` ) ).toHaveClass(
			/status-publish/
		);
		expect( await writer.stored( id ) ).toMatchObject( {
			status: 'publish',
			title: 'Renamed',
		} );
	}

	form = await edit( old, '' );
	await expect( form.locator( '.error' ) ).toContainText(
		/^Not updated\..* Add a title\.$/
	);
	expect( await writer.stored( old ) ).toMatchObject( {
		status: 'publish',
		title: 'Renamed',
	} );
} );

test( 'bulk edit publishes the valid posts, names the rest, and counts right @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			MARKUP_ALT,
			withArgs( TITLE, {
				name: 'tags',
				error_msg: 'One tag at most.',
				field: 'terms:post_tag',
				rule: { maxItems: 1 },
			} ),
		],
	} );
	const ids = [
		await writer.create( { title: 'Good', content: image( 'Green' ) } ),
		await writer.create( { title: 'Bad', content: image( '' ) } ),
		await writer.create( {
			title: 'Tagged',
			status: 'publish',
			tags_input: [ 'old' ],
		} ),
	];
	await page.goto( '/wp-admin/edit.php' );
	await page.locator( '#cb-select-all-1' ).check();
	await page.locator( '#bulk-action-selector-top' ).selectOption( 'edit' );
	await page.locator( '#doaction' ).click();
	const form = page.locator( '#bulk-edit' );
	await form
		.getByRole( 'combobox', { name: 'Status' } )
		.selectOption( 'publish' );
	await form.locator( '.tax_input_post_tag' ).fill( 'new' );
	await form.getByRole( 'button', { name: 'Update' } ).click();

	await expect( page.locator( '#message' ) ).toContainText(
		'1 post updated.'
	);
	await expect(
		page.getByText(
			`“Bad”: Your changes are saved, but the status was not changed. ${ REASON }`
		)
	).toBeVisible();
	await expect(
		page.getByText(
			'“Tagged”: Not updated. The live version is unchanged. One tag at most.'
		)
	).toBeVisible();
	expect(
		await Promise.all( ids.map( ( id ) => writer.stored( id ) ) )
	).toMatchObject( [
		{ status: 'publish', tags: [ 'new' ] },
		{ status: 'draft', tags: [ 'new' ] },
		{ status: 'publish', tags: [ 'old' ] },
	] );
} );

test( 'XML-RPC answers with the reason, over HTTP', async ( {
	site,
	page,
} ) => {
	site.use( { checks: [ ALT ] } );
	const value = ( text ) =>
		`<value><string>${ text.replace( /</g, '&lt;' ) }</string></value>`;
	const member = ( name, text ) =>
		`<member><name>${ name }</name>${ value( text ) }</member>`;
	const publish = async ( content ) => {
		const values = [
			...[ '1', 'author', 'password' ].map( value ),
			`<value><struct>${ member( 'post_status', 'publish' ) }${ member( 'post_content', content ) }</struct></value>`,
		];
		const data = `<?xml version="1.0"?><methodCall><methodName>wp.newPost</methodName><params>${ values.map( ( each ) => `<param>${ each }</param>` ).join( '' ) }</params></methodCall>`;
		return ( await page.request.post( '/xmlrpc.php', { data } ) ).text();
	};
	expect( await publish( image( '' ) ) ).toMatch(
		/<fault>.*Describe this image\./s
	);
	expect( await publish( image( 'Green' ) ) ).toMatch(
		/<param>\s*<value>\s*<string>\d+</
	);
} );
