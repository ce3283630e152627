const {
	test,
	expect,
	isOldest,
	block,
	paragraph,
	heading,
	image,
} = require( './support' );
const { PROBE, onBothSides } = require( './support/both-sides' );

const captioned = ( alt, caption ) =>
	block(
		'image',
		`<figure class="wp-block-image"><img src="/picture.png" alt="${ alt }"/><figcaption class="wp-element-caption">${ caption }</figcaption></figure>`
	);
const button = ( text, href ) =>
	block(
		'button',
		`<div class="wp-block-button"><a class="wp-block-button__link wp-element-button"${ href ? ` href="${ href }"` : '' }>${ text }</a></div>`
	);
const link = ( text, more = '' ) =>
	paragraph( `See <a href="/a"${ more }>${ text }</a>.` );
const table = ( head, caption = '', cell = 'A' ) =>
	block(
		'table',
		`<figure class="wp-block-table"><table class="has-fixed-layout">${ head }<tbody><tr><td>${ cell }</td></tr></tbody></table>${ caption }</figure>`
	);
const mediaText = ( media, attributes ) =>
	block(
		'media-text',
		`<div class="wp-block-media-text is-stacked-on-mobile"><figure class="wp-block-media-text__media">${ media }</figure><div class="wp-block-media-text__content"></div></div>`,
		attributes
	);
const cover = ( alt ) =>
	block(
		'cover',
		`<div class="wp-block-cover"><img class="wp-block-cover__image-background" alt="${ alt }" src="/picture.png" data-object-fit="cover"/><span aria-hidden="true" class="wp-block-cover__background has-background-dim-100 has-background-dim"></span><div class="wp-block-cover__inner-container"></div></div>`,
		{ url: '/picture.png', alt }
	);

const html = ( markup ) => block( 'html', markup );
const linked = ( attributes ) =>
	block(
		'image',
		'<figure class="wp-block-image"><a href="/a"><img src="/picture.png" alt=""/></a></figure>',
		attributes
	);
const coloured = ( text, background, more = {} ) =>
	block(
		'paragraph',
		`<p class="${ [ text && 'has-text-color', background && 'has-background' ].filter( Boolean ).join( ' ' ) }" style="${ [ text && `color:${ text }`, background && `background-color:${ background }`, more.fontSize && `font-size:${ more.fontSize }` ].filter( Boolean ).join( ';' ) }">Text</p>`,
		{ style: { color: { text, background }, typography: more } }
	);
const within = ( attributes, classes, ...inner ) =>
	block(
		'group',
		`<div class="wp-block-group ${ classes }">${ inner.join( '' ) }</div>`,
		attributes
	);
const DARK = [
	{ backgroundColor: 'black' },
	'has-black-background-color has-background',
];

/** Content, then the checks that it fails. */
const CASES = [
	[ image( 'A field' ) ],
	[ image( '&nbsp;' ), 'alt_text' ],
	[ image( '', { metadata: { isDecorative: true } } ) ],
	[
		block(
			'image',
			'<figure class="wp-block-image"><img alt=""/></figure>'
		),
	],
	[
		block(
			'gallery',
			`<figure class="wp-block-gallery has-nested-images columns-default is-cropped">${ image( '' ) }</figure>`
		),
		'alt_text',
	],
	[ cover( '' ), 'alt_text' ],
	[ cover( 'hills.JPG' ), 'alt_file_name' ],
	[
		mediaText( '<img src="/picture.png" alt=""/>', { mediaType: 'image' } ),
		'alt_text',
	],
	[
		mediaText( '<video controls src="/a.mp4"></video>', {
			mediaType: 'video',
		} ),
		'video_captions',
	],
	[ mediaText( '' ) ],
	[ image( 'IMG_2041' ), 'alt_file_name' ],
	[ image( 'The Node.js logo' ) ],
	[ image( 'Photo of a field' ), 'alt_prefix' ],
	[ image( 'Photo offices in town' ) ],
	[
		captioned( 'École &amp; field', 'école &amp; <em>field</em>.' ),
		'alt_caption',
	],
	[ image( 'é'.repeat( 150 ) ) ],
	[ image( 'é'.repeat( 151 ) ), 'alt_length' ],
	...[
		'#',
		'#top',
		'/a b',
		'../a',
		'about/us',
		'a.html',
		'?p=1',
		'//example.org',
		'https://example.org',
		'mailto:a@example.org',
		'tel:+1 555 0100',
		'sms:5550100',
	].map( ( href ) => [ button( 'Book', href ) ] ),
	...[
		'',
		'https://',
		'www.example.org',
		'a@example.org',
		'mailto:',
		'tel:',
		'javascript:void(0)',
		'my page',
	].map( ( href ) => [ button( 'Book', href ), 'button_link' ] ),
	[
		block(
			'button',
			'<div class="wp-block-button"><button type="button" class="wp-block-button__link wp-element-button">Send</button></div>',
			{ tagName: 'button' }
		),
	],
	[ button( '<br>', '/a' ), 'button_text' ],
	[ button( '<img src="/picture.png" alt="Home">', '/a' ) ],
	[ button( 'Click here!', '/a' ), 'link_text' ],
	[ link( 'the map' ) ],
	[ link( '&nbsp;' ), 'link_empty' ],
	[ link( '<strong>Click here</strong> →' ), 'link_text' ],
	[ link( 'here', ' aria-label="The map"' ) ],
	[ link( 'https://example.org/a' ), 'link_text' ],
	[ link( 'ici' ), 'link_text' ],
	[ paragraph( '<a id="anchor"></a>Text' ) ],
	[ heading( '' ), 'heading_empty' ],
	[ heading( 'A' ) + heading( 'B', 3 ) + heading( 'C' ) ],
	[ heading( 'A' ) + heading( 'B', 4 ), 'heading_order' ],
	[
		block( 'site-title', null ) + block( 'post-title', null, { level: 3 } ),
		'heading_order',
	],
	[
		block( 'site-title', null ) +
			block( 'site-tagline', null ) +
			block( 'query-title', null ),
		'single_h1',
	],
	[
		heading( 'A', 1 ) + block( 'html', '<h1>B</h1><h3>C</h3>' ),
		'heading_order',
		'single_h1',
	],
	[ table( '' ), 'table_header' ],
	[
		table(
			'<thead><tr><th>H</th></tr></thead>',
			'',
			'<a href="/a">here</a>'
		),
		'link_text',
	],
	[
		table(
			'',
			'<figcaption class="wp-element-caption">Prices</figcaption>'
		),
	],
	[ block( 'table', null ) ],
	[ table( '<thead><tr><th> </th></tr></thead>' ), 'table_header_empty' ],
	[ html( '<table role="presentation"><tr><td>A</td></tr></table>' ) ],
	[
		html(
			'<a href="/map" title="Campus map"><img src="/pin.png" alt=""></a>'
		),
	],
	[ html( '<!-- <a href="/old"></a> --><p>Hi</p>' ) ],
	[ linked( { metadata: { isDecorative: true } } ), 'link_empty' ],
	[ linked(), 'alt_text' ],
	[ '<p><img src="/chart.png"></p>', 'alt_text' ],
	[ paragraph( '<img src="/a.png" alt="IMG_2041.jpg">' ), 'alt_file_name' ],
	[ paragraph( '<img src="/a.png" alt="">' ) ],
	[ image( 'image' ), 'alt_generic' ],
	[ image( 'image1.png' ), 'alt_file_name' ],
	[ image( 'Image sensors' ) ],
	[ html( '<h2></h2>' ), 'heading_empty' ],
	[ html( '<h2><a href="/a"><img src="/a.png"></a></h2>' ), 'alt_text' ],
	[ html( '<a href="/a" role="button"></a>' ), 'button_text' ],
	[
		html( '<a href="/a"></a><a href="/b"></a>' ),
		'link_empty',
		'link_empty',
	],
	[ html( '<button aria-label="Click here"></button>' ), 'link_text' ],
	[ link( '<img src="/a.png" alt="more">' ), 'link_text' ],
	[ link( '→' ), 'link_text' ],
	[ paragraph( '<a href="/a.pdf">click here</a>' ), 'link_text' ],
	[ paragraph( '<a href="/a.DOCX?v=2">Documentation</a>' ), 'link_document' ],
	[
		paragraph(
			'<a href="https://example.zip">Example</a> <a href="/a?b=c.pdf">Other</a>'
		),
	],
	[
		paragraph(
			'<a href="example.de/a">A</a> <a href="a@example.org">B</a>'
		),
		'link_scheme',
		'link_scheme',
	],
	[ paragraph( '<a href="notes.md">A</a> <a href="page.html">B</a>' ) ],
	[ paragraph( '<strong>Opening <em>hours</em></strong>' ), 'fake_heading' ],
	[
		paragraph( '<strong>Mind the gap.</strong>' ) +
			paragraph( '<strong>Note</strong> this' ),
	],
	[
		paragraph( '- Boots' ) + paragraph( '- Water' ) + paragraph( '- Map' ),
		'fake_list',
	],
	[
		paragraph( 'Steps:<br>1) Go<br>2) Stop' ) +
			paragraph( 'A' ) +
			paragraph( '•a<br>•b' ),
		'fake_list',
		'fake_list',
	],
	[
		paragraph( '- Boots' ) +
			paragraph( 'A' ) +
			paragraph( '- Map' ) +
			paragraph( '1. FC Köln<br>5. May' ),
	],
	[
		paragraph(
			'HTML, CSS, PHP, SQL, XML and <code>SELECT NAME FROM POSTS WHERE</code>'
		),
	],
	[ paragraph( 'ΜΗΝ ΠΑΤΑΤΕ <b>ΤΟ</b> ΠΡΑΣΙΝΟ' ), 'capitals' ],
	[ html( '<video muted autoplay src="/a.mp4"></video>' ) ],
	[
		html( '<video autoplay src="/a.mp4"></video>' ),
		'video_captions',
		'autoplay',
	],
	[
		html( '<i id="a"></i>' ) + html( '<i id="a"></i><i id="a"></i>' ),
		'duplicate_id',
		'duplicate_id',
	],
	[
		html( '<h2>A</h2><div role="heading" aria-level="4">B</div>' ),
		'heading_order',
	],
	// The limits of WCAG: 4.48 and 4.54 on white.
	[ coloured( '#777777', '#fff' ), 'contrast' ],
	[ coloured( '#767676', '#fff' ) ],
	[ coloured( '#777777', '#fff', { fontSize: '1.5rem' } ) ],
	[ coloured( '#777777', '#fff', { fontSize: '23px' } ), 'contrast' ],
	[ coloured( '#eeeeee' ) + coloured( '#eeeeee', '#ffffff80' ) ],
	[
		within( ...DARK, coloured( '#333333' ), coloured( '#cccccc' ) ),
		'contrast',
	],
	[
		within(
			...DARK,
			within(
				{ className: 'is-style-section-1' },
				'is-style-section-1',
				coloured( '#333333' )
			)
		),
	],
	[
		within(
			...DARK,
			within(
				{ gradient: 'midnight' },
				'has-midnight-gradient-background has-background',
				coloured( '#333333' )
			)
		),
	],
	[
		within(
			{ textColor: 'black' },
			'has-black-color has-text-color',
			within( ...DARK, paragraph( 'A' ), paragraph( 'B' ) )
		),
		'contrast',
	],
];

const shortName = ( id ) => id.replace( 'validation-api-checks/a11y_', '' );

test( 'editor and server find the faults of every case, each once @oldest', async ( {
	site,
	writer,
}, testInfo ) => {
	test.slow();
	site.use( {
		plugins: [ 'validation-api-checks' ],
		checks: [ PROBE ],
		// Later than the checks are registered.
		raw: `add_action( 'wp_loaded', fn() => add_filter( 'validation_api_checks_vague_link_texts', fn( $words ) => array( ...$words, 'ici', 'a (b' ) ) );`,
	} );
	const items = await onBothSides(
		writer,
		testInfo,
		Object.fromEntries(
			CASES.map( ( [ content ], index ) => [
				`case ${ index }`,
				content,
			] )
		)
	);
	expect(
		items.map( ( { content, issues } ) => [
			content,
			...issues.map( ( { id } ) => shortName( id ) ),
		] )
	).toEqual( CASES );
} );

test( 'a writer uses the fixes, marks an image as decorative, and publishes @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { plugins: [ 'validation-api-checks' ] } );
	const buttons = block(
		'buttons',
		`<div class="wp-block-buttons">${ button( 'Book', 'www.example.org' ) }</div>`
	);
	const id = await writer.open( {
		title: '',
		content: [
			heading( 'Deep', 4 ),
			image( 'Image of a field' ),
			image( '' ),
			buttons,
		],
	} );
	await writer.openSidebar();
	await expect( writer.sidebar.getByRole( 'link' ).first() ).toHaveAttribute(
		'href',
		'https://www.w3.org/WAI/WCAG22/Understanding/non-text-content.html'
	);
	for ( const fix of [
		'Change to H2',
		'Remove those words',
		'Link to https://www.example.org',
	] ) {
		await writer.row( fix ).click();
		await expect( writer.row( fix ) ).toBeHidden();
	}
	await writer.show( /Add alternative text/ );
	await page.getByRole( 'checkbox', { name: 'Mark as decorative' } ).check();
	await writer.expectIssues( 'Add a title.' );
	await writer.canvas
		.getByRole( 'textbox', { name: 'Add title' } )
		.fill( 'Hills' );
	await writer.expectIssues();
	await writer.publish();
	await writer.expectStored( id, { status: 'publish', issues: [] } );

	const { content } = await writer.stored( id );
	expect( content ).toContain( 'alt="A field"' );
	expect( content ).toContain(
		isOldest ? '"metadata":{"isDecorative":true}' : '{"isDecorative":true}'
	);

	// The mark is about that one image. One undo brings back both.
	const [ , , { clientId } ] = await writer.select(
		'core/block-editor',
		'getBlocks'
	);
	await writer.dispatch(
		'core/block-editor',
		'updateBlockAttributes',
		clientId,
		{ url: '/picture.png?another' }
	);
	await writer.expectIssues(
		'Add alternative text, or mark the image as decorative.'
	);
	await writer.expectLocked();
	await writer.dispatch( 'core/editor', 'undo' );
	await writer.expectIssues();
	expect( await writer.select( 'core/editor', 'getEditedPostContent' ) ).toBe(
		content
	);
} );

test( 'an old gallery and a footnote are faulty on both sides, and a colour is mended from the palette @oldest', async ( {
	site,
	writer,
} ) => {
	site.use( { plugins: [ 'validation-api-checks' ] } );
	const id = await writer.open( {
		content: [
			block(
				'gallery',
				'<figure class="wp-block-gallery columns-1 is-cropped"><ul class="blocks-gallery-grid"><li class="blocks-gallery-item"><figure><a href="/picture.png"><img src="/picture.png" alt="" data-id="999" data-full-url="/picture.png" class="wp-image-999"/></a></figure></li></ul></figure>',
				{ ids: [ 999 ], linkTo: 'file' }
			),
			coloured( '#777777', '#fff' ),
			block( 'footnotes', null ),
		],
		meta_input: {
			footnotes: JSON.stringify( [
				{ id: 'a', content: '<a href=/a></a>' },
			] ),
		},
	} );
	const { issues } = await writer.stored( id );
	expect( issues.map( ( issue ) => shortName( issue.id ) ) ).toEqual( [
		'alt_text',
		'link_empty',
		'contrast',
	] );
	await writer.expectIssues( ...issues.map( ( { message } ) => message ) );

	await writer.openSidebar();
	await writer.row( /^Use the color/ ).click();
	await expect( writer.row( /too little contrast/ ) ).toBeHidden();
	// The nearest to that grey of Twenty Twenty-Five's, and not its black.
	await expect(
		writer.canvas.getByText( 'Text', { exact: true } )
	).toHaveCSS( 'color', 'rgb(104, 104, 104)' );
} );
