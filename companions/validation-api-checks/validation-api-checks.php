<?php
/**
 * Plugin Name:       Validation API Checks
 * Description:       Accessibility and editorial checks for images, links, headings, forms, tables, media and colours.
 * Version:           1.0.0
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

add_action(
	'init',
	static function (): void {
		// Another implementation of the API may have the constant and not the function, or the other way round.
		if ( ! defined( 'VALIDATION_API_VERSION' ) || ! function_exists( 'wp_validation_get_checks' ) ) {
			return;
		}
		load_plugin_textdomain( 'validation-api-checks', false, dirname( plugin_basename( __FILE__ ) ) . '/languages' );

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
