const {
	test,
	expect,
	containing,
	paragraph,
	required,
	withArgs,
	META_PHP,
	FIELD_JS,
	SUBTITLE,
	TODO,
	TODO_JS,
} = require( './support' );
const { violations } = require( './support/axe' );
const {
	metaBox,
	textField,
	UNKNOWN_SUBTITLE,
	ACF,
} = require( './support/boxes' );

const SHORT = withArgs( SUBTITLE, {
	name: 'short',
	error_msg: 'Shorten the subtitle.',
	rule: { maxLength: 10 },
} );

for ( const [ kind, php ] of [
	[ 'is not in REST', '' ],
	[ 'is in REST', META_PHP ],
] ) {
	test( `a field of any name, whose key ${ kind }, is stored first and then judged @oldest`, async ( {
		site,
		writer,
		page,
	} ) => {
		site.use( { checks: [ SUBTITLE, SHORT ], php, raw: UNKNOWN_SUBTITLE } );
		const subtitle = page.getByRole( 'textbox', { name: 'Subtitle' } );
		// The stored value would pass, but the writer takes it out.
		const id = await writer.open( {
			content: paragraph( 'One' ),
			meta_input: { subtitle: 'Old' },
		} );
		await writer.openSidebar();
		await expect( writer.sidebar ).toHaveText(
			/Not checked yet: Subtitle.*Checked when you publish.*Subtitle$/
		);
		await writer.retype( 'One', 'Two' );
		await writer.showMetaBoxes();
		await subtitle.fill( '' );

		await writer.publish();
		await expect(
			writer.notice(
				'Your changes are saved, but the status was not changed. Add a subtitle.'
			)
		).toBeVisible();
		await writer.expectStored( id, {
			status: 'draft',
			content: containing( 'Two' ),
			meta: { subtitle: [ '' ] },
		} );
		await writer.expectLocked( false );
		await writer.screenshot( 'meta-box-held' );
		await writer.row( 'Add a subtitle.' ).click();
		await expect( subtitle ).toBeFocused();

		await subtitle.fill( 'In June' );
		await writer.expectIssues();
		await writer.publish();
		await expect( writer.notice( 'Post published.' ) ).toBeVisible();
		await writer.expectStored( id, {
			status: 'publish',
			meta: { subtitle: [ 'In June' ] },
		} );

		// A live post keeps its value, and the refused one comes back in the field.
		await writer.open( id );
		await writer.showMetaBoxes();
		await subtitle.fill( 'In July and August' );
		await writer.button( 'Save' ).click();
		await expect( writer.notice( 'Shorten the subtitle.' ) ).toBeVisible();
		await writer.expectStored( id, { meta: { subtitle: [ 'In June' ] } } );
		await writer.open( id );
		await writer.showMetaBoxes();
		await expect( subtitle ).toHaveValue( 'In July and August' );
		await subtitle.fill( 'In July' );
		await writer.button( 'Save' ).click();
		await writer.expectStored( id, { meta: { subtitle: [ 'In July' ] } } );
		await expect( writer.notice( 'back in its fields' ) ).toBeHidden();
	} );
}

test( 'a new post is held for a check that exists only in JavaScript, and a change to a box alone is saved @oldest', async ( {
	site,
	writer,
	page,
	editor,
} ) => {
	site.use( {
		checks: [ withArgs( SUBTITLE, { name: 'loud' } ), TODO ],
		php: META_PHP,
		raw: UNKNOWN_SUBTITLE,
		js: [
			TODO_JS,
			() =>
				wp.validation.registerValidator(
					'acme/loud',
					( { value } ) => value.endsWith( '!' ) || 'Louder.'
				),
		],
	} );
	const subtitle = page.getByRole( 'textbox', { name: 'Subtitle' } );
	await writer.visit( 'post-new.php' );
	const id = await writer.select( 'core/editor', 'getCurrentPostId' );
	await editor.insertBlock( {
		name: 'core/paragraph',
		attributes: { content: 'One' },
	} );
	await writer.showMetaBoxes();
	await subtitle.fill( 'Hi' );
	await writer.publish();
	await expect( writer.notice( 'Louder.' ) ).toBeVisible();
	await writer.expectStored( id, {
		status: 'draft',
		title: '',
		content: containing( 'One' ),
	} );

	await writer.retype( 'One', 'TODO' );
	await writer.expectLocked();
	await writer.saveDraft.click();
	await writer.expectStored( id, { content: containing( 'TODO' ) } );
	await subtitle.fill( 'Hi!' );
	await writer.saveDraft.click();
	await writer.expectStored( id, { meta: { subtitle: [ 'Hi!' ] } } );

	await writer.retype( 'TODO', 'Done' );
	await writer.expectLocked( false );
	await writer.publish();
	await writer.expectStored( id, { status: 'publish' } );
} );

test( 'known fields of every kind are judged as they are typed, and their issues lead to them @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	const stores = {
		subtitle: 'acme_sub',
		agreed: 'agreed',
		size: 'size',
		colour: 'colour',
		stops: 'stops',
		summary: 'summary',
	};
	site.use( {
		php: `${ META_PHP } register_post_meta( 'post', 'agreed', array( 'type' => 'boolean', 'single' => true ) );
			wp_register_meta_validation_check( 'post', array( 'namespace' => 'acme', 'name' => 'twin', 'meta_key' => 'subtitle', 'error_msg' => 'Say something new.',
				'validate_callback' => fn( $context ) => '' === $context->value || $context->value !== $context->meta( 'teaser' ) ) );`,
		checks: [
			required( 'subtitle', { input: 'acme_sub' } ),
			required( 'agreed', { rule: { enum: [ true ] } } ),
			required( 'size' ),
			required( 'colour' ),
			required( 'stops', { rule: { minItems: 2 } } ),
			required( 'summary' ),
		],
		raw:
			metaBox(
				`${ textField( 'Subtitle', 'acme_sub', 'subtitle' ) }
				<label><input type="checkbox" name="agreed" value="1"> Agreed</label>
				<label><input type="radio" name="size" value="s"> Small</label>
				<select name="colour" aria-label="Colour"><option value="">None</option><option>Red</option></select>
				<input name="stops[]" aria-label="First stop"><input name="stops[]" aria-label="Second stop">
				<?php wp_editor( '', 'summary', array( 'textarea_rows' => 3 ) ); ?>`,
				stores
			) +
			metaBox(
				textField( 'Teaser', 'teaser', 'teaser' ),
				{ teaser: 'teaser' },
				'side'
			),
	} );
	const id = await writer.open( { content: paragraph( 'One' ) } );
	const left = Object.keys( stores ).map( ( key ) => `Fill in ${ key }.` );
	await writer.openSidebar();
	await writer.expectIssues( ...left );
	await writer.expectLocked();
	expect( await violations( page, '.validation-api-issues' ) ).toEqual( [] );

	const { keyboard } = page;
	for ( const fill of [
		() => keyboard.type( 'In June' ),
		() => keyboard.press( 'Space' ),
		() => keyboard.press( 'Space' ),
		() => keyboard.type( 'R' ),
		() =>
			keyboard
				.type( 'Mill' )
				.then( () =>
					page.getByLabel( 'Second stop' ).fill( 'Chapel' )
				),
		() => keyboard.type( 'A walk.' ),
	] ) {
		await writer.row( left.shift() ).click();
		await expect
			.poll( () =>
				page
					.locator( '#acme-normal' )
					.evaluate( ( box ) =>
						box.contains( box.ownerDocument.activeElement )
					)
			)
			.toBe( true );
		await fill();
		await writer.expectIssues( ...left );
	}
	await writer.screenshot( 'meta-box-fields' );

	// The callback's other key has a field too, in the sidebar.
	await writer.dispatch(
		'core/interface',
		'enableComplementaryArea',
		'core',
		'edit-post/document'
	);
	await page.getByLabel( 'Teaser' ).fill( 'In June' );
	await writer.expectIssues( 'Say something new.' );
	await page.getByLabel( 'Teaser' ).fill( 'Soon' );
	await writer.expectIssues();

	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		meta: { subtitle: [ 'In June' ], summary: [ '<p>A walk.</p>' ] },
	} );
} );

test( "an ACF field needs no configuration, is not required while hidden, and a panel's key stays live beside it", async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ required( 'event_venue' ), SUBTITLE ],
		php: META_PHP,
		js: FIELD_JS,
		raw: ACF,
	} );
	const id = await writer.open( { content: paragraph( 'One' ) } );
	await writer.showMetaBoxes();
	await page.getByRole( 'button', { name: 'Acme', exact: true } ).click();
	await writer.expectIssues( 'Add a subtitle.' );
	await page.getByLabel( 'Is an event' ).check();
	await writer.expectIssues( 'Fill in event_venue.', 'Add a subtitle.' );
	await page.getByLabel( 'Is an event' ).uncheck();
	await page.getByRole( 'textbox', { name: 'Subtitle' } ).fill( 'In June' );
	await writer.expectIssues();
	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		issues: [],
		meta: { subtitle: [ 'In June' ] },
	} );

	await writer.open( id );
	await writer.showMetaBoxes();
	await page.getByLabel( 'Is an event' ).check();
	await writer.expectLocked();
	await page.getByLabel( 'Venue' ).fill( 'The mill' );
	await writer.expectLocked( false );
	await writer.button( 'Save' ).click();
	await writer.expectStored( id, { meta: { event_venue: [ 'The mill' ] } } );
} );
