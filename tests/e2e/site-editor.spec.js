const {
	test,
	expect,
	block,
	check,
	paragraph,
	TODO,
	TODO_JS,
	TODO_MESSAGE,
	containing,
} = require( './support' );

const edit = ( type, id ) =>
	`site-editor.php?postType=${ type }&postId=${ encodeURIComponent( id ) }&canvas=edit`;

test.beforeEach( ( { site } ) =>
	site.use( { checks: [ TODO ], js: TODO_JS } )
);

async function createTemplate( requestUtils, base, slug, content ) {
	const { id, wp_id: postId } = await requestUtils.rest( {
		method: 'POST',
		path: `/wp/v2/${ base }`,
		data: { slug, title: 'Mine', content },
	} );
	return { id, postId };
}

const DOCUMENTS = {
	page: ( { writer } ) =>
		writer
			.create( {
				type: 'page',
				status: 'publish',
				content: paragraph( 'One' ),
			} )
			.then( ( id ) => ( { id, postId: id } ) ),
	wp_block: ( { writer } ) =>
		writer
			.create( {
				type: 'wp_block',
				status: 'publish',
				content: paragraph( 'One' ),
			} )
			.then( ( id ) => ( { id, postId: id } ) ),
	wp_template: ( { requestUtils } ) =>
		createTemplate( requestUtils, 'templates', 'mine', paragraph( 'One' ) ),
	wp_template_part: ( { requestUtils } ) =>
		createTemplate(
			requestUtils,
			'template-parts',
			'mine',
			paragraph( 'One' )
		),
};

for ( const [ type, create ] of Object.entries( DOCUMENTS ) ) {
	test( `a ${ type } is checked in the site editor, and saved only when it is valid${ type === 'wp_template' ? ' @oldest' : '' }`, async ( {
		writer,
		page,
		requestUtils,
	} ) => {
		const { id, postId } = await create( { writer, requestUtils } );
		await writer.visit( edit( type, id ) );
		expect(
			( await writer.select( 'core/editor', 'getEditorSettings' ) )
				.validationApi.editorContext
		).toBe( 'site-editor' );
		await writer.retype( 'One', 'TODO' );
		await writer.expectIssues( TODO_MESSAGE );
		await expect( writer.canvas.getByText( 'TODO' ) ).toHaveCSS(
			'outline-style',
			'solid'
		);
		await writer.expectLocked();

		// The site editor's own shortcut takes no notice of the lock.
		await page.keyboard.press( 'ControlOrMeta+s' );
		await expect(
			writer.notice( /not saved|Nothing was saved/ ).first()
		).toBeVisible();
		await page.evaluate(
			( entity ) =>
				wp.data
					.dispatch( 'core' )
					.saveEditedEntityRecord( 'postType', ...entity ),
			[ type, id ]
		);
		await expect(
			writer.notice( `was not saved. ${ TODO_MESSAGE }` )
		).toBeVisible();
		await writer.expectStored( postId, { content: containing( 'One' ) } );

		await writer.retype( 'TODO', 'Done' );
		await writer.expectLocked( false );
		await writer.button( 'Save' ).click();
		await writer.expectStored( postId, { content: containing( 'Done' ) } );
	} );
}

test( 'a navigation menu is a document of its own', async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [
			check( 'block', 'core/navigation-link', 'label', {
				attribute: 'label',
				rule: { not: { pattern: 'TODO' } },
			} ),
		],
	} );
	const id = await writer.create( {
		type: 'wp_navigation',
		status: 'publish',
		content: block( 'navigation-link', null, { label: 'TODO', url: '#a' } ),
	} );
	await writer.visit( edit( 'wp_navigation', id ) );
	await writer.expectIssues( 'label failed.' );

	const link = writer.canvas
		.locator( '[data-type="core/navigation-link"]' )
		.first();
	await expect( link ).toHaveCSS( 'outline-style', 'dotted' );
	const clientId = await link.getAttribute( 'data-block' );
	await writer.dispatch(
		'core/block-editor',
		'updateBlockAttributes',
		clientId,
		{ label: 'Done' }
	);
	await writer.expectIssues();
	await writer.button( 'Save' ).click();
	await writer.expectStored( id, { content: containing( 'Done' ) } );
} );

test( 'the multi-entity panel saves the valid template and stops the invalid part, which is listed and kept @oldest', async ( {
	writer,
	page,
	requestUtils,
} ) => {
	const part = await createTemplate(
		requestUtils,
		'template-parts',
		'mine',
		paragraph( 'Inside' )
	);
	const template = await createTemplate(
		requestUtils,
		'templates',
		'mine',
		paragraph( 'Outside' ) +
			block( 'template-part', null, {
				slug: 'mine',
				theme: 'twentytwentyfive',
			} )
	);
	await writer.visit( edit( 'wp_template', template.id ) );
	await writer.retype( 'Outside', 'Changed' );
	// How a part is unlocked for typing differs by version.
	const inside = await writer.canvas
		.getByText( 'Inside' )
		.getAttribute( 'data-block' );
	await writer.dispatch(
		'core/block-editor',
		'updateBlockAttributes',
		inside,
		{ content: 'TODO' }
	);
	await expect( writer.toggle ).toHaveAccessibleDescription( '1 error' );

	await writer.button( 'Save' ).click();
	await page
		.getByRole( 'dialog' )
		.getByRole( 'button', { name: 'Save', exact: true } )
		.click();
	await expect(
		writer.notice( `“Mine” was not saved. ${ TODO_MESSAGE }` )
	).toBeVisible();
	await writer.expectStored( template.postId, {
		content: containing( 'Changed' ),
	} );
	await writer.expectStored( part.postId, {
		content: containing( 'Inside' ),
	} );
	await expect( writer.canvas.getByText( 'TODO' ) ).toBeVisible();
	await writer.expectIssues();

	await expect( writer.sidebar ).toContainText(
		`Paragraph: ${ TODO_MESSAGE }`
	);
	await expect( writer.sidebar ).not.toContainText( 'No issues' );
	await expect( writer.notice( 'are kept for you' ) ).toBeVisible();
	await writer.screenshot( 'other-posts' );
	await writer.row( 'Edit “Mine”' ).click();
	await writer.expectIssues( TODO_MESSAGE );

	await writer.visit( edit( 'wp_template', template.id ) );
	await writer
		.notice( 'Earlier changes of yours to “Mine”' )
		.getByRole( 'button', { name: 'Open it' } )
		.click();
	await writer.expectIssues( TODO_MESSAGE );
	const cleared = page.waitForResponse( /kept/ );
	await page
		.getByRole( 'button', { name: 'Discard what was not saved' } )
		.click();
	await cleared;
	await expect( writer.canvas.getByText( 'Inside' ) ).toBeVisible();
	await writer.expectIssues();
} );

test( 'leaving a page leaves no issue or lock behind, and its edits are still gated @oldest', async ( {
	writer,
	page,
} ) => {
	const id = await writer.create( {
		type: 'page',
		status: 'publish',
		title: 'First',
		content: paragraph( 'One' ),
	} );
	const other = await writer.create( {
		type: 'page',
		status: 'publish',
		title: 'Second',
		content: paragraph( 'Other' ),
	} );
	await writer.visit( edit( 'page', id ) );
	await writer.retype( 'One', 'TODO' );
	await writer.expectLocked();

	await page
		.getByRole( 'button', { name: /^(Open Navigation|Back)$/ } )
		.first()
		.click();
	await writer.expectIssues();
	await writer.expectLocked( false );
	await expect( page.locator( 'body' ) ).not.toHaveClass( /has-validation/ );

	await page.getByRole( 'button', { name: /^Review 1 change/ } ).click();
	await page
		.getByRole( 'dialog' )
		.getByRole( 'button', { name: 'Save', exact: true } )
		.click();
	await expect(
		writer.notice( `“First” was not saved. ${ TODO_MESSAGE }` )
	).toBeVisible();
	await writer.expectStored( id, { content: containing( 'One' ) } );

	await page.evaluate( ( url ) => {
		window.history.pushState( {}, '', url );
		window.dispatchEvent( new window.PopStateEvent( 'popstate' ) );
	}, `site-editor.php?p=/page/${ other }&canvas=edit` );
	await writer.retype( 'Other', 'TODO' );
	await writer.expectIssues( TODO_MESSAGE );
} );

test( 'a draft page with an error is saved by its button and by the shortcut @oldest', async ( {
	writer,
} ) => {
	const id = await writer.create( {
		type: 'page',
		content: [ paragraph( 'One' ), paragraph( 'TODO' ) ],
	} );
	await writer.visit( edit( 'page', id ) );
	await writer.expectLocked();
	await writer.retype( 'One', 'Two' );
	await writer.saveDraft.click();
	await writer.expectStored( id, {
		status: 'draft',
		content: containing( 'Two' ),
	} );
	await writer.expectShortcutSavesDraft( id, 'Two', 'Three' );
} );
