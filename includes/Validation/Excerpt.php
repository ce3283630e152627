<?php
/**
 * The text at fault.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Check;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;
use ValidationAPI\Markup\Element;
use ValidationAPI\Markup\Fragment;
use ValidationAPI\Markup\Markup;

defined( 'ABSPATH' ) || exit;

/**
 * A few words by which someone who reads a report knows what an issue is about.
 *
 * @internal
 */
final class Excerpt {

	private const LENGTH = 120;
	private const FIELDS = array( 'title', 'excerpt', 'slug' );

	/** @param string|null $words The words at fault, if the check has named them. */
	public static function of( Check $check, Post $post, ?Block $block, ?Element $element, ?string $words ): ?string {
		try {
			$text = $words ?? ( $block ? self::of_element( $element ?? new Element( $post, $block, Markup::of( $block, $post ), Fragment::ROOT ) ) : self::of_value( $check, $post ) );
		} catch ( Unreadable $unknown ) {
			return null;
		}
		$start = mb_substr( substr( $text, 0, 4 * self::LENGTH ), 0, self::LENGTH, 'UTF-8' );
		return '' === $text ? null : $start . ( $start === $text ? '' : '…' );
	}

	/** An image or an empty link has no text, and is known by its address. */
	private static function of_element( Element $element ): string {
		$text = 'img' === $element->get_tag() ? trim( $element->get_attributes()['alt'] ?? '' ) : $element->get_text();
		return '' !== $text ? $text : ( '' !== $element->address() ? $element : $element->find( '[src], [href]' )[0] ?? $element )->address();
	}

	/** The right to edit a post is none to see its protected meta. */
	private static function of_value( Check $check, Post $post ): string {
		$name     = $check->meta_key ?? $check->config['field'] ?? '';
		$is_shown = 'meta' === $check->scope ? ! is_protected_meta( $name, 'post' ) : in_array( $name, self::FIELDS, true );
		return $is_shown ? wp_validation_get_text( Values::read( $check, $post, null, null, $name ), false ) : '';
	}
}
