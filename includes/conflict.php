<?php
/**
 * Tells administrators which plugin is in charge, when something else has defined this one's functions.
 * It declares no name, since a second copy loads it too.
 *
 * @package ValidationAPI
 */

defined( 'ABSPATH' ) || exit;

return static function ( string $plugin_file, bool $is_running ): void {
	$describe = static function ( string $file ): string {
		$path = plugin_basename( $file );
		foreach ( get_plugins() as $main => $plugin ) {
			if ( $main === $path || 0 === strpos( $path, dirname( $main ) . '/' ) ) {
				return "$plugin[Name] ($main)";
			}
		}
		$path = str_replace( wp_normalize_path( (string) realpath( ABSPATH ) ) . '/', '', wp_normalize_path( $file ) );
		return 0 === strpos( $path, 'wp-includes/' ) ? 'WordPress' : $path;
	};

	$show = static function () use ( $plugin_file, $is_running, $describe ): void {
		$taken = array();
		foreach ( array( 'wp_register_%s_validation_check', 'validation_api_register_%s_check' ) as $spelling ) {
			foreach ( array( 'block', 'meta', 'editor' ) as $scope ) {
				$name = sprintf( $spelling, $scope );
				$file = function_exists( $name ) ? (string) ( new ReflectionFunction( $name ) )->getFileName() : null;
				if ( null !== $file && dirname( $file ) !== __DIR__ ) {
					$taken[ $name ] = $file;
				}
			}
		}
		if ( ( $is_running && ! $taken ) || ! current_user_can( 'manage_options' ) ) {
			return;
		}

		$other   = $taken ? $describe( reset( $taken ) ) : __( 'Another plugin', 'validation-api' );
		$message = $is_running
			/* translators: 1: Another plugin's name. 2: This plugin's name. 3: A function's name. */
			? __( '%1$s is in charge of the checks that plugins register with %3$s() and its like, because it was loaded first. %2$s runs all other checks. Switch one of them off to have all checks in one place.', 'validation-api' )
			/* translators: 1: Another plugin's name, or WordPress. 2: This plugin's name. */
			: __( '%1$s is in charge of validation checks, because it was loaded first. %2$s is doing nothing, and can be deactivated.', 'validation-api' );
		wp_admin_notice( esc_html( sprintf( $message, $other, $describe( $plugin_file ), key( $taken ) ) ), array( 'type' => 'warning' ) );
	};
	add_action( 'admin_notices', $show );
	add_action( 'network_admin_notices', $show );
};
