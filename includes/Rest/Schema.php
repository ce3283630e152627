<?php
/**
 * The shapes that routes and abilities share.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rest;

use ValidationAPI\Check;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Schema {

	/** @return array<string, mixed> */
	public static function check(): array {
		return self::shape(
			array(
				'id'           => self::of( 'string', __( 'The namespace and name.', 'validation-api' ) ),
				'level'        => self::of( 'string', __( 'The registered level.', 'validation-api' ) ) + array( 'enum' => Check::LEVELS ),
				'title'        => self::of( 'string', __( 'A label for administrators.', 'validation-api' ) ),
				'plugin_title' => self::of( 'string', __( 'The name of the plugin that registered the check.', 'validation-api' ) ),
				'description'  => self::of( 'string', __( 'What the check is for.', 'validation-api' ) ),
				'error_msg'    => self::of( 'string', __( 'The message of an error.', 'validation-api' ) ),
				'warning_msg'  => self::of( 'string', __( 'The message of a warning.', 'validation-api' ) ),
				'priority'     => self::of( 'integer', __( 'Lower runs and lists first.', 'validation-api' ) ),
				'enabled'      => self::of( 'boolean', __( 'Whether the check runs.', 'validation-api' ) ),
				'configurable' => self::of( 'boolean', __( 'Whether a settings screen may change the level.', 'validation-api' ) ),
				'_namespace'   => self::of( 'string', __( 'Who registered the check.', 'validation-api' ) ),
				'server'       => self::of( 'boolean', __( 'False if the check exists only in JavaScript.', 'validation-api' ) ),
				'enforce'      => self::of( 'boolean', __( 'False if the check is kept out of the write gates.', 'validation-api' ) ),
			)
		);
	}

	/** @return array<string, array<string, mixed>> */
	public static function validate_input(): array {
		return array(
			'id'             => self::of( array( 'integer', 'string' ), __( 'The post or template. Leave out for a new one.', 'validation-api' ) ),
			'type'           => self::of( 'string', __( 'The post type of a new post or of a template.', 'validation-api' ) ),
			'title'          => self::of( 'string', __( 'An unsaved title.', 'validation-api' ) ),
			'content'        => self::of( 'string', __( 'Unsaved block markup.', 'validation-api' ) ),
			'excerpt'        => self::of( 'string', __( 'An unsaved excerpt.', 'validation-api' ) ),
			'status'         => self::of( 'string', __( 'An unsaved status.', 'validation-api' ) ),
			'slug'           => self::of( 'string', __( 'An unsaved slug.', 'validation-api' ) ),
			'featured_media' => self::of( 'integer', __( 'An unsaved featured image, or 0 for none.', 'validation-api' ) ),
			'meta'           => self::of( 'object', __( 'Unsaved meta values, by key.', 'validation-api' ) ),
			'terms'          => self::of( 'object', __( 'Unsaved term ids, by taxonomy.', 'validation-api' ) ) + array( 'additionalProperties' => self::items( array( 'type' => 'integer' ) ) ),
			'checks'         => self::of( 'array', __( 'Run only the checks with these ids.', 'validation-api' ) ) + self::items( array( 'type' => 'string' ) ),
			'level'          => self::of( 'array', __( 'Run only the checks at these levels. By default, error and warning.', 'validation-api' ) ) + self::items( self::level() ),
			'dismissed'      => self::of( 'boolean', __( 'Also report the issues that a writer dismissed.', 'validation-api' ) ),
			'reads'          => self::of( 'boolean', __( 'Also report the meta keys that each check read.', 'validation-api' ) ),
		);
	}

	/** @return array<string, mixed> */
	public static function validate_output(): array {
		$issue = array(
			'id'          => self::of( 'string', __( 'The namespace and name.', 'validation-api' ) ),
			'scope'       => self::of( 'string', __( 'What the check looks at.', 'validation-api' ) ) + array( 'enum' => array_keys( Check::ADDRESS_KEYS ) ),
			'check_name'  => self::of( 'string', __( 'The name of the check.', 'validation-api' ) ),
			'level'       => self::level(),
			'message'     => self::of( 'string', __( 'What is wrong, as plain text.', 'validation-api' ) ),
			'block_type'  => self::of( 'string', __( 'The type of the block at fault.', 'validation-api' ) ),
			'path'        => self::of( 'array', __( 'The child indexes that lead to the block.', 'validation-api' ) ) + self::items( array( 'type' => 'integer' ) ),
			'attribute'   => self::of( 'string', __( 'The attribute at fault.', 'validation-api' ) ),
			'meta_key'    => self::of( 'string', __( 'The meta key at fault.', 'validation-api' ) ),
			'field'       => self::of( 'string', __( 'The field at fault.', 'validation-api' ) ),
			'element'     => self::of( 'integer', __( 'Which of the block’s elements is at fault, counted from 1.', 'validation-api' ) ),
			'address'     => self::of( 'string', __( 'The src or href of that element.', 'validation-api' ) ),
			'text'        => self::of( 'string', __( 'The words at fault.', 'validation-api' ) ),
			'replacement' => self::of( 'string', __( 'What should stand in their place.', 'validation-api' ) ),
			'help_url'    => self::of( 'string', __( 'Where to learn more.', 'validation-api' ) ),
			'fix'         => self::of( 'object', __( 'A label, with block attributes that mend the issue, or an input for the writer to fill in.', 'validation-api' ) ),
			'inherited'   => self::of( 'boolean', __( 'True for an error that the live version has too, which stops nothing.', 'validation-api' ) ),
			'broken'      => self::of( 'boolean', __( 'True if the check could not run.', 'validation-api' ) ),
		);
		return self::shape(
			array(
				'issues'  => self::items( self::shape( $issue ) ),
				'not_run' => self::of( 'array', __( 'The checks that exist only in JavaScript.', 'validation-api' ) )
					+ self::items( self::shape( wp_array_slice_assoc( self::check()['properties'], array( 'id', 'server' ) ) ) ),
				'reads'   => self::of( 'array', __( 'The meta keys that each check read.', 'validation-api' ) )
					+ self::items( self::shape( wp_array_slice_assoc( $issue, array( 'id', 'scope', 'meta_key' ) ) + array( 'meta_keys' => self::items( array( 'type' => 'string' ) ) ) ) ),
			)
		);
	}

	/**
	 * @param array<string, mixed> $properties Schemas, by name.
	 * @return array<string, mixed>
	 */
	public static function shape( array $properties ): array {
		return array(
			'type'       => 'object',
			'properties' => $properties,
		);
	}

	/**
	 * @param array<string, mixed> $item The schema of each item.
	 * @return array<string, mixed>
	 */
	public static function items( array $item ): array {
		return array(
			'type'  => 'array',
			'items' => $item,
		);
	}

	/** @return array<string, mixed> */
	private static function level(): array {
		return self::of( 'string', __( 'Only an error stops publishing. Info is a suggestion.', 'validation-api' ) ) + array( 'enum' => Check::ISSUE_LEVELS );
	}

	/**
	 * @param string|list<string> $type JSON types.
	 * @return array<string, mixed>
	 */
	private static function of( $type, string $description ): array {
		return compact( 'type', 'description' );
	}
}
