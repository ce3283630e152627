<?php
/**
 * Loads the posts of a batch.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Audit;

use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * An audit is of what the database holds. A persistent cache may hold a post as it was before a change by SQL.
 *
 * @internal
 */
final class Loader {

	/** @var list<int> */
	private array $loaded = array();

	/**
	 * Loads posts with their terms, meta, synced patterns and featured images, in a fixed number of queries.
	 *
	 * @param list<int> $ids The batch.
	 * @return array<WP_Post>
	 */
	public function load( array $ids ): array {
		$this->evict( $ids );
		$uncached = fn( array $args ) => array( 'cache_results' => false ) + $args;
		add_filter( 'get_terms_args', $uncached );
		_prime_post_caches( $ids );
		remove_filter( 'get_terms_args', $uncached );
		$posts = array_filter( array_map( 'get_post', $ids ) );

		$patterns = array();
		$images   = array();
		foreach ( $posts as $post ) {
			preg_match_all( '/<!--\s+wp:block\s+\{[^>]*?"ref":(\d+)/', $post->post_content, $found );
			$patterns += array_flip( $found[1] );
			$images[]  = (int) get_post_thumbnail_id( $post );
		}
		$patterns = array_map( 'intval', array_keys( $patterns ) );
		$used     = array_values( array_diff( array_unique( array_merge( $patterns, $images ) ), $ids, array( 0 ) ) );
		$this->evict( $used );
		_prime_post_caches( $patterns, false, false );
		$this->loaded = array_merge( $ids, $used );
		return $posts;
	}

	/** Frees the batch's memory, where the caller can't do that with wp_cache_flush_runtime(). */
	public function free(): void {
		if ( ! wp_cache_supports( 'flush_runtime' ) ) {
			$this->evict( $this->loaded );
		}
	}

	/**
	 * Unlike clean_post_cache(), it fires no hook, so no page cache is purged.
	 *
	 * @param list<int> $ids Posts to take out of a persistent cache.
	 */
	private function evict( array $ids ): void {
		$groups = array( 'posts', 'post_meta', ...array_map( fn( $name ) => "{$name}_relationships", array_values( get_taxonomies() ) ) );
		foreach ( $ids && wp_using_ext_object_cache() ? $groups : array() as $group ) {
			wp_cache_delete_multiple( $ids, $group );
		}
	}
}
