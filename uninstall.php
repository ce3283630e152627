<?php
/**
 * Removes all that Validation API stores outside post content, on every site of a network.
 *
 * @package ValidationAPI
 */

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- WordPress can't find meta keys by a part of their name.

( static function (): void {
	global $wpdb;

	// A spare copy is being deleted, and the copy that runs still needs the data.
	$running = class_exists( 'ValidationAPI\\Plugin', false ) ? ( new ReflectionClass( 'ValidationAPI\\Plugin' ) )->getFileName() : false;
	if ( $running && dirname( $running, 2 ) !== __DIR__ ) {
		return;
	}

	$clean_site = static function () use ( $wpdb ): void {
		$kept = $wpdb->get_col( $wpdb->prepare( "SELECT DISTINCT meta_key FROM $wpdb->postmeta WHERE meta_key LIKE %s", $wpdb->esc_like( '_wp_validation_kept_' ) . '%' ) );
		foreach ( array( ...$kept, '_wp_validation_dismissed', '_wp_validation_trashed' ) as $key ) {
			delete_post_meta_by_key( $key );
		}
		// A request that was killed in the middle of a save has left its lock.
		$wpdb->query( $wpdb->prepare( "DELETE FROM $wpdb->options WHERE option_name LIKE %s", $wpdb->esc_like( '_wp_validation_saving_' ) . '%' ) );
	};
	if ( is_multisite() ) {
		$query = array(
			'fields' => 'ids',
			'number' => 0,
		);
		foreach ( get_sites( $query ) as $site ) {
			switch_to_blog( $site );
			$clean_site();
			restore_current_blog();
		}
	} else {
		$clean_site();
	}

	// A user option's key begins with its site's prefix. That site may have been deleted since.
	$pattern = $wpdb->esc_like( $wpdb->base_prefix ) . ( is_multisite() ? '%' : '' ) . $wpdb->esc_like( 'wp_validation_' );
	foreach ( $wpdb->get_col( $wpdb->prepare( "SELECT DISTINCT meta_key FROM $wpdb->usermeta WHERE meta_key LIKE %s OR meta_key LIKE %s", "{$pattern}notices", $pattern . $wpdb->esc_like( 'kept_' ) . '%' ) ) as $key ) {
		delete_metadata( 'user', 0, $key, '', true );
	}
} )();
