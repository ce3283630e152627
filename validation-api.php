<?php
/**
 * Plugin Name:       Validation API
 * Description:       Lets plugins register checks on blocks, post meta and whole documents. Writers see the issues live, and errors stop publishing.
 * Version:           1.0.0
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

define( 'VALIDATION_API_VERSION', '1.0.0' );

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

require __DIR__ . '/includes/functions.php';
require __DIR__ . '/includes/compat.php';

( new ValidationAPI\Plugin( __FILE__ ) )->add_hooks();
