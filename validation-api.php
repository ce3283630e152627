<?php
/**
 * Plugin Name:       Validation API
 * Description:       Lets plugins register checks on blocks, post meta and whole documents. Writers see the issues live, and errors stop publishing.
 * Version:           1.2.0
 * Requires at least: 6.7
 * Requires PHP:      7.4
 * License:           GPL-2.0-or-later
 * License URI:       https://www.gnu.org/licenses/gpl-2.0.html
 * Text Domain:       validation-api
 * Domain Path:       /languages
 *
 * @package ValidationAPI
 */

defined( 'ABSPATH' ) || exit;

( static function (): void {
	$tell = require __DIR__ . '/includes/conflict.php';

	// Another copy has the same classes, so nothing of this one can be loaded.
	if ( defined( 'VALIDATION_API_VERSION' ) || class_exists( 'ValidationAPI\\Plugin', false ) ) {
		$tell( __FILE__, false );
		return;
	}

	spl_autoload_register(
		static function ( string $name ): void {
			if ( 0 !== strpos( $name, 'ValidationAPI\\' ) ) {
				return;
			}
			$file = __DIR__ . '/includes' . strtr( substr( $name, strlen( 'ValidationAPI' ) ), '\\', '/' ) . '.php';
			if ( is_file( $file ) ) {
				require $file;
			}
		}
	);

	$is_taken = function_exists( 'wp_register_block_validation_check' ) || function_exists( 'wp_register_meta_validation_check' ) || function_exists( 'wp_register_editor_validation_check' );
	require __DIR__ . '/includes/functions.php';
	require __DIR__ . '/includes/compat.php';
	$tell( __FILE__, ! $is_taken );

	if ( ! $is_taken ) {
		define( 'VALIDATION_API_VERSION', '1.2.0' );
		( new ValidationAPI\Plugin( __FILE__ ) )->add_hooks();
	}
} )();
