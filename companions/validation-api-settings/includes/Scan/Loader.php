<?php
/**
 * Loads many posts in little memory.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Loader {

	/** The most content that is loaded at once. A longer post comes alone. */
	private const BYTES = 4 * MB_IN_BYTES;

	/**
	 * @param array<int> $ids Posts, in any order.
	 * @return list<non-empty-list<int>> The same, in groups that fit in memory.
	 */
	public static function groups( array $ids ): array {
		$lengths = array_column( Db::rows( "SELECT ID, LENGTH(post_content) AS bytes FROM {$GLOBALS['wpdb']->posts} WHERE " . Db::among( 'ID', $ids ) ), 'bytes', 'ID' );
		$groups  = array();
		$bytes   = PHP_INT_MAX;
		foreach ( $ids as $id ) {
			$length = (int) ( $lengths[ $id ] ?? 0 );
			$is_new = $bytes > self::BYTES - $length;
			$bytes  = $is_new ? $length : $bytes + $length;

			$groups[ count( $groups ) - (int) ! $is_new ][] = $id;
		}
		return array_values( $groups );
	}

	/** Frees what was loaded, and makes the next read see what other requests have written. */
	public static function forget(): void {
		if ( wp_cache_supports( 'flush_runtime' ) ) {
			wp_cache_flush_runtime();
		}
	}
}
