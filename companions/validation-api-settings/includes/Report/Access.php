<?php
/**
 * Which posts of the report the current user may edit.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use ValidationAPISettings\Scan\Coverage;
use ValidationAPISettings\Scan\Db;
use ValidationAPISettings\Scan\Loader;
use ValidationAPISettings\Scan\State;
use ValidationAPISettings\Scan\Tables;

defined( 'ABSPATH' ) || exit;

/**
 * Follows map_meta_cap() in SQL, since counts can't ask WordPress about each of a million posts.
 *
 * Another plugin may deny single posts. Where one could, WordPress is asked about the newest. If it denies any, it is
 * asked about many more, and the user's report ends where the asking did.
 *
 * @internal
 */
final class Access {

	private const SAMPLE    = 1000;
	private const MAX_ASKED = 10000;

	/** Whether older posts are left out, because they were too many to ask about. */
	public bool $is_cut = false;

	/** A condition on the report's posts table, which is called `r`. */
	public string $where;

	/**
	 * By post type, the statuses in which the user may edit anyone's posts.
	 *
	 * @var array<string, list<string>>
	 */
	private array $whole = array();

	private bool $has_denials = false;
	private bool $has_privacy_page;

	/**
	 * @param list<string> $types  The post types that are wanted.
	 * @param bool         $is_own Whether only the user's own posts are.
	 */
	public function __construct( array $types, bool $is_own = false ) {
		$user  = get_current_user_id();
		$parts = array( '0 = 1' );
		foreach ( $types as $type ) {
			$this->whole[ $type ] = $is_own ? array() : self::statuses( $type, false );

			$parts[] = '(r.post_type = ' . Db::quote( $type ) . ' AND (' . Db::among( 'r.post_status', $this->whole[ $type ] )
				. " OR (r.post_author = $user AND " . Db::among( 'r.post_status', $user ? array_diff( self::statuses( $type, true ), $this->whole[ $type ] ) : array() ) . ')))';
		}

		$privacy                = (int) get_option( 'wp_page_for_privacy_policy' );
		$this->has_privacy_page = current_user_can( 'manage_privacy_options' );
		$this->where            = '(' . implode( ' OR ', $parts ) . ')' . ( $this->has_privacy_page ? '' : " AND r.post_id <> $privacy" );
		if ( self::is_filtered() ) {
			$this->ask();
		}
	}

	/** The report is for those who answer for other people's posts. */
	public static function may_see_report(): bool {
		$editable = array_filter( array_intersect_key( get_post_types( array( 'show_ui' => true ), 'objects' ), State::cached()['signatures'] + array( 'post' => '' ) ), fn( $type ) => current_user_can( $type->cap->edit_others_posts ) );
		return $editable || current_user_can( 'manage_options' );
	}

	/** @return list<string> The post types that the report covers. */
	public static function types(): array {
		return array_map( 'strval', array_keys( State::cached()['signatures'] ) );
	}

	/**
	 * @param array<int> $ids Posts that are about to be shown.
	 * @return list<int> Those that WordPress lets the user edit.
	 */
	public static function editable( array $ids ): array {
		$editable = array();
		$start    = memory_get_usage();
		foreach ( Loader::groups( $ids ) as $group ) {
			if ( memory_get_usage() - $start > 8 * MB_IN_BYTES ) {
				Loader::forget();
			}
			Loader::load( $group, false, self::is_filtered() );
			array_push( $editable, ...array_filter( $group, fn( $id ) => current_user_can( 'edit_post', $id ) ) );
		}
		return $editable;
	}

	/** Past totals can't leave out single posts. */
	public function has_history(): bool {
		return ! $this->has_denials;
	}

	/** @param array{type: string, status: string, privacy: bool} $group One of the history. */
	public function covers( array $group ): bool {
		// A post type may have had checks then, and none now.
		$this->whole[ $group['type'] ] ??= self::statuses( $group['type'], false );
		return in_array( $group['status'], $this->whole[ $group['type'] ], true ) && ( ! $group['privacy'] || $this->has_privacy_page );
	}

	/** @return list<string> Those in which the user may edit their own posts of a type, or other people's. */
	private static function statuses( string $type, bool $is_own ): array {
		$object = get_post_type_object( $type );
		if ( ! $object ) {
			return array();
		}
		// Asked for by itself, WordPress would translate these capabilities. For a post, it takes them as they are.
		$is_literal = ! $object->map_meta_cap || 'wp_block' === $type;
		$has        = fn( string $name ) => $is_literal ? ! empty( wp_get_current_user()->allcaps[ $object->cap->$name ] ) || ( is_multisite() && is_super_admin() ) : current_user_can( $object->cap->$name );

		$allowed = array();
		foreach ( Coverage::statuses() as $status ) {
			$needed = array(
				'edit_others_posts'    => ! $is_own,
				'edit_published_posts' => in_array( $status, array( 'publish', 'future' ), true ),
				'edit_private_posts'   => ! $is_own && 'private' === $status,
			);
			$needed = $object->map_meta_cap ? array_keys( array_filter( $needed ) ) : array( 'edit_post' );
			$needed = $needed ? $needed : array( 'edit_posts' );
			if ( array_filter( $needed, $has ) === $needed ) {
				$allowed[] = $status;
			}
		}
		return $allowed;
	}

	/** Whether anything but WordPress has a say in capabilities. */
	private static function is_filtered(): bool {
		$callbacks = array_merge( array(), ...array_values( array_map( 'array_keys', $GLOBALS['wp_filter']['user_has_cap']->callbacks ?? array() ) ) );
		return has_filter( 'map_meta_cap' ) || preg_grep( '/^wp_maybe_grant_/', $callbacks, PREG_GREP_INVERT );
	}

	private function ask(): void {
		$denied = array();
		$below  = PHP_INT_MAX;
		$asked  = 0;
		do {
			$ids    = Db::numbers( 'SELECT post_id FROM ' . Tables::name( 'posts' ) . " r WHERE $this->where AND post_id < $below ORDER BY post_id DESC LIMIT " . self::SAMPLE );
			$denied = array_merge( $denied, array_diff( $ids, self::editable( $ids ) ) );
			$below  = (int) end( $ids );
			$asked += self::SAMPLE;

			$this->is_cut = $denied && isset( $ids[ self::SAMPLE - 1 ] );
			if ( $this->is_cut ) {
				Loader::forget();
			}
		} while ( $this->is_cut && $asked < self::MAX_ASKED );

		$this->has_denials = (bool) $denied;
		$this->where      .= ' AND NOT (' . Db::among( 'r.post_id', $denied ) . ')' . ( $this->is_cut ? " AND r.post_id >= $below" : '' );
	}
}
