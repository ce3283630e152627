<?php
/**
 * The meta of a post at one moment.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

/**
 * @internal
 */
final class MetaSnapshot {

	/** Core's own bookkeeping, which is no part of what a writer sent. */
	private const IGNORED = array( '_edit_lock', '_edit_last', '_pingme', '_encloseme', '_wp_old_slug', '_wp_old_date' );

	private int $post_id;

	/** @var array<list<string>> */
	private array $rows;

	public function __construct( int $post_id ) {
		$this->post_id = $post_id;
		$this->rows    = $this->read();
	}

	/**
	 * The keys that differ now, with their present rows.
	 *
	 * @return array<list<string>>
	 */
	public function changed(): array {
		$now = $this->read() + array_fill_keys( array_keys( $this->rows ), array() );
		return array_filter( $now, fn( $rows, $key ) => ( $this->rows[ $key ] ?? array() ) !== $rows, ARRAY_FILTER_USE_BOTH );
	}

	/**
	 * Puts the meta back.
	 *
	 * @return list<string> The text that this threw away, as "key: value", for the writer to copy.
	 */
	public function restore(): array {
		$typed = array();
		foreach ( $this->changed() as $key => $rows ) {
			$key = (string) $key;
			delete_post_meta( $this->post_id, wp_slash( $key ) );
			foreach ( $this->rows[ $key ] ?? array() as $row ) {
				add_post_meta( $this->post_id, wp_slash( $key ), wp_slash( maybe_unserialize( $row ) ) );
			}
			// A protected key may hold what a plugin worked out. Show it only if the writer sent that very text.
			// phpcs:ignore WordPress.Security -- Only compared, after core has checked the nonce.
			$sent = fn( $row ) => ! is_protected_meta( $key, 'post' ) || ( '_thumbnail_id' !== $key && in_array( $row, wp_unslash( $_POST ), true ) );
			foreach ( array_filter( $rows, fn( $row ) => '' !== $row && ! is_serialized( $row ) && $sent( $row ) ) as $row ) {
				$typed[] = "$key: $row";
			}
		}
		return $typed;
	}

	/** @return array<list<string>> */
	private function read(): array {
		return array_diff_key( (array) get_post_meta( $this->post_id ), array_flip( self::IGNORED ) );
	}
}
