<?php
/**
 * The second spelling: `validation_api_*` functions and hooks.
 *
 * @package ValidationAPI
 */

/**
 * @param string               $block_type As for wp_register_block_validation_check().
 * @param array<string, mixed> $args       Likewise.
 */
function validation_api_register_block_check( $block_type = '', $args = array() ): bool {
	return wp_register_block_validation_check( $block_type, $args );
}

/**
 * @param string               $post_type As for wp_register_meta_validation_check().
 * @param array<string, mixed> $args      Likewise.
 */
function validation_api_register_meta_check( $post_type = '', $args = array() ): bool {
	return wp_register_meta_validation_check( $post_type, $args );
}

/**
 * @param string               $post_type As for wp_register_editor_validation_check().
 * @param array<string, mixed> $args      Likewise.
 */
function validation_api_register_editor_check( $post_type = '', $args = array() ): bool {
	return wp_register_editor_validation_check( $post_type, $args );
}

( static function (): void {
	$filters = array( 'check_level', 'gated_statuses' );
	$actions = array( 'initialized', 'ready', 'editor_checks_ready' );
	foreach ( array( 'check', 'meta_check', 'editor_check' ) as $noun ) {
		array_push( $filters, "{$noun}_args", "should_register_{$noun}" );
		$actions[] = "{$noun}_registered";
	}
	foreach ( $filters as $hook ) {
		add_filter( "wp_validation_$hook", fn( $value, ...$args ) => apply_filters( "validation_api_$hook", $value, ...$args ), 10, PHP_INT_MAX );
	}
	foreach ( $actions as $hook ) {
		add_action( "wp_validation_$hook", fn( ...$args ) => do_action( "validation_api_$hook", ...$args ), 10, PHP_INT_MAX );
	}
} )();
