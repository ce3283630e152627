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
		$handle = self::handle( $name );
		$asset  = self::asset( $name );
		wp_enqueue_script( $handle, plugins_url( "build/$name.js", __DIR__ ), $asset['dependencies'], $asset['version'], true );
		wp_set_script_translations( $handle, self::SLUG, dirname( __DIR__ ) . '/languages' );
		return $handle;
	}

	public static function enqueue_screen(): void {
		self::enqueue_script( 'index' );
		self::enqueue_style( 'index', array( 'wp-components' ) );
	}

	public static function enqueue_report(): void {
		self::enqueue_script( 'report' );
		self::enqueue_style( 'report' );
	}

	/** @param list<non-empty-string> $dependencies Handles. */
	public static function enqueue_style( string $name, array $dependencies = array() ): void {
		wp_enqueue_style( self::handle( $name ), plugins_url( is_rtl() ? "build/$name-rtl.css" : "build/$name.css", __DIR__ ), $dependencies, self::asset( $name )['version'] );
	}

	/** @return non-empty-string */
	private static function handle( string $name ): string {
		return 'index' === $name ? self::SLUG : self::SLUG . "-$name";
	}

	/** @return array{dependencies: list<non-empty-string>, version: string} */
	private static function asset( string $name ): array {
		return require dirname( __DIR__ ) . "/build/$name.asset.php";
	}
}
