<?php
/**
 * A must-use plugin for the processes that ScanTest starts. Its check logs each post, and does what the title says.
 *
 * @package ValidationAPI
 */

add_filter( 'option_active_plugins', fn() => array( 'validation-api/validation-api.php', 'validation-api-settings/validation-api-settings.php' ) );

add_action(
	'init',
	static function () {
		$folder = getenv( 'SCAN_FOLDER' );
		$decide = static function ( $context ) use ( $folder ) {
			$title = $context->field( 'title' );
			file_put_contents( "$folder/checked-" . getmypid(), "$title\n", FILE_APPEND );
			// Each waits for the others, so that they do work at the same time.
			while ( ( 'Wait' === $title && ! file_exists( "$folder/go" ) ) || getenv( 'SCAN_WORKERS' ) > count( glob( "$folder/checked-*" ) ) ) { // phpcs:ignore Squiz.PHP.DisallowSizeFunctionsInLoops
				usleep( 10000 );
			}
			if ( 'Memory' === $title ) {
				ini_set( 'memory_limit', '128M' ); // phpcs:ignore WordPress.PHP.IniSet
				for ( $held = null; true; ) {
					$held = array( $held, str_repeat( 'a', 2000 ) );
				}
			}
			'Exit' === $title && exit;
			'Crash' === $title && exec( 'kill -9 ' . getmypid() ); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions
			return false;
		};
		wp_register_editor_validation_check(
			'post',
			array(
				'namespace'         => 'acme',
				'name'              => 'seen',
				'error_msg'         => 'Seen.',
				'validate_callback' => $decide,
			)
		);
	}
);
