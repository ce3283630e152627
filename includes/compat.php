<?php
/**
 * The second spelling: `validation_api_*` functions and hooks.
 *
 * @package ValidationAPI
 */

if ( ! function_exists( 'validation_api_register_block_check' ) ) {
	/**
	 * @param string               $block_type As for wp_register_block_validation_check().
	 * @param array<string, mixed> $args       Likewise.
	 */
	function validation_api_register_block_check( $block_type = '', $args = array() ): bool {
		return (bool) wp_register_block_validation_check( $block_type, $args );
	}
}

if ( ! function_exists( 'validation_api_register_meta_check' ) ) {
	/**
	 * @param string               $post_type As for wp_register_meta_validation_check().
	 * @param array<string, mixed> $args      Likewise.
	 */
	function validation_api_register_meta_check( $post_type = '', $args = array() ): bool {
		return (bool) wp_register_meta_validation_check( $post_type, $args );
	}
}

if ( ! function_exists( 'validation_api_register_editor_check' ) ) {
	/**
	 * @param string               $post_type As for wp_register_editor_validation_check().
	 * @param array<string, mixed> $args      Likewise.
	 */
	function validation_api_register_editor_check( $post_type = '', $args = array() ): bool {
		return (bool) wp_register_editor_validation_check( $post_type, $args );
	}
}

if ( ! function_exists( 'validation_api_register_namespace' ) ) {
	/**
	 * @param string               $namespace As for wp_register_validation_namespace().
	 * @param array<string, mixed> $args      Likewise.
	 */
	function validation_api_register_namespace( $namespace = '', $args = array() ): bool {
		return (bool) wp_register_validation_namespace( $namespace, $args );
	}
}

( static function (): void {
	// A plugin that has these functions fires these hooks itself.
	if ( __FILE__ !== ( new ReflectionFunction( 'validation_api_register_block_check' ) )->getFileName() ) {
		return;
	}
	$filters = array( 'check_level', 'gated_statuses', 'allow_inherited_errors', 'gate_direct_writes' );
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
