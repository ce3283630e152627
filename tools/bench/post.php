<?php
/**
 * Publishes a post of N paragraphs, of which every Mth fails, and prints its id. Unlike a draft, it has inherited errors to find.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';

$paragraph = fn( $index ) => sprintf(
	"<!-- wp:paragraph -->\n<p>%s %d. The path starts behind the <strong>station</strong> and climbs through the woods.</p>\n<!-- /wp:paragraph -->",
	0 === $index % (int) $argv[2] ? 'TODO' : 'Part',
	$index
);
echo (int) wp_insert_post(
	array(
		'post_title'   => 'Bench',
		'post_author'  => 1,
		'post_status'  => 'publish',
		'post_content' => implode(
			"\n\n",
			array_map( $paragraph, range( 1, (int) $argv[1] ) )
		),
	)
);
