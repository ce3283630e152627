<?php
/**
 * Copies of live posts, which will take their place.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Some plugins let a writer rework a live post in a copy, and write that over the original when it is published.
 * Yoast Duplicate Post's "Rewrite & Republish" is known here, and others can use the filter.
 *
 * @internal
 */
final class WorkingCopy {

	/** The status that Duplicate Post gives a copy in place of `publish`, just before it writes it over the original. */
	private const REPUBLISHING = 'dp-rewrite-republish';

	/** The live post that this one will replace. Null if it is no working copy. */
	public static function original( int $post_id ): ?WP_Post {
		$post = $post_id ? get_post( $post_id ) : null;
		if ( ! $post ) {
			return null;
		}
		$is_rewrite = get_post_status_object( self::REPUBLISHING ) && get_post_meta( $post_id, '_dp_is_rewrite_republish_copy', true );

		/**
		 * Filters which post a working copy will replace when it is published.
		 *
		 * The copy inherits the errors of that post, if that is live.
		 *
		 * @since 1.2.0
		 *
		 * @param int     $original_id The id of the post that will be replaced, or 0 if this is no working copy.
		 * @param WP_Post $post        The post that is being checked.
		 */
		$id       = apply_filters( 'wp_validation_original_post_id', $is_rewrite ? (int) get_post_meta( $post_id, '_dp_original', true ) : 0, $post );
		$original = is_numeric( $id ) && $id > 0 && (int) $id !== $post_id ? get_post( (int) $id ) : null;
		return $original && Policy::is_live( $original->post_status ) ? $original : null;
	}

	/** What a status means for readers. */
	public static function status_for_readers( string $status ): string {
		return self::is_republishing( $status ) ? 'publish' : $status;
	}

	public static function is_republishing( string $status ): bool {
		return self::REPUBLISHING === $status;
	}
}
