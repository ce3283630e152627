<?php
/**
 * Prints the tree that the server builds of each piece of markup, and what each selector matches in it.
 *
 * @package ValidationAPI
 */

use ValidationAPI\Markup\Fragment;
use ValidationAPI\Markup\Markup;
use ValidationAPI\Markup\Selector;

require dirname( __DIR__, 3 ) . '/tools/site/load.php';

list( $sources, $selectors ) = wp_json_file_decode( $argv[1] );

$write   = static function ( $fragment, $element ) use ( &$write ) {
	$parts = array_map( fn( $child ) => is_int( $child ) ? $write( $fragment, $child ) : $child, $fragment->children_of( $element ) );
	$tag   = $fragment->tag_of( $element );
	$own   = $fragment->attributes_of( $element );
	return "($tag" . implode( '', array_map( fn( $name, $value ) => " $name=$value", array_keys( $own ), $own ) ) . ':' . ( 'template' === $tag ? '' : implode( '', $parts ) ) . ')';
};
$markups = array_map( fn( $html ) => new Markup( $html ), $sources );
$match   = static function ( $source ) use ( $markups ) {
	try {
		$selector = Selector::parse( $source );
	} catch ( InvalidArgumentException $refusal ) {
		return null;
	}
	return array_map( fn( $markup ) => implode( ',', $markup->select_all( $selector ) ), $markups );
};
echo wp_json_encode(
	array(
		'trees'   => array_map( fn( $markup ) => $markup->fragment()->is_exact ? $write( $markup->fragment(), Fragment::ROOT ) : null, $markups ),
		'matches' => array_map( $match, $selectors ),
	)
);
