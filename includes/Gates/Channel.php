<?php
/**
 * How one way of saving differs from the others.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Content\PostMeta;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * All that a Write knows of the screen or API behind it. What is refused is the same for all of them.
 *
 * @internal
 */
final class Channel {

	/** For which posts the caller takes a failed write for an answer, so that nothing need be written. */
	public const ABORT_NEVER  = 0;
	public const ABORT_LIVE   = 1;
	public const ABORT_ALWAYS = 2;

	public int $aborts = self::ABORT_NEVER;

	/**
	 * What other code may still store after the row: `meta`, `terms` or `featured_media`.
	 *
	 * @var list<string>
	 */
	public array $stores_later = array();

	/**
	 * The names among those that are known all the same.
	 *
	 * @var list<string>
	 */
	public array $known = array();

	/** Whether a post that passes so far must wait for that before it goes live. */
	public bool $stores_first = true;

	/**
	 * What the request is known to store after the row, as Post takes changes.
	 *
	 * @var array<string, mixed>
	 */
	public array $announced = array();

	/** An autosave or a preview. It stores whatever it is given, but can't take that live. */
	public bool $is_autosave = false;

	/** Whether refused values are kept for the editor, and not left with a form that stays open. */
	public bool $keeps = true;

	/**
	 * Which of the values that were kept earlier the writer had in the form: `all`, `meta` or `none`. This save replaces those.
	 */
	public string $shows_kept = 'none';

	/** How many hooks are running around the request's own write. Other plugins write from further in. */
	public int $depth = -1;

	/** Says that the request's own write is made by the code that fired the present hook. */
	public function writes_from_here(): self {
		$this->depth = count( $GLOBALS['wp_current_filter'] ) - 1;
		return $this;
	}

	/**
	 * Call from a filter of wp_insert_post().
	 *
	 * @param array<string, mixed> $postarr Its arguments. Core's forms pass on all their fields, `post_ID` among them.
	 */
	public function is_own( array $postarr ): bool {
		return isset( $postarr['post_ID'] ) || count( $GLOBALS['wp_current_filter'] ) - 1 <= $this->depth;
	}

	/** @param list<string> $names Values that checks read. */
	public function may_change( array $names ): bool {
		$kinds = array_map( fn( $name ) => Post::THUMBNAIL === $name ? 'featured_media' : strtok( $name, ':' ), array_diff( $names, $this->known ) );
		return (bool) array_intersect( $kinds, $this->stores_later );
	}

	/**
	 * @param array<string, mixed> $changes What a write stores after the row.
	 * @return array<string, mixed> With what the request stores after that.
	 */
	public function with_announced( array $changes ): array {
		foreach ( $this->announced as $name => $value ) {
			$changes[ $name ] = is_array( $value ) ? $value + ( $changes[ $name ] ?? array() ) : $value;
		}
		return $changes;
	}

	/** @param list<mixed> $rows What the request is known to leave under a meta key. */
	public function announce_rows( string $post_type, string $key, array $rows ): void {
		$is_single                       = PostMeta::registration( $post_type, $key )['single'] ?? true;
		$this->announced['meta'][ $key ] = $is_single ? $rows[0] ?? null : $rows;
	}

	/** Restoring a revision stores its meta after the row, and only if the row was written. */
	public function restore( WP_Post $revision ): self {
		$this->aborts = self::ABORT_LIVE;
		$type         = (string) get_post_type( $revision->post_parent );
		foreach ( wp_post_revision_meta_keys( $type ) as $key ) {
			$this->announce_rows( $type, $key, array_values( get_metadata_raw( 'post', $revision->ID, $key ) ?? array() ) );
		}
		return $this;
	}
}
