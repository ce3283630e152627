<?php
/**
 * Publishes a post of N blocks, of which every Mth has an empty link, and prints its id. Unlike a draft, it has inherited errors to find.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';

$block = static function ( $index ) use ( $argv ) {
	$text = "Part $index. The path starts behind the <strong>station</strong> and climbs through the woods.";
	if ( 0 === $index % (int) $argv[2] ) {
		return get_comment_delimited_block_content( 'paragraph', array(), "<p>$text <a href=\"/walk-$index\"></a></p>" );
	}
	// Of ten blocks, one is a heading, one an image, and two are paragraphs with a link.
	switch ( $index % 10 ) {
		case 2:
			return get_comment_delimited_block_content( 'heading', array(), "<h2 class=\"wp-block-heading\">Walk $index</h2>" );
		case 5:
			return get_comment_delimited_block_content( 'image', array(), "<figure class=\"wp-block-image\"><img src=\"/wp-includes/images/w-logo-blue.png\" alt=\"The hill of walk $index\"/></figure>" );
		case 4:
		case 8:
			$text .= " There is <a href=\"https://example.org/maps/$index\">a map of the walk</a>.";
	}
	return get_comment_delimited_block_content( 'paragraph', array(), "<p>$text</p>" );
};
echo (int) wp_insert_post(
	array(
		'post_title'   => 'Bench',
		'post_author'  => 1,
		'post_status'  => 'publish',
		'post_content' => implode( "\n\n", array_map( $block, range( 1, (int) $argv[1] ) ) ),
	)
);
