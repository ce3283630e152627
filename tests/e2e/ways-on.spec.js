const {
	test,
	expect,
	isOldest,
	containing,
	block,
	check,
	heading,
	image,
	paragraph,
	synced,
	ALT,
	TODO,
	TODO_JS,
	TODO_MESSAGE,
} = require( './support' );

const groupWith = ( attributes, ...inner ) =>
	block(
		'group',
		`<div class="wp-block-group">${ inner.join( '' ) }</div>`,
		attributes
	);

/** WordPress hides blocks from 6.9. */
const OF_HIDDEN_IMAGES = isOldest
	? Array( 2 ).fill( 'Describe this image.' )
	: [];

const ANCHOR = check( 'block', 'core/heading', 'anchor', {
	error_msg: 'Add an anchor.',
	attribute: 'anchor',
	rule: { required: true },
} );

test( "an author is told who can edit an administrator's pattern, and detaches it @oldest", async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ TODO ], js: TODO_JS } );
	const overridable = {
		metadata: {
			name: 'lead',
			bindings: { __default: { source: 'core/pattern-overrides' } },
		},
	};
	const pattern = await writer.create( {
		type: 'wp_block',
		title: 'Notice',
		status: 'publish',
		content: [ paragraph( 'Default', overridable ), paragraph( 'TODO' ) ],
	} );
	const id = await writer.create( {
		author: 'author',
		content: synced( pattern, { lead: { content: 'Mine' } } ),
	} );
	await writer.logIn( 'author' );
	await writer.open( id );
	await writer.openSidebar();
	await expect( writer.row( TODO_MESSAGE ) ).toContainText(
		'which you can’t edit. These roles can: Administrator and Editor.'
	);
	await writer.screenshot( 'pattern-of-another' );

	await writer.row( /^Detach pattern/ ).click();
	await expect( writer.canvas.getByText( 'Mine' ) ).toBeFocused();
	await page.keyboard.press( 'ControlOrMeta+z' );
	await writer.row( /^Detach pattern/ ).click();
	await writer.retype( 'TODO', 'Done' );
	await writer.expectLocked( false );
	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		content: expect.stringMatching(
			/^<!-- wp:paragraph {"metadata":{"name":"lead"}} -->\n<p>Mine<.*Done/s
		),
	} );
	expect( ( await writer.stored( pattern ) ).content ).toEqual(
		containing( 'TODO' )
	);
} );

test( 'a setting under a content-only lock is named as locked, and is reached by lifting it @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ ANCHOR, ALT ] } );
	const id = await writer.open( {
		content: groupWith(
			{ templateLock: 'contentOnly' },
			heading( 'One' ),
			image( '' )
		),
	} );
	await writer.openSidebar();
	await expect( writer.row( 'Add an anchor.' ) ).toContainText(
		'This setting is locked.'
	);
	await writer.screenshot( 'locked' );

	// Core leaves an image's alternative text within reach.
	await expect( writer.row( 'Describe this image.' ) ).not.toContainText(
		'locked'
	);
	await writer.row( 'Describe this image.' ).click();
	await expect(
		page
			.getByRole( 'textbox', { name: 'Alternative text' } )
			.or( page.getByRole( 'button', { name: 'More', exact: true } ) )
			.and( page.locator( ':focus' ) )
	).toBeVisible();

	await writer.openSidebar();
	await writer.row( /^Unlock/ ).click();
	await page.getByRole( 'button', { name: 'Advanced' } ).click();
	await page.getByRole( 'textbox', { name: 'HTML anchor' } ).fill( 'one' );
	await writer.expectIssues( 'Describe this image.' );
	await writer.dispatch( 'core/block-editor', 'clearSelectedBlock' );
	await writer.saveDraft.click();
	await writer.expectStored( id, {
		content: expect.stringMatching(
			/"templateLock":"contentOnly".*id="one"/s
		),
	} );

	site.use( {
		checks: [ ANCHOR ],
		php: `get_post_type_object( 'post' )->template = array( array( 'core/group' ) ); get_post_type_object( 'post' )->template_lock = 'contentOnly';`,
	} );
	await writer.open( { content: groupWith( undefined, heading( 'One' ) ) } );
	await writer.openSidebar();
	await expect( writer.row( 'Add an anchor.' ) ).toContainText(
		'An administrator can'
	);
} );

test( 'a hidden block is checked on neither side, where WordPress hides it @oldest', async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [ ALT ],
		php: `wp_register_block_validation_check( 'core/paragraph', array( 'namespace' => 'acme', 'name' => 'server', 'error_msg' => 'Not this.', 'level' => 'warning',
			'validate_callback' => fn( $context ) => 'This' !== $context->attributes['content'] ) );`,
	} );
	const hidden = { metadata: { blockVisibility: false } };
	const id = await writer.open( {
		content: [
			image( '', hidden ),
			groupWith( hidden, image( '' ) ),
			groupWith(
				undefined,
				paragraph( 'Other', hidden ),
				paragraph( 'This' )
			),
		],
	} );
	const messages = [ ...OF_HIDDEN_IMAGES, 'Not this.' ];
	await writer.expectIssues( ...messages );
	await expect(
		writer.canvas.getByText( 'This', { exact: true } )
	).toHaveClass( /block-warning/ );
	expect(
		( await writer.stored( id ) ).issues.map( ( { message } ) => message )
	).toEqual( messages );
} );
