<?php
/**
 * Gives the browser tests their users and their picture.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__, 3 ) . '/tools/site/load.php';

foreach ( array( 'editor', 'author', 'contributor' ) as $login ) {
	wp_insert_user(
		array(
			'user_login' => $login,
			'user_pass'  => 'password',
			'role'       => $login,
		)
	);
}
wp_delete_post( 1, true );

$picture = imagecreatetruecolor( 600, 160 );
imagefill( $picture, 0, 0, 0x7FA98B );
imagepng( $picture, ABSPATH . 'picture.png' );
foreach ( array( 'preferences.php', 'routes.php' ) as $file ) {
	copy( __DIR__ . "/$file", WPMU_PLUGIN_DIR . "/$file" );
}
