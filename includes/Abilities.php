<?php
/**
 * Abilities, for WordPress 6.9 and later.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

use ValidationAPI\Rest\Schema;
use ValidationAPI\Rest\ValidateController;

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
		$shared = array(
			'category' => 'validation',
			'meta'     => array(
				'show_in_rest' => true,
				'mcp'          => array( 'public' => true ),
				'annotations'  => array(
					'readonly'    => true,
					'destructive' => false,
					'idempotent'  => true,
				),
			),
		);

		wp_register_ability(
			'validation-api/list-checks',
			$shared + array(
				'label'               => __( 'List validation checks', 'validation-api' ),
				'description'         => __( 'Lists the checks on blocks, post meta and documents, with their targets, levels and rules.', 'validation-api' ),
				'output_schema'       => Schema::items( Schema::check() ),
				'execute_callback'    => fn() => wp_validation_get_checks(),
				'permission_callback' => fn() => current_user_can( 'manage_options' ),
			)
		);
		wp_register_ability(
			'validation-api/validate-post',
			$shared + array(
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
	 * A read-only ability is called by GET, where every value is text.
	 *
	 * @param mixed $input Valid against the input schema.
	 * @return array<string, mixed>
	 */
	private static function typed( $input ): array {
		return (array) rest_sanitize_value_from_schema( $input, Schema::shape( Schema::validate_input() ) );
	}
}
