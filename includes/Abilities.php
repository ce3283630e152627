<?php
/**
 * Abilities, for WordPress 6.9 and later.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

use ValidationAPI\Rest\Schema;
use ValidationAPI\Rest\ValidateController;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * Lets agents and MCP clients check content before they publish it. Older versions never fire the actions that call this.
 *
 * @internal
 */
final class Abilities {

	public static function register_category(): void {
		wp_register_ability_category(
			'validation',
			array(
				'label'       => __( 'Validation', 'validation-api' ),
				'description' => __( 'Checks that content must pass before it is published.', 'validation-api' ),
			)
		);
	}

	public static function register(): void {
		$shared = fn( array $annotations ) => array(
			'category' => 'validation',
			'meta'     => array(
				'show_in_rest' => true,
				'mcp'          => array( 'public' => true ),
				'annotations'  => $annotations + array(
					'destructive' => false,
					'idempotent'  => true,
				),
			),
		);

		wp_register_ability(
			'validation-api/list-checks',
			$shared( array( 'readonly' => true ) ) + array(
				'label'               => __( 'List validation checks', 'validation-api' ),
				'description'         => __( 'Lists the checks on blocks, post meta and documents, with their targets, levels and rules.', 'validation-api' ),
				'output_schema'       => Schema::items( Schema::check() ),
				'execute_callback'    => fn() => wp_validation_get_checks(),
				'permission_callback' => fn() => current_user_can( 'manage_options' ),
			)
		);
		wp_register_ability(
			'validation-api/validate-post',
			// It saves nothing either, but core runs a read-only ability by GET alone, and a post doesn't fit in an address.
			$shared( array() ) + array(
				'label'               => __( 'Validate a post', 'validation-api' ),
				'description'         => __( 'Finds the issues of a stored post or of proposed content, and saves nothing. Give an id, or a type for a new post. Errors stop publishing.', 'validation-api' ),
				'input_schema'        => Schema::shape( Schema::validate_input() ) + array( 'additionalProperties' => false ),
				'output_schema'       => Schema::validate_output(),
				'execute_callback'    => fn( $input ) => ValidateController::validate( self::typed( $input ) ),
				'permission_callback' => fn( $input ) => true === ValidateController::authorize( self::typed( $input ) ),
			)
		);
	}

	/**
	 * Filters `rest_pre_dispatch`, so that `validate-post` answers a GET as well as a POST.
	 *
	 * @param mixed $result Returned as it came.
	 * @param mixed $server The REST server.
	 * @return mixed
	 */
	public static function accept_get( $result, $server, WP_REST_Request $request ) {
		if ( 'GET' === $request->get_method() && '/wp-abilities/v1/abilities/validation-api/validate-post/run' === untrailingslashit( $request->get_route() ) ) {
			$request->set_method( 'POST' );
			$request->set_header( 'Content-Type', 'application/json' );
			$request->set_body( (string) wp_json_encode( array( 'input' => $request->get_query_params()['input'] ?? null ) ) );
		}
		return $result;
	}

	/**
	 * By GET, every value is text.
	 *
	 * @param mixed $input Valid against the input schema.
	 * @return array<string, mixed>
	 */
	private static function typed( $input ): array {
		return (array) rest_sanitize_value_from_schema( $input, Schema::shape( Schema::validate_input() ) );
	}
}
