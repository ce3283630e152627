const table = require( '../fixtures/inherited.json' );
const {
	test,
	expect,
	check,
	containing,
	image,
	paragraph,
	ALT,
	TODO,
	TODO_JS,
	META_PHP,
} = require( './support' );
const { violations } = require( './support/axe' );

const NO_ALT = 'Describe this image.';
const photo = ( name ) => image( '' ).replace( '.png', `.png?${ name }` );

test( 'a typo in an old post goes live beside its old errors, and a new error does not @oldest', async ( {
	site,
	writer,
	page,
	editor,
} ) => {
	site.use( { checks: [ ALT, TODO ], js: TODO_JS } );
	const id = await writer.open( {
		status: 'publish',
		content: [
			paragraph( 'Teh end' ),
			paragraph( 'TODO' ),
			photo( 'a' ),
			photo( 'b' ),
		],
	} );
	await writer.retype( 'Teh end', 'The end' );
	await writer.openSidebar();
	await expect(
		writer.sidebar.getByRole( 'heading', { level: 3 } )
	).toHaveText( [ '3 errors already in the live version' ] );
	await expect( writer.toggle ).toHaveText( '' );
	await expect( writer.canvas.getByText( 'TODO' ) ).toHaveCSS(
		'outline-style',
		'dotted'
	);
	expect( await writer.select( 'core/validation', 'hasErrors' ) ).toBe(
		true
	);
	await writer.button( 'Save' ).click();
	await writer.expectStored( id, { content: containing( 'The end' ) } );

	await editor.insertBlock( {
		name: 'core/image',
		attributes: { url: '/picture.png?c' },
	} );
	await expect( writer.toggle ).toHaveText( '1' );
	await expect( writer.toggle ).toHaveAccessibleDescription(
		'1 error, 3 errors already in the live version'
	);
	await writer.dispatch(
		'core/interface',
		'disableComplementaryArea',
		'core'
	);
	await expect( writer.button( 'Save' ) ).toBeDisabled();
	await writer.button( 'Save' ).focus();
	await page.keyboard.press( 'Enter' );
	await expect( writer.row( NO_ALT ).first() ).toBeFocused();
	expect( await violations( page, '.validation-api-issues' ) ).toEqual( [] );
	await writer.screenshot( 'inherited' );

	await writer.dispatch(
		'core/block-editor',
		'removeBlock',
		await writer.select( 'core/block-editor', 'getSelectedBlockClientId' )
	);
	await writer.retype( 'TODO', 'Done' );
	await writer.expectLocked( false );
	await writer.button( 'Save' ).click();
	await writer.expectStored( id, { content: containing( 'Done' ) } );
	await writer.retype( 'Done', 'TODO' );
	await writer.expectLocked();
} );

test( "a part that is still the theme's file can be reworded beside the theme's own error", async ( {
	site,
	writer,
	requestUtils,
} ) => {
	site.use( {
		checks: [
			check( 'block', 'core/button', 'link', {
				attribute: 'url',
				rule: { required: true },
			} ),
		],
	} );
	const part = 'twentytwentyfive//footer-newsletter';
	await writer.visit(
		`site-editor.php?postType=wp_template_part&postId=${ encodeURIComponent( part ) }&canvas=edit`
	);
	await expect( writer.toggle ).toHaveAccessibleDescription(
		/already in the live version/
	);
	await writer.canvas
		.getByRole( 'document', { name: /Heading/ } )
		.first()
		.fill( 'Our news' );
	await writer.button( 'Save' ).click();
	await expect
		.poll(
			async () =>
				(
					await requestUtils.rest( {
						path: `/wp/v2/template-parts/${ part }`,
					} )
				).content.raw
		)
		.toContain( 'Our news' );
} );

test( 'the editor stops the same errors as the server, in every case of the table @oldest', async ( {
	site,
	writer,
	page,
} ) => {
	const scenario = {
		php: META_PHP + META_PHP.replace( 'subtitle', 'product' ),
		checks: table.checks.map( ( { scope, target, name, ...args } ) =>
			check( scope, target, name, args )
		),
	};
	const fieldsOf = ( post ) => {
		const { status, title, subtitle, product, blocks } = {
			...table.defaults,
			...post,
		};
		return {
			status,
			title,
			content: blocks.join( '\n\n' ),
			meta: { subtitle, product },
		};
	};
	site.use( scenario );
	await writer.open( {} );

	const found = {};
	const cases = table.cases.filter( ( { next } ) => next.status !== 'draft' );
	for ( const { name, live, next, strict } of cases ) {
		// The open post takes each case's live version in turn. The next is given as markup, as the code editor does.
		found[ name ] = await page.evaluate(
			async ( given ) => {
				const { select, dispatch } = wp.data;
				const settle = async () => {
					await new Promise( requestAnimationFrame );
					await select( 'core/validation' )
						.__internalGetSession()
						.settle();
				};
				const { validationApi } =
					select( 'core/editor' ).getEditorSettings();
				dispatch( 'core/editor' ).editPost( {
					...given.live,
					blocks: undefined,
				} );
				dispatch( 'core' ).receiveEntityRecords( 'postType', 'post', {
					id: select( 'core/editor' ).getCurrentPostId(),
					...given.live,
				} );
				dispatch( 'core/editor' ).updateEditorSettings( {
					validationApi: {
						...validationApi,
						strictTypes: given.strict ? [ 'post' ] : [],
					},
				} );
				await settle();
				dispatch( 'core/editor' ).editPost( {
					...given.next,
					blocks: undefined,
				} );
				await settle();

				const canvas = select( 'core/block-editor' );
				const pathOf = ( id ) =>
					[ ...canvas.getBlockParents( id ), id ]
						.map( ( each ) => canvas.getBlockIndex( each ) )
						.join( '.' );
				return select( 'core/validation' )
					.__internalGetIssues()
					.filter( ( { inherited } ) => ! inherited )
					.map( ( { checkName, clientId } ) =>
						clientId
							? `${ checkName }@${ pathOf( clientId ) }`
							: checkName
					);
			},
			{
				live: fieldsOf( live ?? { status: 'draft', blocks: [] } ),
				next: fieldsOf( next ),
				strict,
			}
		);
	}
	expect( found ).toEqual(
		Object.fromEntries(
			cases.map( ( { name, stops } ) => [ name, stops ] )
		)
	);
} );
