<?php
/**
 * Loads each class when it is first used.
 *
 * @package ValidationAPISettings
 */

defined( 'ABSPATH' ) || exit;

spl_autoload_register(
	static function ( string $name ): void {
		$file = __DIR__ . strtr( (string) strstr( $name, '\\' ), '\\', '/' ) . '.php';
		if ( 0 === strpos( $name, 'ValidationAPISettings\\' ) && is_file( $file ) ) {
			require_once $file;
		}
	}
);
