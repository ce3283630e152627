<?php
/**
 * The hash in ticks from before 1.2.0.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use WP_HTML_Tag_Processor;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * It misses changes to spaces, tags and styles, so it only serves to recognise the post that an old tick was given for.
 * Sites hold these hashes: nothing here may change.
 *
 * @internal
 */
final class LegacyFingerprint {

	private const ATTRIBUTES = array( 'href', 'src', 'srcset', 'srcdoc', 'data', 'action', 'poster', 'alt', 'title', 'hidden' );

	/** @param mixed $footnotes The meta of that name. */
	public static function of_post( WP_Post $post, $footnotes ): string {
		$notes = is_string( $footnotes ) ? json_decode( $footnotes, true ) : null;
		$notes = implode( ' ', array_filter( array_column( is_array( $notes ) ? $notes : array(), 'content' ), 'is_string' ) );
		$parts = array( $post->post_title, $post->post_excerpt, $post->post_content, $notes );
		return hash( 'sha256', implode( '', array_map( array( self::class, 'of_markup' ), $parts ) ) );
	}

	private static function of_markup( string $html ): string {
		$tokens = new WP_HTML_Tag_Processor( $html );
		$words  = '';
		$things = '';
		while ( $tokens->next_token() ) {
			if ( '#comment' === $tokens->get_token_type() ) {
				$things .= self::of_comment( $tokens->get_modifiable_text() );
				continue;
			}
			$words .= $tokens->get_modifiable_text();
			foreach ( '#tag' === $tokens->get_token_type() ? array_intersect( self::ATTRIBUTES, (array) $tokens->get_attribute_names_with_prefix( '' ) ) : array() as $name ) {
				$value   = $tokens->get_attribute( $name );
				$things .= "$name=" . ( true === $value ? '' : $value ) . "\0";
			}
		}
		// A tag that is never closed hides all that follows it from the processor.
		$things .= $tokens->paused_at_incomplete_token() ? $html : '';
		// The classic editor and WordPress move white space about.
		return hash( 'sha256', str_replace( array( ' ', "\n", "\r", "\t", "\u{A0}" ), '', $words ) . "\0$things" );
	}

	/** Naming a block, locking it and dismissing one of its warnings change nothing for a reader. */
	private static function of_comment( string $text ): string {
		if ( ! preg_match( '~^\s*wp:(?:core/)?(\S+)\s*(.*)$~Ds', $text, $found ) ) {
			return '';
		}
		$attributes = (array) json_decode( rtrim( $found[2], "/ \n\r\t" ), true );
		unset( $attributes['lock'] );
		if ( is_array( $attributes['metadata'] ?? null ) ) {
			unset( $attributes['metadata']['name'], $attributes['metadata']['validationDismissed'], $attributes['metadata']['noteId'] );
		}
		return $found[1] . self::canonical( $attributes ) . "\0";
	}

	/** @param mixed $value An attribute, or several. */
	private static function canonical( $value ): string {
		if ( ! is_array( $value ) ) {
			return (string) wp_json_encode( is_string( $value ) ? html_entity_decode( $value, ENT_QUOTES | ENT_HTML5, 'UTF-8' ) : $value );
		}
		ksort( $value, SORT_STRING );
		$texts = array_diff( array_map( array( self::class, 'canonical' ), $value ), array( '' ) );
		return $texts ? '{' . implode( ',', array_map( fn( $key, $text ) => "$key:$text", array_keys( $texts ), $texts ) ) . '}' : '';
	}
}
