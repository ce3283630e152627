<?php
/**
 * The posts that the request is saving.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

/**
 * Hands each write in wp_insert_post() to the Write that watches its post. The ways of saving only open and close those.
 *
 * @internal
 */
final class Writes {

	/**
	 * Each with the id of its site, the latest first.
	 *
	 * @var array<int, array{Write, int}>
	 */
	private static array $open = array();

	public static function open( Write $write ): Write {
		self::$open = array( spl_object_id( $write ) => array( $write, get_current_blog_id() ) ) + self::$open;
		// A plugin may end the request in the middle of a save.
		add_action( 'shutdown', array( self::class, 'close_all' ), 0 );
		add_action( 'transition_post_status', array( self::class, 'note_id' ), PHP_INT_MIN, 3 );
		return $write;
	}

	/** Settles a write, unless that has been done. */
	public static function close( Write $write ): void {
		$site = self::$open[ spl_object_id( $write ) ][1] ?? null;
		if ( null === $site || $write->is_settling ) {
			return;
		}
		$is_elsewhere = get_current_blog_id() !== $site && switch_to_blog( $site );
		try {
			$write->settle();
		} finally {
			unset( self::$open[ spl_object_id( $write ) ] );
			if ( $is_elsewhere ) {
				restore_current_blog();
			}
		}
	}

	public static function close_all(): void {
		array_map( array( self::class, 'close' ), array_column( self::$open, 0 ) );
	}

	/**
	 * Filters `wp_insert_post_empty_content`, the one hook that can make a write fail.
	 *
	 * @param mixed                $abort   Whether WordPress would drop the write anyway.
	 * @param array<string, mixed> $postarr What is about to be written.
	 * @return mixed
	 */
	public static function abort( $abort, array $postarr ) {
		$write = $abort ? null : self::find( (int) ( $postarr['ID'] ?? 0 ), self::type( $postarr ) ) ?? Direct::watch( $postarr, self::type( $postarr ) );
		return $write && $write->channel->is_own( $postarr ) ? $write->refuses( $postarr ) : $abort;
	}

	/**
	 * Filters `wp_insert_post_data`.
	 *
	 * @param array<string, mixed> $data    The row.
	 * @param array<string, mixed> $postarr What it was made from.
	 * @return array<string, mixed>
	 */
	public static function filter_row( $data, $postarr = array() ) {
		$write = self::find( (int) ( $postarr['ID'] ?? 0 ), self::type( $postarr ) );
		return $write ? $write->filter_row( $data, $postarr ) : $data;
	}

	/**
	 * Learns the id of a new post, before `save_post` lets other plugins write it again.
	 *
	 * @param mixed $to   Its status.
	 * @param mixed $from The one before.
	 * @param mixed $post The post.
	 */
	public static function note_id( $to, $from, $post ): void {
		$write = 'new' === $from && $post instanceof \WP_Post ? self::find( 0, $post->post_type ) : null;
		if ( $write ) {
			$write->post_id = $post->ID;
		}
	}

	/** @param array<string, mixed> $postarr A write's arguments. */
	private static function type( array $postarr ): string {
		return empty( $postarr['post_type'] ) ? 'post' : (string) $postarr['post_type'];
	}

	private static function find( int $post_id, string $post_type ): ?Write {
		foreach ( self::$open as list( $write, $site ) ) {
			// A new post has no id to tell it from one that another plugin creates in the same request.
			$is_its = $post_id || ( $write->post_type === $post_type && $write->channel->is_own( array() ) );
			if ( $write->post_id === $post_id && $is_its && get_current_blog_id() === $site ) {
				return $write;
			}
		}
		return null;
	}
}
