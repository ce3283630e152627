<?php
/**
 * The listing of checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rest;

use ValidationAPI\Check;
use ValidationAPI\Checks;
use WP_Error;
use WP_REST_Controller;
use WP_REST_Response;

defined( 'ABSPATH' ) || exit;

/**
 * GET /wp-validation/v1/checks, and the same at /wp/v2/validation-checks.
 *
 * @internal
 */
final class ChecksController extends WP_REST_Controller {

	public function register_routes(): void {
		$route = array(
			array(
				'methods'             => 'GET',
				'callback'            => array( $this, 'get_items' ),
				'permission_callback' => array( $this, 'get_items_permissions_check' ),
			),
			'schema' => array( $this, 'get_public_item_schema' ),
		);
		register_rest_route( 'wp-validation/v1', '/checks', $route );
		register_rest_route( 'wp/v2', '/validation-checks', $route );
	}

	/** @return true|WP_Error */
	public function get_items_permissions_check( $request ) {
		return current_user_can( 'manage_options' )
			? true
			: new WP_Error( 'rest_forbidden', __( 'Sorry, you are not allowed to list validation checks.', 'validation-api' ), array( 'status' => rest_authorization_required_code() ) );
	}

	public function get_items( $request ): WP_REST_Response {
		$describe = fn( Check $check ) => $check->describe();
		return new WP_REST_Response(
			array_map( fn( $checks ) => $checks ? Checks::nest( $checks, $describe ) : new \stdClass(), Checks::by_scope() )
		);
	}

	/** @return array<string, mixed> */
	public function get_item_schema(): array {
		$nest = fn( $inner ) => array(
			'type'                 => 'object',
			'additionalProperties' => $inner,
		);
		return array(
			'$schema' => 'http://json-schema.org/draft-04/schema#',
			'title'   => 'validation-checks',
		) + Schema::shape( array_map( fn( $address ) => array_reduce( $address, $nest, Schema::check() ), Check::ADDRESS_KEYS ) );
	}
}
