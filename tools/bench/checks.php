<?php
/**
 * Four checks on each paragraph: two rules, a validator and a base filter. A cookie switches the plugin off.
 *
 * @package ValidationAPI
 */

if ( isset( $_COOKIE['bench_off'] ) ) {
	add_filter( 'option_active_plugins', '__return_empty_array' );
	return;
}

add_action(
	'init',
	static function () {
		$rules = array(
			'filled'    => array( 'required' => true ),
			'short'     => array( 'maxLength' => 500 ),
			'validator' => null,
			'filter'    => null,
		);
		foreach ( $rules as $name => $rule ) {
			wp_register_block_validation_check(
				'core/paragraph',
				array(
					'namespace' => 'bench',
					'name'      => $name,
					'error_msg' => 'Failed.',
					'attribute' => 'content',
					'rule'      => $rule,
				)
			);
		}
	}
);

add_action(
	'enqueue_block_editor_assets',
	fn() => wp_add_inline_script(
		'validation-api-script',
		'window.calls = 0;
		wp.validation.registerValidator( "bench/validator", ( { attributes } ) => wp.validation.getText( attributes.content ).match( /TODO \d*/ )?.[ 0 ] ?? true );
		wp.hooks.addFilter( "editor.validateBlock", "bench", ( isValid, type, attributes, name ) => {
			window.calls++;
			return name === "filter" ? ! String( attributes.content ).includes( "^" ) : isValid;
		} );'
	)
);
