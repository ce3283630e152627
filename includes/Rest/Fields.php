<?php
/**
 * How core REST routes name the parts of a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rest;

use ValidationAPI\Content\Post;
use ValidationAPI\Content\PostMeta;
use WP_Post;
use WP_REST_Request;

/**
 * @internal
 */
final class Fields {

	/**
	 * The field that carries each taxonomy's terms.
	 *
	 * @return array<string, string>
	 */
	public static function taxonomies(): array {
		return array_map( fn( $taxonomy ) => $taxonomy->rest_base ? (string) $taxonomy->rest_base : $taxonomy->name, get_taxonomies( array( 'show_in_rest' => true ), 'objects' ) );
	}

	/** A template as a post, whether it is in the database or still a theme's file. */
	public static function template( string $id, string $type ): ?WP_Post {
		$template = 'wp_template' === $type || 'wp_template_part' === $type ? get_block_template( $id, $type ) : null;
		return $template ? new WP_Post(
			(object) array(
				'ID'           => (int) $template->wp_id,
				'post_type'    => $type,
				'post_status'  => 'publish',
				'post_title'   => $template->title,
				'post_excerpt' => $template->description,
				'post_content' => $template->content,
				'filter'       => 'raw',
			)
		) : null;
	}

	/**
	 * What a write would change. What core will ignore is left out, so that it can't satisfy a check.
	 *
	 * @param object $prepared The columns that the controller has prepared.
	 * @return array<string, mixed>
	 */
	public static function changes( string $type, object $prepared, WP_REST_Request $request ): array {
		$changes = compact( 'type' );
		foreach ( Post::COLUMNS as $name => $column ) {
			if ( is_string( $prepared->$column ?? null ) ) {
				$changes[ $name ] = $prepared->$column;
			}
		}
		if ( is_numeric( $request['featured_media'] ) ) {
			$media = (int) $request['featured_media'];
			if ( ! $media || get_post( $media ) ) {
				// Core takes the featured image away when given something that isn't an image.
				$changes['featured_media'] = $media && wp_get_attachment_image( $media ) ? $media : 0;
			}
		}
		foreach ( is_array( $request['meta'] ) ? PostMeta::rest_names( $type ) : array() as $name => $key ) {
			if ( array_key_exists( $name, $request['meta'] ) ) {
				$changes['meta'][ $key ] = $request['meta'][ $name ];
			}
		}
		foreach ( self::taxonomies() as $taxonomy => $field ) {
			if ( is_array( $request[ $field ] ) && is_object_in_taxonomy( $type, $taxonomy ) ) {
				$changes['terms'][ $taxonomy ] = array_filter( wp_parse_id_list( $request[ $field ] ), fn( $id ) => get_term( $id, $taxonomy ) instanceof \WP_Term );
			}
		}
		return $changes;
	}
}
