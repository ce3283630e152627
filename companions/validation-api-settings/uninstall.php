<?php
/**
 * Removes the stored levels, on every site of a network.
 *
 * @package ValidationAPISettings
 */

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

if ( is_multisite() ) {
	foreach ( get_sites(
		array(
			'fields' => 'ids',
			'number' => 0,
		)
	) as $validation_api_site ) {
		delete_blog_option( $validation_api_site, 'validation_api_settings' );
	}
} else {
	delete_option( 'validation_api_settings' );
}
