<?php
/**
 * The levels that Accessibility Lab stores.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'ABSPATH' ) || exit;

/**
 * That plugin shares the option, with flat keys such as `block__acme__core/image__alt`. A namespace or name may itself
 * hold two underscores, so keys are made from checks and never taken apart.
 *
 * @internal
 */
final class Lab {

	/** @param array<string, mixed> $check A filter's context, or an item of wp_validation_get_checks(). */
	public static function key( array $check ): string {
		return implode( '__', array( $check['scope'], $check['namespace'] ?? '', ...array_slice( Overrides::path( $check ), 1 ) ) );
	}

	/**
	 * @param mixed $stored The option.
	 * @return array<string, mixed> All that has a flat key.
	 */
	public static function entries( $stored ): array {
		return array_filter( is_array( $stored ) ? $stored : array(), fn( $key ) => is_string( $key ) && false !== strpos( $key, '__' ), ARRAY_FILTER_USE_KEY );
	}

	/**
	 * @param mixed $stored The option.
	 * @return array<string, string> The levels of the registered checks among them, by our key.
	 */
	public static function levels( $stored ): array {
		return array_map( fn( $flat ) => $stored[ $flat ], self::keys( $stored ) );
	}

	/**
	 * A change to a check that has a flat key is made there, so that both plugins go on reading the same.
	 *
	 * @param mixed                 $stored The option.
	 * @param array<string, string> $before The levels so far, by our key.
	 * @param array<string, string> $levels The new ones.
	 * @return array<string, mixed> The new entries.
	 */
	public static function update( $stored, array $before, array $levels ): array {
		$entries = self::entries( $stored );
		foreach ( array_intersect_key( self::keys( $stored ), array_diff_assoc( $before, $levels ) ) as $key => $flat ) {
			$entries[ $flat ] = $levels[ $key ] ?? null;
		}
		return array_filter( $entries, fn( $level ) => null !== $level );
	}

	/**
	 * @param mixed $stored The option.
	 * @return array<string, string> Flat keys that hold a level, by our key.
	 */
	private static function keys( $stored ): array {
		$entries = self::entries( $stored );
		$keys    = array();
		foreach ( $entries ? wp_validation_get_checks() : array() as $check ) {
			if ( in_array( $entries[ self::key( $check ) ] ?? null, Overrides::LEVELS, true ) ) {
				$keys[ Overrides::key( Overrides::path( $check ) ) ] = self::key( $check );
			}
		}
		return $keys;
	}
}
