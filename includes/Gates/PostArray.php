<?php
/**
 * The arguments of wp_insert_post().
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use WP_Post;
use WP_Taxonomy;

defined( 'ABSPATH' ) || exit;

/**
 * Says what core would store for them. They come sanitised and slashed.
 *
 * @internal
 * @phpstan-type Arguments array<string, mixed>
 * @phpstan-type SlashedRow array<string, mixed>
 */
final class PostArray {

	/** The taxonomies that have an argument beside `tax_input`. */
	private const OWN_ARGUMENTS = array(
		'category' => 'post_category',
		'post_tag' => 'tags_input',
	);

	/** @param array<string, mixed> $postarr The arguments. */
	public static function type( array $postarr ): string {
		return empty( $postarr['post_type'] ) ? 'post' : (string) $postarr['post_type'];
	}

	/**
	 * The row, before `wp_insert_post_data` filters it.
	 *
	 * @param array<string, mixed> $postarr The arguments.
	 * @return array<string, mixed> Slashed.
	 */
	public static function row( array $postarr ): array {
		$columns = array( ...Snapshot::COLUMNS, 'pinged', 'post_modified', 'post_modified_gmt', 'post_mime_type', 'guid' );
		$row     = wp_array_slice_assoc( $postarr, $columns ) + array_fill_keys( $columns, '' );
		if ( in_array( $row['post_status'], array( 'publish', 'future' ), true ) ) {
			$date               = wp_resolve_post_date( $row['post_date'], $row['post_date_gmt'] );
			$row['post_status'] = $date && strtotime( get_gmt_from_date( $date ) . ' UTC' ) - time() >= MINUTE_IN_SECONDS ? 'future' : 'publish';
		}
		return $row;
	}

	/**
	 * What core stores after the row: terms, meta and the featured image.
	 *
	 * @param array<string, mixed> $postarr The arguments.
	 * @return array<string, mixed> As Post takes changes.
	 */
	public static function changes( array $postarr, ?WP_Post $stored ): array {
		$postarr = wp_unslash( wp_array_slice_assoc( $postarr, array( 'post_type', 'post_category', 'tags_input', 'tax_input', 'meta_input', '_thumbnail_id' ) ) );
		$changes = array_filter(
			array(
				'terms' => self::terms( $postarr, $stored ),
				'meta'  => (array) ( $postarr['meta_input'] ?? array() ),
			)
		);
		$media   = (int) ( $postarr['_thumbnail_id'] ?? 0 );
		return $changes + ( $media ? self::featured_media( max( 0, $media ) ) : array() );
	}

	/**
	 * Core ignores an id that is no post, and takes the featured image away for one that is no image.
	 *
	 * @param int $media An id, or 0 for none.
	 * @return array<string, int> As Post takes changes.
	 */
	public static function featured_media( int $media ): array {
		return ! $media || get_post( $media ) ? array( 'featured_media' => $media && wp_get_attachment_image( $media ) ? $media : 0 ) : array();
	}

	/** @return array<string, list<int>> The default terms that the post's next save will give it, by taxonomy. */
	public static function missing_default_terms( Post $post ): array {
		$missing = array();
		foreach ( get_object_taxonomies( $post->type, 'objects' ) as $name => $taxonomy ) {
			$default = self::default_term( $post->type, $taxonomy );
			if ( $default && ! $post->field( "terms:$name" ) ) {
				$missing[ $name ] = array( $default );
			}
		}
		return $missing;
	}

	/** @return int The id of the term that core gives a post which has none of this taxonomy, or 0. */
	private static function default_term( string $post_type, WP_Taxonomy $taxonomy ): int {
		if ( 'category' !== $taxonomy->name ) {
			return $taxonomy->default_term && current_user_can( $taxonomy->cap->assign_terms ) ? (int) get_option( "default_term_$taxonomy->name" ) : 0;
		}
		/** This filter is documented in wp-includes/post.php */
		$types = apply_filters( 'default_category_post_types', array() );
		return 'post' === $post_type || in_array( $post_type, $types, true ) ? (int) get_option( 'default_category' ) : 0;
	}

	/**
	 * @param array<string, mixed> $postarr The arguments, unslashed.
	 * @return array<string, list<int|string>> By taxonomy, for those that the write sets.
	 */
	private static function terms( array $postarr, ?WP_Post $stored ): array {
		$type  = $postarr['post_type'];
		$terms = array();
		foreach ( get_object_taxonomies( $type, 'objects' ) as $name => $taxonomy ) {
			$given = $postarr[ self::OWN_ARGUMENTS[ $name ] ?? '' ] ?? null;
			$old   = Post::stored_terms( $stored->ID ?? 0, $name );

			$default = self::default_term( $type, $taxonomy );
			if ( $default && 'category' === $name && ! array_filter( (array) ( $given ?? $old ) ) ) {
				$given = array( $default );
			}
			if ( current_user_can( $taxonomy->cap->assign_terms ) ) {
				$given = $postarr['tax_input'][ $name ] ?? $given;
			}
			if ( $default && 'category' !== $name && ! array_filter( (array) $given ) ) {
				$given = $old ? $old : array( $default );
			}
			if ( null !== $given ) {
				$terms[ $name ] = self::term_ids( $name, $given );
			}
		}
		return $terms;
	}

	/**
	 * @param mixed $given Ids or names, as a list or with commas.
	 * @return list<int|string> Ids, and the names of the terms that don't exist yet.
	 */
	private static function term_ids( string $taxonomy, $given ): array {
		$terms = array();
		foreach ( is_array( $given ) ? $given : explode( ',', (string) $given ) as $term ) {
			if ( is_int( $term ) || is_taxonomy_hierarchical( $taxonomy ) ) {
				$terms[] = get_term( (int) $term, $taxonomy )->term_id ?? 0;
			} elseif ( is_scalar( $term ) ) {
				$terms[] = get_term_by( 'name', wp_slash( trim( (string) $term ) ), $taxonomy )->term_id ?? trim( (string) $term );
			}
		}
		return array_values( array_unique( array_filter( $terms ) ) );
	}
}
