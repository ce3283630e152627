<?php
/**
 * The built scripts.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Assets {

	private const SLUG = 'validation-api-settings';

	/**
	 * @param string $name That of a file in build/.
	 * @return non-empty-string Its handle.
	 */
	public static function enqueue_script( string $name ): string {
		$handle = 'index' === $name ? self::SLUG : self::SLUG . "-$name";
		$asset  = self::asset( $name );
		wp_enqueue_script( $handle, plugins_url( "build/$name.js", __DIR__ ), $asset['dependencies'], $asset['version'], true );
		wp_set_script_translations( $handle, self::SLUG, dirname( __DIR__ ) . '/languages' );
		return $handle;
	}

	public static function enqueue_screen(): void {
		self::enqueue_script( 'index' );
		wp_enqueue_style( self::SLUG, plugins_url( is_rtl() ? 'build/index-rtl.css' : 'build/index.css', __DIR__ ), array( 'wp-components' ), self::asset( 'index' )['version'] );
	}

	/** @return array{dependencies: list<non-empty-string>, version: string} */
	private static function asset( string $name ): array {
		return require dirname( __DIR__ ) . "/build/$name.asset.php";
	}
}
