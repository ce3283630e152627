const { AxeBuilder } = require( '@axe-core/playwright' );

// Lists the accessibility violations inside the given parts of the page.
async function violations( page, ...selectors ) {
	const axe = selectors.reduce(
		( builder, selector ) => builder.include( selector ),
		new AxeBuilder( { page } )
	);
	const results = await axe
		.setLegacyMode()
		.options( { iframes: false } )
		.analyze();
	return results.violations.flatMap( ( { id, nodes } ) =>
		nodes.map( ( { html } ) => `${ id }: ${ html }` )
	);
}

const RTL_PHP = `$GLOBALS['wp_locale']->text_direction = 'rtl'; wp_styles()->text_direction = 'rtl'; add_action( 'admin_enqueue_scripts', fn() => wp_add_inline_script( 'wp-i18n', 'wp.i18n.setLocaleData( { "text direction\\\\u0004ltr": [ "rtl" ] } );' ) );`;

module.exports = { violations, RTL_PHP };
