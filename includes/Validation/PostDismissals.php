<?php
/**
 * Dismissed suggestions that are about no block.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Check;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Keeps their fingerprints in post meta, as docs/stored-data.md describes. The editor reads and saves them as
 * a REST field, which unlike registered meta needs no support for custom fields.
 *
 * @internal
 */
final class PostDismissals {

	private const KEY = '_wp_validation_dismissed';

	/** @param string|null $words The words at fault. */
	public static function fingerprint( Check $check, ?string $words ): string {
		return hash( 'fnv1a32', "$check->id $check->meta_key $words" );
	}

	public static function register_field(): void {
		register_rest_field(
			// A template may be a file, with no post to hold meta.
			array_values( array_diff( get_post_types( array( 'show_in_rest' => true ) ), array( 'attachment', 'wp_template', 'wp_template_part' ) ) ),
			'validation_dismissed',
			array(
				'get_callback'    => fn( array $data ) => self::read( (int) ( $data['id'] ?? 0 ) ),
				'update_callback' => fn( array $prints, WP_Post $post ) => self::write( $post->ID, $prints ),
				'schema'          => array(
					'description' => __( 'The fingerprints of dismissed suggestions.', 'validation-api' ),
					'context'     => array( 'edit' ),
					'type'        => 'array',
					'items'       => array(
						'type'    => 'string',
						'pattern' => '^[0-9a-f]{8}$',
					),
				),
			)
		);
	}

	/** @return list<string> */
	public static function read( int $post_id ): array {
		$stored = get_post_meta( $post_id, self::KEY, true );
		$stored = is_string( $stored ) ? json_decode( $stored, true ) : null;
		return is_array( $stored['fingerprints'] ?? null ) ? array_values( array_filter( $stored['fingerprints'], 'is_string' ) ) : array();
	}

	/** @param array<string> $fingerprints All that the post is to have. */
	private static function write( int $post_id, array $fingerprints ): void {
		if ( $fingerprints ) {
			update_post_meta( $post_id, self::KEY, wp_json_encode( array( 'version' => 1 ) + compact( 'fingerprints' ) ) );
		} else {
			delete_post_meta( $post_id, self::KEY );
		}
	}
}
