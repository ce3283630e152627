const fs = require( 'node:fs' );
const path = require( 'node:path' );
const {
	test,
	expect,
	containing,
	block,
	paragraph,
	heading,
	image,
	check,
	withArgs,
	ALT,
	TITLE,
	META_PHP,
	SUBTITLE,
} = require( './support' );
const { violations, RTL_PHP } = require( './support/axe' );

const PACK = { plugins: [ 'validation-api-checks' ] };
const NO_ALT = 'Add alternative text, or mark the image as decorative.';

const meta = ( key, type, more = '' ) =>
	`register_post_meta( 'post', '${ key }', array( 'type' => '${ type }', 'single' => true, 'show_in_rest' => true, ${ more } ) );`;

const onField = ( field, rule, args ) =>
	check( 'editor', 'post', field.replace( /\W/g, '_' ), {
		field,
		rule,
		...args,
	} );

const onMeta = ( key, rule, args ) =>
	check( 'meta', 'post', `${ key }_rule`, { meta_key: key, rule, ...args } );

const upload = ( requestUtils ) =>
	requestUtils.uploadMedia( path.join( process.env.WP_SITE, 'picture.png' ) );

const contentOf = ( writer ) =>
	writer.select( 'core/editor', 'getEditedPostContent' );

const altsOf = async ( writer ) =>
	Array.from(
		( await contentOf( writer ) ).matchAll( / alt="([^"]*)"/g ),
		( [ , alt ] ) => alt
	);

test( 'ten images take two clicks, and then only their text and Enter @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( PACK );
	const texts = Array.from(
		{ length: 10 },
		( _, index ) => `Hill ${ index }`
	);
	const id = await writer.open( { content: texts.map( () => image( '' ) ) } );
	await writer.expectLocked();
	await page.evaluate( () => {
		window.clicks = 0;
		[ window, window.frames[ 'editor-canvas' ] ].forEach( ( view ) =>
			view.addEventListener( 'click', () => window.clicks++, true )
		);
	} );

	await writer.toggle.click();
	await writer.row( /10 places/ ).click();
	for ( const [ index, text ] of texts.entries() ) {
		await expect( writer.field( 'Alternative text' ) ).toBeFocused();
		await expect( writer.field( 'Alternative text' ) ).toHaveValue( '' );
		const own = writer.canvas
			.locator( '[data-type="core/image"]' )
			.nth( index );
		await expect( own ).toHaveClass( /is-selected/ );
		await expect( own ).toBeInViewport();
		await page.keyboard.type( text );
		await page.keyboard.press( 'Enter' );
	}
	await expect( writer.sidebar ).toBeFocused();
	await expect( writer.sidebar ).toContainText( 'No issues' );
	expect( await page.evaluate( () => window.clicks ) ).toBe( 2 );
	expect( await altsOf( writer ) ).toEqual( texts );

	await page.keyboard.press( 'ControlOrMeta+z' );
	await writer.expectIssues( NO_ALT );
	expect( await altsOf( writer ) ).toEqual( [ ...texts.slice( 0, 9 ), '' ] );
	await page.keyboard.press( 'ControlOrMeta+Shift+z' );
	await writer.expectLocked( false );
	await writer.publish();
	await writer.expectStored( id, { status: 'publish', issues: [] } );
} );

test( "an image's row offers the library's text and Decorative, and says what is still wrong @oldest", async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	site.use( PACK );
	const media = await upload( requestUtils );
	await requestUtils.rest( {
		method: 'POST',
		path: `/wp/v2/media/${ media.id }`,
		data: { alt_text: 'A "green" field' },
	} );
	const withId = ( src ) =>
		block(
			'image',
			`<figure class="wp-block-image"><img src="${ src }" alt="" class="wp-image-${ media.id }"/></figure>`,
			{ id: media.id }
		);
	const id = await writer.open( {
		content: [
			withId( media.source_url ),
			withId( '/wp-includes/images/blank.gif' ),
			image( '' ),
			block(
				'html',
				'<p><img src="/picture.png"> <i>and</i> <img src="/picture.png?2"> <img src="/picture.png?3"></p>'
			),
		],
	} );
	await writer.openSidebar();
	await writer.row( /^Image 3 places/ ).click();
	await expect(
		writer.sidebar.locator( '.validation-api-mend img' )
	).toHaveAttribute( 'src', media.source_url );
	await expect( writer.row( /Use the media library/ ) ).toBeVisible();
	await writer.screenshot( 'image-row' );
	await writer
		.row( 'Use the media library’s text: “A "green" field”' )
		.click();

	// This one's id is that of another file.
	await expect(
		writer.sidebar.locator( '.validation-api-mend img' )
	).toHaveAttribute( 'src', /blank/ );
	await expect( writer.row( /Use the media library/ ) ).toBeHidden();
	await writer.sidebar
		.getByRole( 'button', { name: 'Decorative', exact: true } )
		.click();

	const field = writer.field( 'Alternative text' );
	await expect(
		writer.sidebar.locator( '.validation-api-mend img' )
	).toHaveAttribute( 'src', '/picture.png' );
	await page.keyboard.type( 'IMG_0042.jpg' );
	await page.keyboard.press( 'Enter' );
	await expect( field ).toHaveAccessibleDescription(
		/Warning The alternative text is a file name/
	);
	await expect( page.locator( '#a11y-speak-assertive' ) ).toContainText(
		'is a file name'
	);
	await expect( field ).toBeFocused();
	await writer.screenshot( 'still-wrong' );

	// A warning lets the writer go on. The elements of one block come in their order.
	await page.keyboard.press( 'Enter' );
	await expect( field ).toHaveValue( '' );
	await page.keyboard.type( 'One & <two>' );
	await page.keyboard.press( 'Enter' );
	await expect(
		writer.sidebar.locator( '.validation-api-mend img' )
	).toHaveAttribute( 'src', '/picture.png?2' );
	await writer.sidebar
		.getByRole( 'button', { name: 'Decorative', exact: true } )
		.click();
	await expect(
		writer.sidebar.locator( '.validation-api-mend img' )
	).toHaveAttribute( 'src', '/picture.png?3' );
	await page.keyboard.type( 'Three' );
	await page.keyboard.press( 'Enter' );
	await expect( field ).toHaveValue( 'IMG_0042.jpg' );
	await field.fill( 'Hills' );
	await page.keyboard.press( 'Enter' );
	await writer.expectIssues();

	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		issues: [],
		content: containing(
			'<i>and</i> <img src="/picture.png?2" alt=""> <img src="/picture.png?3" alt="Three">'
		),
	} );
	await expect(
		writer.canvas.locator( '[data-type="core/image"] img' ).first()
	).toHaveAttribute( 'alt', 'A "green" field' );
	expect( await contentOf( writer ) ).toMatch(
		/alt="One &amp; (<|&lt;)two(>|&gt;)"/
	);
} );

test( 'each value gets the control that fits its rule, and F8 leads to it @oldest', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	site.use( {
		checks: [
			check( 'block', 'core/heading', 'level', {
				attribute: 'level',
				rule: { enum: [ 2, 3 ] },
			} ),
			check( 'block', '*', 'href', {
				selector: 'a',
				read: '@href',
				rule: { format: 'uri' },
			} ),
			SUBTITLE,
			onMeta( 'subtitle', { maxLength: 5 } ),
			onMeta( 'stars', { minimum: 1, maximum: 5 } ),
			onField( 'title', { minLength: 8 } ),
			onField( 'excerpt', { minWords: 2 } ),
			onField( 'slug', { maxLength: 6 } ),
			onField( 'featured_media', { required: true } ),
			onField( 'terms:post_tag', { minItems: 2 } ),
			onField( 'terms:category', { minItems: 2 } ),
		],
		php: `${ META_PHP } ${ meta( 'stars', 'integer' ) } term_exists( 'Walks', 'category' ) || wp_insert_term( 'Walks', 'category' );`,
	} );
	const media = await upload( requestUtils );
	const target = await writer.create( {
		title: 'Timetable',
		status: 'publish',
	} );
	const id = await writer.open( {
		post_name: 'far-too-long',
		content: [
			heading( 'Deep', 5 ),
			paragraph( 'See <em>the</em> <a href="nowhere">trains</a>.' ),
		],
	} );
	const { keyboard } = page;
	await writer.expectLocked();

	await keyboard.press( 'F8' );
	await expect( writer.field( 'Level', 'combobox' ) ).toBeFocused();
	await keyboard.press( '3' );
	await keyboard.press( 'Enter' );

	await expect( writer.field( 'Link address', 'combobox' ) ).toBeFocused();
	await keyboard.press( 'ControlOrMeta+a' );
	await keyboard.type( 'Timeta' );
	await expect(
		page.getByRole( 'option', { name: 'Timetable' } )
	).toBeVisible();
	await writer.screenshot( 'link-search' );
	await keyboard.press( 'ArrowDown' );
	await keyboard.press( 'Enter' );

	const subtitle = writer.field( 'Subtitle' );
	await expect( subtitle ).toBeFocused();
	await keyboard.type( 'In June' );
	await expect( subtitle ).toHaveAccessibleDescription(
		/7 of at most 5 characters/
	);
	await keyboard.press( 'Enter' );
	await expect( subtitle ).toHaveAccessibleDescription(
		/Error subtitle_rule failed/
	);
	await expect( subtitle ).toHaveAttribute( 'aria-invalid', 'true' );
	await keyboard.press( 'Enter' );
	await subtitle.fill( 'June' );
	await keyboard.press( 'Enter' );

	const stars = writer.field( 'Stars', 'spinbutton' );
	await expect( stars ).toBeFocused();
	await stars.fill( '2.5' );
	await keyboard.press( 'Enter' );
	await expect( stars ).toHaveAccessibleDescription( /Enter a whole number/ );
	await stars.fill( '4' );
	await keyboard.press( 'Enter' );

	await expect( writer.field( 'Title' ) ).toBeFocused();
	await keyboard.type( ' & <b>' );
	await keyboard.press( 'Enter' );
	await expect(
		writer.canvas.getByRole( 'textbox', { name: 'Add title' } )
	).toHaveText( 'A title & <b>' );

	await expect( writer.field( 'Excerpt' ) ).toBeFocused();
	await keyboard.type( 'Up' );
	await expect( writer.field( 'Excerpt' ) ).toHaveAccessibleDescription(
		/1 of 2 words/
	);
	await keyboard.press( 'Shift+Enter' );
	await keyboard.type( 'we go' );
	await keyboard.press( 'Enter' );

	await expect( writer.field( 'Slug' ) ).toBeFocused();
	await writer.field( 'Slug' ).fill( 'Up Hé' );
	await keyboard.press( 'Enter' );

	// A click on the row opens the library at once.
	await expect( writer.row( 'Set featured image' ) ).toBeFocused();
	await writer.row( /featured_media failed/ ).click();
	const library = page.getByRole( 'dialog', { name: 'Featured image' } );
	await library.getByRole( 'tab', { name: 'Media Library' } ).click();
	await library.getByRole( 'checkbox' ).first().click();
	await library
		.getByRole( 'button', { name: 'Select', exact: true } )
		.click();

	const tags = writer.field( /^Add (New )?Tag/i, 'combobox' );
	await expect( tags ).toBeFocused();
	for ( const [ index, name ] of [ 'Hills', 'Trains' ].entries() ) {
		await keyboard.type( name );
		await keyboard.press( 'Enter' );
		await expect
			.poll( () =>
				writer.select( 'core/editor', 'getEditedPostAttribute', 'tags' )
			)
			.toHaveLength( index + 1 );
	}
	await writer.expectIssues( 'terms_category failed.' );
	await expect( tags ).toBeFocused();
	await writer.screenshot( 'terms' );
	await writer.row( 'Continue' ).click();
	await writer.sidebar.getByRole( 'checkbox', { name: 'Walks' } ).check();
	await keyboard.press( 'Enter' );
	await expect( writer.sidebar ).toContainText( 'No issues' );

	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		issues: [],
		slug: 'up-he',
		title: 'A title &amp; &lt;b&gt;',
		tags: [ 'Hills', 'Trains' ],
		meta: {
			subtitle: [ 'June' ],
			stars: [ '4' ],
			_thumbnail_id: [ String( media.id ) ],
		},
		content: expect.stringMatching(
			new RegExp(
				`<h3[^]*See <em>the</em> <a href="http[^"]*(p=${ target }|timetable/)">trains`
			)
		),
	} );
} );

test( "validators and callbacks ask for fields, which other plugins' blocks get too, in the toolbar and the pre-publish panel", async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			check( 'block', '*', 'frame', {
				selector: 'iframe',
				read: 'name',
				rule: { required: true },
			} ),
			check( 'block', 'acme/map', 'credit', {
				error_msg: 'Give a credit.',
			} ),
		],
		php: `wp_register_editor_validation_check( 'post', array( 'namespace' => 'acme', 'name' => 'calm', 'level' => 'warning', 'error_msg' => 'Do not shout.',
			'validate_callback' => fn( $context ) => false === strpos( $context->field( 'title' ), '!' ) ? true : array( 'fix' => array( 'label' => 'A calmer title', 'input' => array( 'name' => 'title' ) ) ) ) );`,
		js: () => {
			const { createElement: el } = wp.element;
			wp.blocks.registerBlockType( 'acme/map', {
				apiVersion: 3,
				title: 'Map',
				attributes: {
					credit: { type: 'string' },
					heading: { type: 'string' },
				},
				edit: () => el( 'p', wp.blockEditor.useBlockProps(), 'A map' ),
				save: ( { attributes } ) =>
					el( 'iframe', { title: attributes.heading } ),
			} );
			wp.validation.registerValidator(
				'acme/credit',
				async ( { attributes: { credit = '' } } ) =>
					credit.startsWith( '©' ) || {
						attribute: 'credit',
						fix: {
							label: 'Who drew it',
							input: { rule: { maxLength: 20 } },
						},
					}
			);
		},
	} );
	const id = await writer.open( {
		title: 'Go!',
		content: block( 'acme/map', '<iframe></iframe>' ),
	} );
	await writer.expectIssues(
		'frame failed.',
		'Give a credit.',
		'Do not shout.'
	);

	await writer.canvas.getByText( 'A map' ).click();
	await page.getByRole( 'button', { name: /^Block issues/ } ).click();
	const popover = page.getByRole( 'group', { name: /^Block issues/ } );
	await expect(
		popover.getByRole( 'textbox', { name: 'Title' } )
	).toBeFocused();
	await page.keyboard.type( 'The hills' );
	await page.keyboard.press( 'Enter' );
	const credit = popover.getByRole( 'textbox', { name: 'Who drew it' } );
	await expect( credit ).toBeFocused();
	await page.keyboard.type( 'Ann' );
	await page.keyboard.press( 'Enter' );
	await expect( credit ).toHaveAccessibleDescription(
		/3 of at most 20 characters Error Give a credit/
	);
	expect( await violations( page, '.validation-api-popover' ) ).toEqual( [] );
	await writer.screenshot( 'toolbar-field' );
	await credit.fill( '© Ann' );
	await page.keyboard.press( 'Enter' );
	await expect( writer.canvas.getByText( 'A map' ) ).toBeFocused();

	await writer.expectLocked( false );
	await writer.button( 'Publish' ).click();
	await writer.panel.getByRole( 'button', { name: /Do not shout/ } ).click();
	const title = writer.panel.getByRole( 'textbox', {
		name: 'A calmer title',
	} );
	await expect( title ).toBeFocused();
	await page.keyboard.type( '!' );
	await page.keyboard.press( 'Enter' );
	await expect( title ).toHaveAccessibleDescription( /Warning Do not shout/ );
	await writer.screenshot( 'pre-publish-field' );
	await title.fill( 'Go' );
	await page.keyboard.press( 'Enter' );
	await expect(
		writer.panel.getByText( 'Checklist (1 of 1 done)' )
	).toBeVisible();
	await writer.panel
		.getByRole( 'button', { name: 'Publish', exact: true } )
		.click();
	await writer.expectStored( id, {
		status: 'publish',
		title: 'Go',
		content: containing( '{"credit":"© Ann","heading":"The hills"}' ),
	} );
} );

test( 'wherever a value is kept, mending it is one undo step, with the template shown too @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		...PACK,
		checks: [ SUBTITLE, onField( 'excerpt', { required: true } ) ],
		php: META_PHP,
	} );
	const note = 'a1b2c3d4-0000-4000-8000-000000000000';
	await writer.open( {
		title: '',
		meta_input: {
			footnotes: JSON.stringify( [
				{ id: note, content: "See <a href='/a'></a>." },
			] ),
		},
		content: [
			heading( '' ),
			block(
				'buttons',
				`<div class="wp-block-buttons">${ block( 'button', '<div class="wp-block-button"><a class="wp-block-button__link wp-element-button">Book</a></div>' ) }</div>`
			),
			block(
				'media-text',
				'<div class="wp-block-media-text is-stacked-on-mobile"><figure class="wp-block-media-text__media"><img src="/picture.png" alt=""/></figure><div class="wp-block-media-text__content"></div></div>',
				{ mediaType: 'image' }
			),
			'<p>Old <img src="/picture.png"></p>',
			paragraph(
				`Far<sup data-fn="${ note }" class="fn"><a href="#${ note }" id="${ note }-link">1</a></sup>`
			),
			block( 'footnotes', null ),
		],
	} );
	await writer.showTemplate();
	// The header's Navigation block gives itself a menu when that has loaded, which is an edit too.
	await page.waitForFunction( () => {
		const blocks = wp.data.select( 'core/block-editor' );
		const [ navigation ] = blocks.getBlocksByName( 'core/navigation' );
		return blocks.getBlockAttributes( navigation )?.ref;
	} );
	const texts = [
		'Up',
		'/book',
		'Hills',
		'Woods',
		'the map',
		'In June',
		'A walk',
		'A summary',
	];
	await expect.poll( () => writer.messages() ).toHaveLength( texts.length );
	await writer.openSidebar();
	await writer.row( /Give this heading/ ).click();
	for ( const [ index, text ] of texts.entries() ) {
		await page.keyboard.type( text );
		await page.keyboard.press( 'Enter' );
		await expect
			.poll( () => writer.messages() )
			.toHaveLength( texts.length - index - 1 );
	}
	const content = await contentOf( writer );
	[ '>Up</h2>', 'href="/book">Book', 'alt="Hills"', 'alt="Woods"' ].forEach(
		( part ) => expect( content ).toContain( part )
	);
	expect(
		(
			await writer.select(
				'core/editor',
				'getEditedPostAttribute',
				'meta'
			)
		).footnotes
	).toContain( '>the map</a>' );

	for ( const index of texts.keys() ) {
		await writer.button( 'Undo' ).click();
		await expect.poll( () => writer.messages() ).toHaveLength( index + 1 );
	}
} );

test( 'a row stays under the hands of a writer who types, and the list stays as it was left @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ ALT ] } );
	await writer.open( { content: Array( 60 ).fill( image( '' ) ) } );
	const ids = await writer.select( 'core/block-editor', 'getBlockOrder' );
	const setAlt = ( some, alt ) =>
		writer.dispatch( 'core/block-editor', 'updateBlockAttributes', some, {
			alt,
		} );
	const field = writer.field( 'Alternative text' );
	const scroll = () =>
		writer.sidebar.evaluate( ( list ) =>
			Math.round( list.getBoundingClientRect().top )
		);

	await writer.toggle.click();
	await writer.row( /60 places/ ).click();
	await writer.row( 'Show more (35 left)' ).click();
	await writer.row( 'Image picture.png' ).nth( 40 ).click();
	await page.keyboard.type( 'Half' );
	const top = await scroll();
	expect( top ).toBeLessThan( -500 );

	await writer.row( 'Show in the editor' ).click();
	await expect( writer.sidebar ).toBeHidden();
	await writer.toggle.click();
	await expect.poll( scroll ).toBe( top );
	await expect( field ).toHaveValue( 'Half' );
	await expect( writer.row( 'Show more (10 left)' ) ).toBeVisible();

	await writer.row( 'Image picture.png' ).nth( 41 ).click();
	await expect( writer.row( /Not applied yet: “Half”/ ) ).toBeVisible();
	await page.keyboard.type( 'Oops' );
	await page.keyboard.press( 'Escape' );
	await expect( writer.row( 'Image picture.png' ).nth( 41 ) ).toBeFocused();
	await expect( writer.row( /Oops/ ) ).toBeHidden();

	// F8 reaches a row on a page that isn't shown.
	await writer.dispatch( 'core/block-editor', 'selectBlock', ids[ 58 ] );
	await page.keyboard.press( 'F8' );
	await expect( field ).toBeFocused();
	await expect( writer.row( 'Show more (9 left)' ) ).toBeVisible();

	// Something else mends all others, and then this one.
	await setAlt(
		ids.filter( ( clientId ) => clientId !== ids[ 58 ] ),
		'Theirs'
	);
	await expect( writer.row( /places/ ) ).toBeHidden();
	await expect( field ).toBeFocused();
	await page.keyboard.type( 'Mi' );
	await setAlt( [ ids[ 58 ] ], 'Theirs' );
	await writer.expectIssues();
	await page.keyboard.type( 'ne' );
	// These are for the typing, and not for the editor's last change.
	await page.keyboard.press( 'ControlOrMeta+z' );
	await expect( field ).not.toHaveValue( 'Mine' );
	expect( ( await altsOf( writer ) )[ 58 ] ).toBe( 'Theirs' );
	await page.keyboard.press( 'ControlOrMeta+Shift+z' );
	await expect( field ).toHaveValue( 'Mine' );
	await page.keyboard.press( 'Enter' );
	await expect( writer.sidebar ).toContainText( 'No issues' );
	expect( ( await altsOf( writer ) )[ 58 ] ).toBe( 'Mine' );
} );

test( "a value that is bound, locked or not the writer's gets no field, and says why @oldest", async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [
			check( 'block', 'core/paragraph', 'filled', {
				attribute: 'content',
				rule: { minLength: 5 },
			} ),
			ALT,
			onMeta( 'legal', { required: true } ),
			onField( 'slug', { maxLength: 3 } ),
			onField( 'featured_media', { required: true } ),
		],
		php:
			META_PHP +
			meta(
				'legal',
				'string',
				`'auth_callback' => fn() => current_user_can( 'edit_others_posts' )`
			),
	} );
	const id = await writer.create( {
		author: 'contributor',
		meta_input: { subtitle: 'Hi' },
		content: [
			paragraph( '', {
				metadata: {
					bindings: {
						content: {
							source: 'core/post-meta',
							args: { key: 'subtitle' },
						},
					},
				},
			} ),
			image( '', { lock: { edit: true } } ),
		],
	} );
	await writer.logIn( 'contributor' );
	await writer.open( id );
	for ( const [ message, reason ] of [
		[ 'filled failed', 'connected to a source outside the block' ],
		[ 'Describe this image', 'locked against editing' ],
		[ 'legal_rule failed', 'not allowed' ],
		[ 'slug failed', 'not allowed' ],
		[ 'featured_media failed', 'not allowed' ],
	] ) {
		await writer.openSidebar();
		await expect( writer.row( message ) ).toContainText( reason );
		await expect( writer.row( message ) ).not.toHaveAttribute(
			'aria-expanded'
		);
	}
	await writer.screenshot( 'no-field' );

	await writer.logIn( 'editor' );
	await writer.open( id );
	await writer.openSidebar();
	await writer.row( 'legal_rule failed' ).click();
	await expect( writer.field( 'Legal' ) ).toBeFocused();
} );

const CHECKLIST = [
	withArgs( TITLE, { title: 'Has a title' } ),
	onField(
		'content',
		{ minWords: 6 },
		{ title: 'Is long enough', error_msg: 'Write at least 6 words.' }
	),
	onField( 'excerpt', { maxLength: 40 }, { title: 'Has a short excerpt' } ),
	onField(
		'terms:post_tag',
		{ minItems: 1 },
		{ title: 'A review has a tag', when: { title: { pattern: '^Review' } } }
	),
	withArgs( SUBTITLE, { title: 'Has a subtitle' } ),
];

test( 'a new post has a checklist to work through, and errors only once it would be published @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: CHECKLIST, php: META_PHP } );
	await writer.visit( 'post-new.php' );
	await expect( writer.toggle ).toHaveAccessibleDescription(
		'3 things to do'
	);
	await writer.toggle.click();
	const items = writer.sidebar.getByRole( 'listitem' );
	await expect( items ).toHaveText( [
		/^To do: Has a subtitle\s+Add a subtitle/,
		/^To do: Has a title/,
		/^To do: Is long enough 0 of 6 words/,
		/^Done: Has a short excerpt 0 of at most 40 characters/,
	] );
	await expect( writer.sidebar.getByRole( 'heading' ) ).toHaveText(
		'Checklist (1 of 4 done)'
	);
	expect( await writer.select( 'core/validation', 'hasErrors' ) ).toBe(
		true
	);
	await writer.screenshot( 'to-do' );

	await writer.row( /Has a title/ ).click();
	await page.keyboard.type( 'Hills' );
	await page.keyboard.press( 'Enter' );
	await expect( items.nth( 1 ) ).toContainText( 'Done: Has a title' );
	await writer.canvas
		.getByRole( 'textbox', { name: 'Add title' } )
		.press( 'End' );
	await page.keyboard.press( 'Enter' );
	await page.keyboard.type( 'One two three four' );
	await expect( items.nth( 2 ) ).toContainText( '4 of 6 words' );
	await page.keyboard.type( ' five six' );
	await expect( items.nth( 2 ) ).toHaveText(
		'Done: Is long enough 6 of 6 words'
	);
	await expect( writer.toggle ).toHaveAccessibleDescription(
		'1 thing to do'
	);

	await writer.button( 'Publish' ).click( { force: true } ); // eslint-disable-line playwright/no-force-option -- It is disabled, and answers all the same.
	await expect( writer.toggle ).toHaveAccessibleDescription( '1 error' );
	// The oldest WordPress opens the pre-publish panel even so.
	await writer.dispatch( 'core/editor', 'closePublishSidebar' );

	await writer.dispatch( 'core/editor', 'editPost', {
		title: 'Review: Hills',
	} );
	await expect(
		writer.row( 'To do: A review has a tag 0 of 1' )
	).toBeVisible();
	await writer.row( 'To do: Has a subtitle' ).click();
	await expect( writer.field( 'Subtitle' ) ).toBeFocused();
} );

test( 'suggestions come last, are underlined, can be dismissed, and reach no released selector @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			check( 'block', 'core/paragraph', 'plain', {
				level: 'info',
				error_msg: 'Use a plainer word.',
				attribute: 'content',
				rule: { avoid: { utilise: 'use' } },
			} ),
			onField(
				'excerpt',
				{ required: true },
				{ level: 'info', error_msg: 'Add an excerpt.' }
			),
			withArgs( ALT, { level: 'warning' } ),
		],
		php: `wp_register_meta_validation_check( 'post', array( 'namespace' => 'acme', 'name' => 'mood', 'meta_key' => 'subtitle', 'level' => 'info', 'error_msg' => 'Set the mood.', 'validate_callback' => '__return_false' ) ); ${ META_PHP }`,
	} );
	const id = await writer.open( {
		content: [ paragraph( 'We utilise it.' ), image( '' ) ],
	} );
	const suggestions = async () =>
		( await writer.select( 'core/validation', 'getSuggestions' ) ).map(
			( { message } ) => message
		);
	await expect
		.poll( suggestions )
		.toEqual( [
			'Use a plainer word.',
			'Set the mood.',
			'Add an excerpt.',
		] );
	await writer.expectIssues( 'Describe this image.' );
	await writer.toggle.click();
	await expect(
		writer.sidebar.getByRole( 'heading', { level: 3 } )
	).toHaveText( [ '1 warning', '3 suggestions' ] );
	const text = writer.canvas.getByText( 'We utilise it.' );
	await expect
		.poll( () =>
			text.evaluate( () =>
				Array.from(
					window.CSS.highlights.get( 'validation-api-info' ) ?? [],
					String
				)
			)
		)
		.toEqual( [ 'utilise' ] );
	await expect( text ).toHaveCSS( 'outline-style', 'none' );
	expect(
		await writer.select(
			'core/validation',
			'getBlockValidation',
			await text.getAttribute( 'data-block' )
		)
	).toEqual( { mode: 'none', issues: [] } );
	await writer.screenshot( 'suggestions' );

	await writer.row( /Describe this image/ ).click();
	await page.keyboard.type( 'Green' );
	await page.keyboard.press( 'Enter' );
	await expect( writer.toggle ).toHaveAccessibleDescription(
		'3 suggestions'
	);
	expect( await writer.select( 'core/validation', 'hasWarnings' ) ).toBe(
		false
	);
	await expect( page.locator( 'body' ) ).not.toHaveClass( /has-validation/ );

	const dismiss = writer.sidebar.getByRole( 'button', {
		name: 'Dismiss',
		exact: true,
	} );
	for ( const left of [ 2, 1, 0 ] ) {
		await dismiss.first().click();
		await expect( dismiss ).toHaveCount( left );
	}
	await writer.saveDraft.click();
	await writer.expectStored( id, {
		meta: {
			_wp_validation_dismissed: [
				fs
					.readFileSync(
						'tests/fixtures/dismissed-post.json',
						'utf8'
					)
					.trim(),
			],
		},
	} );

	await writer.open( id );
	await writer.openSidebar();
	await writer.row( 'Dismissed (3)' ).click();
	await writer.row( 'Restore' ).last().click();
	await expect.poll( suggestions ).toEqual( [ 'Add an excerpt.' ] );
} );

for ( const [
	look,
	{ viewport = { width: 1280, height: 900 }, media = {}, php = '' },
] of Object.entries( {
	desktop: {},
	phone: { viewport: { width: 360, height: 740 } },
	rtl: { php: RTL_PHP },
	'forced-colors': { media: { forcedColors: 'active' } },
} ) ) {
	test( `fields and the checklist fit, and have no accessibility violation: ${ look }`, async ( {
		site,
		writer,
		page,
	} ) => {
		site.use( {
			checks: [
				...CHECKLIST,
				withArgs( ALT, {
					rule: { required: true, maxLength: 5 },
					unless: { 'metadata.isDecorative': { enum: [ true ] } },
				} ),
				check( 'block', '*', 'href', {
					error_msg: 'Give a whole address.',
					selector: 'a',
					read: '@href',
					rule: { format: 'uri' },
				} ),
				onField(
					'terms:category',
					{ minItems: 2 },
					{
						level: 'info',
						title: 'Is in two categories',
						error_msg: 'Add a category.',
					}
				),
			],
			php: META_PHP + php,
		} );
		await page.setViewportSize( viewport );
		await page.emulateMedia( media );
		await writer.open( {
			content: [
				image( '' ),
				image( '' ),
				paragraph( '<a href="?">Trains</a>' ),
			],
		} );
		async function expectSound( name ) {
			// Axe reads the style sheets' colours, which forced colours replace.
			const found = await violations( page, '.validation-api-issues' );
			expect(
				found.filter(
					( line ) =>
						! (
							media.forcedColors &&
							line.startsWith( 'color-contrast' )
						)
				)
			).toEqual( [] );
			expect(
				await writer.sidebar.evaluate(
					( list ) => list.scrollWidth - list.clientWidth
				)
			).toBe( 0 );
			await writer.screenshot( `${ look }-${ name }` );
		}

		await writer.toggle.click();
		await writer.row( /2 places/ ).click();
		await page.keyboard.type( 'Far too long' );
		await writer.row( 'Apply' ).click();
		await expect( writer.field( 'Alternative text' ) ).toHaveAttribute(
			'aria-invalid',
			'true'
		);
		await expectSound( 'field' );

		await writer.row( /Give a whole address/ ).click();
		await expect(
			writer.field( 'Link address', 'combobox' )
		).toBeFocused();
		await expectSound( 'address' );

		await writer.row( /Add a category/ ).click();
		await expect(
			writer.sidebar.getByRole( 'checkbox' ).first()
		).toBeFocused();
		await writer.sidebar
			.getByRole( 'listitem' )
			.last()
			.scrollIntoViewIfNeeded();
		await expectSound( 'checklist' );
	} );
}
