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
	TODO_JS,
	TITLE,
	META_PHP,
	SUBTITLE,
	FIELD_JS,
	TODO_MESSAGE,
} = require( './support' );

test( 'a writer adds an image without alt text, saves the draft, fixes it and publishes @oldest', async ( {
	site,
	writer,
	page,
	editor,
} ) => {
	site.use( { checks: [ ALT ] } );
	const id = await writer.open( { content: paragraph( 'Intro' ) } );
	await writer.toggle.click();
	await expect( writer.sidebar ).toHaveText( 'No issues' );

	await editor.insertBlock( {
		name: 'core/image',
		attributes: { url: '/picture.png' },
	} );
	const picture = writer.canvas.getByRole( 'document', {
		name: 'Block: Image',
	} );
	await expect( writer.row( /Describe this image/ ) ).toBeVisible();
	await writer.expectLocked();
	// It isn't painted until the writer has left it once.
	await expect( picture ).not.toHaveClass( /validation-api-block/ );
	const box = await picture.boundingBox();
	await writer.canvas.getByRole( 'textbox', { name: 'Add title' } ).click();
	await expect( picture ).toHaveClass( /validation-api-block-error/ );
	await expect( picture ).toHaveCSS(
		'outline',
		'rgb(204, 24, 24) solid 2px'
	);
	expect( await picture.boundingBox() ).toEqual( box );
	await expect( writer.toggle ).toHaveAccessibleDescription( '1 error' );
	await expect( page.locator( 'body' ) ).toHaveClass(
		/has-validation-errors/
	);
	await expect( page.locator( '#a11y-speak-polite' ) ).toContainText(
		'Validation: 1 error.'
	);
	await writer.screenshot( 'main-job' );

	await writer.saveDraft.click();
	await writer.expectStored( id, {
		status: 'draft',
		content: expect.stringContaining( 'picture.png' ),
	} );

	await writer.show( /Describe this image/ );
	await expect( writer.sidebar ).toBeHidden();
	await expect(
		page.getByRole( 'textbox', { name: 'Alternative text' } )
	).toBeFocused();
	await page.keyboard.type( 'Green' );
	await writer.expectIssues();
	await expect( picture ).not.toHaveClass( /validation-api-block/ );
	await writer.publish();
	await writer.expectStored( id, {
		status: 'publish',
		content: expect.stringContaining( 'alt="Green"' ),
	} );
} );

test( 'the base filters, the store and the hooks keep their contract, in each scope @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			TODO,
			SUBTITLE,
			check( 'editor', 'post', 'heading_first', {
				level: 'warning',
				warning_msg: 'Start with a <b>heading</b>.',
			} ),
		],
		php: META_PHP,
		js: [
			TODO_JS,
			FIELD_JS,
			() => {
				window.seen = {};
				for ( const scope of [ 'Block', 'Meta', 'Editor' ] ) {
					wp.hooks.addFilter(
						`editor.validate${ scope }`,
						'spy',
						( ...args ) => ( window.seen[ scope ] = args )[ 0 ],
						1
					);
				}
				wp.hooks.addFilter(
					'editor.validateEditor',
					'acme',
					( isValid, blocks ) => blocks[ 0 ]?.name === 'core/heading'
				);
			},
		],
	} );
	await writer.open( { content: paragraph( 'TODO' ) } );
	await writer.expectIssues(
		TODO_MESSAGE,
		'Add a subtitle.',
		'Start with a <b>heading</b>.'
	);

	expect(
		await page.evaluate( () => {
			const { Block, Meta, Editor } = window.seen;
			const [ own ] = wp.data.select( 'core/block-editor' ).getBlocks();
			return [
				[
					Block[ 0 ],
					Block[ 1 ],
					Block[ 2 ] === own.attributes,
					Block[ 3 ],
					Block[ 4 ] === own,
				],
				Meta,
				[
					Editor[ 0 ],
					Editor[ 1 ][ 0 ] === own,
					Editor[ 2 ],
					Editor[ 3 ],
					Editor[ 4 ].level,
				],
			];
		} )
	).toEqual( [
		[ true, 'core/paragraph', true, 'todo', true ],
		[ false, '', 'post', 'subtitle', 'required' ],
		[ true, true, 'post', 'heading_first', 'warning' ],
	] );
	const issue = {
		check: 'todo',
		checkName: 'todo',
		type: 'error',
		priority: 1,
		errorMsg: TODO_MESSAGE,
		warningMsg: 'This looks unfinished.',
	};
	expect(
		await writer.select( 'core/validation', 'getInvalidBlocks' )
	).toMatchObject( [
		{
			name: 'core/paragraph',
			mode: 'error',
			isValid: false,
			hasErrors: true,
			hasWarnings: false,
			issues: [ issue ],
		},
	] );
	expect(
		await writer.select( 'core/validation', 'getInvalidMeta' )
	).toMatchObject( [
		{
			metaKey: 'subtitle',
			hasErrors: true,
			issues: [ { metaKey: 'subtitle' } ],
		},
	] );
	expect( await writer.select( 'core/validation', 'hasWarnings' ) ).toBe(
		false
	);

	await writer.toggle.click();
	await expect( writer.sidebar.getByRole( 'heading' ) ).toHaveText( [
		'2 errors',
		'Blocks',
		'Fields',
		'1 warning',
		'Document',
		/^Checklist/,
	] );
	await expect(
		writer.sidebar.getByText( 'Start with a <b>heading</b>.' )
	).toBeVisible();

	await writer.row( TODO_MESSAGE ).click();
	await expect( writer.canvas.getByText( 'TODO' ) ).toBeFocused();
	await page.getByRole( 'button', { name: 'Block issues: 1 error' } ).click();
	await expect(
		page.getByRole( 'group', { name: 'Block issues: 1 error' } )
	).toContainText( TODO_MESSAGE );
	await page.keyboard.press( 'Escape' );
	await writer.retype( 'TODO', 'Done' );

	// The control is in a panel that is shut.
	await writer.show( /Add a subtitle/ );
	await expect( writer.sidebar ).toBeHidden();
	await expect(
		page.getByRole( 'textbox', { name: 'Subtitle' } )
	).toBeFocused();
	await expect(
		page.locator(
			'.validation-api-field.validation-api-meta-error .validation-api-error-text'
		)
	).toContainText( 'Add a subtitle.' );
	await writer.screenshot( 'meta-field' );
	await page.keyboard.type( '0' );

	await writer.expectIssues( 'Start with a <b>heading</b>.' );
	await writer.expectLocked( false );
	await expect( page.locator( 'body' ) ).toHaveClass(
		/has-validation-warnings/
	);
	await writer.button( 'Publish' ).click();
	await expect(
		writer.panel.getByText( 'Start with a <b>heading</b>.' )
	).toBeVisible();
	await writer.screenshot( 'pre-publish' );
	await writer.panel
		.getByRole( 'button', { name: 'Publish', exact: true } )
		.click();
	await expect( writer.notice( 'Post published.' ) ).toBeVisible();
} );

test( 'a level override, by either spelling, decides what shows and what locks', async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [ TODO, ALT, withArgs( TITLE, { enabled: false } ) ],
		php: `add_filter( 'validation_api_check_level', fn( $level, $context ) => 'todo' === $context['check_name'] ? 'warning' : 'none', 10, 2 );`,
		js: TODO_JS,
	} );
	await writer.open( {
		title: '',
		content: [ paragraph( 'TODO' ), image( '' ) ],
	} );
	await writer.expectIssues( 'This looks unfinished.' );
	await expect( writer.canvas.getByText( 'TODO' ) ).toHaveCSS(
		'outline-style',
		'dashed'
	);
	await writer.expectLocked( false );
} );

test( 'useMetaField keeps 0 and false, and other plugins may dispatch results', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ withArgs( SUBTITLE, { meta_key: 'count' } ) ],
		php: `foreach ( array( 'count' => 'integer', 'flag' => 'boolean' ) as $key => $type ) {
			register_post_meta( 'post', $key, array( 'type' => $type, 'single' => true, 'show_in_rest' => true ) );
		}`,
		js: () => {
			const { useMetaField, useMetaValidation, useValidationIssues } =
				wp.validation;
			wp.plugins.registerPlugin( 'acme', {
				render: function Probe() {
					window.probe = [
						useMetaField( 'count' ).value,
						useMetaField( 'flag' ).value,
						useMetaValidation( 'count' ),
						useValidationIssues(),
					];
					return null;
				},
			} );
		},
	} );
	await writer.open( { content: heading( 'Hello' ) } );
	const validation = {
		isValid: true,
		hasErrors: false,
		hasWarnings: false,
		issues: [],
		wrapperClassName: '',
	};
	await expect
		.poll( () => page.evaluate( () => window.probe ) )
		.toEqual( [
			0,
			false,
			validation,
			{ invalidBlocks: [], invalidMeta: [], invalidEditorChecks: [] },
		] );

	await writer.dispatch( 'core/validation', 'setInvalidEditorChecks', [
		{ check: 'theirs', type: 'error', message: 'From elsewhere.' },
	] );
	await writer.expectLocked();
	await writer.retype( 'Hello', 'Hi' );
	await writer.toggle.click();
	await expect( writer.sidebar ).toContainText( 'From elsewhere.' );
} );

test( 'with no check, and on the front end, the plugin is not there', async ( {
	site,
	writer,
	page,
	requestUtils,
} ) => {
	const id = await writer.open( { status: 'publish', content: image( '' ) } );
	expect( await page.content() ).not.toContain( 'plugins/validation-api/' );
	await expect( writer.toggle ).toBeHidden();

	// Another plugin may depend on the script.
	site.use( { js: 'window.isLoaded = !! wp.validation;' } );
	await writer.open( id );
	expect( await page.evaluate( () => window.isLoaded ) ).toBe( true );
	await expect( writer.toggle ).toBeHidden();

	const count = `add_action( 'wp_footer', function () { echo 'queries=', get_num_queries(); }, 999 );`;
	const visit = async () => {
		await page.request.get( `/?p=${ id }` );
		return ( await page.request.get( `/?p=${ id }` ) ).text();
	};
	site.use( {
		checks: [ ALT, TITLE ],
		plugins: [ 'validation-api-settings', 'validation-api-checks' ],
		raw: count,
	} );
	const added = Array.from( { length: 100 }, ( _, min ) => [
		`a${ min }`,
		{ kind: 'words', min: min + 1 },
	] );
	const rows = await requestUtils.rest( {
		method: 'POST',
		path: '/validation-api-settings/v1/import',
		data: {
			block: {},
			checks: Object.fromEntries( added ),
			policy: { direct: true },
		},
	} );
	expect( rows.filter( ( { own } ) => own ) ).toHaveLength( 100 );
	const on = await visit();
	site.use( {
		raw: `${ count } add_filter( 'option_active_plugins', '__return_empty_array', 99 );`,
	} );
	const off = await visit();
	expect( on ).not.toContain( 'plugins/validation-api' );
	expect( on.match( /queries=\d+/ )[ 0 ] ).toBe(
		off.match( /queries=\d+/ )[ 0 ]
	);
} );
