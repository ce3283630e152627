<?php
/**
 * Installs the site if it isn't yet, and prints the WordPress version.
 *
 * @package ValidationAPI
 */

define( 'WP_INSTALLING', true );
require __DIR__ . '/load.php';
require_once ABSPATH . 'wp-admin/includes/upgrade.php';

if ( ! is_blog_installed() ) {
	wp_install( 'Validation API', 'admin', 'admin@example.org', false, '', 'password' );
	update_option( 'show_avatars', 0 );
	update_option( 'permalink_structure', '' );
	switch_theme( 'twentytwentyfive' );

	if ( 'network' === $argv[1] ) {
		foreach ( $wpdb->tables( 'ms_global' ) as $table => $prefixed ) {
			$wpdb->$table = $prefixed;
		}
		install_network();
		populate_network( 1, '127.0.0.1', 'admin@example.org', 'Validation API' );
	}
}

echo esc_html( get_bloginfo( 'version' ) );
