<?php
/**
 * How core REST routes name the parts of a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rest;

use ValidationAPI\Content\PostMeta;
use ValidationAPI\Gates\PostArray;
use ValidationAPI\Gates\Snapshot;
use WP_Post;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Fields {

	public const COLUMNS = array(
		'post_title'     => 'title',
		'post_content'   => 'content',
		'post_excerpt'   => 'excerpt',
		'post_status'    => 'status',
		'post_password'  => 'password',
		'post_name'      => 'slug',
		'post_date'      => 'date',
		'post_author'    => 'author',
		'post_parent'    => 'parent',
		'menu_order'     => 'menu_order',
		'comment_status' => 'comment_status',
		'ping_status'    => 'ping_status',
	);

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
	 * What a write will store after the row. What core will ignore is left out, so that it can't satisfy a check.
	 *
	 * @return array<string, mixed> As Post takes changes.
	 */
	public static function changes( string $type, int $post_id, WP_REST_Request $request ): array {
		$changes = array_filter( array( 'meta' => MetaFields::accepted( $type, $post_id, $request ) ) );
		foreach ( self::taxonomies() as $taxonomy => $field ) {
			if ( is_array( $request[ $field ] ) && is_object_in_taxonomy( $type, $taxonomy ) ) {
				$changes['terms'][ $taxonomy ] = array_filter( wp_parse_id_list( $request[ $field ] ), fn( $id ) => get_term( $id, $taxonomy ) instanceof \WP_Term );
			}
		}
		return $changes + ( is_numeric( $request['featured_media'] ) ? PostArray::featured_media( (int) $request['featured_media'] ) : array() );
	}

	/** Whether a write carries a field that another plugin stores with code of its own, as ACF's does. */
	public static function has_additional( string $type, WP_REST_Request $request ): bool {
		foreach ( $GLOBALS['wp_rest_additional_fields'][ $type ] ?? array() as $name => $field ) {
			if ( $field['update_callback'] && isset( $request[ $name ] ) ) {
				return true;
			}
		}
		return false;
	}

	/**
	 * @param array<string, mixed> $values Some fields of a post.
	 * @return array<string, mixed> Those that the block editor has, as it edits them.
	 */
	public static function edits( string $type, array $values ): array {
		$edits = array();
		foreach ( array_intersect_key( self::COLUMNS, $values ) as $column => $field ) {
			$edits[ $field ] = in_array( $field, array( 'author', 'parent', 'menu_order' ), true ) ? (int) $values[ $column ] : $values[ $column ];
		}
		if ( isset( $edits['excerpt'] ) && in_array( $type, array( 'wp_template', 'wp_template_part' ), true ) ) {
			$edits['description'] = $edits['excerpt'];
			unset( $edits['excerpt'] );
		}
		if ( isset( $edits['date'] ) ) {
			$edits['date'] = mysql_to_rfc3339( (string) $edits['date'] );
		}
		foreach ( array_intersect_key( Snapshot::of_kind( $values, 'terms' ), self::taxonomies() ) as $taxonomy => $terms ) {
			$edits[ self::taxonomies()[ $taxonomy ] ] = array_values( array_filter( $terms, 'is_int' ) );
		}
		$meta = Snapshot::of_kind( $values, 'meta' );
		foreach ( array_intersect( PostMeta::rest_names( $type ), array_keys( $meta ) ) as $name => $key ) {
			$edits['meta'][ $name ] = PostMeta::from_rows( $type, $key, array_map( 'maybe_unserialize', $meta[ $key ] ) );
		}
		return $edits + ( isset( $meta['_thumbnail_id'] ) ? array( 'featured_media' => (int) ( $meta['_thumbnail_id'][0] ?? 0 ) ) : array() );
	}
}
