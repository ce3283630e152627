const {
	test,
	expect,
	image,
	paragraph,
	withArgs,
	ALT,
	TITLE,
	SUBTITLE,
} = require( './support' );
const { violations } = require( './support/axe' );

const MARKUP_ALT = withArgs( ALT, { error_msg: 'Describe this <img>.' } );
const REASON = 'Image: Describe this <img>.';

// Meta boxes of the old kind, which save their fields after the post's row. One has a row for each value.
const BOXES = `
	add_action( 'add_meta_boxes', fn() => add_meta_box( 'acme', 'Acme', function ( $post ) {
		printf( '<input aria-label="Subtitle" name="post_subtitle" value="%s">', esc_attr( get_post_custom( $post->ID )['subtitle'][0] ?? '' ) );
		foreach ( array( ...array_filter( (array) get_post_meta( $post->ID, 'stops', true ) ), '' ) as $stop ) {
			printf( '<input aria-label="Stop" name="stops[]" value="%s">', esc_attr( $stop ) );
		}
	} ) );
	add_action( 'save_post_post', function ( $id ) {
		if ( isset( $_POST['post_subtitle'] ) ) {
			update_post_meta( $id, 'subtitle', $_POST['post_subtitle'] );
			update_post_meta( $id, 'stops', array_filter( $_POST['stops'] ) );
		}
	} );`;

// The Validation box gets no answer here, so every form goes through to the gate.
const CLASSIC = `${ BOXES }
	add_action( 'wp_ajax_wp_validation_check_form', fn() => wp_die(), 0 );
	add_filter( 'use_block_editor_for_post', '__return_false' );
	add_filter( 'user_can_richedit', '__return_false' );
	add_filter( 'hidden_meta_boxes', '__return_empty_array' );`;

const SHORT = withArgs( SUBTITLE, {
	name: 'short',
	error_msg: 'Shorten the subtitle.',
	rule: { maxLength: 10 },
} );

const ONE_TAG = withArgs( TITLE, {
	name: 'tags',
	error_msg: 'One tag at most.',
	field: 'terms:post_tag',
	rule: { maxItems: 1 },
} );

const BACK = 'What was not saved is back in its fields.';

function classicForm( page, writer ) {
	const field = ( name ) =>
		page.getByRole( 'textbox', { name, exact: true } );
	const follow = ( control ) =>
		Promise.all( [ page.waitForEvent( 'load' ), control.click() ] );
	return {
		field,
		follow,
		content: page.locator( '#content' ),
		notice: page.locator( '.notice-error:visible, #message' ),
		async submit() {
			const id = await page.locator( '#post_ID' ).inputValue();
			await follow( page.locator( '#publish' ) );
			const post = await writer.stored( id );
			return {
				...post,
				content: post.content
					.replace( /\r/g, '' )
					.replace( ' />', '/>' ),
			};
		},
	};
}

test( 'the classic form holds a draft back, on its way to Private too @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ MARKUP_ALT, SUBTITLE ], raw: CLASSIC } );
	await writer.logIn( 'author' );
	await page.goto( '/wp-admin/post-new.php' );
	const form = classicForm( page, writer );

	await form.content.fill( image( '' ) );
	expect( await form.submit() ).toMatchObject( {
		status: 'draft',
		content: image( '' ),
		slug: '',
	} );
	await expect( form.notice ).toHaveText(
		`Your changes are saved, but the status was not changed. ${ REASON } Add a subtitle.`
	);

	await page.getByRole( 'button', { name: 'Edit visibility' } ).click();
	await page.getByRole( 'radio', { name: 'Private' } ).check();
	const [ preview ] = await Promise.all( [
		page.waitForEvent( 'popup' ),
		page.getByRole( 'link', { name: /^Preview/ } ).click(),
	] );
	await preview.waitForURL( /preview=true/ );
	await expect( preview.locator( 'body' ) ).not.toContainText( 'Private:' );
	await preview.close();

	expect( await form.submit() ).toMatchObject( { status: 'draft' } );
	await page.reload();
	await expect( page.locator( '#post-visibility-display' ) ).toHaveText(
		'Private'
	);
	await expect( page.locator( '#post-status-display' ) ).toHaveText(
		'Draft'
	);
	await writer.screenshot( 'classic-form-held' );

	await form.content.fill( image( 'Green' ) );
	await form.field( 'Subtitle' ).fill( 'In June' );
	expect( await form.submit() ).toMatchObject( {
		status: 'private',
		meta: { subtitle: [ 'In June' ] },
	} );
	await expect( form.notice ).toHaveText( /^Post (published|updated)\./ );
} );

test( 'a refused form of a live post comes back whole, until it is saved or discarded @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ MARKUP_ALT, SHORT, ONE_TAG ], raw: CLASSIC } );
	const id = await writer.create( {
		status: 'publish',
		content: image( 'Green' ),
		meta_input: { subtitle: 'In June' },
		tags_input: [ 'hills' ],
	} );
	await page.goto( `/wp-admin/post.php?post=${ id }&action=edit` );
	const form = classicForm( page, writer );
	const typed = {
		title: 'It\'s "C:\\new" &amp; <b>more</b> 😀',
		content: `\n${ image( '' ) }&lt; </textarea> More`,
		subtitle: 'In <July> & "August"',
	};
	const expectTyped = async ( content ) => {
		await expect( page.locator( '#title' ) ).toHaveValue( typed.title );
		await expect( form.content ).toHaveValue( content );
		await expect( form.field( 'Subtitle' ) ).toHaveValue( typed.subtitle );
		await expect( form.field( 'Stop' ).first() ).toHaveValue( 'Chapel' );
		await expect( page.locator( '.tagchecklist li' ) ).toHaveText( [
			/hills/,
			/R&R/,
		] );
		await expect( page.locator( '#the-list textarea' ) ).toHaveValue(
			typed.subtitle
		);
		await expect( page.locator( '#timestamp' ) ).toContainText( '2020' );
	};

	await page.locator( '#title' ).fill( typed.title );
	await form.content.fill( typed.content );
	await form.field( 'Subtitle' ).fill( typed.subtitle );
	await form.field( 'Stop' ).fill( 'Chapel' );
	await page.locator( '#new-tag-post_tag' ).fill( 'R&R' );
	await page.getByRole( 'button', { name: 'Edit date and time' } ).click();
	await page.locator( '#aa' ).fill( '2020' );
	expect( await form.submit() ).toMatchObject( {
		title: 'A title',
		content: image( 'Green' ),
		tags: [ 'hills' ],
		autosave: expect.stringContaining( 'More' ),
		meta: {
			subtitle: [ 'In June' ],
			stops: [ expect.stringContaining( 'Chapel' ) ],
		},
	} );
	await expect( form.notice ).toHaveText(
		`Updated, except for the title, the content, the post’s settings, “Tags”, and “subtitle”. ${ REASON } Shorten the subtitle. One tag at most. ${ BACK } Discard what was not saved`
	);
	await expectTyped( typed.content.trimStart() );
	expect( await violations( page, '.notice-error' ) ).toEqual( [] );
	await expect( page.getByText( 'View the autosave' ) ).toBeHidden();
	await writer.screenshot( 'classic-form-refused' );

	await form.content.fill( 'Something else' );
	await page.evaluate( () => wp.autosave.server.triggerSave() );
	await expect
		.poll( async () => ( await writer.stored( id ) ).autosave )
		.toBe( 'Something else' );
	await page.reload();
	await expectTyped( typed.content.trimStart() );

	await form.follow(
		page.getByRole( 'link', { name: 'Discard what was not saved' } )
	);
	await expect( form.content ).toHaveValue( image( 'Green' ) );
	await expect( form.field( 'Subtitle' ) ).toHaveValue( 'In June' );
	await expect( form.notice ).toBeHidden();

	await form.content.fill( image( '' ) );
	await form.submit();
	await form.content.fill( image( 'Greener' ) );
	expect( await form.submit() ).toMatchObject( {
		content: image( 'Greener' ),
	} );
	await expect( form.notice ).toHaveText( /^Post updated\./ );
} );

test( "a page builder's refused text, and a refused revision, open in the block editor @oldest", async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ MARKUP_ALT ],
		raw: `
			add_filter( 'wp_validation_gate_direct_writes', fn() => wp_doing_ajax() );
			add_action( 'wp_ajax_acme', fn() => wp_update_post( $_POST['post'] ) );`,
	} );
	const id = await writer.create( {
		status: 'publish',
		content: paragraph( 'One' ),
	} );
	await page.request.post( '/wp-admin/admin-ajax.php', {
		form: {
			action: 'acme',
			'post[ID]': id,
			'post[post_content]': paragraph( 'Two' ) + image( '' ),
		},
	} );
	await page.goto( '/wp-admin/' );
	await expect( page.getByText( /^“A title”: Not updated/ ) ).toContainText(
		REASON
	);
	await page.reload();
	await expect( page.getByText( REASON ) ).toBeHidden();

	const { autosaveId } = await writer.stored( id );
	await page.goto( `/wp-admin/revision.php?revision=${ autosaveId }` );
	await page.getByRole( 'button', { name: 'Restore This Autosave' } ).click();
	await expect( writer.canvas.getByText( 'Two' ) ).toBeVisible();
	await writer.expectIssues( 'Describe this <img>.' );
	await expect( page.locator( '.components-notice' ) ).toHaveText( [
		new RegExp( `Not updated.*${ BACK }` ),
	] );
	expect( ( await writer.stored( id ) ).content ).toBe( paragraph( 'One' ) );
	await writer.screenshot( 'kept-in-block-editor' );

	await page
		.getByRole( 'link', { name: 'Discard what was not saved' } )
		.click();
	await expect( writer.canvas.getByText( 'One' ) ).toBeVisible();
	await expect( page.locator( '.components-notice' ) ).toBeHidden();
} );

test( 'Quick Edit says why, and keeps its form open @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ MARKUP_ALT, TITLE, SHORT ] } );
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
	await expect( page.locator( `#post-${ draft }` ) ).toBeHidden();
	await writer.screenshot( 'quick-edit-held' );
	await form.getByRole( 'button', { name: 'Cancel' } ).click();

	// The next Quick Edit starts from what was saved.
	await expect( page.locator( `#post-${ draft } .row-title` ) ).toHaveText(
		'Renamed'
	);
	await page.locator( `#post-${ draft }` ).hover();
	await page.locator( `#post-${ draft } .editinline` ).click();
	await expect( form.getByRole( 'textbox', { name: 'Title' } ) ).toHaveValue(
		'Renamed'
	);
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

test( 'Undo brings a post that was spoiled in the Trash back as a draft', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	site.use( { checks: [ MARKUP_ALT ] } );
	const id = await writer.create( { status: 'publish', content: 'One' } );
	await page.goto( '/wp-admin/edit.php' );
	await page.locator( `#post-${ id }` ).hover();
	await page.locator( `#post-${ id } .submitdelete` ).click();
	const undo = page.getByRole( 'link', { name: 'Undo' } );
	await expect( undo ).toBeVisible();
	await requestUtils.rest( {
		method: 'POST',
		path: `/wp/v2/posts/${ id }`,
		data: { content: image( '' ) },
	} );

	await undo.click();
	await expect( page.getByText( /Restored as a draft/ ) ).toContainText(
		REASON
	);
	expect( await writer.stored( id ) ).toMatchObject( { status: 'draft' } );
} );

test( 'a form is kept, and nothing unchecked goes live, when a check ends PHP', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		raw: CLASSIC,
		php: `wp_register_editor_validation_check( 'post', array(
			'namespace'         => 'acme',
			'name'              => 'ends',
			'error_msg'         => 'Not this text.',
			'validate_callback' => function ( $context ) {
				if ( $_POST && in_array( 'Exit', array( $context->field( 'content' ), $context->meta( 'subtitle' ) ), true ) ) {
					exit;
				}
				return 'Faulty' !== $context->field( 'content' );
			},
		) );`,
	} );
	const form = classicForm( page, writer );

	// The content is checked as the row is written, and a box's field only at the end.
	for ( const [ content, subtitle ] of [
		[ 'Exit', 'In June' ],
		[ 'Faulty', 'Exit' ],
	] ) {
		const id = await writer.create( {
			status: 'publish',
			content: 'One',
			meta_input: { subtitle: 'In June' },
		} );
		const address = `/wp-admin/post.php?post=${ id }&action=edit`;
		await page.goto( address );
		await form.content.fill( content );
		await form.field( 'Subtitle' ).fill( subtitle );
		expect( await form.submit() ).toMatchObject( {
			content: 'One',
			meta: { subtitle: [ 'In June' ] },
		} );

		await page.goto( address );
		await expect( form.content ).toHaveValue( content );
		await expect( form.field( 'Subtitle' ) ).toHaveValue( subtitle );
		await expect( form.notice ).toContainText(
			'The server stopped before the checks had finished.'
		);
	}
} );

test( 'bulk edit publishes the valid posts, names the rest, and counts right @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ MARKUP_ALT, ONE_TAG ],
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
