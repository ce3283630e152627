<?php
/**
 * The markup that a block adds to the page.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\Block;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Sources;
use ValidationAPI\Content\Unreadable;
use WP_HTML_Tag_Processor;

defined( 'ABSPATH' ) || exit;

/**
 * A block's own saved markup, without its inner blocks, and with what WordPress puts in as it renders. The twin of src/document/markup.ts.
 *
 * @internal
 */
final class Source {

	/** Stands where inner blocks go. */
	public const INNER_BLOCKS = '<!-- wp:inner /-->';

	/** @throws Unreadable If a value in it is bound to something that can't be had. */
	public static function html( Block $block, Post $post ): string {
		$saved = $block->saved();
		if ( 'core/footnotes' === $saved->name ) {
			return self::footnotes( $post );
		}
		$parsed = $saved->parsed;
		if ( 'core/freeform' === $saved->name ) {
			$html = $saved->classic_html();
		} else {
			$html = $parsed['innerBlocks'] ? implode( '', array_map( fn( $part ) => $part ?? self::INNER_BLOCKS, $parsed['innerContent'] ) ) : $parsed['innerHTML'];
		}
		$html = trim( $html );
		foreach ( isset( $parsed['attrs']['metadata']['bindings'] ) ? $saved->definitions : array() as $name => $definition ) {
			$value = isset( $definition['source'], $definition['selector'] ) ? $block->bound_value( $name ) : null;
			$html  = is_scalar( $value ) ? self::with_value( $html, $definition, (string) $value ) : $html;
		}
		return $html;
	}

	/** @param array<string, mixed> $definition The attribute that has the value. */
	private static function with_value( string $html, array $definition, string $value ): string {
		Limits::memory( 4 * strlen( $html . $value ) );
		$fragment = Fragment::parse_exactly( $html );
		$element  = $fragment->select( Sources::selector( $definition['selector'] ), Fragment::ROOT, 1 )[0] ?? null;
		if ( null === $element ) {
			return $html;
		}
		if ( 'attribute' !== $definition['source'] ) {
			return $fragment->html_with( $element, $fragment->opener_of( $element ) . $value );
		}
		$opener = new WP_HTML_Tag_Processor( $fragment->opener_of( $element ) );
		$opener->next_tag();
		// Not set_attribute() with the value, which would give an address the scheme that a check may find it lacks.
		$opener->remove_attribute( $definition['attribute'] );
		$start = 1 + strlen( $fragment->tag_of( $element ) );
		return $fragment->html_with( $element, substr_replace( $opener->get_updated_html(), sprintf( ' %s="%s"', $definition['attribute'], esc_textarea( $value ) ), $start, 0 ) . $fragment->inner_html( $element ) );
	}

	private static function footnotes( Post $post ): string {
		$json  = $post->meta( Post::FOOTNOTES );
		$notes = is_string( $json ) ? json_decode( $json, true ) : null;
		$items = '';
		foreach ( is_array( $notes ) ? $notes : array() as $note ) {
			$items .= is_string( $note['id'] ?? null ) && is_string( $note['content'] ?? null ) ? sprintf( '<li id="%s">%s</li>', esc_attr( $note['id'] ), $note['content'] ) : '';
		}
		return "<ol>$items</ol>";
	}
}
