<?php
/**
 * The gate on posts that come back from the trash.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Validation\Validator;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * A post in the trash can be edited like a draft, and Undo gives it its old status back. So its fields are noted as it
 * goes in, and it comes back as a draft if it has gained an error. docs/stored-data.md has the format.
 *
 * @internal
 */
final class Trash {

	public const KEY = '_wp_validation_trashed';

	private const VERSION = 1;

	/** What the trash itself changes. */
	private const IGNORED = array(
		'post_status',
		'post_name',
		'post_date',
		'post_date_gmt',
		'meta:_wp_desired_post_slug',
		'meta:_wp_trash_meta_status',
		'meta:_wp_trash_meta_time',
		'meta:_wp_trash_meta_comments_status',
	);

	/** @param mixed $post_id A post that is about to be trashed. */
	public static function remember( $post_id ): void {
		$post = get_post( (int) $post_id );
		if ( $post && Policy::is_gated( $post->post_status, $post->post_type ) && Policy::has_checks( $post->post_type ) ) {
			self::record( $post )->write( array( 'values' => Snapshot::of( $post->ID ) ) );
		}
	}

	/**
	 * @param mixed $to   A post's status.
	 * @param mixed $from The one before.
	 * @param mixed $post The post.
	 */
	public static function forget( $to, $from, $post ): void {
		if ( 'trash' === $from && 'trash' !== $to && $post instanceof WP_Post ) {
			self::record( $post )->delete();
		}
	}

	/**
	 * Filters `wp_untrash_post_status`.
	 *
	 * @param mixed $status  The status that the post is about to get.
	 * @param mixed $post_id The post.
	 * @return mixed
	 */
	public static function filter_status( $status, $post_id ) {
		$post = get_post( (int) $post_id );
		if ( ! $post || ! is_string( $status ) || ! Policy::is_gated( $status, $post->post_type ) ) {
			return $status;
		}
		$errors = Limits::for_gate( fn() => self::new_errors( $post, $status ) );
		if ( ! $errors ) {
			return $status;
		}
		/* translators: %s: One or more sentences that say what is wrong. */
		Notices::add( $post->ID, sprintf( __( 'Restored as a draft, because it has new errors. %s', 'validation-api' ), Refusal::describe( $errors ) ) );
		return 'draft';
	}

	private static function record( WP_Post $post ): JsonMeta {
		return JsonMeta::of_post( $post->ID, self::KEY, self::VERSION );
	}

	/** @return list<array<string, mixed>> */
	private static function new_errors( WP_Post $post, string $status ): array {
		$then    = Snapshot::drop_invalid( self::record( $post )->read()['values'] ?? null );
		$earlier = Snapshot::old_values_of_changed( $post->ID, $then );
		if ( $then && ! array_diff_key( $earlier, array_flip( self::IGNORED ) ) ) {
			return array();
		}

		// The trash gives a post another slug, and WordPress gives the old one back.
		$changes = array(
			'status' => $status,
			'slug'   => $then['post_name'] ?? '',
		);
		$checks  = Policy::checks( $post->post_type );
		$next    = Validator::validate( new Post( $post, $changes ), $checks );
		if ( ! $next->errors() ) {
			return array();
		}
		// A post without a record wasn't live when it was last trashed, as far as is known, and so inherits nothing.
		if ( ! $then ) {
			return array_values( Policy::errors( null, $next ) );
		}
		$old = Validator::validate( new Post( $post, Snapshot::to_changes( $post->post_type, $earlier ) ), $checks );
		return array_values( Policy::errors( Limits::is_request_out_of_time() ? null : $old, $next ) );
	}
}
