const {
	test,
	expect,
	paragraph,
	image,
	check,
	ALT,
	TODO,
	TODO_JS,
	TODO_MESSAGE,
	containing,
} = require( './support' );

const UNFINISHED = [ paragraph( 'One' ), paragraph( 'TODO' ) ];

// From 7.1 the lock disables the header's button. Before, it disables the one in the panel that the header's opens.
async function expectCannotPublish( writer, label = 'Publish' ) {
	await writer.expectLocked();
	if ( await writer.button( label ).isEnabled() ) {
		await writer.button( label ).click();
		await expect(
			writer.panel.getByRole( 'button', { name: label, exact: true } )
		).toBeDisabled();
		await expect( writer.panel.getByText( TODO_MESSAGE ) ).toBeVisible();
		await writer.panel.getByRole( 'button', { name: 'Cancel' } ).click();
	}
}

test.beforeEach( ( { site } ) =>
	site.use( { checks: [ TODO ], js: TODO_JS } )
);

for ( const user of [ 'admin', 'author' ] ) {
	test( `an error costs an ${ user } no draft, autosave or preview @oldest`, async ( {
		writer,
		page,
	} ) => {
		await writer.logIn( user );
		const id = await writer.open( { author: user, content: UNFINISHED } );
		await expectCannotPublish( writer );

		await writer.retype( 'One', 'Two' );
		await expect( writer.saveDraft ).toHaveCount( 1 );
		await writer.saveDraft.click();
		await writer.expectStored( id, {
			status: 'draft',
			content: containing( 'Two' ),
		} );
		await expect( writer.button( 'Saved' ) ).toHaveCount( 1 );

		await writer.expectShortcutSavesDraft( id, 'Two', 'Three' );

		await writer.retype( 'Three', 'Four' );
		expect(
			await writer.select( 'core/editor', 'isPostAutosavingLocked' )
		).toBe( false );
		await writer.dispatch( 'core/editor', 'autosave' );
		await expect
			.poll( async () => JSON.stringify( await writer.stored( id ) ) )
			.toContain( 'Four' );
		await writer.expectStored( id, { status: 'draft' } );

		await writer.retype( 'Four', 'Five' );
		await writer.button( 'View' ).click();
		const opened = page.context().waitForEvent( 'page' );
		await page.getByRole( 'menuitem', { name: /^Preview/ } ).click();
		const preview = await opened;
		await expect(
			preview.getByText( 'Five', { exact: true } )
		).toBeVisible();
		await preview.close();
		expect(
			await writer.select( 'core/editor', 'isPublishSidebarEnabled' )
		).toBe( true );

		await writer.retype( 'TODO', 'Done' );
		await writer.expectLocked( false );
		await writer.publish();
		await writer.expectStored( id, { status: 'publish' } );
	} );
}

test( 'a contributor submits for review with an error, unless the site gates that too @oldest', async ( {
	site,
	writer,
} ) => {
	await writer.logIn( 'contributor' );
	const id = await writer.open( {
		author: 'contributor',
		content: UNFINISHED,
	} );
	await writer.expectIssues( TODO_MESSAGE );
	await writer.expectLocked( false );
	await writer.retype( 'One', 'Two' );
	await writer.saveDraft.click();
	await writer.expectStored( id, {
		status: 'draft',
		content: containing( 'Two' ),
	} );
	await writer.header
		.getByRole( 'button', { name: /^(Publish|Submit for Review)$/ } )
		.click();
	await writer.panel
		.getByRole( 'button', { name: 'Submit for Review' } )
		.click();
	await writer.expectStored( id, { status: 'pending' } );

	site.use( {
		checks: [ TODO ],
		js: TODO_JS,
		php: `add_filter( 'wp_validation_gated_statuses', fn( $statuses ) => array( ...$statuses, 'pending' ) );`,
	} );
	const second = await writer.open( {
		author: 'contributor',
		content: UNFINISHED,
	} );
	await writer.expectLocked();
	await writer.expectShortcutSavesDraft( second, 'One', 'Two' );
} );

test( 'a live post with an error is not updated, says why, autosaves, and can be taken offline @oldest', async ( {
	writer,
	page,
} ) => {
	const id = await writer.open( {
		status: 'publish',
		content: paragraph( 'One' ),
	} );
	await writer.retype( 'One', 'TODO' );
	await writer.expectLocked();
	await expect( writer.button( 'Save' ) ).toBeDisabled();
	await expect( writer.saveDraft ).toBeHidden();

	await page.keyboard.press( 'ControlOrMeta+s' );
	await expect(
		writer.notice( 'Nothing was saved. Fix the validation errors first.' )
	).toBeVisible();
	await writer.dispatch( 'core/editor', 'autosave' );
	await writer.expectStored( id, {
		status: 'publish',
		content: containing( 'One' ),
		autosave: containing( 'TODO' ),
	} );

	await writer.chooseStatus( 'Draft' );
	await writer.button( 'Save' ).click();
	await writer.expectStored( id, {
		status: 'draft',
		content: containing( 'TODO' ),
	} );
} );

test( 'a new post, a private one and a scheduled one all keep their draft', async ( {
	writer,
	editor,
} ) => {
	await writer.visit( 'post-new.php' );
	await editor.insertBlock( {
		name: 'core/paragraph',
		attributes: { content: 'TODO' },
	} );
	await writer.expectLocked();
	await writer.saveDraft.click();
	const id = await writer.select( 'core/editor', 'getCurrentPostId' );
	await writer.expectStored( id, {
		status: 'draft',
		content: containing( 'TODO' ),
	} );

	await writer.chooseStatus( 'Private' );
	await expect( writer.button( 'Save' ) ).toBeDisabled();
	await writer.retype( 'TODO', 'TODO later' );
	await writer.saveDraft.click();
	await writer.expectStored( id, {
		status: 'draft',
		content: containing( 'later' ),
	} );
	// Or the next click on the main button would make it public.
	await expect
		.poll( () =>
			writer.select( 'core/editor', 'getEditedPostAttribute', 'status' )
		)
		.toBe( 'private' );

	await writer.dispatch( 'core/editor', 'editPost', {
		status: 'draft',
		date: '2099-01-01T00:00:00',
	} );
	await expectCannotPublish( writer, 'Schedule' );
	await writer.expectShortcutSavesDraft( id, 'TODO later', 'TODO again' );
} );

test( 'another plugin’s lock is respected @oldest', async ( {
	writer,
	page,
} ) => {
	const id = await writer.open( { content: UNFINISHED } );
	await writer.expectLocked();
	await writer.dispatch( 'core/editor', 'lockPostSaving', 'theirs' );
	await writer.retype( 'One', 'Two' );
	await expect( page.locator( '.validation-api-save-draft' ) ).toBeHidden();
	await page.keyboard.press( 'ControlOrMeta+s' );
	expect( await writer.select( 'core/editor', 'isSavingPost' ) ).toBe(
		false
	);
	expect( await writer.select( 'core/editor', 'isEditedPostDirty' ) ).toBe(
		true
	);

	await writer.retype( 'TODO', 'Done' );
	await writer.expectIssues();
	await writer.expectLocked();
	await writer.dispatch( 'core/editor', 'unlockPostSaving', 'theirs' );
	await page.keyboard.press( 'ControlOrMeta+s' );
	await writer.expectStored( id, { content: containing( 'Two' ) } );
} );

test( 'an edit and a publish in the same tick are refused, and the status is put back @oldest', async ( {
	writer,
	page,
} ) => {
	const id = await writer.open( { content: paragraph( 'One' ) } );
	await expect( writer.canvas.getByText( 'One' ) ).toBeVisible();
	await page.evaluate( () => {
		const [ { clientId } ] = wp.data
			.select( 'core/block-editor' )
			.getBlocks();
		wp.data
			.dispatch( 'core/block-editor' )
			.updateBlockAttributes( clientId, { content: 'TODO' } );
		wp.data.dispatch( 'core/editor' ).editPost( { status: 'publish' } );
		return wp.data.dispatch( 'core/editor' ).savePost();
	} );
	await expect(
		writer.notice( 'Publishing failed. Fix 1 validation error first.' )
	).toBeVisible();
	await expect( writer.row( TODO_MESSAGE ) ).toBeVisible();
	expect(
		await writer.select( 'core/editor', 'getEditedPostAttribute', 'status' )
	).toBe( 'draft' );
	await writer.expectStored( id, {
		status: 'draft',
		content: containing( 'One' ),
	} );

	// The other way round: the fix comes in the same tick as the publish.
	await page.evaluate( ( content ) => {
		wp.data
			.dispatch( 'core/editor' )
			.editPost( { content, blocks: undefined, status: 'publish' } );
		return wp.data.dispatch( 'core/editor' ).savePost();
	}, paragraph( 'Done' ) );
	await writer.expectStored( id, {
		status: 'publish',
		content: containing( 'Done' ),
	} );
} );

test( 'the gate judges what a filter made of the edits', async ( {
	writer,
	page,
} ) => {
	const id = await writer.open( { content: paragraph( 'One' ) } );
	await page.evaluate( () =>
		wp.hooks.addFilter( 'editor.preSavePost', 'acme', ( edits ) => ( {
			...edits,
			content: edits.content.replace( 'One', 'TODO' ),
		} ) )
	);
	await writer.publish();
	await expect(
		writer.notice( 'Fix 1 validation error first.' )
	).toBeVisible();
	await writer.expectStored( id, { status: 'draft' } );
} );

test( 'a refusal from the server shows like any issue, and lasts until the next edit @oldest', async ( {
	site,
	writer,
} ) => {
	site.use( { checks: [ check( 'editor', 'post', 'other' ) ] } );
	const id = await writer.open( {
		content: [ paragraph( 'One' ), image( '' ) ],
	} );
	// The rule arrives after the editor has loaded.
	site.use( { checks: [ ALT ] } );
	await writer.publish();

	await expect( writer.row( /Describe this image/ ) ).toBeVisible();
	await expect(
		writer.notice( 'Image: Describe this image.' )
	).toBeVisible();
	await expect(
		writer.canvas.getByRole( 'document', { name: 'Block: Image' } )
	).toHaveClass( /validation-api-block-error/ );
	await writer.expectStored( id, { status: 'draft' } );
	expect(
		await writer.select( 'core/editor', 'getEditedPostAttribute', 'status' )
	).toBe( 'draft' );
	await writer.retype( 'One', 'Two' );
	await writer.expectIssues();
} );
