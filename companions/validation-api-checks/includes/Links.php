<?php
/**
 * Buttons and links.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Validation\Context;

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
				array( 'validate_callback' => fn( Context $context ) => ! array_filter( self::links( $context ), fn( $link ) => ! Pack::has_name( $link[0] ) ) )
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

	public static function has_clear_text( Context $context ): bool {
		$is_button = $context->block && 'core/button' === $context->block->name;
		$links     = $is_button ? array( array( '', '', $context->attributes['text'] ?? '' ) ) : self::links( $context );
		foreach ( $links as list( , $attributes, $content ) ) {
			$text = wp_validation_get_text( $content );
			if ( ( Patterns::match( 'vague', $text ) || Patterns::match( 'bareUrl', $text ) ) && ! Patterns::match( 'labelled', $attributes ) ) {
				return false;
			}
		}
		return true;
	}

	/** @return array<array<string>> Each link's whole markup, its attributes and its content. */
	private static function links( Context $context ): array {
		$html = '';
		foreach ( self::RICH_TEXT[ $context->block->name ?? '' ] ?? array() as $name ) {
			$html .= self::markup( $context->attributes[ $name ] ?? '' );
		}
		if ( false === stripos( $html, '<a' ) ) {
			return array();
		}
		preg_match_all( Patterns::regex( 'anchor' ), $html, $links, PREG_SET_ORDER );
		return array_filter( $links, fn( $link ) => Patterns::match( 'href', $link[1] ) );
	}

	/** @param mixed $value Rich text, or a table's rows. */
	private static function markup( $value ): string {
		if ( is_array( $value ) ) {
			return implode( '', array_map( array( self::class, 'markup' ), $value ) );
		}
		return is_string( $value ) ? $value : '';
	}
}
