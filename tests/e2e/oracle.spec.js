/** Holds the accessible name and the checks pack against axe-core. */
const fs = require( 'node:fs' );
const { test, expect, block } = require( './support' );
const { PROBE, onBothSides } = require( './support/both-sides' );
const { generateNamed } = require( './support/generate' );

/** The rules of axe-core about things with no name. */
const RULES = [
	'area-alt',
	'aria-command-name',
	'aria-input-field-name',
	'aria-tab-name',
	'aria-toggle-field-name',
	'button-name',
	'empty-heading',
	'frame-title',
	'image-alt',
	'input-button-name',
	'input-image-alt',
	'label',
	'link-name',
	'role-img-alt',
	'select-name',
	'summary-name',
	'svg-img-alt',
];

/** The elements whose names are compared. */
const NAMED =
	'a[href], button, h2, summary, [role=link], [role=button], [role=checkbox]';

// Puts each piece of markup in the page. Gives the rules that each breaks, and the names in it.
async function askAxe( page, sources ) {
	await page.goto( 'about:blank' );
	await page.addScriptTag( {
		path: require.resolve( 'axe-core/axe.min.js' ),
	} );
	return page.evaluate(
		async ( [ all, rules, named ] ) => {
			const { axe } = window;
			const holders = all.map( ( innerHTML ) =>
				document.body.appendChild(
					Object.assign( document.createElement( 'section' ), {
						innerHTML,
					} )
				)
			);
			const { violations } = await axe.run( {
				runOnly: rules,
				iframes: false,
				elementRef: true,
				selectors: false,
				resultTypes: [ 'violations' ],
			} );
			axe.setup();
			return holders.map( ( holder ) => ( {
				rules: violations
					.filter( ( { nodes } ) =>
						nodes.some( ( { element } ) =>
							holder.contains( element )
						)
					)
					.map( ( { id } ) => id ),
				names: [ ...holder.querySelectorAll( named ) ]
					.filter( ( each ) =>
						axe.commons.dom.isVisibleToScreenReaders( each )
					)
					.map( ( each ) => axe.commons.text.accessibleText( each ) ),
			} ) );
		},
		[ sources, RULES, NAMED ]
	);
}

const errorsAt = ( issues, path ) =>
	issues
		.filter( ( issue ) => issue.level === 'error' && issue.path === path )
		.map( ( { id } ) => id.replace( /.*a11y_/, '' ) );

// On a cover, whose image is a background, what axe-core finds is a warning of ours.
const faultsAt = ( issues, path, type, rules ) =>
	type === 'core/cover' && rules.length
		? issues.filter(
				( issue ) =>
					issue.path === path && issue.id.endsWith( 'alt_text' )
			)
		: errorsAt( issues, path );

// An empty `alt` is a block's default, and doesn't say that its image is decorative.
const isPolicy = ( { type, html, errors } ) =>
	[ 'core/image', 'core/media-text' ].includes( type ) &&
	String( errors ) === 'alt_text' &&
	html.includes( 'alt=""' );

const report = ( name, figures ) =>
	fs.writeFileSync(
		`artifacts/${ name }-${ process.env.WP_VERSION }.json`,
		JSON.stringify( figures, null, '\t' )
	);

test( 'on generated markup, the names are those of axe-core, and so are the faults @oldest', async ( {
	site,
	writer,
	page,
}, testInfo ) => {
	test.slow();
	site.use( {
		plugins: [ 'validation-api-checks' ],
		checks: [ PROBE ],
		php: `wp_register_block_validation_check( '*', array( 'namespace' => 'acme', 'name' => 'name', 'level' => 'warning', 'error_msg' => '-', 'selector' => '${ NAMED }', 'validate_callback' => fn( $context ) => "={$context->element->name}" ) );`,
		js: () =>
			wp.validation.registerValidator(
				'acme/name',
				( { element } ) => `=${ element.name }`
			),
	} );
	const sources = generateNamed( 1000 );
	const [ { issues } ] = await onBothSides( writer, testInfo, {
		generated: sources.map( ( html ) => block( 'html', html ) ).join( '' ),
	} );
	const theirs = await askAxe( page, sources );

	// Where spaces go between the parts of a name is left open by the W3C.
	const squeeze = ( names ) =>
		names.map( ( name ) => name.replace( /^=|\s/g, '' ) );
	const compared = sources.map( ( html, index ) => ( {
		html,
		errors: errorsAt( issues, String( index ) ),
		rules: theirs[ index ].rules,
		ours: squeeze(
			issues
				.filter(
					( { id, path } ) =>
						id === 'acme/name' && path === String( index )
				)
				.map( ( { message } ) => message )
		),
		theirs: squeeze( theirs[ index ].names ),
	} ) );
	const faulty = compared.filter( ( { rules } ) => rules.length );
	report( 'generated', {
		samples: sources.length,
		faulty: faulty.length,
		names: compared.flatMap( ( { ours } ) => ours ).length,
	} );

	expect(
		compared.filter(
			( { errors, rules } ) => ! errors.length !== ! rules.length
		)
	).toEqual( [] );
	expect(
		compared.filter(
			( each ) => String( each.ours ) !== String( each.theirs )
		)
	).toEqual( [] );
	expect( faulty.length ).toBeGreaterThan( sources.length / 5 );
	expect( faulty.length ).toBeLessThan( ( sources.length * 4 ) / 5 );
} );

test( 'in all that WordPress ships, the errors are those of axe-core, or images left without alternative text @oldest', async ( {
	site,
	writer,
	page,
}, testInfo ) => {
	test.slow();
	site.use( { plugins: [ 'validation-api-checks' ], checks: [ PROBE ] } );
	const items = await onBothSides( writer, testInfo, {}, true );

	// Each block's own markup, as it is saved.
	const blocks = await page.evaluate(
		( contents ) =>
			contents.flatMap( ( content, item ) => {
				const list = ( siblings, above ) =>
					siblings.flatMap( ( each, index ) => [
						{
							item,
							path: [ ...above, index ].join( '.' ),
							type: each.name,
							html: each.originalContent ?? '',
						},
						...list( each.innerBlocks, [ ...above, index ] ),
					] );
				return list(
					wp.blocks.parse( content, {
						__unstableSkipMigrationLogs: true,
					} ),
					[]
				);
			} ),
		items.map( ( { content } ) => content )
	);
	const theirs = await askAxe(
		page,
		// No image is fetched.
		blocks.map( ( { html } ) =>
			html.replace(
				/ (src|style)="[^"]*(http|url)[^"]*"/g,
				' $1="data:,"'
			)
		)
	);
	const compared = blocks.map( ( { item, path, type, html }, index ) => ( {
		name: items[ item ].name,
		type,
		html,
		errors: faultsAt(
			items[ item ].issues,
			path,
			type,
			theirs[ index ].rules
		),
		rules: theirs[ index ].rules,
	} ) );
	report( 'shipped', {
		documents: items.length,
		blocks: blocks.length,
		faulty: compared.filter( ( { rules } ) => rules.length ).length,
		policy: compared.filter( isPolicy ).length,
		warnings: items.flatMap( ( { name, issues } ) =>
			issues
				.filter( ( { level } ) => level === 'warning' )
				.map(
					( { id, path, text = '' } ) =>
						`${ id } ${ name } ${ path } ${ text }`
				)
		),
	} );

	expect(
		compared.filter(
			( each ) =>
				! each.errors.length !== ! each.rules.length &&
				! isPolicy( each )
		)
	).toEqual( [] );
	expect( compared.filter( isPolicy ).length ).toBeGreaterThan( 0 );
} );
