<?php
/**
 * What core will do with the meta of a REST write.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rest;

use ValidationAPI\Content\PostMeta;
use WP_REST_Post_Meta_Fields;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * Core stores the row first, and then skips each meta value that it rejects. Such a value must not satisfy a check.
 *
 * @internal
 */
final class MetaFields extends WP_REST_Post_Meta_Fields {

	/** @return array<mixed> The values that core will store, by key. */
	public static function accepted( string $type, int $post_id, WP_REST_Request $request ): array {
		$values = array();
		foreach ( array_diff_key( self::sent( $type, $request ), self::rejected( $type, $post_id, $request ) ) as $key => list( $value, $field ) ) {
			$values[ $key ] = null === $value ? null : rest_sanitize_value_from_schema( $value, $field['schema'] );
		}
		return $values;
	}

	/** @return array<string> Why core will reject each of the others, by key. */
	public static function rejected( string $type, int $post_id, WP_REST_Request $request ): array {
		$causes = array();
		foreach ( self::sent( $type, $request ) as $key => list( $value, $field ) ) {
			$is_deleted = null === $value || ( array() === $value && ! $field['single'] );
			$validity   = $is_deleted ? true : rest_validate_value_from_schema( $value, $field['schema'], "meta.$field[name]" );
			$is_allowed = ! $post_id || current_user_can( $is_deleted ? 'delete_post_meta' : 'edit_post_meta', $post_id, $key );
			if ( is_wp_error( $validity ) ) {
				$causes[ $key ] = $validity->get_error_message();
			} elseif ( ! $is_allowed ) {
				/* translators: %s: A custom field's name. */
				$causes[ $key ] = sprintf( __( 'You are not allowed to edit the %s custom field.', 'validation-api' ), $field['name'] );
			}
		}
		return $causes;
	}

	/**
	 * The keys of a new post whose `auth_callback` can be asked only once the post exists.
	 *
	 * @param array<mixed> $accepted What accepted() gave.
	 * @return array<int|string>
	 */
	public static function undecided( string $type, int $post_id, array $accepted ): array {
		$keys = $post_id ? array() : array_keys( $accepted );
		return array_filter( $keys, fn( $key ) => '__return_true' !== ( PostMeta::registration( $type, (string) $key )['auth_callback'] ?? null ) );
	}

	/** @return array<array{mixed, array<string, mixed>}> Each value that the request carries, with its field, by key. */
	private static function sent( string $type, WP_REST_Request $request ): array {
		$meta = $request['meta'];
		$sent = array();
		foreach ( is_array( $meta ) && post_type_supports( $type, 'custom-fields' ) ? ( new self( $type ) )->get_registered_fields() : array() as $key => $field ) {
			if ( array_key_exists( $field['name'], $meta ) ) {
				$sent[ $key ] = array( $meta[ $field['name'] ], $field );
			}
		}
		return $sent;
	}
}
