const { execFileSync } = require( 'node:child_process' );
const fs = require( 'node:fs' );
const path = require( 'node:path' );
const {
	test,
	expect,
	block,
	paragraph,
	heading,
	image,
	group,
	ALT,
	TITLE,
} = require( './support' );
const { UNKNOWN_SUBTITLE } = require( './support/boxes' );
const { readSamples } = require( './support/samples' );
const { wpCli } = require( './support/wp-cli' );

const samples = readSamples();
const covered = new Set( [ 'javascript: TypeScript' ] );
const sample = ( name ) => covered.add( name ) && samples[ name ];

const SEPARATOR = block(
	'separator',
	'<hr class="wp-block-separator has-alpha-channel-opacity"/>'
);
const button = ( href ) =>
	block(
		'buttons',
		`<div class="wp-block-buttons">${ block( 'button', `<div class="wp-block-button"><a class="wp-block-button__link wp-element-button" href="${ href }">Book</a></div>` ) }</div>`
	);

/** For each sample: a post that fails it, the message, and then its fix, its field with a text, or an edit that passes. */
const CHECKS = {
	'README: For plugin authors': [
		{ content: image( '' ) },
		'Describe this image.',
		{ content: image( 'A' ) },
	],
	'recipes: Alt text': [
		{ content: image( '' ) },
		'Describe this image.',
		{
			content: block(
				'image',
				'<figure class="wp-block-image"><img alt=""/></figure>'
			),
		},
	],
	'recipes: The first block is a heading': [
		{},
		'Start with a heading.',
		{ content: heading( 'A' ) },
	],
	'recipes: Heading order': [
		{ content: heading( 'A' ) + group( heading( 'B', 5 ) ) },
		'Use H3 here.',
		'Change to H3',
	],
	'recipes: At most N of a block, at any depth': [
		{ content: image( 'A' ) + group( image( 'B' ), image( 'C' ) ) },
		'Use two images at most.',
		{ content: image( 'A' ) + image( 'B' ) },
	],
	'recipes: No trailing separator': [
		{ content: paragraph( 'A' ) + SEPARATOR },
		'Nothing follows this separator.',
		'Remove it',
	],
	'recipes: Blocks that a post type may not have': [
		{ type: 'page', content: block( 'shortcode', '[a]' ) },
		'Pages may not have this block.',
		{ content: paragraph( 'A' ) },
	],
	'recipes: An async look-up': [
		{ title: 'Taken' },
		'Another post has this title.',
		{ title: 'Free' },
	],
	'rules: Conditions': [
		{ content: image( 'A' ) },
		'A post with images needs an excerpt of 10 to 160 characters.',
		{ title: 'Photos: June' },
	],
	'markup: A first selector': [
		{ content: paragraph( '<a href="/a"> </a>' ) },
		'Give this link some text.',
		{ content: paragraph( '<a href="/a">A</a>' ) },
	],
	'markup: A style guide': [
		{ content: paragraph( 'We utilize <code>utilize</code>.' ) },
		'Use plain words.',
		'Replace with “use”',
	],
	'fields: Asking for a field': [
		{ post_excerpt: 'A title' },
		'Say more in the excerpt than the title does.',
		[ 'Summary', 'Where the path leads' ],
	],
	'server: Callbacks': [
		{ content: button( 'http://example.org' ) },
		'Use a secure link.',
		'Use https',
	],
};

async function mend( writer, how ) {
	await writer.openSidebar();
	if ( typeof how === 'string' ) {
		await writer.row( how ).click();
	} else if ( Array.isArray( how ) ) {
		await writer.page.keyboard.press( 'F8' );
		await writer.field( how[ 0 ] ).fill( how[ 1 ] );
		await writer.page.keyboard.press( 'Enter' );
	} else {
		await writer.page.evaluate(
			( edits ) =>
				wp.data
					.dispatch( 'core/editor' )
					.editPost( { ...edits, blocks: undefined } ),
			how
		);
	}
}

for ( const [ name, [ post, message, how ] ] of Object.entries( CHECKS ) ) {
	const { php, js } = sample( name );

	test( name, async ( { site, writer } ) => {
		site.use( { php, js } );
		await writer.create( { title: 'Taken', status: 'publish' } );
		await writer.open( post );
		await writer.expectIssues( message );
		await mend( writer, how );
		await writer.expectIssues();
	} );
}

const started = [ 'A check in PHP alone', 'A check in JavaScript' ].map(
	( name ) => sample( `getting-started: ${ name }` )
);

test( 'getting started, followed to the letter', async ( { site, writer } ) => {
	const folder = path.join( process.env.WP_SITE, 'wp-content/plugins/acme' );
	fs.mkdirSync( folder, { recursive: true } );
	fs.writeFileSync(
		path.join( folder, 'acme.php' ),
		started[ 0 ].php + started[ 1 ].php
	);
	fs.writeFileSync( path.join( folder, 'editor.js' ), started[ 1 ].js );
	site.use( { plugins: [ 'acme' ] } );

	await writer.open( {
		content: [
			block(
				'pullquote',
				'<figure class="wp-block-pullquote"><blockquote><p>A</p></blockquote></figure>'
			),
			heading( 'Done.' ),
		],
	} );
	await writer.expectIssues(
		'Say who this quote is from.',
		'Headings need no full stop.'
	);
	await mend( writer, 'Remove it' );
	await writer.expectIssues( 'Say who this quote is from.' );
	await writer.expectLocked();
	site.use();
	fs.rmSync( folder, { recursive: true } );
} );

const field = sample( 'recipes: A required meta field' );

test( 'recipes: A required meta field', async ( { site, writer, page } ) => {
	site.use( field );
	await writer.open( {} );
	await writer.openSidebar();
	await writer.show( /Add a subtitle/ );
	await expect( writer.sidebar ).toBeHidden();
	await page.getByRole( 'textbox', { name: 'Subtitle' } ).fill( 'In June' );
	await writer.expectIssues();
} );

const input = sample( 'meta-boxes: Naming the field' );

test( 'meta-boxes: Naming the field', async ( { site, writer, page } ) => {
	site.use( { php: input.php, raw: UNKNOWN_SUBTITLE } );
	await writer.open( {} );
	await writer.openSidebar();
	await writer.row( /Add a subtitle/ ).click();
	await expect(
		page.getByLabel( 'Subtitle', { exact: true } )
	).toBeFocused();
	await page.keyboard.type( 'In June' );
	await writer.expectIssues();
} );

const [ alt, byRole, strict ] = [
	'Alt text',
	'A level by role',
	'Strict drafts',
].map( ( name ) => sample( `recipes: ${ name }` ).php );

test( 'recipes: A level by role, and strict drafts @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { php: alt + byRole + strict } );
	const id = await writer.open( {
		author: 'author',
		content: image( '' ) + paragraph( 'One' ),
	} );
	await expect( page.locator( 'body' ) ).toHaveClass(
		/has-validation-warnings/
	);

	await writer.logIn( 'author' );
	await writer.open( id );
	await writer.expectLocked();
	await writer.retype( 'One', 'Two' );
	await page.keyboard.press( 'ControlOrMeta+s' );
	await expect( writer.notice( 'Nothing was saved.' ) ).toBeVisible();
	await writer.dispatch( 'core/editor', 'savePost' );
	await expect(
		writer.notice( 'Fix 1 validation error first.' )
	).toBeVisible();
	await writer.dispatch( 'core/editor', 'autosave' );
	await expect
		.poll( async () => JSON.stringify( await writer.stored( id ) ) )
		.toContain( 'Two' );
} );

const [ review, words, validating, auditing, commands, scans ] = [
	'rules: In `block.json`',
	'checks: Word lists',
	'server: Validating a post',
	'audit: From PHP',
	'audit: WP-CLI',
	'audit: The background scan',
].map( sample );

test( 'the samples that run on the server alone', async ( {
	site,
	writer,
	page,
}, testInfo ) => {
	const file = testInfo.outputPath( 'block.json' );
	fs.writeFileSync( file, review.json );
	site.use( {
		php: `register_block_type( '${ file }' );`,
		raw: words.php,
		plugins: [ 'validation-api-checks' ],
	} );
	const worded = await writer.create( {
		content: [
			block( 'acme/review', null, { stars: 6 } ),
			paragraph( '<a href="/a">Details</a>' ),
			image( 'Snapshot of a hill' ),
		],
	} );
	expect( ( await writer.stored( worded ) ).issues ).toMatchObject( [
		{ id: 'acme/product', message: 'Product is required.' },
		{ id: 'acme/stars_2', level: 'warning' },
		{ check_name: 'a11y_link_text' },
		{ check_name: 'a11y_alt_prefix' },
	] );

	const id = await writer.create( {
		status: 'publish',
		content: image( '' ),
	} );
	site.use( {
		checks: [ ALT, TITLE ],
		php: `if ( isset( $_GET['sample'] ) ) { $post_id = ${ id }; ${ validating.php } ${ auditing.php } wp_send_json( array( array_column( $errors, 'id' ), array_column( $found, 'id' ) ) ); }`,
	} );
	expect( await ( await page.request.get( '/?sample' ) ).json() ).toEqual( [
		[ 'acme/alt', 'acme/title' ],
		[ id ],
	] );
	const statuses = ( { sh } ) =>
		sh
			.trim()
			.split( '\n' )
			.map( ( line ) => wpCli( ...line.split( ' ' ).slice( 1 ) ).status );
	expect( statuses( commands ) ).toEqual( [
		0,
		2,
		0,
		id % 8 === 1 ? 2 : 0,
		2,
	] );
	site.use( { checks: [ ALT ], plugins: [ 'validation-api-settings' ] } );
	expect( statuses( scans ) ).toEqual( [ 0, 0 ] );
} );

const [ noInheriting, directWrites ] = [
	'Inherited errors',
	"Other plugins' own saves",
].map( ( name ) => sample( `server: ${ name }` ).php );

const workingCopies = sample( 'server: Working copies' ).php;

test( 'a working copy inherits the errors of its original', async ( {
	site,
	writer,
} ) => {
	site.use( { checks: [ ALT ], raw: workingCopies } );
	const content = image( '' );
	const original = await writer.create( { status: 'publish', content } );
	const copy = await writer.open( {
		content,
		meta_input: { _acme_original: original },
	} );
	await writer.expectIssues( ALT.args.error_msg );
	await writer.publish();
	await writer.expectStored( copy, { status: 'publish' } );
} );

test( "a strict site gates another plugin's save of an old post", async ( {
	site,
	writer,
	page,
} ) => {
	const id = await writer.create( {
		status: 'publish',
		content: image( '' ),
	} );
	const rename = async ( title, samplesInUse ) => {
		site.use( {
			checks: [ ALT ],
			raw: `${ samplesInUse } add_action( 'wp_ajax_acme', fn() => wp_update_post( array( 'ID' => ${ id }, 'post_title' => '${ title }' ) ) );`,
		} );
		await page.request.post( '/wp-admin/admin-ajax.php?action=acme' );
		return ( await writer.stored( id ) ).title;
	};
	expect( await rename( 'One', noInheriting ) ).toBe( 'One' );
	expect( await rename( 'Two', directWrites ) ).toBe( 'Two' );
	expect( await rename( 'Three', noInheriting + directWrites ) ).toBe(
		'Two'
	);
} );

// For each check of the pack, a post that is wrong and one that is right.
const entries = Object.keys( samples )
	.filter( ( name ) => name.startsWith( 'checks: `' ) )
	.map( ( name ) => {
		const { html, json } = sample( name );
		const [ , wrong, right ] =
			html?.split( /<!-- (?:Wrong|Right) -->/ ) ?? [];
		return {
			id: `validation-api-checks/a11y_${ name.split( '`' )[ 1 ] }`,
			...( json
				? JSON.parse( json )
				: { wrong: { content: wrong }, right: { content: right } } ),
		};
	} );

test( 'each check of the pack finds its wrong sample, and nothing finds its right one', async ( {
	site,
	writer,
	requestUtils,
} ) => {
	site.use( { plugins: [ 'validation-api-checks' ] } );
	const idsIn = async ( post ) =>
		( await writer.stored( await writer.create( post ) ) ).issues.map(
			( { id } ) => id
		);
	for ( const { id, wrong, right } of entries ) {
		expect( [ id, await idsIn( wrong ), await idsIn( right ) ] ).toEqual( [
			id,
			[ id ],
			[],
		] );
	}
	const listing = JSON.stringify(
		await requestUtils.rest( { path: '/wp-validation/v1/checks' } )
	);
	expect( new Set( listing.match( /validation-api-checks\/\w+/g ) ) ).toEqual(
		new Set( entries.map( ( { id } ) => id ) )
	);
} );

test( 'no sample is left out', () => {
	expect( Object.keys( samples ).sort() ).toEqual( [ ...covered ].sort() );
} );

test( 'the demo post shows a check of each scope', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		plugins: [ 'validation-api-example', 'validation-api-checks' ],
	} );
	await page.setViewportSize( { width: 1280, height: 860 } );
	await writer.open(
		Number( execFileSync( 'php', [ 'tools/site/demo.php' ] ) )
	);
	await writer.toggle.click();
	await expect( writer.toggle ).toHaveAccessibleDescription(
		'2 errors, 4 warnings'
	);
	expect( await writer.messages() ).toEqual(
		expect.arrayContaining( [
			'Say who this quote is from.',
			'Sum this post up in a sentence.',
			'Nothing follows this separator.',
		] )
	);
	await writer.row( /Add alternative text/ ).click();
	await page.keyboard.type( 'Green hills under a low sun' );
	await page.mouse.move( 0, 400 );
	await writer.screenshot( 'demo' );
} );
