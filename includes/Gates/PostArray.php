<?php
/**
 * The arguments of wp_insert_post().
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use WP_Post;

/**
 * @internal
 */
final class PostArray {

	/**
	 * @param array<string, mixed> $postarr Slashed.
	 * @return array<string, mixed>
	 */
	public static function changes( array $postarr ): array {
		$postarr = wp_unslash( $postarr );
		$changes = array_map( fn( $column ) => (string) $postarr[ $column ], Post::COLUMNS );
		if ( isset( $postarr['_thumbnail_id'] ) ) {
			$changes['featured_media'] = (int) $postarr['_thumbnail_id'];
		}
		if ( ! empty( $postarr['meta_input'] ) ) {
			$changes['meta'] = $postarr['meta_input'];
		}

		$terms = array_filter(
			array(
				'category' => $postarr['post_category'] ?? null,
				'post_tag' => $postarr['tags_input'] ?? null,
			),
			fn( $given ) => null !== $given
		);
		foreach ( (array) ( $postarr['tax_input'] ?? array() ) as $taxonomy => $given ) {
			if ( current_user_can( get_taxonomy( $taxonomy )->cap->assign_terms ?? 'do_not_allow' ) ) {
				$terms[ $taxonomy ] = $given;
			}
		}
		foreach ( $terms as $taxonomy => $given ) {
			$changes['terms'][ $taxonomy ] = self::term_ids( $taxonomy, $given );
		}
		return $changes;
	}

	/**
	 * Keeps refused text where the editor offers it back, and says whether there was any.
	 *
	 * @param array<string, mixed> $postarr Slashed.
	 */
	public static function keep_as_autosave( WP_Post $post, array $postarr ): bool {
		$fields = wp_unslash( wp_array_slice_assoc( $postarr, array( 'post_title', 'post_content', 'post_excerpt' ) ) );
		if ( ! array_diff_assoc( $fields, $post->to_array() ) ) {
			return false;
		}

		// Quick Edit sends no content, and must not wipe what an earlier autosave holds.
		$earlier = wp_get_post_autosave( $post->ID, get_current_user_id() );
		if ( $earlier && $earlier->post_modified_gmt >= $post->post_modified_gmt ) {
			$fields = array_diff_assoc( $fields, $post->to_array() ) + wp_array_slice_assoc( $earlier->to_array(), array_keys( $fields ) );
		}

		// The block editor deletes an autosave that isn't at least a second newer than its post.
		$time   = gmdate( 'Y-m-d H:i:s', max( time(), (int) strtotime( "$post->post_modified_gmt UTC" ) + 1 ) );
		$stamp  = fn( $data ) => array(
			'post_modified'     => get_date_from_gmt( $time ),
			'post_modified_gmt' => $time,
		) + $data;
		add_filter( 'wp_insert_post_data', $stamp );
		$result = $earlier
			? wp_update_post( wp_slash( array( 'ID' => $earlier->ID ) + $fields ) )
			: _wp_put_post_revision( $fields + wp_array_slice_assoc( $post->to_array(), array( 'ID', 'post_type' ) ), true );
		remove_filter( 'wp_insert_post_data', $stamp );
		return is_int( $result ) && $result > 0;
	}

	/**
	 * @param mixed $given Ids or names, as a list or with commas.
	 * @return list<int|string> Ids, and the names of the terms that don't exist yet.
	 */
	private static function term_ids( string $taxonomy, $given ): array {
		$terms = array();
		foreach ( is_array( $given ) ? $given : explode( ',', (string) $given ) as $term ) {
			if ( is_int( $term ) || is_taxonomy_hierarchical( $taxonomy ) ) {
				$terms[] = (int) $term;
			} else {
				$terms[] = get_term_by( 'name', wp_slash( trim( $term ) ), $taxonomy )->term_id ?? trim( $term );
			}
		}
		return array_values( array_unique( array_filter( $terms ) ) );
	}
}
