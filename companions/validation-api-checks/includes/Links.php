<?php
/**
 * Buttons and links.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Links {

	/** The attributes that may hold links. A table's are lists of rows. */
	public const RICH_TEXT = array(
		'core/paragraph'    => array( 'content' ),
		'core/heading'      => array( 'content' ),
		'core/list-item'    => array( 'content' ),
		'core/verse'        => array( 'content' ),
		'core/preformatted' => array( 'content' ),
		'core/quote'        => array( 'citation' ),
		'core/pullquote'    => array( 'value', 'citation' ),
		'core/details'      => array( 'summary' ),
		'core/image'        => array( 'caption' ),
		'core/gallery'      => array( 'caption' ),
		'core/video'        => array( 'caption' ),
		'core/audio'        => array( 'caption' ),
		'core/embed'        => array( 'caption' ),
		'core/table'        => array( 'caption', 'head', 'body', 'foot' ),
		'core/freeform'     => array( 'content' ),
		'core/html'         => array( 'content' ),
	);

	private const OPENER = '~<a\s((?:[^\'">]++|"[^"]*+"|\'[^\']*+\')*+)(*SKIP)>~i';

	public static function register(): void {
		wp_register_block_validation_check(
			'core/button',
			Pack::check(
				'button_text',
				'error',
				'name-role-value',
				__( 'Buttons have text.', 'validation-api-checks' ),
				__( 'Give this button some text.', 'validation-api-checks' ),
				array(
					'attribute'         => 'text',
					'validate_callback' => fn( Context $context ) => Pack::has_name( $context->attributes['text'] ?? '' ),
				)
			)
		);
		wp_register_block_validation_check(
			'core/button',
			Pack::check(
				'button_link',
				'error',
				'keyboard',
				__( 'Buttons have a valid link.', 'validation-api-checks' ),
				__( 'Give this button a valid link.', 'validation-api-checks' ),
				array(
					'attribute'         => 'url',
					'unless'            => array( 'tagName' => array( 'enum' => array( 'button' ) ) ),
					'validate_callback' => fn( Context $context ) => Patterns::match( 'link', wp_validation_get_text( $context->attributes['url'] ?? '', false ) ),
				)
			)
		);
		wp_register_block_validation_check(
			'*',
			Pack::check(
				'link_empty',
				'error',
				'link-purpose-in-context',
				__( 'Links have text.', 'validation-api-checks' ),
				__( 'A link here has no text. Give it some, or remove it.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'has_named_links' ) )
			)
		);
		wp_register_block_validation_check(
			'*',
			Pack::check(
				'link_text',
				'warning',
				'link-purpose-in-context',
				__( 'Link text is not “click here” or a bare address.', 'validation-api-checks' ),
				__( 'Use link text that says where the link leads.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'has_clear_text' ) )
			)
		);
	}

	public static function has_named_links( Context $context ): bool {
		foreach ( self::links( $context ) as list( $markup ) ) {
			if ( ! Pack::has_name( $markup ) ) {
				return false;
			}
		}
		return true;
	}

	public static function has_clear_text( Context $context ): bool {
		$block = $context->block;
		$links = $block && 'core/button' === $block->name ? array( array( '', '', $context->attributes['text'] ?? '' ) ) : self::links( $context );
		foreach ( $links as list( , $attributes, $content ) ) {
			$text = wp_validation_get_text( $content );
			if ( ( Patterns::match( 'vague', $text ) || Patterns::match( 'bareUrl', $text ) ) && ! Patterns::match( 'labelled', $attributes ) ) {
				return false;
			}
		}
		return true;
	}

	/**
	 * Finds what the pattern `anchor` does in the editor. Here that pattern would fail on a long link.
	 *
	 * @return \Generator<array{string, string, string}> Each link's whole markup, its attributes and its content.
	 */
	private static function links( Context $context ): \Generator {
		$html       = '';
		$block      = $context->block;
		$attributes = $context->attributes;
		foreach ( self::RICH_TEXT[ $block ? $block->name : '' ] ?? array() as $name ) {
			$html .= $attributes ? self::markup( $attributes[ $name ] ) : '';
		}
		if ( false === stripos( $html, '<a' ) ) {
			return;
		}
		$find = fn( string $regex, int $from ) => Patterns::checked( preg_match( $regex, $html, $found, PREG_OFFSET_CAPTURE, $from ) ) ? $found : null;
		for ( $opener = $find( self::OPENER, 0 ); $opener; $opener = $find( self::OPENER, $end ) ) {
			$start = $opener[0][1] + strlen( $opener[0][0] );
			$end   = $find( '~</a>~i', $start )[0][1] ?? null;
			if ( null === $end ) {
				return;
			}
			if ( Patterns::match( 'href', $opener[1][0] ) ) {
				$content = substr( $html, $start, $end - $start );
				yield array( $opener[0][0] . $content, $opener[1][0], $content );
			}
		}
	}

	/** @param mixed $value Rich text, or a table's rows. */
	private static function markup( $value ): string {
		$html = is_string( $value ) ? $value : '';
		foreach ( is_iterable( $value ) ? $value : array() as $part ) {
			$html .= is_string( $part ) ? $part : self::markup( $part );
		}
		return $html;
	}
}
