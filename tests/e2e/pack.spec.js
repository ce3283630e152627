const fs = require( 'node:fs' );
const {
	test,
	expect,
	isOldest,
	block,
	paragraph,
	heading,
	image,
} = require( './support' );
const { readCorpus } = require( './support/corpus' );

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
];

const shortName = ( id ) => id.replace( 'validation-api-checks/a11y_', '' );

// Runs in the editor. Puts each document in, with a numbered block at its end, and waits for the pass that saw that block.
async function validateAll( contents ) {
	const { select, dispatch, subscribe } = wp.data;
	const results = [];
	let passed;
	// The probe comes last, and reports each pass with the tree that it saw.
	wp.validation.registerValidator( 'acme/probe', ( { blocks } ) => {
		const paths = new Map();
		const walk = ( siblings, above ) =>
			siblings.forEach(
				( each, index ) =>
					paths.set(
						each.clientId,
						[ ...above, index ].join( '.' )
					) && walk( each.innerBlocks, [ ...above, index ] )
			);
		walk( blocks, [] );
		passed = paths;
		return `${ results.length } ${ blocks.at( -1 )?.attributes.content }`;
	} );
	for ( const [ index, content ] of contents.entries() ) {
		dispatch( 'core/editor' ).editPost( {
			content: `${ content }<!-- wp:code --><pre class="wp-block-code"><code>${ index }</code></pre><!-- /wp:code -->`,
			blocks: undefined,
		} );
		const store = select( 'core/validation' );
		await new Promise( ( resolve ) => {
			const stop = subscribe(
				() =>
					store
						.getInvalidEditorChecks()
						.some(
							( { message } ) =>
								message === `${ index } ${ index }`
						) && resolve( stop() ),
				'core/validation'
			);
		} );
		const issues = [
			...store.getInvalidBlocks().flatMap( ( each ) => each.issues ),
			...store.getInvalidEditorChecks(),
		];
		results.push(
			issues
				.filter( ( { id } ) => id !== 'acme/probe' )
				.map(
					( { id, type, message, clientId } ) =>
						`${ id } ${ type } ${ passed.get( clientId ) } ${ message }`
				)
		);
	}
	return results;
}

test( 'editor and server agree on every case and on all that WordPress ships, and every error is a real fault @oldest', async ( {
	site,
	writer,
	page,
}, testInfo ) => {
	test.slow();
	site.use( {
		plugins: [ 'validation-api-checks' ],
		checks: [
			{
				scope: 'editor',
				target: 'wp_block',
				args: { namespace: 'acme', name: 'probe', error_msg: '-' },
			},
		],
		raw: `add_filter( 'validation_api_checks_vague_link_texts', fn( $words ) => array( ...$words, 'ici', 'a (b' ) );`,
	} );
	const corpus = readCorpus(
		testInfo,
		Object.fromEntries(
			CASES.map( ( [ content ], index ) => [
				`case ${ index }`,
				content,
			] )
		)
	);
	const cases = corpus.filter( ( { name } ) => name.startsWith( 'case ' ) );
	expect(
		cases.map( ( { content, issues } ) => [
			content,
			...issues.map( ( { id } ) => shortName( id ) ),
		] )
	).toEqual( CASES );

	// The code editor renders no block, so none changes itself or calls the server.
	await writer.open( { type: 'wp_block' } );
	await writer.dispatch( 'core/editor', 'switchEditorMode', 'text' );
	const inEditor = await page.evaluate(
		validateAll,
		corpus.map( ( { content } ) => content )
	);
	const onServer = corpus.map( ( { issues } ) =>
		issues.map(
			( { id, level, path, message } ) =>
				`${ id } ${ level } ${ path?.join( '.' ) } ${ message }`
		)
	);
	const byName = ( results ) =>
		Object.fromEntries(
			results.map( ( lines, index ) => [
				corpus[ index ].name,
				lines.sort(),
			] )
		);
	expect( byName( inEditor ) ).toEqual( byName( onServer ) );

	// Each error in shipped content is confirmed in the browser's own reading of the block's markup.
	const shipped = corpus.filter( ( item ) => ! cases.includes( item ) );
	const errors = await page.evaluate( ( items ) => {
		const faults = {
			alt_text: 'img[src]:is([alt=""], :not([alt]))',
			button_link: 'a:is([href=""], :not([href]))',
			button_text: 'a:empty',
			heading_empty: ':is(h1, h2, h3, h4, h5, h6):empty',
			link_empty: 'a[href]:empty',
		};
		return items.flatMap( ( { name, content, issues } ) =>
			issues
				.filter( ( { level } ) => level === 'error' )
				.map( ( { id, path } ) => {
					const { originalContent } = path.reduce(
						( parent, index ) => parent.innerBlocks[ index ],
						{
							innerBlocks: wp.blocks.parse( content, {
								__unstableSkipMigrationLogs: true,
							} ),
						}
					);
					const check = id.split( 'a11y_' )[ 1 ];
					return {
						name,
						check,
						isReal: !! new DOMParser()
							.parseFromString( originalContent, 'text/html' )
							.querySelector( faults[ check ] ),
					};
				} )
		);
	}, shipped );
	fs.writeFileSync(
		`artifacts/pack-${ process.env.WP_VERSION }.json`,
		JSON.stringify( { documents: shipped.length, errors }, null, '\t' )
	);
	expect( errors.filter( ( { isReal } ) => ! isReal ) ).toEqual( [] );
	expect( errors.length ).toBeGreaterThan( 0 );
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
	await writer.row( /Add alternative text/ ).click();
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
} );
