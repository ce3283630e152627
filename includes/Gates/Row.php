<?php
/**
 * The row of a post in the database.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Row {

	/** Makes the next reads of a post go to the database. clean_post_cache() would also have page caches purged. */
	public static function clear_cache( WP_Post $post ): void {
		wp_cache_delete( $post->ID, 'posts' );
		wp_cache_delete( $post->ID, 'post_meta' );
		clean_object_term_cache( $post->ID, $post->post_type );
	}

	/**
	 * Stores columns that have been through kses and `wp_insert_post_data` already, and fires the actions of an update,
	 * as wp_publish_post() does for a status. wp_update_post() would filter them, and the other columns, a second time.
	 *
	 * @param array<string, string> $columns Unslashed.
	 * @return bool Whether the database took them.
	 */
	public static function update( int $post_id, array $columns ): bool {
		global $wpdb;
		$before = get_post( $post_id );
		if ( ! $before ) {
			return false;
		}
		$columns += array(
			'post_modified'     => current_time( 'mysql' ),
			'post_modified_gmt' => current_time( 'mysql', true ),
		);
		$row      = $columns + get_object_vars( $before );

		$row['post_name']     = self::slug( $post_id, $row );
		$columns['post_name'] = $row['post_name'];

		/** This action is documented in wp-includes/post.php */
		do_action( 'pre_post_update', $post_id, $row );
		if ( false === $wpdb->update( $wpdb->posts, $columns, array( 'ID' => $post_id ) ) ) { // phpcs:ignore WordPress.DB.DirectDatabaseQuery
			return false;
		}
		clean_post_cache( $post_id );

		$post = get_post( $post_id ) ?? $before;
		wp_transition_post_status( $post->post_status, $before->post_status, $post );
		/** This action is documented in wp-includes/post.php */
		do_action( "edit_post_{$post->post_type}", $post_id, $post );
		/** This action is documented in wp-includes/post.php */
		do_action( 'edit_post', $post_id, $post );
		/** This action is documented in wp-includes/post.php */
		do_action( 'post_updated', $post_id, get_post( $post_id ), $before );
		/** This action is documented in wp-includes/post.php */
		do_action( "save_post_{$post->post_type}", $post_id, $post, true );
		/** This action is documented in wp-includes/post.php */
		do_action( 'save_post', $post_id, $post, true );
		/** This action is documented in wp-includes/post.php */
		do_action( 'wp_insert_post', $post_id, $post, true );
		wp_after_insert_post( $post, true, $before );
		return true;
	}

	/**
	 * Another post may have taken the slug while this one was held. A post without a title gets its id.
	 *
	 * @param array<string, mixed> $row All columns.
	 */
	private static function slug( int $post_id, array $row ): string {
		$slug = $row['post_name'];
		if ( '' === $slug && Policy::is_live( $row['post_status'] ) ) {
			$slug = sanitize_title( $row['post_title'], (string) $post_id );
		}
		return '' === $slug ? '' : wp_unique_post_slug( $slug, $post_id, $row['post_status'], $row['post_type'], (int) $row['post_parent'] );
	}
}
