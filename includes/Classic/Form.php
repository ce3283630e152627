<?php
/**
 * The classic form's fields.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Classic;

use ValidationAPI\Gates\PostArray;
use WP_Error;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Says what edit_post() would store for them.
 *
 * @internal
 */
final class Form {

	private const TEXTS = array( 'post_title', 'content', 'excerpt', 'post_name', 'post_status', 'visibility', 'publish', 'save', '_thumbnail_id' );
	private const LISTS = array( 'post_category', 'tax_input' );

	/**
	 * @param array<string, mixed> $sent Core's fields, slashed, and in `validation_meta` the values of meta boxes as JSON.
	 * @return array<string, mixed>|WP_Error Changes, as Post takes them.
	 */
	public static function changes( WP_Post $stored, array $sent ) {
		$fields = array_filter( wp_array_slice_assoc( $sent, self::TEXTS ), 'is_string' ) + array_filter( wp_array_slice_assoc( $sent, self::LISTS ), 'is_array' );
		$json   = wp_unslash( $sent['validation_meta'] ?? '{}' );
		$meta   = is_string( $json ) ? json_decode( $json, true ) : null;
		if ( ! is_array( $meta ) ) {
			return new WP_Error( 'wp_validation_invalid_change', __( 'The values of the meta boxes are not a JSON object.', 'validation-api' ) );
		}
		if ( 'private' === ( $fields['visibility'] ?? '' ) ) {
			$fields['post_status'] = 'private';
		}
		$fields['post_ID']     = $stored->ID;
		$fields['post_type']   = $stored->post_type;
		$fields['post_author'] = $stored->post_author;

		$postarr = _wp_translate_postdata( true, $fields );
		if ( is_wp_error( $postarr ) ) {
			return $postarr;
		}
		// This is where kses runs.
		$postarr = (array) sanitize_post( $postarr, 'db' );
		$changes = array(
			'status' => (string) $postarr['post_status'],
			'meta'   => $meta,
		);
		foreach ( array( 'title', 'content', 'excerpt' ) as $name ) {
			$changes += isset( $postarr[ "post_$name" ] ) ? array( $name => wp_unslash( $postarr[ "post_$name" ] ) ) : array();
		}
		return $changes + array_filter( array( 'slug' => wp_unslash( $postarr['post_name'] ?? '' ) ) ) + PostArray::changes( $postarr, $stored );
	}
}
