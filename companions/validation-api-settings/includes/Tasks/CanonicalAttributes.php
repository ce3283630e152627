<?php
/**
 * One spelling for the attributes of a tag or a block.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use WP_HTML_Tag_Processor;

defined( 'ABSPATH' ) || exit;

/**
 * Any attribute may change what a reader gets, so all count but the few that are known not to.
 *
 * @internal
 */
final class CanonicalAttributes {

	/** The classic editor writes `controls="controls"` for `controls`. */
	private const BOOLEAN = '/^(allowfullscreen|async|autoplay|checked|controls|default|defer|disabled|loop|multiple|muted'
		. '|open|playsinline|readonly|required|reversed|selected)$/';

	/** Lists of words in any order, each with the words that editors add by themselves. */
	private const LISTS = array(
		'class' => array( 'wp-element-button', 'wp-element-caption', 'has-alpha-channel-opacity' ),
		'rel'   => array( 'noopener', 'noreferrer' ),
	);

	/** @param string $block_class The class that the editor adds to this tag if it is missing, or ''. */
	public static function of_tag( WP_HTML_Tag_Processor $tag, string $block_class ): string {
		$values = array();
		foreach ( (array) $tag->get_attribute_names_with_prefix( '' ) as $name ) {
			$name  = (string) $name;
			$value = $tag->get_attribute( $name );
			$value = is_string( $value ) && ! preg_match( self::BOOLEAN, $name ) ? $value : '';
			if ( isset( self::LISTS[ $name ] ) ) {
				$value = self::word_list( $value, array( ...self::LISTS[ $name ], $block_class ) );
			} elseif ( 'style' === $name ) {
				$value = self::style( $value );
			}
			if ( '' !== $value || ! in_array( $name, array( 'class', 'rel', 'style' ), true ) ) {
				$values[ $name ] = $value;
			}
		}
		ksort( $values, SORT_STRING );
		return http_build_query( $values, '', '&' );
	}

	/** Naming a block, locking it, adding a note and dismissing a warning change nothing for a reader. */
	public static function of_block( string $json ): string {
		$attributes = (array) json_decode( $json, true );
		unset( $attributes['lock'] );
		if ( is_array( $attributes['metadata'] ?? null ) ) {
			unset( $attributes['metadata']['validationDismissed'], $attributes['metadata']['noteId'] );
			// A pattern's overrides find a bound block by its name.
			if ( ! isset( $attributes['metadata']['bindings'] ) ) {
				unset( $attributes['metadata']['name'] );
			}
		}
		return self::block_value( $attributes );
	}

	/** @param mixed $value A block's attribute, or several. kses respells the markup and the entities in each string. */
	private static function block_value( $value ): string {
		if ( is_string( $value ) ) {
			return preg_match( '/<[a-z]/i', $value )
				? 'markup' . wp_json_encode( CanonicalMarkup::of( $value ) )
				: (string) wp_json_encode( html_entity_decode( $value, ENT_QUOTES | ENT_HTML5, 'UTF-8' ) );
		}
		if ( ! is_array( $value ) ) {
			return (string) wp_json_encode( $value );
		}
		ksort( $value, SORT_STRING );
		$pairs = array();
		foreach ( array_diff( array_map( array( self::class, 'block_value' ), $value ), array( '' ) ) as $key => $text ) {
			$pairs[] = wp_json_encode( $key ) . ":$text";
		}
		return $pairs ? '{' . implode( ',', $pairs ) . '}' : '';
	}

	/** @param list<string> $ignored Words to leave out. */
	private static function word_list( string $value, array $ignored ): string {
		$words = array_unique( array_diff( (array) preg_split( '/[ \t\n\f\r]+/', $value ), $ignored, array( '' ) ) );
		sort( $words, SORT_STRING );
		return implode( ' ', $words );
	}

	private static function style( string $style ): string {
		$declarations = array();
		$properties   = array();
		foreach ( array_filter( array_map( 'trim', explode( ';', $style ) ) ) as $declaration ) {
			list( $property, $value ) = array_map( 'trim', explode( ':', $declaration, 2 ) + array( 1 => '' ) );

			$property       = preg_match( '/^[a-z][a-z-]*$/i', $property ) ? strtolower( $property ) : $property;
			$properties[]   = $property;
			$declarations[] = "$property:" . self::style_value( $value );
		}
		if ( ! self::overlap( $properties ) ) {
			sort( $declarations, SORT_STRING );
		}
		return implode( ';', $declarations );
	}

	/** The classic editor respells quotes, spaces and colours. */
	private static function style_value( string $value ): string {
		$value = str_replace( '"', "'", $value );
		if ( false !== stripos( $value, 'url(' ) ) {
			return (string) preg_replace( "/url\(\s*'([^']*)'\s*\)/i", 'url($1)', $value );
		}
		return (string) preg_replace_callback(
			'/rgb\((\d+),(\d+),(\d+)\)|#[0-9a-f]+/i',
			fn( $found ) => isset( $found[1] ) ? sprintf( '#%02x%02x%02x', $found[1], $found[2], $found[3] ) : strtolower( $found[0] ),
			(string) preg_replace( array( '/\s+/', '/ ?, ?/' ), array( ' ', ',' ), $value )
		);
	}

	/**
	 * Whether one property may override another, as `background` does `background-image`. Their order counts then.
	 *
	 * @param list<string> $properties The names in a style.
	 */
	private static function overlap( array $properties ): bool {
		sort( $properties, SORT_STRING );
		foreach ( array_slice( $properties, 1 ) as $before => $property ) {
			if ( str_starts_with( "$property-", "{$properties[ $before ]}-" ) ) {
				return true;
			}
		}
		return false;
	}
}
