<?php
/**
 * Meta values, as the editor gets them.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

defined( 'ABSPATH' ) || exit;

/**
 * The database holds strings. The editor gets typed values and defaults, through REST.
 *
 * @internal
 */
final class PostMeta {

	private const EMPTY_BY_TYPE = array(
		'string'  => '',
		'boolean' => false,
		'integer' => 0,
		'number'  => 0,
	);

	public static function is_in_rest( string $post_type, string $key ): bool {
		return ! empty( self::registration( $post_type, $key )['show_in_rest'] ) && post_type_supports( $post_type, 'custom-fields' );
	}

	/**
	 * The registered keys, by the names that REST gives them.
	 *
	 * @return array<string, string>
	 */
	public static function rest_names( string $post_type ): array {
		$names = array();
		foreach ( self::registered( $post_type ) as $key => $args ) {
			if ( self::is_in_rest( $post_type, (string) $key ) ) {
				$names[ (string) ( $args['show_in_rest']['name'] ?? $key ) ] = (string) $key;
			}
		}
		return $names;
	}

	/**
	 * @param list<mixed> $rows The key's stored values.
	 * @return mixed
	 */
	public static function from_rows( string $post_type, string $key, array $rows ) {
		$args = self::registration( $post_type, $key );
		if ( ! $args ) {
			return count( $rows ) > 1 ? $rows : $rows[0] ?? null;
		}
		$type = $args['type'];
		$cast = static function ( $value ) use ( $type ) {
			if ( 'boolean' === $type ) {
				return wp_validate_boolean( $value );
			}
			return in_array( $type, array( 'integer', 'number' ), true ) && is_numeric( $value ) ? $value + 0 : $value;
		};
		if ( ! $args['single'] ) {
			return array_map( $cast, $rows );
		}
		return $rows ? $cast( $rows[0] ) : $args['default'] ?? $args['show_in_rest']['schema']['default'] ?? self::EMPTY_BY_TYPE[ $type ] ?? null;
	}

	/**
	 * The rows that storing a value would leave. Null deletes the key.
	 *
	 * @param mixed $value The unsaved value.
	 * @return list<mixed>
	 */
	public static function to_rows( string $post_type, string $key, $value ): array {
		$is_single = self::registration( $post_type, $key )['single'] ?? true;
		$rows      = $is_single && null !== $value ? array( $value ) : array_values( (array) $value );
		return array_map( fn( $row ) => sanitize_meta( $key, $row, 'post', $post_type ), $rows );
	}

	/**
	 * The unsaved value that would leave these rows. The reverse of to_rows().
	 *
	 * @param list<mixed> $rows The key's values.
	 * @return mixed
	 */
	public static function as_change( string $post_type, string $key, array $rows ) {
		$is_single = self::registration( $post_type, $key )['single'] ?? true;
		return $is_single ? $rows[0] ?? null : $rows;
	}

	/**
	 * What a `get_post_metadata` filter returns for a key with these rows: text, as from the database.
	 * Core takes the first item when one is wanted.
	 *
	 * @param list<mixed> $rows The key's values.
	 * @return list<mixed>
	 */
	public static function as_filtered( array $rows, bool $single ): array {
		return $single && ! $rows ? array( '' ) : array_map( fn( $row ) => is_scalar( $row ) ? (string) $row : $row, $rows );
	}

	/** @return array<string, mixed>|null */
	public static function registration( string $post_type, string $key ): ?array {
		return self::registered( $post_type )[ $key ] ?? null;
	}

	/** @return array<array<string, mixed>> */
	private static function registered( string $post_type ): array {
		return get_registered_meta_keys( 'post', $post_type ) + get_registered_meta_keys( 'post' );
	}
}
