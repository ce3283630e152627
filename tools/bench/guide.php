<?php
/**
 * Adds a style guide of N entries as an administrator would. Half of them begin with words that the bench's post has.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';

$starts  = array( 'the', 'the path', 'and climbs', 'through the', 'walk' );
$request = new WP_REST_Request( 'POST', '/validation-api-settings/v1/own' );
$request->set_param(
	'check',
	array(
		'kind'    => 'style',
		'level'   => 'warning',
		'phrases' => array_map( fn( $number ) => array( ( $number % 2 ? $starts[ $number % 5 ] . ' ' : '' ) . "word$number", "better$number" ), range( 1, (int) $argv[1] ) ),
	)
);
wp_set_current_user( 1 );
exit( rest_do_request( $request )->is_error() ? 1 : 0 );
