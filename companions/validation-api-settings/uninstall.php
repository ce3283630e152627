<?php
/**
 * Removes the levels, the policy, the added checks with their ticks, and the report, on every site of a network. The levels of Accessibility Lab stay.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

require_once __DIR__ . '/includes/autoload.php';

Sites::each(
	static function (): void {
		$theirs = Lab::entries( get_option( Option::NAME ) );
		$theirs ? update_option( Option::NAME, $theirs ) : delete_option( Option::NAME );
		delete_option( Policy::NAME );
		foreach ( array_keys( Own\Entries::texts() ) as $id ) {
			delete_option( Own\Entries::PREFIX . $id );
		}

		global $wpdb;
		// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- The tasks that were deleted earlier have left ticks too.
		$keys = $wpdb->get_col( $wpdb->prepare( "SELECT DISTINCT meta_key FROM $wpdb->postmeta WHERE meta_key LIKE %s", $wpdb->esc_like( Tasks\Ticks::PREFIX ) . '%' ) );
		array_map( 'delete_post_meta_by_key', $keys );

		Scan\Schedule::stop();
		Scan\Tables::drop();
		delete_option( Scan\History::NAME );
	}
);
delete_metadata( 'user', 0, 'validation_api_issues_per_page', '', true );
