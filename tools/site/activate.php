<?php
/**
 * Activates the plugins whose slugs are given as arguments.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require __DIR__ . '/load.php';

foreach ( array_slice( $argv, 1 ) as $slug ) {
	$result = activate_plugin( "$slug/$slug.php" );
	if ( is_wp_error( $result ) ) {
		echo esc_html( "$slug: " . $result->get_error_message() );
		exit( 1 );
	}
}
