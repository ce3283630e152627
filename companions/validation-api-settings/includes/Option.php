<?php
/**
 * Storage.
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
final class Option {

	public const NAME = 'validation_api_settings';

	private const ATTEMPTS = 10;

	/** @return array<string, string> Levels, by key. What is damaged is left out. */
	public static function read(): array {
		return self::levels( get_option( self::NAME ) );
	}

	/**
	 * Changes the stored levels, and starts over if another request wrote them in between.
	 *
	 * @param callable(array<string, string>): array<string, string> $change From the levels by key, to the new ones.
	 * @return true|WP_Error
	 */
	public static function update( callable $change ) {
		global $wpdb;

		for ( $attempt = 0; $attempt < self::ATTEMPTS; $attempt++ ) {
			$old = $wpdb->get_col( $wpdb->prepare( "SELECT option_value FROM $wpdb->options WHERE option_name = %s", self::NAME ) )[0] ?? null;
			if ( $wpdb->last_error ) {
				break;
			}
			$stored = maybe_unserialize( (string) $old );
			$before = self::levels( $stored );
			$levels = $change( $before );
			$theirs = array_diff_key( $before, Overrides::flatten( $stored ) );
			$new    = maybe_serialize( Overrides::nest( array_diff_key( $levels, $theirs ) ) + Lab::update( $stored, $before, $levels ) );

			$written = $new === $old || ( null === $old
				? $wpdb->query( $wpdb->prepare( "INSERT IGNORE INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, %s, 'on')", self::NAME, $new ) )
				: $wpdb->query( $wpdb->prepare( "UPDATE $wpdb->options SET option_value = %s WHERE option_name = %s AND option_value = %s", $new, self::NAME, $old ) ) );
			if ( $written ) {
				wp_cache_delete_multiple( array( self::NAME, 'alloptions', 'notoptions' ), 'options' );
				return true;
			}
		}
		return new WP_Error( 'validation_api_settings_not_saved', __( 'The database did not accept the change.', 'validation-api-settings' ), array( 'status' => 500 ) );
	}

	/**
	 * @param mixed $stored The option.
	 * @return array<string, string>
	 */
	private static function levels( $stored ): array {
		return Overrides::flatten( $stored ) + Lab::levels( $stored );
	}
}
