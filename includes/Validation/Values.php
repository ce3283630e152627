<?php
/**
 * What a check reads.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Check;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\Post;
use ValidationAPI\Markup\Element;
use ValidationAPI\Rules\Rule;

defined( 'ABSPATH' ) || exit;

/**
 * Gives the value that a rule or a condition names. The twin of src/engine/values.ts.
 *
 * @internal
 */
final class Values {

	/** Fields that may hold tags. */
	private const HTML_FIELDS = array( 'title', 'excerpt', 'featured_media:caption' );

	/**
	 * @param bool $to_count Whether text is wanted as its words are counted: every tag then ends a word.
	 * @return mixed As Rule::read() gives it.
	 */
	public static function read( Check $check, Post $post, ?Block $block, ?Element $element, string $name, bool $to_count = false ) {
		$value   = $element ? $element->read( $name, $to_count ) : null;
		$is_html = false;
		if ( null !== $value && '@' !== $name[0] ) {
			return '' === $value ? null : $value;
		} elseif ( null === $value && $block ) {
			$attributes = $block->get_attributes();
			$path       = explode( '.', $name );
			$value      = isset( $path[1] ) ? _wp_array_get( (array) $attributes[ array_shift( $path ) ], $path ) : $attributes[ $name ];
			$is_html    = $attributes->is_html( $name );
		} elseif ( null === $value ) {
			$value   = 'meta' === $check->scope ? $post->meta( $name ) : $post->field( $name, $to_count );
			$is_html = 'editor' === $check->scope && in_array( $name, self::HTML_FIELDS, true );
		}
		return Rule::read( $to_count && $is_html ? str_replace( '<', '<br><', $value ) : $value, $is_html );
	}
}
