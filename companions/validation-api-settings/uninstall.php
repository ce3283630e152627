<?php
/**
 * Removes the stored levels, on every site of a network. Those of Accessibility Lab stay.
 *
 * @package ValidationAPISettings
 */

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

require_once __DIR__ . '/includes/Lab.php';

( static function (): void {
	$remove = static function (): void {
		$theirs = ValidationAPISettings\Lab::entries( get_option( 'validation_api_settings' ) );
		$theirs ? update_option( 'validation_api_settings', $theirs ) : delete_option( 'validation_api_settings' );
	};
	if ( ! is_multisite() ) {
		$remove();
		return;
	}
	$query = array(
		'fields' => 'ids',
		'number' => 0,
	);
	foreach ( get_sites( $query ) as $site ) {
		switch_to_blog( $site );
		$remove();
		restore_current_blog();
	}
} )();
