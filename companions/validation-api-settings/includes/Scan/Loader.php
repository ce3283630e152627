<?php
/**
 * Loads many posts in little memory.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use RuntimeException;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Loader {

	/** The most content that is loaded at once. A longer post comes alone. */
	private const BYTES = 4 * MB_IN_BYTES;

	/**
	 * The posts that were loaded since the last forget(), by id.
	 *
	 * @var array<int, true>
	 */
	private static array $loaded = array();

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

	/**
	 * @param list<int> $ids One group.
	 */
	public static function load( array $ids, bool $with_terms, bool $with_meta ): void {
		global $wpdb;

		// A cached query would bring back terms that have been changed by SQL since.
		$uncached = fn( array $args ) => array( 'cache_results' => false ) + $args;
		add_filter( 'get_terms_args', $uncached );
		_prime_post_caches( $ids, $with_terms, $with_meta );
		remove_filter( 'get_terms_args', $uncached );
		self::note( $ids );
		if ( $wpdb->last_error ) {
			throw new RuntimeException( __( 'The database could not load the posts.', 'validation-api-settings' ) );
		}
	}

	/**
	 * Loads posts to check them. A persistent cache may hold a post as it was before a change by SQL.
	 *
	 * @param list<int> $ids One group.
	 */
	public static function load_afresh( array $ids ): void {
		if ( ! $ids ) {
			return;
		}
		if ( wp_using_ext_object_cache() ) {
			$used = Db::numbers( 'SELECT DISTINCT used_id FROM ' . Tables::name( 'uses' ) . ' WHERE ' . Db::among( 'post_id', $ids ) );
			self::evict( array_merge( $ids, $used ) );
		}
		self::load( $ids, true, true );
	}

	/** @param array<int> $ids Posts that something else has loaded, and that forget() is to free too. */
	public static function note( array $ids ): void {
		self::$loaded += array_fill_keys( $ids, true );
	}

	/** Frees what was loaded, and makes the next read see what other requests have written. */
	public static function forget(): void {
		if ( wp_cache_supports( 'flush_runtime' ) ) {
			wp_cache_flush_runtime();
		} else {
			// Deleting is the only other way to free memory that every cache has.
			self::evict( array_keys( self::$loaded ) );
			wp_load_alloptions( true );
		}
		self::$loaded = array();
	}

	/**
	 * Unlike clean_post_cache(), it fires no hook, so no page cache is purged and no post is marked as written.
	 *
	 * @param array<int> $ids Posts to take out of the object cache.
	 */
	public static function evict( array $ids ): void {
		$groups = array( 'posts', 'post_meta', ...array_map( fn( $name ) => "{$name}_relationships", array_values( get_taxonomies() ) ) );
		foreach ( $ids ? $groups : array() as $group ) {
			wp_cache_delete_multiple( $ids, $group );
		}
	}
}
