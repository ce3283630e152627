<?php
/**
 * Removes the levels, the policy, the added checks and their ticks, on every site of a network. The levels of Accessibility Lab stay.
 *
 * @package ValidationAPISettings
 */

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

require_once __DIR__ . '/includes/autoload.php';

( static function (): void {
	$remove = static function (): void {
		$theirs = ValidationAPISettings\Lab::entries( get_option( 'validation_api_settings' ) );
		$theirs ? update_option( 'validation_api_settings', $theirs ) : delete_option( 'validation_api_settings' );
		delete_option( ValidationAPISettings\Policy::NAME );
		foreach ( array_keys( ValidationAPISettings\Own\Entries::texts() ) as $id ) {
			delete_option( ValidationAPISettings\Own\Entries::PREFIX . $id );
		}

		global $wpdb;
		// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- The tasks that were deleted earlier have left ticks too.
		$keys = $wpdb->get_col( $wpdb->prepare( "SELECT DISTINCT meta_key FROM $wpdb->postmeta WHERE meta_key LIKE %s", $wpdb->esc_like( ValidationAPISettings\Tasks\Task::PREFIX ) . '%' ) );
		array_map( 'delete_post_meta_by_key', $keys );
	};
	if ( ! is_multisite() ) {
		$remove();
		return;
	}
	$query = array(
		'fields' => 'ids',
		'number' => 0,
	);
	foreach ( get_sites( $query ) as $site ) {
		switch_to_blog( $site );
		$remove();
		restore_current_blog();
	}
} )();
