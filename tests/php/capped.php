<?php
/**
 * Builds one large input and puts it through the plugin. LimitsTest runs this in a process with PHP's usual limits.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__, 2 ) . '/tools/site/load.php';
require __DIR__ . '/Markup.php';

use ValidationAPI\Tests\Markup;

// phpcs:disable WordPress.DB.DirectDatabaseQuery

// The log would hide a warning from the test.
ini_set( 'display_errors', '1' ); // phpcs:ignore WordPress.PHP.IniSet
$wpdb->query( 'START TRANSACTION' );
wp_set_current_user( 1 );
remove_all_actions( 'init' );
require dirname( __DIR__, 2 ) . '/companions/validation-api-checks/validation-api-checks.php';
do_action( 'init' );

$fill    = static function ( $bytes, $piece ) {
	for ( $text = '', $number = 0; ! isset( $text[ (int) $bytes ] ); $number++ ) {
		$text .= str_replace( '#', $number, $piece );
	}
	return $text;
};
$blank   = '<a href="/a"></a>';
$grid    = fn( $bytes, $cell, $body = 'tbody' ) => Markup::block( 'table', "<figure class=\"wp-block-table\"><table><$body>" . $fill( $bytes, '<tr>' . str_replace( array( '1', '2', '3', '4' ), array( '#a', '#b', '#c', '#d' ), $cell ) . '</tr>' ) . "<tr><td>$blank</td></tr></$body></table></figure>" );
$cells   = '<td>1</td><td>2</td><td>3</td><td>4</td>';
$nested  = fn( $depth, $before = '' ) => Markup::block( 'heading', $before . str_repeat( '<div>', $depth - 1 ) . '<h2></h2>' . str_repeat( '</div>', $depth - 1 ) );
$pattern = fn( $content ) => Markup::synced(
	wp_insert_post(
		array(
			'post_type'    => 'wp_block',
			'post_status'  => 'publish',
			'post_content' => $content,
		)
	)
);

$inputs = array(
	'a table'                 => fn() => $grid( 1.5 * MB_IN_BYTES, $cells ),
	'a table without ends'    => fn() => $grid( 0.3 * MB_IN_BYTES, '<td>1<td>2' ),
	'a huge table'            => fn() => $grid( 9 * MB_IN_BYTES, $cells ),
	'a pattern, 100 times'    => fn() => str_repeat( $pattern( $fill( 16 * KB_IN_BYTES, Markup::paragraph( 'Part # of <strong>the</strong> pattern.' ) ) ), 100 ) . Markup::paragraph( $blank ),
	'a long pattern, often'   => fn() => str_repeat( $pattern( Markup::paragraph( $fill( MB_IN_BYTES, 'Word # ' ) ) ), 1000 ),
	'20,000 faulty blocks'    => fn() => str_repeat( Markup::paragraph( $blank ), 19999 ),
	'a long comment'          => fn() => Markup::heading( '<!-- ' . $fill( 1.1 * MB_IN_BYTES, 'a-# ' ) . ' -->Text' ) . Markup::paragraph( '<a href="/a"><!-- ' . $fill( 1.1 * MB_IN_BYTES, 'a-# ' ) . ' --></a>' ),
	'a long paragraph'        => fn() => Markup::paragraph( $fill( 4 * MB_IN_BYTES, 'é &amp; <a href="/#">link</a> ' ) . $blank ),
	'long classic content'    => fn() => $fill( 4 * MB_IN_BYTES, "<pre>#</pre>\n\n" ) . $blank,
	'unfinished tags'         => fn() => Markup::block( 'html', $blank . $fill( MB_IN_BYTES, '<a><script><br<!--' ) ),
	'HTML at the limit'       => fn() => $nested( 512 ),
	'HTML past the limit'     => fn() => $nested( 513 ),
	'very deep HTML'          => fn() => $nested( 200000 ),
	'deep, broken HTML'       => fn() => $nested( 20000, '</b>' ),
	'blocks that never close' => fn() => str_repeat( '<!-- wp:group -->', 99 ) . $fill( 2 * MB_IN_BYTES, 'Text # ' ),
	'huge attributes'         => fn() => '<!-- wp:paragraph {"a":[' . $fill( 4 * MB_IN_BYTES, '[#],' ) . '0]} /-->',
);

$content = $inputs[ $argv[1] ]();

// An edit of a live post that has the same content costs the most: both versions are read and compared.
$live               = get_post( 1 );
$live->post_content = $content;
$issues             = wp_validation_validate_post( $live, array( 'content' => Markup::paragraph( 'New' ) . $content ) );
$wpdb->query( 'ROLLBACK' );

$found = array();
foreach ( wp_list_filter( $issues, array( 'level' => 'error' ) ) + wp_list_filter( $issues, array( 'broken' => true ) ) as $issue ) {
	$found[ $issue['check_name'] . ( empty( $issue['inherited'] ) ? ', new' : '' ) . ': ' . $issue['message'] ] = true;
}
echo esc_html( implode( ' ', array_keys( $found ) ) );
