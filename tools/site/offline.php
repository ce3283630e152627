<?php
/**
 * Plugin Name: Offline site
 * Description: Keeps a development site from calling out, so that its debug log holds real faults only.
 *
 * @package ValidationAPI
 */

remove_action( 'admin_init', '_maybe_update_core' );
remove_action( 'admin_init', '_maybe_update_plugins' );
remove_action( 'admin_init', '_maybe_update_themes' );
remove_action( 'load-plugins.php', 'wp_update_plugins' );
remove_action( 'load-themes.php', 'wp_update_themes' );
remove_action( 'init', 'wp_schedule_update_checks' );
remove_action( 'enqueue_block_editor_assets', 'wp_enqueue_editor_block_directory_assets' );

add_filter( 'should_load_remote_block_patterns', '__return_false' );
add_filter( 'pre_wp_mail', '__return_true' );
// The list of plugins asks the directory about those that others require, and logs a request that fails.
foreach ( array( 'pre_http_request', 'plugins_api' ) as $offline_hook ) {
	add_filter( $offline_hook, static fn() => new WP_Error( 'offline', 'This development site makes no HTTP requests.' ) );
}
