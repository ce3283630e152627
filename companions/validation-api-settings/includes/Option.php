<?php
/**
 * Where the levels are stored.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Option {

	public const NAME = 'validation_api_settings';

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
		$rewrite = static function ( ?string $old ) use ( $change ): string {
			$stored = maybe_unserialize( (string) $old );
			$before = self::levels( $stored );
			$levels = $change( $before );
			$theirs = array_diff_key( $before, Overrides::flatten( $stored ) );
			return maybe_serialize( Overrides::nest( array_diff_key( $levels, $theirs ) ) + Lab::update( $stored, $before, $levels ) );
		};
		return Store::swap( self::NAME, $rewrite, true );
	}

	/**
	 * @param mixed $stored The option.
	 * @return array<string, string>
	 */
	private static function levels( $stored ): array {
		return Overrides::flatten( $stored ) + Lab::levels( $stored );
	}
}
