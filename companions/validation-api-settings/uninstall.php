<?php
/**
 * Removes all that this plugin stores, on every site of a network. The levels of Accessibility Lab stay.
 * Validation API may be off, too old or gone by now, so nothing here calls it.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

require_once __DIR__ . '/includes/autoload.php';

Sites::each(
	static function (): void {
		global $wpdb;

		Scan\Schedule::stop();
		Scan\Tables::drop();
		delete_option( Scan\History::NAME );

		$theirs = Lab::entries( get_option( Option::NAME ) );
		$theirs ? update_option( Option::NAME, $theirs ) : delete_option( Option::NAME );
		delete_option( Policy::NAME );

		// delete_transient() would leave the rows on a site that has gained an object cache since.
		foreach ( array( Own\Entries::PREFIX, '_transient_' . Report\Totals::PREFIX, '_transient_timeout_' . Report\Totals::PREFIX ) as $prefix ) {
			foreach ( array_keys( Store::beginning_with( $prefix ) ) as $rest ) {
				delete_option( $prefix . $rest );
			}
		}

		// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- The tasks that were deleted earlier have left ticks too.
		$keys = $wpdb->get_col( $wpdb->prepare( "SELECT DISTINCT meta_key FROM $wpdb->postmeta WHERE meta_key LIKE %s", $wpdb->esc_like( Tasks\Ticks::PREFIX ) . '%' ) );
		array_map( 'delete_post_meta_by_key', $keys );
	}
);
Scan\Tables::drop_of_deleted_sites();

( static function (): void {
	global $wpdb;

	// The report's screen options. The name of a screen holds its menu's title, in the user's language.
	// phpcs:ignore WordPress.DB.DirectDatabaseQuery
	$hidden = $wpdb->get_col( $wpdb->prepare( "SELECT DISTINCT meta_key FROM $wpdb->usermeta WHERE meta_key LIKE %s", 'manage%' . Report\Screen::SLUG . 'columnshidden' ) );
	foreach ( array( ...$hidden, 'validation_api_issues_per_page' ) as $key ) {
		delete_metadata( 'user', 0, $key, '', true );
	}
} )();
