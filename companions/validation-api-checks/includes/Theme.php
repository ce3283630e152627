<?php
/**
 * What the theme says about colours and sizes.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 * @phpstan-type Presets array{colours: array<string, string>, palette: array<string, string>, sizes: array<string, string>, painted: list<string>}
 */
final class Theme {

	/** Blocks that themes give colours of their own, in style sheets that can't be read here. */
	private const PAINTED = array( 'core/button', 'core/code', 'core/cover', 'core/navigation', 'core/preformatted', 'core/pullquote', 'core/verse' );

	/** @return Presets Every colour, the names of those that a writer can pick, the font sizes, and the blocks that don't inherit colours. */
	public static function read(): array {
		$settings = wp_get_global_settings();
		$styles   = wp_get_global_styles();
		$origins  = $settings['color']['palette'] ?? array();
		$offered  = ( $settings['color']['defaultPalette'] ?? true ) && empty( $origins['theme'] ) ? $origins : array_diff_key( $origins, array( 'default' => true ) );

		$painted  = array_keys( array_filter( $styles['blocks'] ?? array(), fn( $style ) => ! empty( $style['color'] ) ) );
		$headings = wp_array_slice_assoc( $styles['elements'] ?? array(), array( 'heading', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6' ) );
		return array(
			'colours' => self::by_slug( $origins, 'color' ),
			'palette' => self::by_slug( $offered, 'name' ),
			'sizes'   => self::by_slug( $settings['typography']['fontSizes'] ?? array(), 'size' ),
			'painted' => array_merge( self::PAINTED, array_map( 'strval', $painted ), array_filter( array_column( $headings, 'color' ) ) ? array( 'core/heading' ) : array() ),
		);
	}

	/**
	 * @param array<string, mixed> $origins Presets, by where they come from.
	 * @return array<string, string> A later origin overrides an earlier one.
	 */
	private static function by_slug( array $origins, string $key ): array {
		$presets = array_merge( array(), ...array_values( wp_array_slice_assoc( $origins, array( 'default', 'theme', 'custom' ) ) ) );
		return array_map( 'strval', array_filter( array_column( $presets, $key, 'slug' ), 'is_scalar' ) );
	}
}
