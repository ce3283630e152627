<?php
/**
 * Stores 10,000 posts of 50 blocks. One in ten has an image without alternative text.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';

// phpcs:disable WordPress.DB.DirectDatabaseQuery

$text    = '<!-- wp:paragraph --><p>The path starts behind the <strong>station</strong> and climbs through the woods.</p><!-- /wp:paragraph -->';
$section = '<!-- wp:heading --><h2 class="wp-block-heading">Getting there</h2><!-- /wp:heading -->' . str_repeat( $text, 4 )
	. '<!-- wp:paragraph --><p>There is <a href="/map">a map of the walk</a> at the gate.</p><!-- /wp:paragraph -->'
	. '<!-- wp:image --><figure class="wp-block-image"><img src="/hills.png" alt="%s"/><figcaption>In June</figcaption></figure><!-- /wp:image -->'
	. '<!-- wp:list --><ul class="wp-block-list"><!-- wp:list-item --><li>Boots</li><!-- /wp:list-item --><!-- wp:list-item --><li>Water</li><!-- /wp:list-item --></ul><!-- /wp:list -->';

wp_delete_post( 1, true );
$wpdb->query( 'START TRANSACTION' );
for ( $index = 0; $index < 10000; $index++ ) {
	$content = sprintf( $section, $index % 10 ? 'A green hill' : '' ) . str_repeat( sprintf( $section, 'A green hill' ), 4 );
	$wpdb->insert(
		$wpdb->posts,
		array(
			'post_title'   => "Walk $index",
			'post_content' => $content,
			'post_status'  => $index < 1000 ? 'publish' : 'private',
		) + array_fill_keys( array( 'post_excerpt', 'to_ping', 'pinged', 'post_content_filtered' ), '' )
	);
}
$wpdb->query( 'COMMIT' );
