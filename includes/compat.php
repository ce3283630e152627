<?php
/**
 * The second spelling: `validation_api_*` functions and hooks.
 *
 * @package ValidationAPI
 */

defined( 'ABSPATH' ) || exit;

if ( ! function_exists( 'validation_api_register_block_check' ) ) {
	/**
	 * Does what wp_register_block_validation_check() does, under its second name.
	 *
	 * @since 1.0.0
	 *
	 * @see wp_register_block_validation_check()
	 *
	 * @param string               $block_type A block name, or '*'.
	 * @param array<string, mixed> $args       The arguments, as for that function.
	 * @return bool Whether it was registered.
	 */
	function validation_api_register_block_check( $block_type = '', $args = array() ): bool {
		return (bool) wp_register_block_validation_check( $block_type, $args );
	}
}

if ( ! function_exists( 'validation_api_register_meta_check' ) ) {
	/**
	 * Does what wp_register_meta_validation_check() does, under its second name.
	 *
	 * @since 1.0.0
	 *
	 * @see wp_register_meta_validation_check()
	 *
	 * @param string               $post_type A post type, or '*'.
	 * @param array<string, mixed> $args      The arguments, as for that function.
	 * @return bool Whether it was registered.
	 */
	function validation_api_register_meta_check( $post_type = '', $args = array() ): bool {
		return (bool) wp_register_meta_validation_check( $post_type, $args );
	}
}

if ( ! function_exists( 'validation_api_register_editor_check' ) ) {
	/**
	 * Does what wp_register_editor_validation_check() does, under its second name.
	 *
	 * @since 1.0.0
	 *
	 * @see wp_register_editor_validation_check()
	 *
	 * @param string               $post_type A post type, or '*'.
	 * @param array<string, mixed> $args      The arguments, as for that function.
	 * @return bool Whether it was registered.
	 */
	function validation_api_register_editor_check( $post_type = '', $args = array() ): bool {
		return (bool) wp_register_editor_validation_check( $post_type, $args );
	}
}

if ( ! function_exists( 'validation_api_register_namespace' ) ) {
	/**
	 * Does what wp_register_validation_namespace() does, under its second name.
	 *
	 * @since 1.1.0
	 *
	 * @see wp_register_validation_namespace()
	 *
	 * @param string               $namespace The namespace.
	 * @param array<string, mixed> $args      The arguments, as for that function.
	 * @return bool Whether it was registered.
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
	$filters = array( 'check_level', 'user_check_level', 'gated_statuses', 'allow_inherited_errors', 'gate_direct_writes', 'original_post_id', 'check_stops_submission' );
	$actions = array( 'initialized', 'ready', 'editor_checks_ready', 'pre_get_checks' );
	foreach ( array( 'check', 'meta_check', 'editor_check' ) as $noun ) {
		array_push( $filters, "{$noun}_args", "should_register_{$noun}" );
		$actions[] = "{$noun}_registered";
	}
	foreach ( $filters as $hook ) {
		/**
		 * Filters the same value as the `wp_validation_` filter of the same name, at its priority 10.
		 *
		 * The dynamic portion of the hook name, `$hook`, is what follows that prefix.
		 *
		 * @since 1.0.0
		 *
		 * @param mixed $value   The value to filter.
		 * @param mixed ...$args That filter's other arguments.
		 */
		$relay = fn( $value, ...$args ) => apply_filters( "validation_api_{$hook}", $value, ...$args );
		add_filter( "wp_validation_{$hook}", $relay, 10, PHP_INT_MAX );
	}
	foreach ( $actions as $hook ) {
		/**
		 * Fires with the `wp_validation_` action of the same name, at its priority 10.
		 *
		 * The dynamic portion of the hook name, `$hook`, is what follows that prefix.
		 *
		 * @since 1.0.0
		 *
		 * @param mixed ...$args That action's arguments.
		 */
		$relay = fn( ...$args ) => do_action( "validation_api_{$hook}", ...$args );
		add_action( "wp_validation_{$hook}", $relay, 10, PHP_INT_MAX );
	}
} )();
