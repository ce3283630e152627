<?php
/**
 * Text as a reader sees it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

use Normalizer;
use WP_HTML_Decoder;

/**
 * The twin of src/engine/rules/text.ts. tests/fixtures/rules.json holds them to the same answers.
 *
 * @internal
 */
final class Text {

	/** White space, no-break spaces and zero-width characters. */
	private const BLANK = '[\x09-\x0D\p{Z}\x{AD}\x{200B}-\x{200F}\x{2060}\x{FEFF}]';

	/** Comments, elements that show no text, and tags. Each may run to the end, so no match is ever retried. */
	private const MARKUP = '~<!--.*?(?:-->|$)|<(script|style)\b.*?(?:</\1\s*>|$)|</?[a-z](?:[^>=]++|=\s*+(?:"[^"]*+"|\'[^\']*+\')?+)*+>?~isD';

	/** A grapheme, for hosts without intl. Many PCRE versions take a run of emoji for one \X. */
	private const GRAPHEME = '/(?:[\x{1F1E6}-\x{1F1FF}]{2}|[\x{1100}-\x{115F}]+[\x{1160}-\x{11FF}]+|(?:[\x{915}-\x{939}]\x{93C}?\x{94D})+[\x{915}-\x{939}]|.)(?:[\p{M}\x{200C}\x{1F3FB}-\x{1F3FF}\x{E0020}-\x{E007F}]|\x{200D}[\p{So}\x{1F000}-\x{1FAFF}]?)*+/us';

	public static function read( string $text, bool $is_html ): string {
		if ( $is_html ) {
			if ( false !== strpos( $text, '<' ) ) {
				$text = (string) preg_replace( array( '~<br\b[^<>]*+>~i', self::MARKUP ), array( "\x0B", '' ), $text );
			}
			$text = strtr( (string) preg_replace( '/[ \t\r\n\f]{2,}+|[\t\r\n\f]/', ' ', $text ), "\x0B", "\n" );
			if ( false !== strpos( $text, '&' ) ) {
				$text = WP_HTML_Decoder::decode_text_node( $text );
			}
		}
		$text = str_replace( array( "\r\n", "\r" ), "\n", $text );
		if ( ! preg_match( '/[\x80-\xFF]/', $text ) ) {
			return trim( $text, "\x09..\x0D " );
		}

		if ( ! preg_match( '//u', $text ) ) {
			$text = htmlspecialchars_decode( htmlspecialchars( $text, ENT_NOQUOTES | ENT_SUBSTITUTE, 'UTF-8' ), ENT_NOQUOTES );
		}
		return self::compose( (string) preg_replace( '/^' . self::BLANK . '++|' . self::BLANK . '++(*SKIP)$/uD', '', $text ) );
	}

	/** Gives NFC, where PHP has intl. */
	public static function compose( string $text ): string {
		$composed = class_exists( Normalizer::class ) ? Normalizer::normalize( $text ) : false;
		return false === $composed ? $text : $composed;
	}

	public static function length( string $text ): int {
		$length = function_exists( 'grapheme_strlen' ) ? grapheme_strlen( $text ) : null;
		return is_int( $length ) ? $length : self::length_without_intl( $text );
	}

	public static function length_without_intl( string $text ): int {
		return (int) preg_match_all( self::GRAPHEME, $text );
	}
}
