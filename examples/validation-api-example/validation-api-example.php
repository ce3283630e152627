<?php
/**
 * Plugin Name:       Validation API Example
 * Description:       One check in each scope, to copy from.
 * Requires at least: 6.7
 * Requires PHP:      7.4
 * Requires Plugins:  validation-api
 * License:           GPL-2.0-or-later
 * Text Domain:       validation-api-example
 *
 * @package ValidationAPIExample
 */

defined( 'ABSPATH' ) || exit;

add_action(
	'init',
	static function (): void {
		if ( ! function_exists( 'wp_register_block_validation_check' ) ) {
			return;
		}

		// A rule needs no JavaScript, and the server enforces it too.
		wp_register_block_validation_check(
			'core/quote',
			array(
				'namespace'   => 'example',
				'name'        => 'citation',
				'description' => __( 'Quotes name their source.', 'validation-api-example' ),
				'error_msg'   => __( 'Say who this quote is from.', 'validation-api-example' ),
				'attribute'   => 'citation',
				'rule'        => array( 'required' => true ),
			)
		);

		register_post_meta(
			'post',
			'summary',
			array(
				'type'         => 'string',
				'single'       => true,
				'show_in_rest' => true,
			)
		);
		wp_register_meta_validation_check(
			'post',
			array(
				'namespace'   => 'example',
				'name'        => 'required',
				'meta_key'    => 'summary',
				'level'       => 'warning',
				'description' => __( 'Posts have a summary.', 'validation-api-example' ),
				'error_msg'   => __( 'Sum this post up in a sentence.', 'validation-api-example' ),
			)
		);

		// This one is decided in editor.js.
		wp_register_editor_validation_check(
			'post',
			array(
				'namespace'   => 'example',
				'name'        => 'no_trailing_separator',
				'level'       => 'warning',
				'description' => __( 'Posts do not end with a separator.', 'validation-api-example' ),
				'error_msg'   => __( 'Nothing follows this separator.', 'validation-api-example' ),
			)
		);
	}
);

add_action(
	'enqueue_block_editor_assets',
	static function (): void {
		if ( defined( 'VALIDATION_API_VERSION' ) && 'post' === get_post_type() ) {
			$needs = array( 'validation-api-script', 'wp-components', 'wp-data', 'wp-editor', 'wp-element', 'wp-i18n', 'wp-plugins' );
			wp_enqueue_script( 'validation-api-example', plugins_url( 'editor.js', __FILE__ ), $needs, '1', true );
			wp_set_script_translations( 'validation-api-example', 'validation-api-example' );
		}
	}
);
