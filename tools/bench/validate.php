<?php
/**
 * Times validation against rendering, in turns. Takes the number of rounds and the ids of two posts.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';
require __DIR__ . '/cpu.php';

list( , $rounds, $small, $large ) = array_map( 'intval', $argv );

if ( 50 !== count( wp_validation_validate_post( $small ) ) ) {
	exit( 1 );
}

wp_register_block_validation_check(
	'core/table',
	array(
		'namespace'         => 'bench',
		'name'              => 'cells',
		'error_msg'         => 'Failed.',
		'post_types'        => 'post',
		'validate_callback' => static function ( $context ) {
			$empty = 0;
			foreach ( $context->attributes['body'] as $row ) {
				$empty += count( wp_list_filter( $row['cells'], array( 'content' => '' ) ) );
			}
			return ! $empty;
		},
	)
);
$table = static function ( $rows ) {
	$row     = fn( $index ) => "<tr><td>Walk $index</td><td>$index.5 km</td><td>$index m up</td><td><a href=\"/$index\">Map</a></td></tr>";
	$content = '<!-- wp:table --><figure class="wp-block-table"><table><tbody>' . implode( '', array_map( $row, range( 1, $rows ) ) ) . '<tr><td></td></tr></tbody></table></figure><!-- /wp:table -->';
	return fn() => in_array( 'bench/cells', array_column( wp_validation_validate_post( 0, array( 'content' => $content ) ), 'id' ), true ) || exit( 1 );
};

$tasks   = array(
	'render'   => fn() => do_blocks( get_post( $small )->post_content ),
	'validate' => fn() => wp_validation_validate_post( $small ),
	'large'    => fn() => wp_validation_validate_post( $large ),
	'table'    => $table( 1600 ),
	'tenfold'  => $table( 16000 ),
);
$figures = array();
for ( $round = 0; $round <= $rounds; $round++ ) {
	foreach ( $tasks as $name => $task ) {
		gc_collect_cycles();
		// Without it, before PHP 8.2, every task shows the peak of the largest.
		function_exists( 'memory_reset_peak_usage' ) && memory_reset_peak_usage(); // phpcs:ignore PHPCompatibility
		$memory = memory_get_usage();
		$start  = validation_api_cpu_time();
		$task();
		$figures[ $name ][]         = ( validation_api_cpu_time() - $start ) * 1000;
		$figures[ "{$name}Peak" ][] = ( memory_get_peak_usage() - $memory ) / MB_IN_BYTES;
	}
}
// The first round warms up.
$figures = array_map( fn( $times ) => array_slice( $times, 1 ), $figures );

add_filter( 'wp_validation_check_level', fn() => 'none' );
wp_set_current_user( 1 );
$write = static function () {
	$request = new WP_REST_Request( 'POST', '/wp/v2/pages/2' );
	$request->set_param( 'title', wp_generate_uuid4() );
	wp_cache_flush();
	$before = get_num_queries();
	rest_do_request( $request );
	return get_num_queries() - $before;
};
$write();
$gated = $write();
remove_all_filters( 'rest_pre_insert_page' );
remove_all_filters( 'rest_request_before_callbacks' );

echo wp_json_encode( $figures + array( 'queries' => array( $gated - $write() ) ) );
