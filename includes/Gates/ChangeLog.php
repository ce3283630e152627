<?php
/**
 * What has become of a post since a request began to save it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

/**
 * Compares the post with its Snapshot from before the request. It tells this request's changes from those of
 * another, such as cron's or a second user's, so that a refusal undoes nobody else's work.
 *
 * @internal
 * @phpstan-import-type Fields from Snapshot
 */
final class ChangeLog {

	/**
	 * Empty for a new post.
	 *
	 * @var Fields
	 */
	public array $before;

	/**
	 * The names of the fields that this request has written through WordPress's functions.
	 *
	 * @var array<string, true>
	 */
	private array $written = array();

	/** @param int $post_id 0 for a new post. */
	public function __construct( int $post_id ) {
		$this->before = $post_id ? Snapshot::of( $post_id ) : array();
	}

	/**
	 * Hooks into all that writes a post's meta, terms and status. Whoever stores other columns calls note().
	 *
	 * @param callable(int): ?self $find Gives the log of the post with this id, if it is being saved.
	 */
	public static function listen( callable $find ): void {
		$note = static function ( $post_id, string $name ) use ( $find ): void {
			$log = $find( (int) $post_id );
			if ( $log ) {
				$log->note( array( $name ) );
			}
		};
		foreach ( array( 'added_post_meta', 'updated_post_meta', 'deleted_post_meta' ) as $hook ) {
			add_action( $hook, fn( $row, $id, $key ) => $note( $id, "meta:$key" ), PHP_INT_MIN, 3 );
		}
		foreach ( array( 'added_term_relationship', 'deleted_term_relationships' ) as $hook ) {
			add_action( $hook, fn( $id, $terms, $taxonomy ) => $note( $id, "terms:$taxonomy" ), PHP_INT_MIN, 3 );
		}
		// wp_publish_post() changes the status past the filters of wp_insert_post().
		add_action( 'transition_post_status', fn( $to, $from, $post ) => $note( $to === $from ? 0 : $post->ID, 'post_status' ), PHP_INT_MIN + 1, 3 );
	}

	/** @param list<string> $names Those of fields that this request writes. */
	public function note( array $names ): void {
		$this->written += array_fill_keys( $names, true );
	}

	/** The status that the post had, or `draft` for a new one. */
	public function old_status(): string {
		return Policy::status_while_held( $this->before['post_status'] ?? 'draft' );
	}

	/** @return Fields The fields that anybody has changed, as they are now. */
	public function all( int $post_id ): array {
		return Snapshot::changed( $post_id, $this->before );
	}

	/** @return Fields The fields that this request has changed, as they are now. */
	public function own( int $post_id ): array {
		return array_intersect_key( $this->all( $post_id ), $this->written );
	}
}
