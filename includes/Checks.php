<?php
/**
 * Views across the three registries.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Checks {

	/** @return array<string, list<Check>> */
	public static function by_scope(): array {
		return array(
			'block'  => Block\Registry::get_instance()->checks(),
			'meta'   => Meta\Registry::get_instance()->checks(),
			'editor' => Editor\Registry::get_instance()->checks(),
		);
	}

	/** @return list<Check> */
	public static function all(): array {
		return array_merge( ...array_values( self::by_scope() ) );
	}

	/**
	 * The checks that are switched on for a post type.
	 *
	 * @return list<Check>
	 */
	public static function active( string $post_type ): array {
		return array_values(
			array_filter( self::all(), fn( Check $check ) => $check->config['enabled'] && $check->applies_to( $post_type ) && 'none' !== $check->level() )
		);
	}

	/**
	 * The active checks that a function, a route or a command reports on. A program gets suggestions only by asking for them.
	 *
	 * @param array<string>|null $levels The levels that were asked for.
	 * @return list<Check>
	 */
	public static function reported( string $post_type, ?array $levels ): array {
		return array_values( array_filter( self::active( $post_type ), fn( Check $check ) => in_array( $check->level(), $levels ? $levels : array( 'error', 'warning' ), true ) ) );
	}

	/**
	 * The active checks that an editor shows.
	 *
	 * @return list<Check>
	 */
	public static function for_writers( string $post_type ): array {
		return array_values( array_filter( self::active( $post_type ), fn( Check $check ) => $check->applies_to_writers( $post_type ) ) );
	}

	/**
	 * The active checks that exist only in JavaScript, which every report must name.
	 *
	 * @param list<string>       $post_types The post types that the report covers.
	 * @param array<string>|null $levels     The levels that were asked for.
	 * @return list<array{id: string, server: false}>
	 */
	public static function not_run( array $post_types, ?array $levels ): array {
		$found = array();
		foreach ( array_merge( ...array_map( fn( $type ) => self::reported( $type, $levels ), $post_types ) ) as $check ) {
			if ( ! $check->runs_on_server() ) {
				$found[ $check->id ] = array(
					'id'     => $check->id,
					'server' => false,
				);
			}
		}
		return array_values( $found );
	}

	/**
	 * Nests checks by address.
	 *
	 * @param list<Check>           $checks The checks.
	 * @param callable(Check):mixed $leaf   Gives what stands at a check's address, or null to leave it out.
	 * @return array<string, mixed>
	 */
	public static function nest( array $checks, callable $leaf ): array {
		$nested = array();
		foreach ( $checks as $check ) {
			$value = $leaf( $check );
			if ( null !== $value ) {
				_wp_array_set( $nested, $check->address, $value );
			}
		}
		return $nested;
	}
}
