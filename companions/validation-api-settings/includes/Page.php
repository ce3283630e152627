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

	public static function register(): void {
		$title = __( 'Validation', 'validation-api-settings' );
		$hook  = add_menu_page( $title, $title, 'manage_options', self::SLUG, array( self::class, 'render' ), 'dashicons-yes-alt', 81 );
		add_action( "load-$hook", fn() => add_action( 'admin_enqueue_scripts', array( Assets::class, 'enqueue_screen' ) ) );
	}

	public static function render(): void {
		printf(
			'<div class="wrap"><h1>%s</h1><div id="%s"></div><noscript><p>%s</p></noscript></div>',
			esc_html( get_admin_page_title() ),
			esc_attr( self::SLUG ),
			esc_html__( 'This screen needs JavaScript.', 'validation-api-settings' )
		);
	}
}
