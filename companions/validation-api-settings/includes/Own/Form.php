<?php
/**
 * What the forms of all kinds share.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

defined( 'ABSPATH' ) || exit;

/**
 * A field's `options` are labels by value, or the name of one of the lists in Choices. Its `of` names the field that its options depend on.
 *
 * @internal
 * @phpstan-type Field array{type: string, label: string, default: mixed, options: array<string, string>|string|null, of?: string}
 * @phpstan-type Line array{0: string, 1?: array<string, list<mixed>>}
 * @phpstan-type Section array{label: string, lines: list<Line>, fields: array<string, Field>}
 */
final class Form {

	/** @var array<string, array<string, list<Section>>> */
	private static array $by_locale = array();

	/** @return list<Section>|null That of the kind, and then the shared ones. */
	public static function sections( string $kind ): ?array {
		$locale = determine_locale();
		if ( ! isset( self::$by_locale[ $locale ] ) ) {
			$shared                     = self::shared();
			self::$by_locale[ $locale ] = array_map( fn( $own ) => array( $own, ...$shared ), Kinds::all() );
		}
		return self::$by_locale[ $locale ][ $kind ] ?? null;
	}

	/** @return list<Section> */
	public static function shared(): array {
		$terms   = array(
			'any'     => __( 'whatever its terms', 'validation-api-settings' ),
			'with'    => __( 'only when it has certain terms', 'validation-api-settings' ),
			'without' => __( 'unless it has certain terms', 'validation-api-settings' ),
			'both'    => __( 'when it has certain terms, unless it has others', 'validation-api-settings' ),
		);
		$with    = array( 'condition' => array( 'with', 'both' ) );
		$without = array( 'condition' => array( 'without', 'both' ) );
		return array(
			array(
				'label'  => __( 'Where it applies', 'validation-api-settings' ),
				'lines'  => array(
					array( '{post_types}' ),
					/* translators: Keep what is in braces. Each becomes a field. */
					array( __( 'Check a post {condition}.', 'validation-api-settings' ) ),
					/* translators: Keep what is in braces. Each becomes a field. */
					array( __( 'Only when it has one of these {with_taxonomy}:', 'validation-api-settings' ), $with ),
					array( '{with_terms}', $with ),
					/* translators: Keep what is in braces. Each becomes a field. */
					array( __( 'Unless it has one of these {without_taxonomy}:', 'validation-api-settings' ), $without ),
					array( '{without_terms}', $without ),
				),
				'fields' => array(
					'post_types'       => self::field( 'set', __( 'Post types', 'validation-api-settings' ), array( 'post' ), 'post_types' ),
					'condition'        => self::field( 'choice', __( 'Condition', 'validation-api-settings' ), 'any', $terms ),
					'with_taxonomy'    => self::field( 'choice', __( 'Taxonomy that brings the check in', 'validation-api-settings' ), 'category', 'taxonomies' ),
					'with_terms'       => self::field( 'terms', __( 'Terms that bring the check in', 'validation-api-settings' ), array() ) + array( 'of' => 'with_taxonomy' ),
					'without_taxonomy' => self::field( 'choice', __( 'Taxonomy that exempts a post', 'validation-api-settings' ), 'category', 'taxonomies' ),
					'without_terms'    => self::field( 'terms', __( 'Terms that exempt a post', 'validation-api-settings' ), array() ) + array( 'of' => 'without_taxonomy' ),
				),
			),
			array(
				'label'  => __( 'What writers see', 'validation-api-settings' ),
				'lines'  => array( array( '{title}' ), array( '{message}' ), array( '{level}' ), array( '{role_levels}' ) ),
				'fields' => array(
					'title'       => self::field( 'text', __( 'Title', 'validation-api-settings' ), '' ),
					'message'     => self::field( 'text', __( 'Message', 'validation-api-settings' ), '' ),
					'level'       => self::field( 'level', __( 'Level', 'validation-api-settings' ), 'error' ),
					'role_levels' => self::field( 'levels', __( 'Levels by role', 'validation-api-settings' ), array() ),
				),
			),
		);
	}

	/**
	 * @param mixed                             $default Its value in a new check.
	 * @param array<string, string>|string|null $options What it offers.
	 * @return Field
	 */
	public static function field( string $type, string $label, $default = null, $options = null ): array {
		return array(
			'type'    => $type,
			'label'   => $label,
			'default' => $default,
			'options' => $options,
		);
	}

	/** @return array<string, Field> */
	public static function range(): array {
		return array(
			'min' => self::field( 'count', __( 'At least', 'validation-api-settings' ) ),
			'max' => self::field( 'count', __( 'At most', 'validation-api-settings' ) ),
		);
	}
}
