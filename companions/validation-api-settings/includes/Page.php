<?php
/**
 * The admin screen.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Page {

	private const SLUG = 'validation-api-settings';

	public static function register( string $file ): void {
		$title = __( 'Validation', 'validation-api-settings' );
		$hook  = add_menu_page( $title, $title, 'manage_options', self::SLUG, array( self::class, 'render' ), 'dashicons-yes-alt', 81 );
		add_action( "load-$hook", fn() => add_action( 'admin_enqueue_scripts', fn() => self::enqueue( $file ) ) );
	}

	public static function render(): void {
		printf(
			'<div class="wrap"><h1>%s</h1><div id="%s"></div><noscript><p>%s</p></noscript></div>',
			esc_html( get_admin_page_title() ),
			esc_attr( self::SLUG ),
			esc_html__( 'This screen needs JavaScript.', 'validation-api-settings' )
		);
	}

	private static function enqueue( string $file ): void {
		$asset = require dirname( $file ) . '/build/index.asset.php';
		wp_enqueue_script( self::SLUG, plugins_url( 'build/index.js', $file ), $asset['dependencies'], $asset['version'], true );
		wp_set_script_translations( self::SLUG, self::SLUG, dirname( $file ) . '/languages' );
		wp_enqueue_style( self::SLUG, plugins_url( is_rtl() ? 'build/index-rtl.css' : 'build/index.css', $file ), array( 'wp-components' ), $asset['version'] );
	}
}
