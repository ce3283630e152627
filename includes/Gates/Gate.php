<?php
/**
 * The saves that are under way.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Limits;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Start reading here. Every post is written by wp_insert_post(), and this hands each such write to the Save that
 * is open for its post. Rest, AdminForms, AjaxForms, XmlRpc and Direct open and close those, and report refusals.
 *
 * @internal
 */
final class Gate {

	/**
	 * Each with the id of its site, the latest first.
	 *
	 * @var array<int, array{Save, int}>
	 */
	private static array $open = array();

	/**
	 * Opens a save of a stored post, if there is one and the user may edit it.
	 *
	 * @param mixed $id The post's id, as a request gives it.
	 */
	public static function open_if_editable( $id, SaveMethod $method ): ?Save {
		$post = is_scalar( $id ) && (int) $id > 0 ? get_post( (int) $id ) : null;
		return $post && current_user_can( 'edit_post', $post->ID ) ? self::open( new Save( $post->ID, $post->post_type, $method ) ) : null;
	}

	public static function open( Save $save ): Save {
		self::$open = array( spl_object_id( $save ) => array( $save, get_current_blog_id() ) ) + self::$open;
		if ( false === has_action( 'shutdown', array( self::class, 'close_all' ) ) ) {
			add_action( 'shutdown', array( self::class, 'close_all' ), 0 );
			add_action( 'transition_post_status', array( self::class, 'note_new_id' ), PHP_INT_MIN, 3 );
			ChangeLog::listen( fn( int $post_id ) => self::change_log( $post_id ) );
		}
		$save->begin();
		Limits::start_request_budget();
		return $save;
	}

	/** Finishes a save, unless that has been done. */
	public static function close( Save $save ): void {
		self::finish_and_remove( $save, array( $save, 'finish' ) );
	}

	/** Runs as PHP ends. */
	public static function close_all(): void {
		foreach ( array_column( self::$open, 0 ) as $save ) {
			self::finish_and_remove( $save, array( $save, 'finish_at_shutdown' ) );
		}
	}

	/**
	 * Filters `wp_insert_post_empty_content`, the one hook that can make a write fail.
	 *
	 * @param mixed                $abort   Whether WordPress would drop the write anyway.
	 * @param array<string, mixed> $postarr What is about to be written.
	 * @return mixed
	 */
	public static function abort( $abort, array $postarr ) {
		if ( $abort ) {
			return $abort;
		}
		$save = self::find( $postarr ) ?? Direct::watch( $postarr );
		return $save && $save->method()->is_own_write( $postarr ) && $save->should_abort( $postarr );
	}

	/**
	 * Filters `wp_insert_post_data`.
	 *
	 * @param array<string, mixed> $data    The row.
	 * @param array<string, mixed> $postarr What it was made from.
	 * @return array<string, mixed>
	 */
	public static function filter_row( $data, $postarr = array() ) {
		$save = self::find( $postarr );
		return $save ? $save->filter_row( $data, $postarr ) : $data;
	}

	/**
	 * Learns the id of a new post, before `save_post` lets other plugins write it again.
	 *
	 * @param mixed $to   Its status.
	 * @param mixed $from The one before.
	 * @param mixed $post The post.
	 */
	public static function note_new_id( $to, $from, $post ): void {
		$save = 'new' === $from && $post instanceof WP_Post ? self::find( array( 'post_type' => $post->post_type ) ) : null;
		if ( $save ) {
			$save->set_new_id( $post->ID );
		}
	}

	/** Whether a working copy of this post is being saved. The copy is checked in its place. */
	public static function is_saving_copy_of( int $post_id ): bool {
		$originals = array_map( fn( Save $save ) => WorkingCopy::original( $save->post_id() )->ID ?? null, array_column( self::$open, 0 ) );
		return in_array( $post_id, $originals, true );
	}

	private static function change_log( int $post_id ): ?ChangeLog {
		$save = $post_id ? self::find( array( 'ID' => $post_id ) ) : null;
		return $save ? $save->changes() : null;
	}

	/** @param array<string, mixed> $postarr A write's arguments. */
	private static function find( array $postarr ): ?Save {
		$post_id = (int) ( $postarr['ID'] ?? 0 );
		foreach ( self::$open as list( $save, $site ) ) {
			if ( $save->post_id() !== $post_id || get_current_blog_id() !== $site ) {
				continue;
			}
			// A new post has no id to tell it from one that another plugin creates in the same request.
			if ( $post_id || ( PostArray::type( $postarr ) === $save->post_type() && $save->method()->is_at_own_depth() ) ) {
				return $save;
			}
		}
		return null;
	}

	/** @param callable(): void $finish Finishes the save. Other plugins' writes are checked until it has. */
	private static function finish_and_remove( Save $save, callable $finish ): void {
		$site = self::$open[ spl_object_id( $save ) ][1] ?? null;
		if ( null === $site ) {
			return;
		}
		$is_elsewhere = get_current_blog_id() !== $site && switch_to_blog( $site );
		try {
			$finish();
		} finally {
			unset( self::$open[ spl_object_id( $save ) ] );
			if ( $is_elsewhere ) {
				restore_current_blog();
			}
		}
	}
}
