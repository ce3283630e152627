<?php
/**
 * Prints every pattern and template that WordPress and its bundled themes ship, with what the server reads in each.
 *
 * @package ValidationAPI
 */

use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;

require dirname( __DIR__, 3 ) . '/tools/site/load.php';

$corpus = array();
foreach ( glob( ABSPATH . WPINC . '/block-patterns/*.php' ) as $file ) {
	$corpus[ 'core/' . basename( $file ) ] = ( require $file )['content'];
}
foreach ( glob( get_theme_root() . '/*/{patterns/*.php,templates/*.html,parts/*.html}', GLOB_BRACE ) as $file ) {
	ob_start();
	require $file;
	$corpus[ substr( $file, strlen( get_theme_root() ) + 1 ) ] = ob_get_clean();
}
$corpus = ( 'shipped' === $argv[2] ? $corpus : array() ) + wp_json_file_decode( $argv[1], array( 'associative' => true ) );

// wp.blocks.parse() leaves references to patterns as they are. Each pattern is in the corpus itself.
foreach ( WP_Block_Patterns_Registry::get_instance()->get_all_registered() as $pattern ) {
	unregister_block_pattern( $pattern['name'] );
}

$describe = static function ( $block ) use ( &$describe ) {
	$described = array(
		'name'       => $block->name,
		'attributes' => array(),
		'unreadable' => array(),
	);
	foreach ( array_keys( WP_Block_Type_Registry::get_instance()->get_registered( $block->name )->attributes ?? array() ) as $name ) {
		try {
			$described['attributes'][ $name ] = $block->attributes[ $name ];
		} catch ( Unreadable $unknown ) {
			$described['unreadable'][] = $name;
		}
	}
	try {
		return $described + array( 'innerBlocks' => array_map( $describe, $block->inner_blocks ) );
	} catch ( Unreadable $unknown ) {
		return $described;
	}
};

$items = array();
foreach ( $corpus as $name => $content ) {
	$changes = array(
		'type'    => 'wp_block',
		'content' => $content,
	);
	$items[] = compact( 'name', 'content' ) + array(
		'blocks' => array_map( $describe, ( new Post( null, $changes ) )->tree()->top ),
		'issues' => wp_validation_validate_post( 0, $changes ),
	);
}
echo wp_json_encode( $items );
