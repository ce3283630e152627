<?php
/**
 * Keeps the report in step with what is written.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use RuntimeException;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * One save fires many hooks, so the ids are collected and marked together. When the request ends, a post that was
 * saved alone is checked. All others, such as an import's, are left to the background.
 *
 * @internal
 */
final class Writes {

	/** The posts of an import are marked in groups of at most this many, and at least this often. */
	private const GROUP   = 100;
	private const SECONDS = 1;

	/** WordPress's own bookkeeping, which changes while a post is merely open. */
	private const IGNORED_KEYS = array( '_edit_lock', '_edit_last', '_encloseme', '_pingme', '_trackbackme' );

	/** Code that writes the row by itself cleans the cache. An importer suspends that, and calls wp_insert_post(). */
	private const POST_HOOKS = array( 'wp_insert_post', 'clean_post_cache', 'deleted_post' );
	private const META_HOOKS = array( 'added_post_meta', 'updated_post_meta', 'deleted_post_meta' );
	private const TERM_HOOKS = array( 'added_term_relationship', 'deleted_term_relationships' );

	/**
	 * The posts that are not marked yet, by site, each with whether it is a synced pattern.
	 *
	 * @var array<int, array<int, bool>>
	 */
	private static array $pending = array();

	/**
	 * Up to two of the posts that were marked, each with its site.
	 *
	 * @var array<int, int>
	 */
	private static array $marked = array();

	/**
	 * The posts whose meta is about to be deleted by its key.
	 *
	 * @var list<int>
	 */
	private static array $owners = array();

	private static float $flushed = 0;

	/** The post that was noted last. */
	private static int $last = 0;

	public static function add_hooks(): void {
		foreach ( self::POST_HOOKS as $hook ) {
			add_action( $hook, array( self::class, 'note_post' ), 10, 2 );
		}
		foreach ( self::META_HOOKS as $hook ) {
			add_action( $hook, array( self::class, 'note_meta' ), 10, 3 );
		}
		add_action( 'delete_post_meta', array( self::class, 'find_owners' ), 10, 3 );
		foreach ( self::TERM_HOOKS as $hook ) {
			add_action( $hook, fn( $id ) => self::note_post( $id, get_post( (int) $id ) ) );
		}
		add_action( 'shutdown', array( self::class, 'finish' ), PHP_INT_MAX );
	}

	/** While Validation API is off the report can't follow changes, so the first one outdates every result. */
	public static function add_hooks_without_core(): void {
		foreach ( array( ...self::POST_HOOKS, ...self::META_HOOKS, ...self::TERM_HOOKS, 'upgrader_process_complete' ) as $hook ) {
			add_action( $hook, array( State::class, 'forget' ), 10, 0 );
		}
	}

	/**
	 * @param mixed $id   A post's id.
	 * @param mixed $post The post.
	 */
	public static function note_post( $id, $post = null ): void {
		$state = State::cached();
		if ( $post instanceof WP_Post && ( '' === $state['salt'] || isset( $state['signatures'][ $post->post_type ] ) || in_array( $post->post_type, array( 'wp_block', 'attachment' ), true ) ) ) {
			self::note( $post->ID, 'wp_block' === $post->post_type );
		}
	}

	/**
	 * WordPress doesn't say from which posts it deletes a key, as it does `_thumbnail_id` when an image is deleted.
	 *
	 * @param mixed $meta_ids The rows that are about to be deleted.
	 * @param mixed $id       The post, or 0 when the key is deleted from any.
	 * @param mixed $key      The key.
	 */
	public static function find_owners( $meta_ids, $id, $key ): void {
		$meta_ids = array_map( 'intval', (array) $meta_ids );
		if ( ( $id && count( $meta_ids ) < 2 ) || ! self::is_read( (int) $id, (string) $key ) ) {
			return;
		}
		try {
			foreach ( array_chunk( $meta_ids, 2000 ) as $chunk ) {
				array_push( self::$owners, ...Db::numbers( "SELECT post_id FROM {$GLOBALS['wpdb']->postmeta} WHERE " . Db::among( 'meta_id', $chunk ) ) );
			}
		} catch ( RuntimeException $failure ) {
			Schedule::renew();
		}
	}

	/**
	 * @param mixed $meta_id The row or rows.
	 * @param mixed $id      The post, or 0 when the key was deleted from any.
	 * @param mixed $key     The key.
	 */
	public static function note_meta( $meta_id, $id, $key ): void {
		if ( $id && self::is_read( (int) $id, (string) $key ) ) {
			self::note( (int) $id, false );
		}
		foreach ( 'deleted_post_meta' === current_action() ? array_splice( self::$owners, 0 ) : array() as $owner ) {
			self::note( $owner, false );
		}
	}

	/** Marks the posts that were written. */
	public static function flush(): void {
		$pending       = self::$pending;
		self::$pending = array();
		foreach ( $pending as $site => $posts ) {
			$is_elsewhere = get_current_blog_id() !== $site && switch_to_blog( $site );
			try {
				$state = State::current();
				// Without a salt, no scan has run yet. On another site of the network, this plugin may be off.
				if ( '' === $state['salt'] ? ! $is_elsewhere : self::mark( $posts, $state['signatures'] ) ) {
					Schedule::wake();
				}
			} catch ( RuntimeException $failure ) {
				// A save must not fail over the report. A worker builds missing tables, and its sweep finds these posts.
				Schedule::wake();
			}
			if ( $is_elsewhere ) {
				restore_current_blog();
			}
		}
	}

	/** Marks the posts that were written, and checks one that was saved alone. */
	public static function finish(): void {
		self::flush();
		$marked       = self::$marked;
		self::$marked = array();
		self::$last   = 0;
		if ( array( get_current_blog_id() ) !== array_values( $marked ) || ! self::may_check() ) {
			return;
		}
		// The answer has been sent, so nothing that a check does can spoil it.
		if ( doing_action( 'shutdown' ) ) {
			flush();
		}
		try {
			( new Worker() )->run_on( (int) key( $marked ) );
		} catch ( RuntimeException $failure ) {
			Schedule::wake();
		}
	}

	/** A key that no check has read can't change a result, so a view counter costs nothing. */
	private static function is_read( int $id, string $key ): bool {
		$read = State::cached()['meta_keys'];
		// A long import knows only the keys that had been read when it began, so any key counts for the post that it is writing.
		$is_any = ( $id && self::$last === $id ) || ( in_array( State::ANY_KEY, $read, true ) && ! self::is_visit() );
		return in_array( State::key_pattern( $key ), $read, true ) || ( $is_any && ! in_array( $key, self::IGNORED_KEYS, true ) );
	}

	private static function note( int $id, bool $is_pattern ): void {
		$site       = get_current_blog_id();
		self::$last = $id;

		self::$pending[ $site ][ $id ] = $is_pattern || ! empty( self::$pending[ $site ][ $id ] );
		// A script that runs long may be killed before it ends.
		if ( count( self::$pending[ $site ] ) >= self::GROUP || timer_float() > self::$flushed + self::SECONDS ) {
			self::$flushed = timer_float();
			self::flush();
		}
	}

	/**
	 * @param array<int, bool>      $posts      Whether each is a synced pattern.
	 * @param array<string, string> $signatures By post type.
	 * @return bool Whether any post now waits.
	 */
	private static function mark( array $posts, array $signatures ): bool {
		$ids     = array_keys( $posts );
		$rows    = Db::by_id( 'ID', 'SELECT ' . Queue::POST_COLUMNS . " FROM {$GLOBALS['wpdb']->posts} WHERE " . Db::among( 'ID', $ids ) );
		$skipped = Coverage::skipped_statuses();
		$covered = array_filter( $rows, fn( $row ) => isset( $signatures[ $row['post_type'] ] ) && ! in_array( $row['post_status'], $skipped, true ) );
		if ( array_filter( $posts ) ) {
			Queue::void_claims();
		}
		Queue::add( $covered, Queue::WRITTEN, true );
		Queue::forget( array_diff( $ids, array_keys( $covered ) ) );
		self::$marked = array_slice( self::$marked + array_fill_keys( array_keys( $covered ), get_current_blog_id() ), 0, 2, true );
		return Queue::mark_users( $ids ) || $covered;
	}

	private static function may_check(): bool {
		$is_dying = ( error_get_last()['type'] ?? 0 ) & ( E_ERROR | E_PARSE | E_COMPILE_ERROR | E_USER_ERROR );
		return ! $is_dying && ! ( defined( 'WP_IMPORTING' ) && WP_IMPORTING ) && ! self::is_visit();
	}

	/** Whether someone is reading the site, and not working on it. */
	private static function is_visit(): bool {
		return 'cli' !== PHP_SAPI && ! wp_doing_cron() && ( ! did_action( 'set_current_user' ) || ! is_user_logged_in() || did_action( 'template_redirect' ) );
	}
}
