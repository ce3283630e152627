<?php
/**
 * All that is stored of a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Content\PostMeta;

defined( 'ABSPATH' ) || exit;

/**
 * A snapshot is a post's columns, terms and meta as one flat array of fields. Each has the name that Post notes when a
 * check reads it: a column's name with its text, `terms:{taxonomy}` with ids, or `meta:{key}` with the database's rows.
 *
 * @internal
 * @phpstan-type Fields array<string, mixed>
 */
final class Snapshot {

	/** The columns that a writer sets. */
	public const COLUMNS = array( 'post_title', 'post_content', 'post_content_filtered', 'post_excerpt', 'post_status', 'post_type', 'post_password', 'post_name', 'post_date', 'post_date_gmt', 'post_author', 'post_parent', 'menu_order', 'comment_status', 'ping_status', 'to_ping' );

	/** Core's bookkeeping, and the gates' own. */
	private const IGNORED = array( '_edit_lock', '_edit_last', '_pingme', '_encloseme', '_trackbackme', '_wp_old_slug', '_wp_old_date', Trash::KEY );

	/** @return array<string, mixed> */
	public static function of( int $post_id ): array {
		$post = get_post( $post_id );
		if ( ! $post ) {
			return array();
		}
		update_object_term_cache( array( $post_id ), $post->post_type );
		$values = self::columns( get_object_vars( $post ) );
		foreach ( get_object_taxonomies( $post ) as $taxonomy ) {
			$values[ "terms:$taxonomy" ] = Post::stored_terms( $post_id, $taxonomy );
		}
		foreach ( array_diff_key( (array) get_post_meta( $post_id ), array_flip( self::IGNORED ) ) as $key => $rows ) {
			if ( 0 !== strpos( (string) $key, Kept::PREFIX ) ) {
				$values[ "meta:$key" ] = $rows;
			}
		}
		return $values;
	}

	/**
	 * @param array<string, mixed> $values A row, or some values.
	 * @return array<string, string> The columns among them.
	 */
	public static function columns( array $values ): array {
		return array_map( 'strval', wp_array_slice_assoc( $values, self::COLUMNS ) );
	}

	/**
	 * @param Fields $fields Some fields.
	 * @return Fields The terms and meta among them.
	 */
	public static function without_columns( array $fields ): array {
		return array_diff_key( $fields, array_flip( self::COLUMNS ) );
	}

	/**
	 * @param array<string, mixed> $changes Unsaved changes, as Post takes them.
	 * @return array<string, mixed> Their terms, meta and featured image.
	 */
	public static function from_changes( string $post_type, array $changes ): array {
		$values = array();
		foreach ( $changes['terms'] ?? array() as $taxonomy => $terms ) {
			$values[ "terms:$taxonomy" ] = array_values( $terms );
		}
		$thumbnail = isset( $changes['featured_media'] ) ? array( '_thumbnail_id' => $changes['featured_media'] ? $changes['featured_media'] : null ) : array();
		foreach ( ( $changes['meta'] ?? array() ) + $thumbnail as $key => $value ) {
			$values[ "meta:$key" ] = array_map( fn( $row ) => (string) maybe_serialize( $row ), PostMeta::to_rows( $post_type, (string) $key, $value ) );
		}
		return $values;
	}

	/**
	 * The reverse of from_changes(), which also takes the columns that checks read.
	 *
	 * @param array<string, mixed> $values Some values.
	 * @return array<string, mixed> As Post takes changes.
	 */
	public static function to_changes( string $post_type, array $values ): array {
		$changes = array_filter( array( 'terms' => self::of_kind( $values, 'terms' ) ) );
		foreach ( array_intersect( Post::COLUMNS, array_keys( $values ) ) as $name => $column ) {
			$changes[ $name ] = $values[ $column ];
		}
		foreach ( self::of_kind( $values, 'meta' ) as $key => $rows ) {
			$changes['meta'][ $key ] = PostMeta::as_change( $post_type, (string) $key, array_map( 'maybe_unserialize', $rows ) );
		}
		if ( isset( $values[ Post::THUMBNAIL ] ) ) {
			$changes['featured_media'] = (int) ( $values[ Post::THUMBNAIL ][0] ?? 0 );
		}
		return $changes;
	}

	/**
	 * @param mixed $stored fields that were stored as JSON.
	 * @return array<string, mixed> Without those that are damaged.
	 */
	public static function drop_invalid( $stored ): array {
		$is_list  = fn( $value ) => is_array( $value ) && array_filter( $value, 'is_scalar' ) === $value;
		$is_sound = fn( $value, $name ) => in_array( $name, self::COLUMNS, true ) ? is_string( $value ) : is_string( $name ) && $is_list( $value );
		return array_filter( (array) $stored, $is_sound, ARRAY_FILTER_USE_BOTH );
	}

	/**
	 * @param array<string, mixed> $values Some values.
	 * @param array<string, mixed> $base   All values of a post.
	 * @return array<string, mixed> Those that differ from it.
	 */
	public static function differing( array $values, array $base ): array {
		$differs = static function ( $value, string $name ) use ( $base ): bool {
			$old = $base[ $name ] ?? array();
			// A post's terms have no order.
			return 0 === strpos( $name, 'terms:' ) ? array_diff( $value, $old ) || array_diff( $old, $value ) : $old !== $value;
		};
		return array_filter( $values, $differs, ARRAY_FILTER_USE_BOTH );
	}

	/**
	 * @param array<string, mixed> $before All values of the post, earlier.
	 * @return array<string, mixed> Those that differ now, as they are now.
	 */
	public static function changed( int $post_id, array $before ): array {
		return self::differing( self::of( $post_id ) + array_fill_keys( array_keys( $before ), array() ), $before );
	}

	/**
	 * @param array<string, mixed> $before All values of the post, earlier.
	 * @return array<string, mixed> Those that differ now, as they were then.
	 */
	public static function old_values_of_changed( int $post_id, array $before ): array {
		$now    = self::of( $post_id );
		$gained = self::without_columns( array_diff_key( $now, $before ) );
		return self::differing( $before + array_fill_keys( array_keys( $gained ), array() ), $now );
	}

	/**
	 * @param array<string, mixed> $values Some values.
	 * @param string               $kind   `meta` or `terms`.
	 * @return array<list<mixed>> Those of that kind, by key or taxonomy.
	 */
	public static function of_kind( array $values, string $kind ): array {
		$found = array();
		foreach ( $values as $name => $value ) {
			if ( 0 === strpos( $name, "$kind:" ) ) {
				$found[ substr( $name, strlen( "$kind:" ) ) ] = $value;
			}
		}
		return $found;
	}

	/**
	 * Puts terms and meta back.
	 *
	 * @param array<string, mixed> $before All values of the post, earlier.
	 * @param list<string>         $names  Which of them.
	 */
	public static function restore( int $post_id, array $before, array $names ): void {
		$values = wp_array_slice_assoc( $before, $names ) + array_fill_keys( $names, array() );
		foreach ( self::of_kind( $values, 'terms' ) as $taxonomy => $ids ) {
			wp_set_object_terms( $post_id, $ids, (string) $taxonomy );
		}
		foreach ( self::of_kind( $values, 'meta' ) as $key => $rows ) {
			$key  = (string) $key;
			$rows = wp_slash( array_map( 'maybe_unserialize', $rows ) );
			// A row keeps its id where it can: the Custom Fields box and XML-RPC clients name rows by it.
			if ( 1 === count( $rows ) && 1 === count( get_metadata_raw( 'post', $post_id, $key ) ?? array() ) ) {
				update_post_meta( $post_id, wp_slash( $key ), $rows[0] );
				continue;
			}
			delete_post_meta( $post_id, wp_slash( $key ) );
			foreach ( $rows as $row ) {
				add_post_meta( $post_id, wp_slash( $key ), $row );
			}
		}
	}

	/**
	 * Runs a further save. Meta boxes then read the same form again, so the rows that they only repeat are taken out.
	 *
	 * @param array<string, mixed> $before All values of the post before the request.
	 * @param callable(): bool     $save   The save, which says whether it worked.
	 */
	public static function save_without_duplicate_meta( int $post_id, array $before, callable $save ): bool {
		$first    = self::changed( $post_id, $before );
		$is_saved = $save();
		$second   = self::of( $post_id );

		$repeated = array();
		foreach ( self::of_kind( $first, 'meta' ) as $key => $rows ) {
			$added = array_slice( $second[ "meta:$key" ] ?? array(), count( $rows ) );
			if ( $added && array_merge( $rows, array_slice( $rows, -count( $added ) ) ) === $second[ "meta:$key" ] ) {
				$repeated[] = "meta:$key";
			}
		}
		self::restore( $post_id, $first, $repeated );
		return $is_saved;
	}
}
