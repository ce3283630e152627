<?php
/**
 * The gate on REST writes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Rest\Fields;
use WP_Error;
use WP_REST_Request;

/**
 * Refuses before anything is written.
 *
 * @internal
 */
final class Rest {

	public static function add_hooks(): void {
		array_map( array( self::class, 'guard' ), get_post_types() );
		add_action( 'registered_post_type', array( self::class, 'guard' ) );
	}

	public static function guard( string $post_type ): void {
		// The attachment controller doesn't look for an error here.
		if ( 'attachment' !== $post_type ) {
			add_filter( "rest_pre_insert_$post_type", array( self::class, 'check' ), PHP_INT_MAX, 2 );
		}
	}

	/**
	 * @param mixed $prepared The columns about to be written, or another plugin's error.
	 * @return mixed
	 */
	public static function check( $prepared, WP_REST_Request $request ) {
		$type = substr( (string) current_filter(), strlen( 'rest_pre_insert_' ) );
		if ( ! is_object( $prepared ) || is_wp_error( $prepared ) || self::is_autosave( $request ) || ! Policy::checks( $type ) ) {
			return $prepared;
		}

		$stored = empty( $prepared->ID ) ? Fields::template( (string) $request['id'], $type ) : get_post( $prepared->ID );
		if ( ! Policy::is_gated( $prepared->post_status ?? $stored->post_status ?? 'draft', $type ) ) {
			return $prepared;
		}

		$errors_with = static function ( array $changes ) use ( $stored ): array {
			$post                 = new Post( $stored, $changes );
			$post->rest_meta_only = true;
			return Policy::errors( $post );
		};
		$errors      = $errors_with( Fields::changes( $type, $prepared, $request ) );
		if ( $errors && Policy::is_live( $stored ) ) {
			$errors = Policy::added( $errors, $errors_with( array() ) );
		}
		if ( ! $errors ) {
			return $prepared;
		}
		return new WP_Error(
			'wp_validation_failed',
			/* translators: %s: One or more sentences that say what is wrong. */
			sprintf( __( 'The content did not pass validation. %s', 'validation-api' ), Policy::reasons( $errors ) ),
			array(
				'status' => 400,
				'issues' => $errors,
			)
		);
	}

	/** The autosave controller runs the same filter, and would drop the autosave on an error. */
	private static function is_autosave( WP_REST_Request $request ): bool {
		$callback = $request->get_attributes()['callback'] ?? null;
		return is_array( $callback ) && $callback[0] instanceof \WP_REST_Autosaves_Controller;
	}
}
