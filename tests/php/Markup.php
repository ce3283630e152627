<?php
/**
 * Block markup for tests.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

/**
 * Builds content as the editor saves it.
 */
final class Markup {

	public static function block( $name, $html = '', $attributes = array() ) {
		return get_comment_delimited_block_content( $name, $attributes, $html );
	}

	public static function paragraph( $text, $attributes = array() ) {
		return self::block( 'paragraph', "<p>$text</p>", $attributes );
	}

	public static function heading( $text, $level = 2 ) {
		return self::block( 'heading', "<h$level>$text</h$level>", compact( 'level' ) );
	}

	public static function image( $alt, $attributes = array(), $caption = '' ) {
		$caption = $caption ? "<figcaption>$caption</figcaption>" : '';
		return self::block( 'image', "<figure class=\"wp-block-image\"><img src=\"a.png\" alt=\"$alt\"/>$caption</figure>", $attributes );
	}

	/** An image that can be told from others. */
	public static function photo( $name, $alt ) {
		return str_replace( 'a.png', "$name.png", self::image( $alt ) );
	}

	public static function group( $inner ) {
		return self::block( 'group', "<div>$inner</div>" );
	}

	public static function synced( $ref, $content = null ) {
		return self::block( 'block', '', array_filter( compact( 'ref', 'content' ) ) );
	}
}
