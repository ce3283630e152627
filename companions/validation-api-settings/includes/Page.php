<?php
/**
 * The admin menu, and the screen of the checks and the policy.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use ValidationAPISettings\Report\Access;
use ValidationAPISettings\Report\Screen;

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
		add_submenu_page( self::SLUG, $title, __( 'Settings', 'validation-api-settings' ), 'manage_options', self::SLUG );

		// For someone who may see only the report, WordPress makes the menu lead there.
		$report = new Screen();
		$hook   = add_submenu_page( self::SLUG, __( 'Validation report', 'validation-api-settings' ), __( 'Report', 'validation-api-settings' ), Access::may_see_report() ? 'exist' : 'do_not_allow', Screen::SLUG, array( $report, 'render' ) );
		if ( $hook ) {
			add_action( "load-$hook", array( $report, 'load' ) );
		}
	}

	public static function url(): string {
		return admin_url( 'admin.php?page=' . self::SLUG );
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
