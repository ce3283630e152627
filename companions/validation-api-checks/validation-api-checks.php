<?php
/**
 * Plugin Name:       Validation API Checks
 * Description:       Accessibility and editorial checks for images, links, headings, forms, tables, media and colours.
 * Version:           1.2.0
 * Requires at least: 6.7
 * Requires PHP:      7.4
 * Requires Plugins:  validation-api
 * License:           GPL-2.0-or-later
 * License URI:       https://www.gnu.org/licenses/gpl-2.0.html
 * Text Domain:       validation-api-checks
 * Domain Path:       /languages
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

require_once __DIR__ . '/includes/Core.php';

add_action(
	'init',
	static function (): void {
		if ( ! Core::is_running() ) {
			return;
		}
		load_plugin_textdomain( 'validation-api-checks', false, dirname( plugin_basename( __FILE__ ) ) . '/languages' );
		if ( Core::is_too_old() ) {
			add_action( 'admin_notices', array( Core::class, 'show_notice' ) );
			add_action( 'network_admin_notices', array( Core::class, 'show_notice' ) );
			return;
		}

		foreach ( array( 'Pack', 'WordLists', 'Theme', 'Images', 'Names', 'Links', 'Anchors', 'Headings', 'Prose', 'Media', 'Structure', 'Contrast' ) as $name ) {
			require_once __DIR__ . "/includes/$name.php";
		}
		Images::register();
		Names::register();
		Links::register();
		Anchors::register();
		Headings::register();
		Prose::register();
		Media::register();
		Structure::register();
		Contrast::register();
		add_action( 'enqueue_block_editor_assets', fn() => Pack::enqueue( __FILE__ ), 20 );
	}
);
