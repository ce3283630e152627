<?php
/**
 * Writing options.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use WP_Error;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- update_option() can't say "only if nobody else has written since".

/**
 * @internal
 */
final class Store {

	private const ATTEMPTS = 10;

	/**
	 * Changes an option's row, and starts over if another request wrote it in between.
	 *
	 * @param callable(?string): (string|WP_Error|null) $change From the stored text to the new one. Null stands for no row.
	 * @return true|WP_Error
	 */
	public static function swap( string $name, callable $change, bool $autoload = false ) {
		global $wpdb;

		for ( $attempt = 0; $attempt < self::ATTEMPTS; $attempt++ ) {
			$old = $wpdb->get_row( $wpdb->prepare( "SELECT option_value FROM $wpdb->options WHERE option_name = %s", $name ), ARRAY_N )[0] ?? null;
			if ( $wpdb->last_error ) {
				break;
			}
			$new = $change( $old );
			if ( is_wp_error( $new ) ) {
				return $new;
			}
			if ( $new === $old || self::write( $name, $old, $new, $autoload ) ) {
				wp_cache_delete_multiple( array( $name, 'alloptions', 'notoptions' ), 'options' );
				/**
				 * Fires when one of this plugin's options has been written.
				 *
				 * @since 1.1.0
				 * @internal
				 *
				 * @param string $name The option.
				 */
				do_action( 'validation_api_settings_written', $name );
				return true;
			}
		}
		return new WP_Error( 'validation_api_settings_not_saved', __( 'The database did not accept the change.', 'validation-api-settings' ), array( 'status' => 500 ) );
	}

	/** @return array<string> The texts of the options that begin with a prefix, by the rest of their names, oldest first. */
	public static function beginning_with( string $prefix ): array {
		global $wpdb;

		$rows  = $wpdb->get_results( $wpdb->prepare( "SELECT option_id, option_name, option_value FROM $wpdb->options WHERE option_name LIKE %s", $wpdb->esc_like( $prefix ) . '%' ) );
		$texts = array();
		// With ORDER BY, a database may walk the whole table by its ids.
		foreach ( wp_list_sort( (array) $rows, 'option_id' ) as $row ) {
			$texts[ substr( $row->option_name, strlen( $prefix ) ) ] = (string) $row->option_value;
		}
		return $texts;
	}

	private static function write( string $name, ?string $old, ?string $new, bool $autoload ): bool {
		global $wpdb;

		if ( null === $old ) {
			return (bool) $wpdb->query( $wpdb->prepare( "INSERT IGNORE INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, %s, %s)", $name, $new, $autoload ? 'on' : 'off' ) );
		}
		return (bool) ( null === $new
			? $wpdb->query( $wpdb->prepare( "DELETE FROM $wpdb->options WHERE option_name = %s AND option_value = %s", $name, $old ) )
			: $wpdb->query( $wpdb->prepare( "UPDATE $wpdb->options SET option_value = %s WHERE option_name = %s AND option_value = %s", $new, $name, $old ) ) );
	}
}
