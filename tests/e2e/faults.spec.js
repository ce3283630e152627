const {
	test,
	expect,
	paragraph,
	image,
	group,
	check,
	TODO,
	TODO_JS,
	TODO_MESSAGE,
} = require( './support' );

const onParagraph = ( name, args ) =>
	check( 'block', 'core/paragraph', name, args );

test( 'checks that throw, reject or hang are listed, logged once, and stop nothing', async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [
			onParagraph( 'throws' ),
			onParagraph( 'rejects' ),
			onParagraph( 'hangs' ),
			TODO,
		],
		js: [
			TODO_JS,
			() => {
				wp.hooks.addFilter(
					'editor.validateBlock',
					'bad',
					( isValid, type, attributes, name ) =>
						name === 'throws' ? attributes.no.such : isValid
				);
				wp.validation.registerValidator( 'acme/rejects', () =>
					Promise.reject( new Error( 'No.' ) )
				);
				wp.validation.registerValidator(
					'acme/hangs',
					() => new Promise( () => {} )
				);
				wp.validation.registerValidator( 'acme/misspelt', () => true );
			},
		],
	} );
	const id = await writer.open( {
		content: [ paragraph( 'TODO' ), paragraph( 'Two' ) ],
	} );
	await writer.openSidebar();
	await writer.expectIssues( TODO_MESSAGE );
	await expect( writer.sidebar.getByText( /^acme\// ) ).toHaveText( [
		'acme/throws',
		'acme/rejects',
		'acme/hangs',
	] );
	await writer.retype( 'TODO', 'X' );
	await expect( writer.sidebar ).toContainText( 'Checking…' );
	await writer.expectLocked( false );
	await writer.screenshot( 'could-not-run' );
	await writer.publish();
	await writer.expectStored( id, { status: 'publish' } );

	expect(
		site
			.takeComplaints()
			.map( ( text ) => text.match( /acme\/\w+/ )[ 0 ] )
			.sort()
	).toEqual( [
		'acme/hangs',
		'acme/misspelt',
		'acme/rejects',
		'acme/throws',
	] );
} );

test( 'a late answer is dropped, and a publish waits for the one that counts', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ onParagraph( 'slow' ) ],
		js: () => {
			window.asked = {};
			wp.validation.registerValidator(
				'acme/slow',
				( { attributes, signal } ) =>
					`${ attributes.content }` === 'One' ||
					new Promise(
						( answer ) =>
							( window.asked[ attributes.content ] = {
								answer,
								signal,
							} )
					)
			);
		},
	} );
	const ask = async ( from, to ) => {
		await writer.retype( from, to );
		await page.waitForFunction( ( text ) => window.asked[ text ], to );
	};
	const answer = ( text, result ) =>
		page.evaluate(
			( given ) => window.asked[ given.text ].answer( given.result ),
			{ text, result }
		);

	const id = await writer.open( { content: paragraph( 'One' ) } );
	await ask( 'One', 'A' );
	await ask( 'A', 'B' );
	expect(
		await page.evaluate( () => [
			window.asked.A.signal.aborted,
			window.asked.B.signal.aborted,
		] )
	).toEqual( [ true, false ] );
	await answer( 'B', 'B is bad.' );
	await answer( 'A', 'A is bad.' );
	await writer.expectIssues( 'B is bad.' );

	// The last result stands while the next is pending.
	await ask( 'B', 'C' );
	expect( await writer.messages() ).toEqual( [ 'B is bad.' ] );
	await answer( 'C', true );
	await writer.expectIssues();

	await ask( 'C', 'D' );
	await writer.dispatch( 'core/editor', 'editPost', { status: 'publish' } );
	await writer.dispatch( 'core/editor', 'savePost' );
	expect( await writer.select( 'core/editor', 'isSavingPost' ) ).toBe( true );
	await answer( 'D', 'D is bad.' );
	await expect( writer.row( /D is bad/ ) ).toBeVisible();
	await writer.expectStored( id, { status: 'draft' } );
} );

test( 'filters and validators take effect when they come and go after load', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ TODO ] } );
	await writer.open( { content: paragraph( 'TODO' ) } );
	await page.evaluate( TODO_JS );
	await writer.expectIssues( TODO_MESSAGE );
	await page.evaluate( () =>
		wp.hooks.removeFilter( 'editor.validateBlock', 'acme' )
	);
	await writer.expectIssues();
	await page.evaluate( () =>
		wp.validation.registerValidator( 'acme/todo', () => 'Later.' )
	);
	await writer.expectIssues( 'Later.' );
	await page.evaluate( () =>
		wp.validation.unregisterValidator( 'acme/todo' )
	);
	await writer.expectIssues();
} );

test( 'a check follows the siblings, the title and the media record that it reads @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			onParagraph( 'title' ),
			check( 'block', 'core/image', 'last' ),
			check( 'block', 'core/image', 'media' ),
		],
		js: () => {
			const { select } = wp.data;
			const { registerValidator, getText } = wp.validation;
			registerValidator(
				'acme/title',
				( { attributes } ) =>
					getText( attributes.content ) !==
					select( 'core/editor' ).getEditedPostAttribute( 'title' )
			);
			registerValidator(
				'acme/last',
				( { block } ) =>
					!! select( 'core/block-editor' ).getNextBlockClientId(
						block.clientId
					)
			);
			registerValidator(
				'acme/media',
				() =>
					select( 'core' ).getEntityRecord(
						'postType',
						'attachment',
						window.mediaId
					)?.title.raw !== 'Stock'
			);
		},
	} );
	const media = await writer.create( {
		type: 'attachment',
		status: 'inherit',
		title: 'Stock',
	} );
	await page.addInitScript( ( id ) => ( window.mediaId = id ), media );
	let deliver;
	const held = new Promise( ( resolve ) => ( deliver = resolve ) );
	await page.route( new RegExp( `media(/|%2F)${ media }` ), ( route ) =>
		held.then( () => route.continue() )
	);

	await writer.open( { content: [ paragraph( 'Echo' ), image( 'Green' ) ] } );
	await writer.expectIssues( 'last failed.' );
	deliver();
	await writer.expectIssues( 'last failed.', 'media failed.' );
	await writer.canvas
		.getByRole( 'textbox', { name: 'Add title' } )
		.fill( 'Echo' );
	await page.evaluate( () =>
		wp.data
			.dispatch( 'core/block-editor' )
			.insertBlock( wp.blocks.createBlock( 'core/separator' ) )
	);
	await writer.expectIssues( 'title failed.', 'media failed.' );
} );

test( 'a keystroke runs the checks of its block, its ancestors and the document, and dispatches nothing @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [
			check( 'block', '*', 'any' ),
			check( 'editor', 'post', 'whole' ),
			TODO,
		],
		js: [
			TODO_JS,
			() => {
				window.calls = [];
				// It reads the editor's store, which every keystroke changes.
				wp.validation.registerValidator(
					'acme/any',
					( { block } ) =>
						!! window.calls.push( block.name ) &&
						wp.data
							.select( 'core/editor' )
							.getEditedPostAttribute( 'title' ) !== ''
				);
				wp.validation.registerValidator(
					'acme/whole',
					() => !! window.calls.push( 'document' )
				);
			},
		],
	} );
	const many = Array.from( { length: 60 }, ( _, index ) =>
		paragraph( `TODO ${ index }` )
	);
	await writer.open( {
		content: [
			group( paragraph( 'TODO here' ), paragraph( 'Sibling' ) ),
			...many,
		],
	} );
	await expect.poll( () => writer.messages() ).toHaveLength( 61 );
	await writer.canvas.getByText( 'TODO here' ).click();
	await page.keyboard.press( 'End' );
	await page.evaluate( () => {
		window.calls = [];
		window.dispatches = 0;
		wp.data.subscribe( () => window.dispatches++, 'core/validation' );
	} );
	await page.keyboard.type( '!' );
	await page.waitForFunction( () => window.calls.includes( 'document' ) );
	expect(
		await page.evaluate( () => [ window.calls, window.dispatches ] )
	).toEqual( [ [ 'core/group', 'core/paragraph', 'document' ], 0 ] );

	await writer.openSidebar();
	await writer.row( /61 places/ ).click();
	await expect( writer.row( /^Paragraph TODO/ ) ).toHaveCount( 25 );
	await writer.row( 'Show more (36 left)' ).click();
	await expect( writer.row( 'Paragraph TODO 24' ) ).toBeFocused();
} );

test( 'PHP callbacks are live through one request, and could not run when offline @oldest', async ( {
	site,
	writer,
	page,
	context,
} ) => {
	site.use( {
		php: `
			$check = fn( $name, $callback ) => array( 'namespace' => 'acme', 'name' => $name, 'error_msg' => "$name failed.", 'validate_callback' => $callback );
			wp_register_block_validation_check( 'core/paragraph', $check( 'swears', fn( $context ) => false === strpos( $context->attributes['content'], 'darn' ) ?: 'Mind your language.' ) );
			wp_register_editor_validation_check( 'post', $check( 'shouts', fn( $context ) => strtoupper( $context->post->post_title ) !== $context->post->post_title ) );`,
	} );
	const requests = [];
	page.on(
		'request',
		( request ) =>
			/v1(\/|%2F)validate/.test( request.url() ) &&
			requests.push( request.postDataJSON().checks )
	);

	await writer.open( {
		title: 'LOUD',
		content: [ paragraph( 'Fine' ), group( paragraph( 'darn' ) ) ],
	} );
	await writer.expectIssues( 'Mind your language.', 'shouts failed.' );
	await expect( writer.canvas.getByText( 'darn' ) ).toHaveClass(
		/validation-api-block-error/
	);
	expect( requests[ 0 ] ).toEqual( [ 'acme/swears', 'acme/shouts' ] );
	await writer.retype( 'darn', 'dear' );
	await writer.expectIssues( 'shouts failed.' );

	await writer.openSidebar();
	await context.setOffline( true );
	await writer.retype( 'dear', 'deer' );
	await expect( writer.sidebar.getByText( /^acme\// ) ).toHaveText( [
		'acme/swears',
		'acme/shouts',
	] );
	await writer.expectLocked( false );
	await context.setOffline( false );
	await writer.expectIssues( 'shouts failed.' );
	expect( site.takeComplaints() ).toHaveLength( 2 );
} );

test( 'a long pass gives way to other work', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( { checks: [ TODO ] } );
	await writer.open( { content: Array( 20 ).fill( paragraph( 'A' ) ) } );
	const turns = await page.evaluate(
		() =>
			new Promise( ( resolve ) => {
				const seen = [];
				let turn = 0;
				wp.validation.registerValidator( 'acme/todo', () => {
					// Each call uses up a whole slice. Its message arrives only once the pass lets go of the thread.
					for (
						const end = performance.now() + 10;
						performance.now() < end;
					) {}
					const { port1, port2 } = new MessageChannel();
					port1.onmessage = () => turn++;
					port2.postMessage( null );
					return seen.push( turn ) < 20 || ! resolve( seen );
				} );
			} )
	);
	expect( new Set( turns ).size ).toBeGreaterThan( 10 );
} );
