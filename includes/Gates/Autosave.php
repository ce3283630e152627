<?php
/**
 * A copy of refused text, as an autosave.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Limits;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Unlike Kept work, an autosave can be previewed and compared, and outlives this plugin.
 *
 * @internal
 */
final class Autosave {

	/** The columns that an autosave has. */
	public const TEXT = array( 'post_title', 'post_content', 'post_excerpt' );

	/** How many times its length a text takes in memory while it is stored. */
	private const COPIES_PER_QUERY = 16;

	/**
	 * Whether there is text, and the request has the memory and the time to store it.
	 *
	 * @param array<string, string> $text Some of those columns.
	 */
	public static function can_store( WP_Post $post, array $text ): bool {
		Limits::start();
		$bytes = self::COPIES_PER_QUERY * strlen( $text['post_content'] ?? $post->post_content );
		return $text && Limits::has_room( $bytes ) && ! Limits::is_request_out_of_time();
	}

	/**
	 * Stores it as the current user's autosave, and says whether that worked.
	 *
	 * @param array<string, string> $text Some of those columns. An earlier autosave keeps the others.
	 */
	public static function store( WP_Post $post, array $text ): bool {
		$earlier = wp_get_post_autosave( $post->ID, get_current_user_id() );
		$base    = $earlier && $earlier->post_modified_gmt >= $post->post_modified_gmt ? $earlier : $post;
		$text   += wp_array_slice_assoc( $base->to_array(), self::TEXT );

		// The block editor deletes an autosave that isn't at least a second newer than its post.
		$time   = gmdate( 'Y-m-d H:i:s', max( time(), (int) strtotime( "$post->post_modified_gmt UTC" ) + 1 ) );
		$stamp  = fn( $data ) => 'revision' !== $data['post_type'] ? $data : array(
			'post_modified'     => get_date_from_gmt( $time ),
			'post_modified_gmt' => $time,
		) + $data;
		$before = Snapshot::of( $post->ID );
		add_filter( 'wp_insert_post_data', $stamp );
		$result = $earlier
			? wp_update_post( wp_slash( array( 'ID' => $earlier->ID ) + $text ) )
			: _wp_put_post_revision( $text + wp_array_slice_assoc( $post->to_array(), array( 'ID', 'post_type' ) ), true );
		remove_filter( 'wp_insert_post_data', $stamp );

		// update_post_meta() on a revision writes to its post, so a careless meta box has just stored the form again.
		Snapshot::restore( $post->ID, $before, array_keys( Snapshot::changed( $post->ID, $before ) ) );
		return is_int( $result ) && $result > 0;
	}
}
