<?php
/**
 * Installs the zips that are given as arguments, as the Add Plugins screen does.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__, 3 ) . '/tools/site/load.php';
require_once ABSPATH . 'wp-admin/includes/class-wp-upgrader.php';

add_filter( 'filesystem_method', fn() => 'direct' );
remove_all_actions( 'upgrader_process_complete' );
foreach ( array_slice( $argv, 1 ) as $zip ) {
	if ( true !== ( new Plugin_Upgrader( new Automatic_Upgrader_Skin() ) )->install( $zip ) ) {
		exit( 1 );
	}
}
