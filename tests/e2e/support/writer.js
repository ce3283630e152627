const { expect } = require( '@wordpress/e2e-test-utils-playwright' );
const { logIn } = require( './log-in' );

const containing = ( text ) => expect.stringContaining( text );

/** The editor, as a writer sees it. */
class Writer {
	constructor( page, requestUtils ) {
		this.page = page;
		this.requestUtils = requestUtils;
		this.canvas = page.frameLocator( '[name="editor-canvas"]' );
		this.header = page.getByRole( 'region', { name: 'Editor top bar' } );
		this.toggle = this.header.getByRole( 'button', {
			name: 'Validation',
			exact: true,
		} );
		this.sidebar = page
			.getByRole( 'region', { name: 'Editor settings' } )
			.getByRole( 'group', { name: 'Validation issues' } );
		this.panel = page.getByRole( 'region', { name: 'Editor publish' } );
		this.saveDraft = this.button( 'Save draft' );
	}

	button( name ) {
		return this.header.getByRole( 'button', { name, exact: true } );
	}

	row( name ) {
		return this.sidebar.getByRole( 'button', { name } );
	}

	field( name, role = 'textbox' ) {
		return this.sidebar.getByRole( role, { name } );
	}

	// Goes from an issue that has a field to the value's own place.
	async show( name ) {
		await this.row( name ).click();
		await this.row( 'Show in the editor' ).click();
	}

	notice( text ) {
		return this.page
			.locator( '.components-notice, .components-snackbar' )
			.filter( { hasText: text } );
	}

	async logIn( user ) {
		await this.page.context().clearCookies();
		await logIn( this.page.context(), user );
	}

	// Stores a post as an importer would, past the gates.
	async create( {
		type = 'post',
		title = 'A title',
		content = '',
		status = 'draft',
		author = 'admin',
		...rest
	} = {} ) {
		const data = {
			post_type: type,
			post_title: title,
			post_content: [ content ].flat().join( '\n\n' ),
			post_status: status,
			author,
			...rest,
		};
		return this.requestUtils.rest( {
			method: 'POST',
			path: '/tests/v1/posts',
			data,
		} );
	}

	stored( id ) {
		return this.requestUtils.rest( { path: `/tests/v1/posts/${ id }` } );
	}

	async visit( url ) {
		await this.page.goto( `/wp-admin/${ url }` );
		await this.page.waitForFunction( () =>
			window.wp?.data?.select( 'core/editor' )?.__unstableIsEditorReady()
		);
		await expect( this.header ).toBeVisible();
	}

	async open( post ) {
		const id = typeof post === 'number' ? post : await this.create( post );
		await this.visit( `post.php?post=${ id }&action=edit` );
		return id;
	}

	async openSidebar() {
		await this.page.evaluate( () =>
			wp.data
				.dispatch( 'core/interface' )
				.enableComplementaryArea(
					'core',
					'core-validation/validation-sidebar'
				)
		);
		await expect( this.sidebar ).toBeVisible();
	}

	select( store, selector, ...args ) {
		return this.page.evaluate(
			( call ) =>
				wp.data.select( call.store )[ call.selector ]( ...call.args ),
			{ store, selector, args }
		);
	}

	dispatch( store, action, ...args ) {
		return this.page.evaluate(
			( call ) =>
				void wp.data
					.dispatch( call.store )
					[ call.action ]( ...call.args ),
			{ store, action, args }
		);
	}

	messages() {
		return this.page.evaluate( () => {
			const store = wp.data.select( 'core/validation' );
			const listed = [
				...store.getInvalidBlocks(),
				...store.getInvalidMeta(),
			].flatMap( ( { issues } ) => issues );
			return [ ...listed, ...store.getInvalidEditorChecks() ].map(
				( { message } ) => message
			);
		} );
	}

	async expectIssues( ...messages ) {
		await expect.poll( () => this.messages() ).toEqual( messages );
	}

	async expectLocked( isLocked = true ) {
		await expect
			.poll( () => this.select( 'core/editor', 'isPostSavingLocked' ) )
			.toBe( isLocked );
	}

	async expectStored( id, fields ) {
		await expect.poll( () => this.stored( id ) ).toMatchObject( fields );
		await expect
			.poll( () => this.select( 'core/editor', 'isSavingPost' ) )
			.toBe( false );
	}

	// Replaces the text of the paragraph or heading that holds `text`.
	async retype( text, replacement, canvas = this.canvas ) {
		// The toolbar of a selected block may cover it.
		await this.dispatch( 'core/block-editor', 'clearSelectedBlock' );
		const target = canvas.getByText( text, { exact: true } ).first();
		// A pattern's content loads late, and all() doesn't wait for it.
		await target.waitFor();
		// In a pattern or a template part, the first click goes to the container.
		for ( const container of await canvas
			.locator(
				'[data-type="core/block"], [data-type="core/template-part"]'
			)
			.filter( { hasText: new RegExp( `^${ text }$` ) } )
			.all() ) {
			await container.click();
		}
		await target.click();
		await this.page.keyboard.press( 'End' );
		await this.page.keyboard.press( 'Shift+Home' );
		await this.page.keyboard.type( replacement );
	}

	// Retypes a text, saves by the shortcut, and expects the draft to be stored with it.
	async expectShortcutSavesDraft( id, text, replacement ) {
		await this.retype( text, replacement );
		await this.page.keyboard.press( 'ControlOrMeta+s' );
		await this.expectStored( id, {
			status: 'draft',
			content: containing( replacement ),
		} );
	}

	async publish( label = 'Publish' ) {
		await this.button( label ).click();
		await this.panel
			.getByRole( 'button', { name: label, exact: true } )
			.click();
	}

	async chooseStatus( name ) {
		await this.dispatch( 'core/block-editor', 'clearSelectedBlock' );
		await this.dispatch(
			'core/interface',
			'enableComplementaryArea',
			'core',
			'edit-post/document'
		);
		await this.page
			.getByRole( 'button', { name: /^Change status/ } )
			.click();
		await this.page.getByRole( 'radio', { name } ).click();
		await this.page.keyboard.press( 'Escape' );
	}

	showMetaBoxes() {
		return this.dispatch(
			'core/preferences',
			'set',
			'core/edit-post',
			'metaBoxesMainIsOpen',
			true
		);
	}

	async showTemplate() {
		await this.dispatch(
			'core/editor',
			'setRenderingMode',
			'template-locked'
		);
		await expect
			.poll( () =>
				this.select(
					'core/block-editor',
					'getBlocksByName',
					'core/post-content'
				)
			)
			.not.toEqual( [] );
	}

	screenshot( name ) {
		return this.page.screenshot( {
			path: `artifacts/screenshots/${ process.env.WP_VERSION }-${ name }.png`,
		} );
	}
}

module.exports = { containing, Writer };
