<?php
/**
 * Validation on request.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rest;

use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Content\Post;
use ValidationAPI\Gates\Policy;
use ValidationAPI\Validation\Validator;
use WP_Error;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * POST /wp-validation/v1/validate. The ability of the same name shares its methods.
 *
 * @internal
 */
final class ValidateController {

	private const CHANGES = array( 'title', 'content', 'excerpt', 'status', 'slug', 'featured_media', 'meta', 'terms' );

	public function register_routes(): void {
		register_rest_route(
			'wp-validation/v1',
			'/validate',
			array(
				array(
					'methods'             => 'POST',
					'args'                => Schema::validate_input(),
					'callback'            => fn( WP_REST_Request $request ) => self::validate( $request->get_params() ),
					'permission_callback' => fn( WP_REST_Request $request ) => self::authorize( $request->get_params() ),
				),
				'schema' => fn() => array( 'title' => 'validation-report' ) + Schema::validate_output(),
			)
		);
	}

	/**
	 * @param array<string, mixed> $input The request's parameters.
	 * @return true|WP_Error
	 */
	public static function authorize( array $input ) {
		$denied = new WP_Error( 'rest_forbidden', __( 'Sorry, you are not allowed to edit this post.', 'validation-api' ), array( 'status' => rest_authorization_required_code() ) );
		if ( ! is_user_logged_in() ) {
			return $denied;
		}
		$post = self::find( $input, array() );
		if ( is_wp_error( $post ) ) {
			return $post;
		}
		$allowed = $post->id ? current_user_can( 'edit_post', $post->id ) : current_user_can( get_post_type_object( $post->type )->cap->create_posts ?? 'do_not_allow' );
		return $allowed ? true : $denied;
	}

	/**
	 * @param array<string, mixed> $input The request's parameters.
	 * @return array<string, mixed>|WP_Error
	 */
	public static function validate( array $input ) {
		$post = self::find( $input, wp_array_slice_assoc( $input, self::CHANGES ) );
		if ( is_wp_error( $post ) ) {
			return $post;
		}
		$post->as_current_user = true;

		$checks = Checks::reported( $post->type, $input['level'] ?? null );
		if ( isset( $input['checks'] ) ) {
			$checks = array_values( array_filter( $checks, fn( Check $check ) => in_array( $check->id, $input['checks'], true ) ) );
		}
		$report = array(
			'issues'  => Policy::issues( $post, $checks, ! empty( $input['dismissed'] ) ),
			'not_run' => Checks::not_run( array( $post->type ), $input['level'] ?? null ),
		);
		if ( ! empty( $input['reads'] ) ) {
			$report['reads'] = array_map(
				fn( Check $check ) => array(
					'id'        => $check->id,
					'scope'     => $check->scope,
					'meta_key'  => $check->meta_key ?? '',
					'meta_keys' => $post->meta_keys_read( Validator::reader( $check ) ),
				),
				$checks
			);
		}
		return $report;
	}

	/**
	 * @param array<string, mixed> $input   The request's parameters.
	 * @param array<string, mixed> $changes The unsaved fields among them.
	 * @return Post|WP_Error
	 */
	private static function find( array $input, array $changes ) {
		$id   = $input['id'] ?? 0;
		$type = $input['type'] ?? null;
		if ( ! $id ) {
			return null === $type
				? new WP_Error( 'rest_missing_callback_param', __( 'Give the id of a post, or the type of a new one.', 'validation-api' ), array( 'status' => 400 ) )
				: Post::create( 0, $changes + compact( 'type' ) );
		}
		$template = is_numeric( $id ) ? null : Fields::template( (string) $id, $type ?? 'wp_template' );
		return Post::create( $template ?? $id, $changes );
	}
}
