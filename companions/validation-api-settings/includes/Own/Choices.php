<?php
/**
 * What the form offers.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use ValidationAPISettings\Roles;
use WP_Block_Type;
use WP_Block_Type_Registry;
use WP_Term;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 * @phpstan-type MetaKey array{label: string, is_numeric: bool}
 */
final class Choices {

	/** ACF's fields that hold no value. */
	private const ACF_LAYOUT = array( 'tab', 'accordion', 'message' );

	private const TERMS = 30;

	/** @return array<string, list<array<string, mixed>>> By the names that fields give as their `options`. */
	public static function all(): array {
		$types  = array_diff_key( get_post_types( array( 'show_ui' => true ), 'objects' ), array_flip( array( 'attachment', 'wp_navigation' ) ) );
		$types  = array_filter( $types, fn( $type ) => post_type_supports( $type->name, 'editor' ) || $type->public || $type->show_in_menu );
		$blocks = array();
		foreach ( WP_Block_Type_Registry::get_instance()->get_all_registered() as $name => $type ) {
			$blocks[] = array(
				'value'      => $name,
				'label'      => self::block_title( $name ),
				'attributes' => array_map( 'strval', array_keys( array_diff_key( $type->get_attributes(), array_flip( array( 'lock', 'metadata' ) ) ) ) ),
			);
		}
		$taxonomies = array_filter( array_map( 'get_taxonomy', array_unique( get_object_taxonomies( array_keys( $types ) ) ) ) );
		$meta       = array_replace( array(), ...array_map( array( self::class, 'meta_keys' ), array_keys( $types ) ) );
		return array(
			'post_types' => self::options( wp_list_pluck( $types, 'label' ) ),
			'taxonomies' => self::options( array_column( $taxonomies, 'label', 'name' ) ),
			'roles'      => self::options( Roles::names() ),
			'blocks'     => array_values( wp_list_sort( $blocks, 'label' ) ),
			'meta'       => self::options( wp_list_pluck( array_diff_key( $meta, array_flip( array( 'footnotes', 'wp_pattern_sync_status', '_acf_changed' ) ) ), 'label' ) ),
		);
	}

	/** @return list<array{value: int, label: string}> */
	public static function terms( string $taxonomy, string $search ): array {
		$query = array(
			'taxonomy'   => $taxonomy,
			'search'     => $search,
			'number'     => self::TERMS,
			'hide_empty' => false,
		);
		// Among many that contain the text, the one that is just that must not be cut off.
		$exact = '' === $search ? array() : get_terms( array( 'name' => $search ) + $query );
		$found = get_terms( $query );
		$terms = array_column( array_merge( is_array( $exact ) ? $exact : array(), is_array( $found ) ? $found : array() ), null, 'term_id' );
		return array_map(
			fn( WP_Term $term ) => array(
				'value' => $term->term_id,
				'label' => self::term_name( $term ),
			),
			array_values( $terms )
		);
	}

	/** With its parent, since two may have the same name. */
	public static function term_name( WP_Term $term ): string {
		$parent = $term->parent ? References::term( $term->taxonomy, $term->parent ) : null;
		return wp_validation_get_text( $parent ? "$term->name ($parent->name)" : $term->name );
	}

	public static function block( string $name ): ?WP_Block_Type {
		return WP_Block_Type_Registry::get_instance()->get_registered( $name );
	}

	public static function block_title( string $name ): string {
		$title = self::block( $name )->title ?? '';
		return $title ? $title : $name;
	}

	/**
	 * @param list<string> $post_types Where to look.
	 * @return MetaKey|null
	 */
	public static function meta_key( string $key, array $post_types ): ?array {
		foreach ( $post_types as $type ) {
			$found = self::registered( $type )[ $key ] ?? self::of_acf( $type )[ $key ] ?? null;
			if ( $found ) {
				return $found;
			}
		}
		return null;
	}

	/** @return array<MetaKey> */
	private static function meta_keys( string $post_type ): array {
		return self::registered( $post_type ) + self::of_acf( $post_type );
	}

	/** @return array<MetaKey> */
	private static function registered( string $post_type ): array {
		$keys = array();
		foreach ( get_registered_meta_keys( 'post', $post_type ) + get_registered_meta_keys( 'post' ) as $key => $args ) {
			$keys[ $key ] = array(
				'label'      => empty( $args['label'] ) ? (string) $key : $args['label'],
				'is_numeric' => $args['single'] && in_array( $args['type'], array( 'integer', 'number' ), true ),
			);
		}
		return $keys;
	}

	/** @return array<MetaKey> Those of each field group that a post of the type may have. Which it has also depends on its terms and its template. */
	private static function of_acf( string $post_type ): array {
		if ( ! function_exists( 'acf_get_field_groups' ) || ! function_exists( 'acf_get_fields' ) ) {
			return array();
		}
		$is_for_posts = fn( array $rule ) => 'post_type' === $rule['param'] ? ( $post_type === $rule['value'] ) === ( '==' === $rule['operator'] ) : (bool) preg_match( '/^(post|page|current_user)(_|$)/', $rule['param'] );
		$keys         = array();
		foreach ( acf_get_field_groups() as $group ) {
			if ( $group['active'] && array_filter( $group['location'], fn( $rules ) => array_filter( $rules, $is_for_posts ) === $rules ) ) {
				$keys += self::acf_fields( acf_get_fields( $group ), '' );
			}
		}
		return $keys;
	}

	/**
	 * @param array<array<string, mixed>> $fields As ACF describes them.
	 * @return array<MetaKey>
	 */
	private static function acf_fields( array $fields, string $prefix ): array {
		$keys = array();
		foreach ( array_filter( $fields, fn( $field ) => $field['name'] && ! in_array( $field['type'], self::ACF_LAYOUT, true ) ) as $field ) {
			$key          = $prefix . $field['name'];
			$keys[ $key ] = array(
				'label'      => $field['label'] ? wp_validation_get_text( $field['label'] ) : $key,
				'is_numeric' => false,
			);
			$keys        += 'group' === $field['type'] ? self::acf_fields( $field['sub_fields'], "{$key}_" ) : array();
		}
		return $keys;
	}

	/**
	 * @param array<mixed> $labels By value.
	 * @return list<array{value: string, label: mixed}>
	 */
	public static function options( array $labels ): array {
		return array_map(
			fn( $value, $label ) => array(
				'value' => (string) $value,
				'label' => $label,
			),
			array_keys( $labels ),
			$labels
		);
	}
}
