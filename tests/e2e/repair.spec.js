const fs = require( 'node:fs' );
const {
	test,
	expect,
	paragraph,
	heading,
	image,
	check,
	withArgs,
	ALT,
	TODO,
	TITLE,
	META_PHP,
	SUBTITLE,
	FIELD_JS,
	TODO_MESSAGE,
} = require( './support' );
const { violations, RTL_PHP } = require( './support/axe' );

const ORDER = check( 'editor', 'post', 'order', {
	help_url: 'https://example.org/headings',
} );
const SHORT = check( 'block', 'core/paragraph', 'short', {
	level: 'warning',
	error_msg: 'Shorten this.',
	attribute: 'content',
	rule: { maxLength: 3 },
} );

const FIXES_JS = () => {
	const { registerValidator, getText } = wp.validation;
	registerValidator( 'acme/order', ( { allBlocks } ) =>
		allBlocks
			.filter( ( { attributes } ) => attributes.level > 2 )
			.map( ( { clientId } ) => ( {
				clientId,
				message: 'Use H2 here.',
				fix: { label: 'Change to H2', attributes: { level: 2 } },
			} ) )
	);
	registerValidator(
		'acme/todo',
		( { block: { clientId }, attributes } ) =>
			! getText( attributes.content ).includes( 'TODO' ) || {
				fix: {
					label: 'Remove it',
					apply: () =>
						wp.data
							.dispatch( 'core/block-editor' )
							.removeBlock( clientId, false ),
				},
			}
	);
};

async function tabTo( page, target, key = 'Tab' ) {
	await expect( target ).toBeVisible();
	for ( let presses = 0; presses < 80; presses++ ) {
		if (
			await target.evaluate(
				( element ) => element === element.ownerDocument.activeElement
			)
		) {
			return;
		}
		await page.keyboard.press( key );
	}
	throw new Error( `${ key } does not reach ${ target }.` );
}

test( 'a whole post is repaired and published by keyboard alone @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			ALT,
			ORDER,
			TODO,
			TITLE,
			SUBTITLE,
			withArgs( SHORT, { rule: { maxLength: 12 } } ),
		],
		php: META_PHP,
		js: [ FIXES_JS, FIELD_JS ],
	} );
	const id = await writer.open( {
		title: '',
		content: [
			heading( 'Deep', 4 ),
			image( '' ),
			paragraph( 'Rather a long line' ),
		],
	} );
	const press = ( key ) => page.keyboard.press( key );
	await writer.expectIssues(
		'Describe this image.',
		'Shorten this.',
		'Add a subtitle.',
		'Use H2 here.',
		'Add a title.'
	);

	await tabTo( page, writer.toggle, 'Shift+Tab' );
	await press( 'Enter' );
	await tabTo( page, writer.row( 'Change to H2' ) );
	await press( 'Enter' );
	await expect( writer.row( /Add a title/ ) ).toBeFocused();

	await tabTo( page, writer.row( 'Dismiss' ) );
	await press( 'Enter' );
	await expect( writer.row( /Add a title/ ) ).toBeFocused();
	await press( 'Enter' );
	for ( const [ name, text ] of [
		[ 'Title', 'Hills' ],
		[ 'Alternative text', 'Green' ],
		[ 'Subtitle', 'In June' ],
	] ) {
		await expect( writer.field( name ) ).toBeFocused();
		await page.keyboard.type( text );
		await press( 'Enter' );
	}
	await writer.expectIssues();

	await tabTo( page, writer.button( 'Publish' ), 'Shift+Tab' );
	await press( 'Enter' );
	await tabTo(
		page,
		writer.panel.getByRole( 'button', { name: 'Publish', exact: true } )
	);
	await press( 'Enter' );
	await writer.expectStored( id, {
		status: 'publish',
		title: 'Hills',
		issues: [],
	} );
} );

test( 'a folded row opens to its blocks, and fixes them all in one undo step @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ ORDER, TODO ], js: FIXES_JS } );
	await writer.open( {
		content: [
			heading( 'First', 4 ),
			paragraph( 'TODO a' ),
			heading( 'Second', 5 ),
			paragraph( 'TODO b' ),
			paragraph( 'End' ),
		],
	} );
	await writer.openSidebar();
	await writer.retype( 'End', 'Typed' );
	const fixAll = ( description ) =>
		writer.sidebar
			.getByRole( 'listitem' )
			.filter( { hasText: description } )
			.getByRole( 'button', { name: 'Fix all (2)' } );
	const all = [ TODO_MESSAGE, TODO_MESSAGE, 'Use H2 here.', 'Use H2 here.' ];

	await writer.row( 'Heading 2 places Use H2 here.' ).click();
	await expect(
		writer.sidebar.getByRole( 'link', { name: /Learn more/ } )
	).toHaveAttribute( 'href', 'https://example.org/headings' );
	await writer.row( 'Heading Second' ).click();
	await expect( writer.canvas.getByText( 'Second' ) ).toBeFocused();

	for ( const message of [ 'Use H2 here.', TODO_MESSAGE ] ) {
		await fixAll( message ).click();
		await writer.expectIssues(
			...all.filter( ( each ) => each !== message )
		);
		await writer.button( 'Undo' ).click();
		await writer.expectIssues( ...all );
		await expect( writer.canvas.getByText( 'Typed' ) ).toBeVisible();
	}

	// The toolbar offers the same fix, and hands the focus back to the block.
	await writer.canvas.getByText( 'First' ).click();
	await page.getByRole( 'button', { name: 'Block issues: 1 error' } ).click();
	await page
		.getByRole( 'group', { name: /^Block issues/ } )
		.getByRole( 'button', { name: 'Change to H2' } )
		.click();
	await expect( writer.canvas.locator( 'h2' ) ).toBeFocused();
} );

test( 'next and previous go round the issues, by shortcut and by command @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ SHORT ] } );
	await writer.open( {
		content: [
			paragraph( 'First' ),
			paragraph( 'ok' ),
			paragraph( 'Second' ),
			paragraph( 'Third' ),
		],
	} );
	await expect.poll( () => writer.messages() ).toHaveLength( 3 );
	await writer.canvas.getByText( 'ok', { exact: true } ).click();
	for ( const [ key, text ] of [
		[ 'F8', 'Second' ],
		[ 'F8', 'Third' ],
		[ 'F8', 'First' ],
		[ 'Shift+F8', 'Third' ],
	] ) {
		await page.keyboard.press( key );
		await expect( writer.canvas.getByText( text ) ).toBeFocused();
	}
	await expect( page.locator( '#a11y-speak-polite' ) ).toContainText(
		'3 of 3. Warning: Shorten this.'
	);

	await page.keyboard.press( 'ControlOrMeta+k' );
	await page
		.getByRole( 'combobox', { name: 'Search commands and settings' } )
		.fill( 'Previous issue' );
	await page.getByRole( 'option', { name: 'Previous issue' } ).click();
	await expect( writer.canvas.getByText( 'Second' ) ).toBeFocused();
} );

test( 'the checklist leads to the excerpt, the featured image and the terms @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ 'excerpt', 'featured_media', 'terms:post_tag' ].map(
			( field ) =>
				check( 'editor', 'post', field, {
					field,
					title: `${ field } is set.`,
					rule: { required: true },
				} )
		),
	} );
	await writer.open( {} );
	// The list has controls of the same names, and stays on the page for a moment as this panel replaces it.
	const settings = page.getByRole( 'tabpanel', { name: 'Post' } );
	const places = {
		'excerpt is set.': settings.getByRole( 'button', {
			name: /Add an excerpt/,
		} ),
		'featured_media is set.': settings.getByRole( 'button', {
			name: 'Set featured image',
		} ),
		'terms:post_tag is set.': settings.getByRole( 'combobox', {
			name: /^Add (New )?Tag/i,
		} ),
	};
	for ( const [ item, control ] of Object.entries( places ) ) {
		await writer.openSidebar();
		await writer.show( item );
		await expect( control ).toBeFocused();
	}
	await page.keyboard.type( 'Hills,' );
	await writer.expectIssues( 'excerpt failed.', 'featured_media failed.' );
} );

test( 'dismissals are stored in their documented form, hold on the server, lapse and can be restored @oldest', async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [ SHORT, ALT ],
		php: `wp_register_block_validation_check( 'core/group', array( 'namespace' => 'acme', 'name' => 'whole', 'level' => 'warning', 'error_msg' => 'Look again.', 'validate_callback' => '__return_false' ) );`,
	} );
	const stored = fs
		.readFileSync( 'tests/fixtures/dismissals.html', 'utf8' )
		.trim();
	const id = await writer.open( { content: stored } );
	await writer.openSidebar();
	await writer.row( 'Dismissed (2)' ).click();
	await writer.expectIssues();

	for ( const left of [ 1, 0 ] ) {
		await writer.row( 'Restore' ).first().click();
		await expect( writer.row( 'Restore' ) ).toHaveCount( left );
	}
	await writer.expectIssues( 'Look again.', 'Shorten this.' );
	expect(
		await writer.select( 'core/editor', 'getEditedPostContent' )
	).not.toContain( 'metadata' );

	const dismiss = writer.sidebar.getByRole( 'button', {
		name: 'Dismiss',
		exact: true,
	} );
	for ( const left of [ 1, 0 ] ) {
		await dismiss.first().click();
		await expect( dismiss ).toHaveCount( left );
	}
	await writer.dispatch( 'core/editor', 'editPost', {
		title: 'Saved again',
	} );
	await writer.saveDraft.click();
	await writer.expectStored( id, {
		title: 'Saved again',
		content: stored,
		issues: [],
	} );

	await writer.retype( 'Café & cake', 'Tea and toast' );
	await writer.expectIssues( 'Look again.', 'Shorten this.' );

	await writer.open( { content: image( '' ) } );
	await writer.openSidebar();
	await expect( writer.sidebar.getByRole( 'button' ) ).toHaveText( [
		/Describe this image/,
	] );
} );

const LOOKS = {
	desktop: {},
	phone: { viewport: { width: 360, height: 740 } },
	rtl: { php: RTL_PHP },
	'forced-colors': { media: { forcedColors: 'active' } },
};

for ( const [
	look,
	{ viewport = { width: 1280, height: 900 }, media = {}, php = '' },
] of Object.entries( LOOKS ) ) {
	test( `the interface fits and has no accessibility violation: ${ look }`, async ( {
		site,
		writer,
		page,
	} ) => {
		site.use( {
			checks: [ ALT, ORDER, SHORT, SUBTITLE, TITLE, TODO ],
			php: META_PHP + php,
			js: [ FIXES_JS, FIELD_JS ],
		} );
		await page.setViewportSize( viewport );
		await page.emulateMedia( media );
		await writer.open( {
			content: [
				heading( 'Getting there', 4 ),
				image( '' ),
				paragraph( 'The path starts behind the station.' ),
				paragraph( 'TODO' ),
			],
		} );
		await writer.expectLocked();
		await writer.dispatch( 'core/editor', 'editPost', { title: 'Hills' } );
		// Axe reads the style sheets' colours, which forced colours replace.
		const audit = async ( ...parts ) =>
			( await violations( page, ...parts ) ).filter(
				( line ) =>
					! (
						media.forcedColors &&
						line.startsWith( 'color-contrast' )
					)
			);

		await writer.canvas.getByText( 'Getting there' ).click();
		await page.getByRole( 'button', { name: /^Block issues/ } ).click();
		await expect( writer.saveDraft ).toBeInViewport( { ratio: 1 } );
		await expect( writer.button( 'Options' ) ).toBeInViewport( {
			ratio: 1,
		} );
		expect(
			await audit( '.validation-api-popover', '.interface-pinned-items' )
		).toEqual( [] );
		await writer.screenshot( `${ look }-canvas` );
		await page.keyboard.press( 'Escape' );

		await writer.toggle.click();
		await writer.row( /2 places/ ).click();
		await writer.sidebar
			.getByRole( 'button', { name: 'Dismiss', exact: true } )
			.last()
			.click();
		await writer.row( 'Dismissed (1)' ).click();
		expect( await audit( '.validation-api-issues' ) ).toEqual( [] );
		expect(
			await writer.sidebar.evaluate(
				( list ) => list.scrollWidth - list.clientWidth
			)
		).toBe( 0 );
		await writer.screenshot( `${ look }-sidebar` );

		await writer.row( /Use H2 here/ ).click();
		await expect(
			writer.canvas.getByText( 'Getting there' )
		).toBeFocused();
		await writer.openSidebar();
		await writer.show( /Add a subtitle/ );
		await expect( writer.sidebar ).toBeHidden();
		await expect(
			page.getByRole( 'textbox', { name: 'Subtitle' } )
		).toBeFocused();
		expect( await audit( '.validation-api-field' ) ).toEqual( [] );
	} );
}
