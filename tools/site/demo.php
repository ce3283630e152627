<?php
/**
 * Creates the demo post if the site has none, fills the site report, and prints the post's id.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require __DIR__ . '/load.php';

$demo = (int) get_option( 'validation_api_demo_post' );
if ( ! $demo || ! in_array( get_post_status( $demo ), array( 'draft', 'pending', 'publish', 'future', 'private' ), true ) ) {
	wp_set_current_user( 1 );
	kses_remove_filters();

	$picture = imagecreatetruecolor( 1200, 400 );
	imagefill( $picture, 0, 0, 0xCFE3F0 );
	imagefilledellipse( $picture, 930, 110, 120, 120, 0xF7D774 );
	imagefilledellipse( $picture, 280, 470, 1100, 520, 0x7FA98B );
	imagefilledellipse( $picture, 980, 520, 1100, 480, 0x4F7F66 );
	$uploads = wp_upload_dir();
	imagepng( $picture, $uploads['path'] . '/hills.png' );

	// The address has no host, so that it outlives a change of port.
	$source  = wp_make_link_relative( $uploads['url'] . '/hills.png' );
	$content = array(
		"<!-- wp:image -->\n<figure class=\"wp-block-image\"><img src=\"$source\" alt=\"\"/></figure>\n<!-- /wp:image -->",
		"<!-- wp:heading {\"level\":4} -->\n<h4 class=\"wp-block-heading\">Getting there</h4>\n<!-- /wp:heading -->",
		"<!-- wp:paragraph -->\n<p>The path starts behind the station. For a map, <a href=\"/map\">click here</a>.</p>\n<!-- /wp:paragraph -->",
		"<!-- wp:quote -->\n<blockquote class=\"wp-block-quote\"><!-- wp:paragraph -->\n<p>The view is worth the climb.</p>\n<!-- /wp:paragraph --></blockquote>\n<!-- /wp:quote -->",
		"<!-- wp:separator -->\n<hr class=\"wp-block-separator has-alpha-channel-opacity\"/>\n<!-- /wp:separator -->",
	);
	$demo    = wp_insert_post(
		array(
			'post_title'   => 'A walk in the hills',
			'post_content' => implode( "\n\n", $content ),
		)
	);
	update_option( 'validation_api_demo_post', $demo );
	update_user_meta(
		1,
		'wp_persisted_preferences',
		array(
			'core/edit-post' => array( 'welcomeGuide' => false ),
			'_modified'      => gmdate( 'c' ),
		)
	);
}

// The first visit to the front page would make this menu, which would then wait to be checked.
WP_Navigation_Fallback::get_fallback();

// The site keeps its state between runs, and someone may have deactivated Validation API Settings.
if ( class_exists( ValidationAPISettings\Scan\Worker::class ) ) {
	$worker = new ValidationAPISettings\Scan\Worker();
	do {
		$is_busy = $worker->run( 10 );
	} while ( $is_busy && $worker->has_work() );
}

echo (int) $demo;
