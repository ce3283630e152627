<?php
/**
 * Adds N posts of 20 blocks, by 25 authors. Three in ten have issues, two each on average, and one in twenty is a draft.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';

// phpcs:disable WordPress.DB

$paragraph = fn( $text ) => "<!-- wp:paragraph --><p>$text</p><!-- /wp:paragraph -->";
$image     = fn( $alt ) => "<!-- wp:image --><figure class=\"wp-block-image\"><img src=\"/hills.png\" alt=\"$alt\"/></figure><!-- /wp:image -->";
$section   = '<!-- wp:heading --><h2 class="wp-block-heading">Getting there</h2><!-- /wp:heading -->'
	. str_repeat( $paragraph( 'The path starts behind the <strong>station</strong> and climbs through the woods.' ), 6 )
	. str_repeat( $paragraph( 'There is <a href="/map">a map of the walk</a> at the gate.' ), 2 ) . $image( 'A green hill' );
$faults    = array( $image( '' ), $paragraph( 'For the map, <a href="/map">click here</a>.' ), $paragraph( 'Lorem ipsum dolor sit amet.' ) );

wp_delete_post( 1, true );
$authors = array_map( fn( $number ) => wp_create_user( "writer$number", 'password' ), range( 1, 25 ) );
foreach ( array_chunk( range( 1, (int) $argv[1] ), 500 ) as $numbers ) {
	$rows = array();
	foreach ( $numbers as $number ) {
		$date    = gmdate( 'Y-m-d H:i:s', 1420070400 + (int) ( $number / $argv[1] * 10 * YEAR_IN_SECONDS ) );
		$content = $section . $section . implode( '', array_slice( $faults, 0, $number % 10 > 3 ? 0 : $number % 10 ) );
		$rows[]  = $wpdb->prepare( "(%s, %s, %s, %d, %s, %s, %s, %s, %s, '', '', '', '')", "Walk $number", "walk-$number", $content, $authors[ intdiv( $number, 20 ) % 25 ], $number % 20 ? 'publish' : 'draft', $date, $date, $date, $date );
	}
	$wpdb->query( "INSERT INTO $wpdb->posts (post_title, post_name, post_content, post_author, post_status, post_date, post_date_gmt, post_modified, post_modified_gmt, post_excerpt, to_ping, pinged, post_content_filtered) VALUES " . implode( ',', $rows ) );
}
$wpdb->query( "ANALYZE TABLE $wpdb->posts" );
