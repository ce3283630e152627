const {
	test,
	expect,
	block,
	containing,
	paragraph,
	ALT,
	image,
} = require( './support' );
const { violations, RTL_PHP } = require( './support/axe' );
const { CLASSIC } = require( './support/boxes' );

const SCREEN = '/wp-admin/admin.php?page=validation-api-settings';
const ROOT = '#validation-api-settings';
const plugins = [ 'validation-api-settings' ];

const button = ( page, name ) =>
	page.getByRole( 'button', { name, exact: typeof name === 'string' } );
const field = ( page, name ) => page.getByLabel( name, { exact: true } );
const row = ( page, text ) =>
	page.getByRole( 'row' ).filter( { hasText: text } );
const notice = ( page ) =>
	page.locator( '.components-notice__content:visible' );

async function pick( page, kind ) {
	await button( page, 'Add check' ).click();
	await button( page, new RegExp( `^${ kind }` ) ).click();
}

async function save( page ) {
	await button( page, 'Save check' ).click();
	await expect( notice( page ) ).toHaveText( 'Check saved.' );
}

async function act( page, title, action ) {
	await row( page, title )
		.first()
		.getByRole( 'button', { name: 'Actions' } )
		.click();
	await page.getByRole( 'menuitem', { name: action, exact: true } ).click();
}

const add = ( requestUtils, check ) =>
	requestUtils.rest( {
		method: 'POST',
		path: '/validation-api-settings/v1/own',
		data: { check },
	} );

const TASK = {
	kind: 'task',
	task: 'Legal has <b>read</b> this',
	roles: [ 'editor' ],
	lapses: true,
};
const UNTICKED = `"${ TASK.task }" must be ticked, by: Editor.`;

test.beforeEach( ( { site } ) => site.use( { plugins } ) );

test( 'an administrator adds three checks, an author meets and mends them, and REST is refused @oldest', async ( {
	writer,
	page,
} ) => {
	for ( const title of [
		'Up',
		'<i>Down</i> &amp; out',
		'A walk in the hills',
	] ) {
		await writer.create( { title, status: 'publish' } );
	}
	await page.goto( SCREEN );
	await expect(
		page.getByText( 'This site has no checks yet' )
	).toBeVisible();

	await pick( page, 'Title, excerpt or slug' );
	await field( page, 'At least' ).fill( 'twelve' );
	await field( page, 'At most' ).fill( '60' );
	await button( page, 'Save check' ).click();
	await expect( field( page, 'At least' ) ).toBeFocused();
	await expect( field( page, 'At least' ) ).toHaveValue( 'twelve' );
	await expect( field( page, 'At least' ) ).toHaveAccessibleDescription(
		/Give a whole number/
	);
	await field( page, 'At least' ).fill( '12' );
	await expect(
		page.getByText( '2 of the last 3 posts would fail.' )
	).toBeVisible();
	await expect(
		page.getByRole( 'link', { name: 'Down & out' } )
	).toBeVisible();
	await expect( field( page, 'Message' ) ).toHaveAttribute(
		'placeholder',
		'The title must have 12 to 60 characters.'
	);
	await save( page );

	await pick( page, 'Style guide' );
	await page
		.locator( '.validation-api-settings__guide input[type=file]' )
		.setInputFiles( {
			name: 'style.csv',
			mimeType: 'text/csv',
			buffer: Buffer.from(
				'Avoid;Use instead\r\nutilize;use\r\ncafe;\x93café\x94\r\n',
				'latin1'
			),
		} );
	await expect(
		page.getByRole( 'table', { name: /^2 entries/ } ).getByRole( 'cell' )
	).toHaveText( [ 'utilize', 'use', 'cafe', '“café”' ] );
	await writer.screenshot( 'own-style-guide' );
	await save( page );

	await pick( page, 'Forbidden blocks' );
	await page.getByRole( 'combobox', { name: 'Blocks' } ).fill( 'acme/gone' );
	await page.getByRole( 'option', { name: 'acme/gone' } ).click();
	await page.getByRole( 'combobox', { name: 'Blocks' } ).fill( 'core/verse' );
	await expect(
		page.getByRole( 'option', { name: /core\/verse/ } )
	).toHaveAttribute( 'aria-selected', 'true' );
	await page.keyboard.press( 'Enter' );
	await expect( button( page, /^Remove (Verse|Poetry)$/ ) ).toBeVisible();
	await field( page, 'Message' ).fill( 'No <img src=x> verse &amp; such.' );
	await save( page );
	await expect(
		page.locator( 'tbody .validation-api-settings__check' )
	).toHaveText( [
		/^A title of 12 to 60 characters/,
		/^Style guide/,
		/No <img src=x> verse &amp; such\.$/,
	] );

	await writer.logIn( 'author' );
	const content = [
		paragraph( 'Utilize the path.' ),
		block( 'verse', '<pre class="wp-block-verse">Up</pre>' ),
		'<!-- wp:acme/gone /-->',
	];
	const id = await writer.open( {
		author: 'author',
		title: 'Hills',
		content,
	} );
	await writer.expectIssues(
		'The style guide avoids these words.',
		'No <img src=x> verse &amp; such.',
		'No <img src=x> verse &amp; such.',
		'The title must have 12 to 60 characters.'
	);
	await writer.expectLocked();

	const refusal = await page.request.post(
		`/?rest_route=/wp/v2/posts/${ id }`,
		{
			headers: {
				'X-WP-Nonce': await page.evaluate(
					() => wp.apiFetch.nonceMiddleware.nonce
				),
			},
			data: { status: 'publish' },
		}
	);
	expect( await refusal.json() ).toMatchObject( {
		code: 'wp_validation_failed',
		data: { status: 400, issues: { length: 4 } },
	} );

	await writer.openSidebar();
	await writer.screenshot( 'own-issues' );
	await writer.row( /^Replace with/ ).click();
	await writer.row( 'Remove block' ).first().click();
	await expect( writer.row( 'Remove block' ) ).toHaveCount( 1 );
	await writer.row( 'Remove block' ).click();
	await writer.row( /The title must have/ ).click();
	await writer.field( 'Title' ).fill( 'A day in the hills' );
	await page.keyboard.press( 'Enter' );
	await writer.expectIssues();
	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		content: paragraph( 'Use the path.' ),
	} );
} );

test( 'a check is limited to a term, edited by two at once, copied, switched off and deleted @oldest', async ( {
	writer,
	page,
	requestUtils,
} ) => {
	const news = await requestUtils.rest( {
		method: 'POST',
		path: '/wp/v2/categories',
		data: { name: 'News & views' },
	} );
	await page.goto( SCREEN );
	await pick( page, 'Selector' );
	await field( page, 'Selector' ).fill( 'p' );
	await field( page, 'Rule' ).selectOption( 'match a pattern' );
	const pattern = page.getByRole( 'textbox', { name: /^Pattern/ } );
	await pattern.fill( '^(\\w+ ?)+\\.$' );
	await expect( pattern ).toHaveAccessibleDescription( /could freeze/ );
	await pattern.fill( '\\.$' );
	await field( page, 'Condition' ).selectOption(
		'only when it has certain terms'
	);
	await page
		.getByRole( 'combobox', { name: 'Terms that bring the check in' } )
		.fill( 'news' );
	await page.getByRole( 'option', { name: 'News & views' } ).click();
	await field( page, 'Title' ).fill( 'Full stops' );
	await field( page, 'Message' ).fill( 'End with a full stop.' );
	await save( page );

	const id = await writer.open( {
		content: [ paragraph( 'One' ), paragraph( 'Two.' ) ],
	} );
	await writer.dispatch( 'core/editor', 'editPost', {
		categories: [ news.id ],
	} );
	await writer.expectIssues( 'End with a full stop.' );
	await writer.dispatch( 'core/editor', 'editPost', { categories: [ 1 ] } );
	await writer.expectIssues();
	await writer.dispatch( 'core/editor', 'editPost', {
		categories: [ 1, news.id ],
	} );
	await writer.expectIssues( 'End with a full stop.' );
	await writer.saveDraft.click();
	await writer.expectStored( id, { issues: [ { level: 'error' } ] } );
	const [ { id: check } ] = ( await writer.stored( id ) ).issues;

	const other = await page.context().newPage();
	for ( const [ tab, message ] of [
		[ page, 'Mine.' ],
		[ other, 'Theirs.' ],
	] ) {
		await tab.goto( SCREEN );
		await button( tab, 'Full stops' ).click();
		await expect( button( tab, 'Remove News & views' ) ).toBeVisible();
		await field( tab, 'Message' ).fill( message );
	}
	await save( other );
	await other.close();
	await button( page, 'Save check' ).click();
	await expect( notice( page ) ).toContainText(
		'Someone else has changed this check'
	);
	await button( page, 'Save as a new check' ).click();
	await expect( row( page, 'Full stops' ) ).toContainText( [
		'Theirs.',
		'Mine.',
	] );

	await act( page, 'Mine.', 'Copy' );
	await save( page );
	await act( page, 'Mine.', 'Delete' );
	await page
		.getByRole( 'dialog' )
		.getByRole( 'button', { name: 'Delete' } )
		.click();
	await expect( notice( page ) ).toHaveText( 'Check deleted.' );
	await act( page, 'Full stops (copy)', 'Turn off' );
	await button( page, 'Save changes' ).click();
	await expect( notice( page ) ).toHaveText( 'Levels saved.' );
	expect( ( await writer.stored( id ) ).issues ).toMatchObject( [
		{ id: check, message: 'Theirs.' },
	] );
} );

test( 'only an editor ticks a task, and the tick lapses when the author writes on @oldest', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	site.use( {
		plugins,
		raw: `add_filter( 'wp_check_post_lock_window', '__return_zero' );`,
	} );
	await add( requestUtils, TASK );
	const box = page.getByRole( 'checkbox', { name: TASK.task } );
	const showTasks = async () => {
		await writer.dispatch( 'core/block-editor', 'clearSelectedBlock' );
		await writer.dispatch(
			'core/interface',
			'enableComplementaryArea',
			'core',
			'edit-post/document'
		);
	};

	await writer.logIn( 'editor' );
	const id = await writer.open( {
		author: 'author',
		content: paragraph( 'One' ),
	} );
	await writer.expectIssues( UNTICKED );
	await writer.retype( 'One', 'Fish & chips' );
	await writer.openSidebar();
	await writer.sidebar
		.getByRole( 'button', { name: 'Tick', exact: true } )
		.click();
	await writer.expectIssues();
	await writer.saveDraft.click();
	await writer.expectStored( id, {
		content: containing( 'chips' ),
		issues: [],
	} );
	await page.goto( 'about:blank' );

	await writer.logIn( 'author' );
	await writer.open( id );
	await showTasks();
	await button( page, 'Tasks' ).click();
	await expect( box ).toBeChecked();
	await expect( box ).toBeDisabled();
	await expect( box ).toHaveAccessibleDescription( /^Ticked by editor on/ );
	await writer.retype( 'Fish & chips', 'Libel' );
	await writer.expectIssues( UNTICKED );
	await writer.expectLocked();
	await showTasks();
	await expect( box ).toHaveAccessibleDescription(
		/^The post has changed since editor ticked this/
	);
	await box.scrollIntoViewIfNeeded();
	await writer.screenshot( 'own-task' );
	await writer.retype( 'Libel', 'Fish & chips' );
	await writer.expectIssues();
	await writer.publish();
	await writer.expectStored( id, { status: 'publish' } );
} );

test( 'a contributor submits a post for its tick, and taking the tick back unschedules it', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	site.use( {
		plugins,
		raw: `
			add_filter( 'wp_check_post_lock_window', '__return_zero' );
			add_filter( 'wp_validation_gated_statuses', fn( $statuses ) => array( ...$statuses, 'pending' ) );`,
	} );
	await add( requestUtils, TASK );
	const date = '2099-01-01 00:00:00';

	await writer.logIn( 'contributor' );
	const id = await writer.open( {
		author: 'contributor',
		content: paragraph( 'One' ),
		post_date: date,
		post_date_gmt: date,
	} );
	await writer.expectIssues( UNTICKED );
	await writer.publish( 'Submit for Review' );
	await writer.expectStored( id, { status: 'pending' } );
	await page.goto( 'about:blank' );

	await writer.logIn( 'editor' );
	await writer.open( id );
	await writer.expectLocked();
	await writer.dispatch(
		'core/interface',
		'enableComplementaryArea',
		'core',
		'edit-post/document'
	);
	await button( page, 'Tasks' ).click();
	const box = page.getByRole( 'checkbox', { name: TASK.task } );
	await box.click();
	await writer.expectIssues();
	await writer.publish( 'Schedule' );
	await writer.expectStored( id, { status: 'future' } );

	await writer.panel.getByRole( 'button', { name: 'Close panel' } ).click();
	await box.click();
	await expect( box ).toHaveAccessibleDescription(
		/took the tick back.*no longer scheduled/
	);
	await writer.expectStored( id, { status: 'draft' } );
	await expect(
		page.getByRole( 'button', { name: 'Change status: Draft' } )
	).toBeVisible();
	await writer.screenshot( 'own-task-unscheduled' );
} );

test( "a tick holds through the editor's rewriting of old markup, and lapses in a working copy", async ( {
	site,
	writer,
	requestUtils,
} ) => {
	site.use( {
		plugins,
		raw: `add_filter( 'wp_validation_original_post_id', fn( $id, $post ) => (int) $post->_original, 10, 2 );`,
	} );
	await add( requestUtils, TASK );
	const content = [
		paragraph( 'One' ),
		block( 'list', '<ul><li>An old list</li></ul>' ),
	];
	await writer.logIn( 'editor' );
	const id = await writer.open( { content } );
	await writer.openSidebar();
	await writer.sidebar
		.getByRole( 'button', { name: 'Tick', exact: true } )
		.click();
	await writer.expectIssues();
	await writer.retype( 'One', 'Two' );
	await writer.expectIssues( UNTICKED );
	await writer.retype( 'Two', 'One' );
	await writer.expectIssues();
	await writer.publish();
	await writer.expectStored( id, { status: 'publish' } );

	await writer.open( { content, meta_input: { _original: id } } );
	await writer.retype( 'One', 'Libel' );
	await writer.expectIssues( UNTICKED );
	await writer.expectLocked();
} );

test( 'a task is ticked in the classic editor', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	site.use( { plugins, raw: CLASSIC } );
	await add( requestUtils, TASK );
	await writer.logIn( 'editor' );
	const id = await writer.create( {
		content: 'One\n\nTwo &amp; <b>three</b>',
	} );
	await page.goto( `/wp-admin/post.php?post=${ id }&action=edit` );
	const issues = page
		.getByRole( 'group', { name: 'Validation issues' } )
		.getByRole( 'listitem' );
	const box = page.getByRole( 'checkbox', { name: TASK.task } );
	await expect( issues ).toContainText( [ UNTICKED ] );
	await box.click();
	await expect( issues ).toHaveCount( 0 );

	await page.frameLocator( '#content_ifr' ).getByText( 'One' ).click();
	await page.keyboard.type( 'More' );
	await expect( box ).not.toBeChecked();
	await expect( issues ).toContainText( [ UNTICKED ] );
	await box.click();
	await expect( issues ).toHaveCount( 0 );
	await writer.screenshot( 'own-task-classic' );
	await page.locator( '#publish' ).click();
	await expect( page.locator( '#message' ) ).toContainText(
		'Post published.'
	);
	expect( await writer.stored( id ) ).toMatchObject( {
		status: 'publish',
		issues: [],
	} );
} );

test( 'editors publish past what stops a contributor from submitting', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { plugins, checks: [ ALT ] } );
	await page.goto( SCREEN );
	await act( page, 'Describe this image.', 'Levels by role' );
	await field( page, 'Editor' ).selectOption( 'Warning' );
	expect(
		await violations( page, '.validation-api-settings__dialog' )
	).toEqual( [] );
	await button( page, 'Save' ).click();
	await expect( button( page, '1 role has its own' ) ).toBeVisible();
	await page.getByRole( 'link', { name: 'Site policy' } ).click();
	await field( page, 'Pending (Submit for Review)' ).check();
	await button( page, 'Save policy' ).click();
	await expect( notice( page ) ).toHaveText( 'Policy saved.' );
	expect( await violations( page, ROOT ) ).toEqual( [] );
	await writer.screenshot( 'policy' );

	await writer.logIn( 'contributor' );
	await writer.open( { author: 'contributor', content: image( '' ) } );
	await writer.expectLocked();
	await writer.logIn( 'editor' );
	const id = await writer.open( { content: image( '' ) } );
	await writer.expectIssues( 'Describe this image.' );
	await writer.publish();
	await writer.expectStored( id, { status: 'publish' } );
} );

test( 'the table says that it loads, and every form is accessible and fits a laptop and a phone', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	const all = [ ...plugins, 'validation-api-checks' ];
	site.use( {
		plugins: all,
		php: `register_post_type( 'book', array( 'public' => true ) );`,
	} );
	await add( requestUtils, {
		kind: 'words',
		min: 300,
		post_types: [ 'book' ],
	} );
	await add( requestUtils, {
		kind: 'image',
		alt: true,
		role_levels: { editor: 'warning' },
	} );
	await add( requestUtils, {
		kind: 'attribute',
		block: 'core/paragraph',
		attribute: 'placeholder',
		test: 'length',
		min: 10,
		max: 100,
	} );
	site.use( { plugins: all } );
	const overflows = () =>
		page.evaluate( () =>
			[
				document.documentElement,
				...document.querySelectorAll(
					'.dataviews-wrapper, .dataviews-layout__container'
				),
			].some( ( each ) => each.scrollWidth > each.clientWidth )
		);

	const held = new Promise( ( resolve ) =>
		page.route( /v1(\/|%2F)checks/, resolve, { times: 1 } )
	);
	await page.goto( SCREEN );
	await expect( page.getByText( 'Loading the checks…' ) ).toBeVisible();
	await ( await held ).continue();
	await expect( row( page, 'Word count' ) ).toContainText(
		'Outdated, and not running. The post type "book" does not exist.'
	);
	expect( await overflows() ).toBe( false );
	await writer.screenshot( 'own-table' );

	await button( page, 'Add check' ).click();
	const kinds = page.locator( '.validation-api-settings__gallery button' );
	await expect( kinds ).toHaveCount( 14 );
	await writer.screenshot( 'own-gallery' );
	const found = await violations( page, ROOT );
	await page.setViewportSize( { width: 375, height: 700 } );
	for ( const kind of await kinds.all() ) {
		await kind.click();
		await field( page, 'Posts' ).uncheck();
		await button( page, 'Save check' ).click();
		await expect(
			page.locator( '[aria-invalid=true]:focus' )
		).toBeVisible();
		found.push( ...( await violations( page, ROOT ) ) );
		expect( await overflows() ).toBe( false );
		await button( page, 'Cancel' ).click();
	}

	await page.setViewportSize( { width: 1280, height: 800 } );
	await writer.create( { title: 'A walk in the hills', status: 'publish' } );
	for ( const [ look, php ] of Object.entries( { rtl: RTL_PHP, ltr: '' } ) ) {
		site.use( { plugins: all, php } );
		await page.goto( SCREEN );
		await button( page, 'A featured image' ).click();
		await expect(
			page.getByText( '1 of the last 1 post would fail.' )
		).toBeVisible();
		found.push( ...( await violations( page, ROOT ) ) );
		await writer.screenshot( `own-form-${ look }` );
	}
	expect( found ).toEqual( [] );
} );
