<?php
/**
 * The levels that administrators set.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use ValidationAPI\Block;
use ValidationAPI\Editor;
use ValidationAPI\Meta;

defined( 'ABSPATH' ) || exit;

/**
 * Converts between the nested option and a flat map. A check's key is the JSON of its scope and address.
 *
 * @internal
 */
final class Overrides {

	public const LEVELS = array( 'error', 'warning', 'info', 'none' );

	public const ADDRESS = array(
		'block'  => array( 'block_type', 'check_name' ),
		'meta'   => array( 'post_type', 'meta_key', 'check_name' ),
		'editor' => array( 'post_type', 'check_name' ),
	);

	/**
	 * @param mixed                 $level   The level so far.
	 * @param array<string, string> $context Which check it is.
	 * @return mixed
	 */
	public static function filter_level( $level, array $context ) {
		$stored = get_option( Option::NAME );
		if ( ! $stored || ! is_array( $stored ) ) {
			return $level;
		}
		$path     = self::path( $context );
		$override = _wp_array_get( $stored, $path ) ?? $stored[ Lab::key( $context ) ] ?? null;
		return in_array( $override, self::LEVELS, true ) && self::is_configurable( $path ) ? $override : $level;
	}

	/**
	 * @param array<string, mixed> $check A filter's context, or an item of wp_validation_get_checks().
	 * @return list<string> Its scope and address.
	 */
	public static function path( array $check ): array {
		return array( $check['scope'], ...array_map( fn( $part ) => $check[ $part ], self::ADDRESS[ $check['scope'] ] ) );
	}

	/** @param list<int|string> $path A scope and an address. */
	public static function key( array $path ): string {
		return (string) wp_json_encode( array_map( 'strval', $path ) );
	}

	/**
	 * @param mixed                                  $nested   Anything that claims to have the option's shape.
	 * @param callable(list<int|string>): mixed|null $on_fault Hears of each place that hasn't. Those are left out.
	 * @param list<int|string>                       $path     Where `$nested` is.
	 * @return array<string, string> Levels, by key.
	 */
	public static function flatten( $nested, ?callable $on_fault = null, array $path = array() ): array {
		$depth   = $path ? count( self::ADDRESS[ $path[0] ] ?? array() ) : PHP_INT_MAX;
		$is_leaf = count( $path ) > $depth;
		if ( ! $depth || ! ( $is_leaf ? in_array( $nested, self::LEVELS, true ) : is_array( $nested ) ) ) {
			if ( $on_fault ) {
				$on_fault( $path );
			}
			return array();
		}
		if ( ! is_array( $nested ) ) {
			return array( self::key( $path ) => $nested );
		}
		$flat = array();
		foreach ( $nested as $part => $inner ) {
			$flat += self::flatten( $inner, $on_fault, array( ...$path, $part ) );
		}
		return $flat;
	}

	/**
	 * @param array<string, string> $flat Levels, by key.
	 * @return array<string, array<string, mixed>>
	 */
	public static function nest( array $flat ): array {
		$nested = array_fill_keys( array_keys( self::ADDRESS ), array() );
		foreach ( $flat as $key => $level ) {
			_wp_array_set( $nested, json_decode( $key ), $level );
		}
		return $nested;
	}

	/** @param list<string> $path A scope and an address. */
	public static function is_configurable( array $path ): bool {
		$getters = array(
			'block'  => array( Block\Registry::get_instance(), 'get_check_config' ),
			'meta'   => array( Meta\Registry::get_instance(), 'get_meta_check_config' ),
			'editor' => array( Editor\Registry::get_instance(), 'get_editor_check_config' ),
		);
		return ! empty( $getters[ $path[0] ]( ...array_slice( $path, 1 ) )['configurable'] );
	}
}
