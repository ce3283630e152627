<?php
/**
 * For UninstallTest: has the plugins store one of each thing in docs/stored-data.md, on the post `$draft`.
 *
 * @package ValidationAPI
 */

use ValidationAPISettings\Report;
use ValidationAPISettings\Scan;

$send = static function ( $route, $json ) {
	$request = new WP_REST_Request( 'POST', "/validation-api-settings/v1$route" );
	$request->set_header( 'Content-Type', 'application/json' );
	$request->set_body( $json );
	return rest_do_request( $request )->data;
};
$task = $send( '/own', '{"check":{"kind":"task","task":"Read","roles":["administrator"],"post_types":["post"]}}' )['id'];
$send( "/tasks/$draft", "{\"task\":\"$task\"}" );
$send( '/scan', '{}' );
( new Report\Totals( new Report\Access( array( 'post' ) ), array( 'draft' ) ) )->by_check();
Scan\Schedule::wake();

$fixture = fn( $name ) => file_get_contents( dirname( __DIR__ ) . "/fixtures/$name.json" );
update_option( 'validation_api_settings', json_decode( $fixture( 'levels' ), true ) );
update_option( 'validation_api_policy', '{"version":1}' );
update_option( 'validation_api_history', $fixture( 'history' ) );
foreach ( array( '_wp_validation_kept_1', '_wp_validation_kept_1', '_wp_validation_kept_27', '_wp_validation_dismissed', '_wp_validation_trashed' ) as $key ) {
	add_post_meta( $draft, $key, '{"version":1}' );
}
update_user_option( 1, 'wp_validation_notices', array( $draft => 'Not saved.' ) );
update_user_option( 1, 'wp_validation_kept_wp_template:twentytwentyfive//home', '{"version":1}' );
add_option( "_wp_validation_saving_$draft", 'A lock', '', false );
update_user_meta( 1, 'validation_api_issues_per_page', 50 );
update_user_meta( 1, 'managevalidierung_page_validation-api-reportcolumnshidden', array( 'author' ) );
