<?php
/**
 * What a check names on this site.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use WP_Term;

defined( 'ABSPATH' ) || exit;

/**
 * Post types, terms, roles and blocks come and go. A check runs on what is left of them, and not at all if nobody could pass it.
 *
 * @internal
 */
final class References {

	/** The fields that list terms, each with the field of its taxonomy. A term is an id, or a slug that came from another site. */
	public const TERMS = array(
		'terms'         => 'taxonomy',
		'with_terms'    => 'with_taxonomy',
		'without_terms' => 'without_taxonomy',
	);

	/**
	 * The check without what is gone, and with its terms as ids.
	 *
	 * @var array<string, mixed>
	 */
	public array $data;

	/**
	 * What is gone: a field, by what there is to say of it.
	 *
	 * @var array<string, string>
	 */
	public array $missing = array();

	public bool $can_run = true;

	/** @param Entry $entry One without errors. */
	public function __construct( Entry $entry ) {
		$this->data = $entry->data;

		/* translators: %s: A post type's slug. */
		$this->keep( 'post_types', 'post_type_exists', __( 'The post type "%s" does not exist.', 'validation-api-settings' ) );
		/* translators: %s: A role's slug. */
		$this->keep( 'roles', array( wp_roles(), 'is_role' ), __( 'The role "%s" does not exist.', 'validation-api-settings' ) );
		foreach ( self::TERMS as $terms => $taxonomy ) {
			// Without the terms that exempt a post, a check is simply for all.
			$is_needed = 'without_terms' !== $terms;
			$name      = $this->data[ $taxonomy ] ?? '';
			/* translators: %s: A taxonomy's slug. */
			$this->keep( $taxonomy, 'taxonomy_exists', __( 'The taxonomy "%s" does not exist.', 'validation-api-settings' ), $is_needed );
			/* translators: %s: A term's id or slug. */
			$this->keep( $terms, fn( $term ) => self::term( $name, $term ), __( 'The term "%s" does not exist.', 'validation-api-settings' ), $is_needed );
			if ( isset( $this->data[ $terms ] ) ) {
				$this->data[ $terms ] = array_map( fn( $term ) => self::term( $name, $term )->term_id ?? 0, $this->data[ $terms ] );
			}
		}
		// A block or a key that was typed may be one that only JavaScript or a meta box knows.
		if ( $this->data['known'] ) {
			/* translators: %s: A block's name. */
			$this->keep( 'block', array( Choices::class, 'block' ), __( 'The block "%s" does not exist.', 'validation-api-settings' ) );
		}
	}

	/**
	 * Some plugins register their meta in some requests only, so this is said on the screen and stops no check.
	 *
	 * @return list<string>
	 */
	public function notes(): array {
		$notes = array_keys( $this->missing );
		if ( isset( $this->data['key'] ) && $this->data['known'] && ! self::is_known( $this->data ) ) {
			/* translators: %s: A meta key. */
			$notes[] = sprintf( __( 'The custom field "%s" is no longer registered.', 'validation-api-settings' ), $this->data['key'] );
		}
		return $notes;
	}

	/** @param array<string, mixed> $data A check. */
	public static function is_known( array $data ): bool {
		return isset( $data['key'] ) ? (bool) Choices::meta_key( $data['key'], $data['post_types'] ) : isset( $data['block'] ) && Choices::block( $data['block'] );
	}

	/** @param int|string $term An id or a slug. */
	public static function term( string $taxonomy, $term ): ?WP_Term {
		$found = is_int( $term ) ? get_term( $term, $taxonomy ) : get_term_by( 'slug', $term, $taxonomy );
		return $found instanceof WP_Term && $taxonomy === $found->taxonomy ? $found : null;
	}

	/**
	 * @param array<string, mixed> $data     A check.
	 * @param string               $property `term_id` or `slug`.
	 * @return array<string, mixed> The same, with that of each term that exists.
	 */
	public static function with_terms_as( array $data, string $property ): array {
		foreach ( array_intersect_key( self::TERMS, $data ) as $terms => $taxonomy ) {
			$data[ $terms ] = array_map( fn( $term ) => self::term( $data[ $taxonomy ], $term )->$property ?? $term, $data[ $terms ] );
		}
		return $data;
	}

	/** @param callable(mixed): mixed $exists Whether one of the field's values does. */
	private function keep( string $field, callable $exists, string $message, bool $is_needed = true ): void {
		if ( ! isset( $this->data[ $field ] ) ) {
			return;
		}
		$values = (array) $this->data[ $field ];
		$kept   = array_filter( $values, fn( $value ) => (bool) $exists( $value ) );
		foreach ( array_diff_key( $values, $kept ) as $value ) {
			$this->missing[ sprintf( $message, $value ) ] = $field;
		}
		if ( is_array( $this->data[ $field ] ) ) {
			$this->data[ $field ] = array_values( $kept );
		}
		$this->can_run = $this->can_run && ( $kept || ! $is_needed );
	}
}
