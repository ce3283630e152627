const {
	test,
	expect,
	isOldest,
	block,
	paragraph,
	heading,
	image,
	group,
	synced,
	check,
	withArgs,
	ALT,
	TODO,
	TODO_JS,
	META_PHP,
	TODO_MESSAGE,
} = require( './support' );

const NO_ALT = 'Describe this image.';
const FIRST = check( 'editor', 'post', 'heading_first', {
	error_msg: 'Start with a heading.',
} );
const FIRST_JS = () =>
	wp.validation.registerValidator(
		'acme/heading_first',
		( { blocks } ) => blocks[ 0 ]?.name === 'core/heading'
	);

const pattern = ( writer, title, content, rest ) =>
	writer.create( {
		type: 'wp_block',
		status: 'publish',
		title,
		content,
		...rest,
	} );

// From 7.1 the canvas is an iframe whatever the blocks.
const canvasOf = ( { page, canvas } ) =>
	isOldest ? page.getByRole( 'region', { name: 'Editor content' } ) : canvas;

test.beforeEach( ( { site } ) =>
	site.use( { checks: [ TODO, ALT ], js: TODO_JS } )
);

test( 'issues follow blocks at any depth through delete, undo, redo, move and paste', async ( {
	writer,
	page,
	pageUtils,
	editor,
} ) => {
	const deep = Array.from( { length: 12 } ).reduce(
		( inner ) => group( inner ),
		paragraph( 'TODO' )
	);
	await writer.open( { content: [ deep, image( '' ), paragraph( 'End' ) ] } );
	await writer.expectIssues( TODO_MESSAGE, NO_ALT );
	await expect( writer.canvas.getByText( 'TODO' ) ).toHaveClass(
		/validation-api-block-error/
	);

	const picture = writer.canvas.getByRole( 'document', {
		name: 'Block: Image',
	} );
	await picture.click();
	await editor.clickBlockToolbarButton( 'Move up' );
	await writer.expectIssues( NO_ALT, TODO_MESSAGE );
	await picture.click();
	await page.keyboard.press( 'Delete' );
	await writer.expectIssues( TODO_MESSAGE );
	await pageUtils.pressKeys( 'primary+z' );
	await writer.expectIssues( NO_ALT, TODO_MESSAGE );
	await pageUtils.pressKeys( 'primaryShift+z' );
	await writer.expectIssues( TODO_MESSAGE );

	await writer.canvas.getByText( 'End' ).click();
	await page.keyboard.press( 'End' );
	await page.keyboard.press( 'Enter' );
	pageUtils.setClipboardData( { html: image( '' ), plainText: image( '' ) } );
	await pageUtils.pressKeys( 'primary+v' );
	await writer.expectIssues( TODO_MESSAGE, NO_ALT );
} );

test( 'with the template shown, and in the code editor, the document is still the post @oldest', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	const loop = block(
		'query',
		`<div class="wp-block-query">${ block( 'post-template', block( 'post-content', null ) ) }</div>`,
		{ query: { perPage: 2, postType: 'post' } }
	);
	await writer.create( { status: 'publish', content: image( '' ) } );
	await requestUtils.rest( {
		method: 'POST',
		path: '/wp/v2/templates',
		data: {
			slug: 'single',
			content:
				paragraph( 'TODO in the template' ) +
				loop +
				block( 'post-content', null ),
		},
	} );
	site.use( { checks: [ TODO, ALT, FIRST ], js: [ TODO_JS, FIRST_JS ] } );
	await writer.open( { content: [ heading( 'Top' ), paragraph( 'TODO' ) ] } );

	await writer.showTemplate();
	await expect(
		writer.canvas.getByText( 'TODO in the template' )
	).toBeVisible();
	await expect(
		writer.canvas.getByText( 'TODO', { exact: true } )
	).toHaveClass( /validation-api-block-error/ );
	await writer.expectIssues( TODO_MESSAGE );
	await writer.retype( 'TODO', 'Done' );
	await writer.expectIssues();

	for ( const mode of [ 'template-locked', 'post-only' ] ) {
		await writer.dispatch( 'core/editor', 'setRenderingMode', mode );
		await writer.dispatch( 'core/editor', 'switchEditorMode', 'text' );
		const code = page.getByRole( 'textbox', { name: 'Type text or HTML' } );
		await code.fill( image( '' ) );
		await writer.expectIssues( NO_ALT, 'Start with a heading.' );
		await writer.expectLocked();
		await code.fill( heading( 'Top' ) + image( 'Green' ) );
		await writer.expectIssues();
		await writer.dispatch( 'core/editor', 'switchEditorMode', 'visual' );
	}
} );

test( 'synced patterns count once for each use, with their overrides, and lead to where they are edited @oldest', async ( {
	writer,
	page,
} ) => {
	const slot = {
		metadata: {
			name: 'Slot',
			bindings: { __default: { source: 'core/pattern-overrides' } },
		},
	};
	const card = await pattern( writer, 'Card', paragraph( 'TODO', slot ) );
	const banner = await pattern( writer, 'Banner', image( '' ) );
	await writer.open( {
		content: [
			synced( card ),
			synced( card, { Slot: { content: 'Filled' } } ),
			synced( banner ),
		],
	} );
	await writer.expectIssues( TODO_MESSAGE, NO_ALT );
	const instances = writer.canvas.locator( '[data-type="core/block"]' );
	await expect( instances ).toHaveClass( [
		/block-error/,
		/^(?!.*block-error)/,
		/block-error/,
	] );

	await writer.retype( 'Filled', 'TODO too' );
	await writer.expectIssues( TODO_MESSAGE, TODO_MESSAGE, NO_ALT );
	await writer.retype( 'TODO', 'Mine' );
	await writer.expectIssues( TODO_MESSAGE, NO_ALT );

	await writer.openSidebar();
	await expect( writer.row( /Finish this/ ) ).toContainText(
		'In the synced pattern “Card”. Change it here'
	);
	await writer
		.row( /In the synced pattern “Banner”. Edit the pattern/ )
		.click();
	await expect( instances.last() ).toHaveClass( /is-selected/ );
	await writer.screenshot( 'patterns' );

	await writer.saveDraft.click();
	await expect( writer.button( 'Saved' ) ).toBeVisible();

	// The pattern is a document of its own, and nothing of the post's is left behind.
	await writer.sidebar
		.getByRole( 'button', { name: 'Edit pattern' } )
		.last()
		.click();
	await writer.expectIssues( NO_ALT );
	await writer.openSidebar();
	await writer.row( /Describe this image/ ).click();
	await page
		.getByRole( 'textbox', { name: 'Alternative text' } )
		.fill( 'Green' );
	await page.keyboard.press( 'Enter' );
	await writer.expectIssues();
	await writer.expectLocked( false );
	await writer.button( 'Save' ).click();
	await writer.expectStored( banner, {
		content: expect.stringContaining( 'Green' ),
	} );

	await writer.header.getByRole( 'button', { name: 'Back' } ).click();
	await writer.expectIssues( TODO_MESSAGE );
	await writer.expectLocked();
} );

test( 'a pattern that contains itself is visited once, also for a writer who may not edit it', async ( {
	writer,
} ) => {
	const loop = await pattern( writer, 'Loop', '' );
	await pattern( writer, 'Loop', [ paragraph( 'TODO' ), synced( loop ) ], {
		ID: loop,
	} );
	const hidden = await pattern( writer, 'Draft', image( '' ), {
		status: 'draft',
	} );
	const id = await writer.open( {
		author: 'author',
		content: [ synced( loop ), synced( hidden ), synced( 999999 ) ],
	} );
	await writer.expectIssues( TODO_MESSAGE );
	await writer.open( loop );
	await writer.expectIssues( TODO_MESSAGE );

	await writer.logIn( 'author' );
	await writer.open( id );
	await writer.expectIssues( TODO_MESSAGE );
	await writer.openSidebar();
	await expect( writer.sidebar ).not.toContainText( 'Checking…' );
	await expect(
		writer.sidebar.getByRole( 'button', {
			name: 'Edit pattern',
			exact: true,
		} )
	).toBeHidden();
} );

test( 'a bound attribute is judged by its value, or not at all @oldest', async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [
			TODO,
			check( 'block', 'core/paragraph', 'filled', {
				attribute: 'content',
				rule: { required: true },
			} ),
		],
		php: `${ META_PHP } register_block_bindings_source( 'acme/server', array( 'label' => 'Server', 'get_value_callback' => '__return_null' ) );`,
		js: [
			TODO_JS,
			() =>
				wp.blocks.registerBlockBindingsSource( {
					name: 'acme/client',
					label: 'Client',
					getValues: () => ( { content: 'From the client' } ),
				} ),
		],
	} );
	const bound = ( text, source, args ) =>
		paragraph( text, {
			metadata: { bindings: { content: { source, args } } },
		} );
	await writer.open( {
		content: [
			bound( '', 'core/post-meta', { key: 'subtitle' } ),
			bound( 'TODO', 'acme/server' ),
			bound( '', 'acme/server' ),
			bound( 'TODO', 'acme/client' ),
		],
		meta_input: { subtitle: 'TODO' },
	} );
	await writer.expectIssues( TODO_MESSAGE );
	await writer.dispatch( 'core/editor', 'editPost', {
		meta: { subtitle: '' },
	} );
	await writer.expectIssues( 'filled failed.' );
	await writer.dispatch( 'core/editor', 'editPost', {
		meta: { subtitle: 'Done' },
	} );
	await writer.expectIssues();
} );

test( 'previews in the inserter and in a Query Loop are never counted @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ TODO, ALT ],
		js: TODO_JS,
		php: `register_block_pattern( 'acme/bad', array( 'title' => 'Zebra', 'content' => '${ paragraph( 'TODO in a preview' ) }' ) );`,
	} );
	for ( let count = 0; count < 3; count++ ) {
		await writer.create( { status: 'publish', content: image( '' ) } );
	}
	const template = block(
		'post-template',
		paragraph( 'TODO' ) + block( 'post-content', null )
	);
	await writer.open( {
		type: 'page',
		content: block(
			'query',
			`<div class="wp-block-query">${ template }</div>`,
			{
				queryId: 1,
				query: { perPage: 3, postType: 'post', inherit: false },
			}
		),
	} );
	await expect(
		writer.canvas.getByText( 'TODO' ).filter( { visible: true } )
	).toHaveCount( 3 );
	await writer.expectIssues( TODO_MESSAGE );
	await expect(
		writer.canvas.locator( '.validation-api-block-error' )
	).toHaveCount( 1 );

	await writer.header
		.getByRole( 'button', { name: 'Block Inserter' } )
		.click();
	await page.getByRole( 'searchbox', { name: 'Search' } ).fill( 'Zebra' );
	const preview = page
		.getByRole( 'option', { name: 'Zebra' } )
		.frameLocator( 'iframe' )
		.getByText( 'TODO in a preview' );
	await expect( preview ).toBeVisible();
	await expect( preview ).not.toHaveClass( /validation-api/ );
	await writer.expectIssues( TODO_MESSAGE );
} );

test( 'an editor without an iframe is painted, and its meta box request is not refused @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ TODO, ALT ],
		js: [
			TODO_JS,
			() =>
				wp.blocks.registerBlockType( 'acme/old', {
					apiVersion: 2,
					title: 'Old',
					category: 'text',
					edit: () => null,
				} ),
		],
		raw: `add_action( 'add_meta_boxes', fn() => add_meta_box( 'acme', 'Acme', '__return_null' ) );`,
	} );
	const id = await writer.open( {
		content: [ paragraph( 'TODO' ), block( 'acme/old', null ) ],
	} );
	await expect( page.locator( '[name="editor-canvas"]' ) ).toHaveCount(
		isOldest ? 0 : 1
	);
	const canvas = canvasOf( writer );
	await expect( canvas.getByText( 'TODO' ) ).toHaveCSS(
		'outline-style',
		'solid'
	);
	await writer.openSidebar();
	await writer.row( /Finish this/ ).click();
	await expect( canvas.getByText( 'TODO' ) ).toBeFocused();
	await writer.retype( 'TODO', 'Done', canvas );
	await writer.expectLocked( false );

	// A rule that arrives between the two requests would refuse the second, were it gated.
	await page.route( /meta-box-loader/, ( route ) => {
		site.use( {
			checks: [
				withArgs( TODO, {
					attribute: 'content',
					rule: { maxLength: 1 },
				} ),
			],
		} );
		return route.continue();
	} );
	const answer = page.waitForResponse( ( response ) =>
		response.url().includes( 'meta-box-loader' )
	);
	await writer.publish();
	expect( ( await answer ).headers().location ).not.toContain(
		'validation-held'
	);
	await writer.expectStored( id, { status: 'publish' } );
} );

test( 'an old revision on display is no part of the document', async ( {
	writer,
	page,
} ) => {
	test.skip( isOldest, 'The editor shows revisions from WordPress 7.' );
	const id = await writer.create( { content: paragraph( 'One' ) } );
	for ( const content of [ image( '' ), paragraph( 'TODO' ) ] ) {
		await writer.create( { ID: id, content } );
	}
	await writer.open( id );
	await writer.expectIssues( TODO_MESSAGE );
	await page.getByRole( 'button', { name: /revisions/i } ).click();
	await page.getByRole( 'slider', { name: 'Revision' } ).press( 'ArrowLeft' );
	await expect
		.poll( () =>
			writer.select(
				'core/block-editor',
				'getBlocksByName',
				'core/image'
			)
		)
		.toHaveLength( 1 );
	// An edit that the next pass must pick up shows that one has run.
	await writer.dispatch( 'core/editor', 'editPost', {
		content: paragraph( 'TODO' ) + paragraph( 'TODO' ),
		blocks: undefined,
	} );
	await writer.expectIssues( TODO_MESSAGE, TODO_MESSAGE );
} );
