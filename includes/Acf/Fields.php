<?php
/**
 * The fields that Advanced Custom Fields shows on a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Acf;

use ValidationAPI\Content\Post;

defined( 'ABSPATH' ) || exit;

/**
 * Tells the two things that ACF's stored meta doesn't: what a group holds, and which fields its form hides.
 * src/form/acf.ts reads the same from the form.
 *
 * @internal
 */
final class Fields {

	/**
	 * By ACF's field key. Each has its meta key as `name`, and in `logic` the conditions of itself, its tab and its groups.
	 *
	 * @var array<string, array<string, mixed>>
	 */
	private array $fields = array();

	public function __construct( Post $post ) {
		if ( function_exists( 'acf_get_field_groups' ) && function_exists( 'acf_get_fields' ) ) {
			$screen = array(
				'post_id'   => $post->id,
				'post_type' => $post->type,
			);
			foreach ( acf_get_field_groups( $screen ) as $group ) {
				$this->add( acf_get_fields( $group ), '', array() );
			}
		}
	}

	/** Whether conditional logic hides every field for a meta key. ACF then stores nothing for it, and no writer can mend it. */
	public function hides( Post $post, string $key ): bool {
		$own = wp_list_filter( $this->fields, array( 'name' => $key ) );
		return $own && ! array_filter( $own, fn( $field ) => Conditions::hold( $field['logic'], fn( $trigger ) => $this->value( $post, $trigger ) ) );
	}

	/**
	 * ACF stores an empty text for a group, and each field of it under a key of its own.
	 *
	 * @return array<string, mixed>|null Their values by name. Null if the key is no group, or all are empty.
	 */
	public function group( Post $post, string $key ): ?array {
		$values = array();
		foreach ( wp_list_filter( $this->fields, array( 'name' => $key ) ) as $field ) {
			foreach ( 'group' === $field['type'] ? array_filter( array_column( $field['sub_fields'], 'name' ) ) : array() as $name ) {
				$values[ (string) $name ] = $post->meta( "{$key}_$name" ) ?? '';
			}
		}
		return array_filter( $values, fn( $value ) => '' !== $value ) ? $values : null;
	}

	/**
	 * @param array<array<string, mixed>> $fields Siblings, as ACF describes them.
	 * @param string                      $prefix What their groups put before their meta keys.
	 * @param list<mixed>                 $outer  The conditions of those groups.
	 */
	private function add( array $fields, string $prefix, array $outer ): void {
		$of_tab = null;
		foreach ( $fields as $field ) {
			$own    = $field['conditional_logic'] ?? null;
			$of_tab = 'tab' === $field['type'] ? $own : $of_tab;

			$field['name']  = $prefix . $field['name'];
			$field['logic'] = array_values( array_filter( array( ...$outer, $of_tab, $own ), 'is_array' ) );

			$this->fields[ (string) $field['key'] ] = $field;
			if ( 'group' === $field['type'] ) {
				$this->add( $field['sub_fields'], "$field[name]_", $field['logic'] );
			}
		}
	}

	/** @return array{string, mixed}|null The type of a field, and the value that its form shows. */
	private function value( Post $post, string $field_key ): ?array {
		$field = $this->fields[ $field_key ] ?? null;
		return $field ? array( $field['type'], $post->meta( $field['name'] ) ?? $field['default_value'] ?? '' ) : null;
	}
}
