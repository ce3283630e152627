<?php
/**
 * Text as a reader sees it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

use Normalizer;
use ValidationAPI\Content\Limits;
use WP_HTML_Decoder;

defined( 'ABSPATH' ) || exit;

/**
 * The twin of src/engine/rules/text.ts. tests/fixtures/rules.json holds them to the same answers.
 *
 * @internal
 */
final class Text {

	/** White space, no-break spaces and zero-width characters. */
	private const BLANK = '[\x09-\x0D\p{Z}\x{AD}\x{200B}-\x{200F}\x{2060}\x{FEFF}]';

	/** The start of a comment, of an element that shows no text, or of a tag. */
	private const MARKUP = '~<(?:(!--)|(script|style)\b|/?[a-z])~i';

	/** A grapheme, for hosts without intl. Many PCRE versions take a run of emoji for one \X. */
	private const GRAPHEME = '/(?:[\x{1F1E6}-\x{1F1FF}]{2}|[\x{1100}-\x{115F}]+[\x{1160}-\x{11FF}]+|(?:[\x{915}-\x{939}]\x{93C}?\x{94D})+[\x{915}-\x{939}]|.)(?:[\p{M}\x{200C}\x{1F3FB}-\x{1F3FF}\x{E0020}-\x{E007F}]|\x{200D}[\p{So}\x{1F000}-\x{1FAFF}]?)*+/us';

	public static function read( string $text, bool $is_html ): string {
		// Most values that are read are short and plain.
		if ( ! Limits::pcre( preg_match( '/[<&\t-\r\x80-\xFF]|  /', $text ) ) ) {
			return trim( $text, ' ' );
		}
		if ( $is_html ) {
			if ( false !== strpos( $text, '<' ) ) {
				$text = self::strip_markup( Limits::pcre( preg_replace( '~<br\b[^<>]*+>~i', "\x0B", $text ) ) );
			}
			$text = strtr( Limits::pcre( preg_replace( '/[ \t\r\n\f]{2,}+|[\t\r\n\f]/', ' ', $text ) ), "\x0B", "\n" );
			if ( false !== strpos( $text, '&' ) ) {
				$text = WP_HTML_Decoder::decode_text_node( $text );
			}
		}
		$text = str_replace( array( "\r\n", "\r" ), "\n", $text );
		if ( ! Limits::match( '/[\x80-\xFF]/', $text ) ) {
			return trim( $text, "\x09..\x0D " );
		}

		return self::compose( Limits::pcre( preg_replace( '/^' . self::BLANK . '++|' . self::BLANK . '++(*SKIP)$/uD', '', self::as_utf8( $text ) ) ) );
	}

	/** Puts the replacement character for bytes that are no UTF-8. */
	public static function as_utf8( string $text ): string {
		return preg_match( '//u', $text ) ? $text : htmlspecialchars_decode( htmlspecialchars( $text, ENT_NOQUOTES | ENT_SUBSTITUTE, 'UTF-8' ), ENT_NOQUOTES );
	}

	/** Gives NFC, where PHP has intl. */
	public static function compose( string $text ): string {
		$composed = class_exists( Normalizer::class ) && ! Normalizer::isNormalized( $text ) ? Normalizer::normalize( $text ) : false;
		return false === $composed ? $text : $composed;
	}

	public static function length( string $text ): int {
		$length = function_exists( 'grapheme_strlen' ) ? grapheme_strlen( $text ) : null;
		return is_int( $length ) ? $length : self::length_without_intl( $text );
	}

	public static function length_without_intl( string $text ): int {
		return Limits::pcre( preg_match_all( self::GRAPHEME, $text ) );
	}

	/** An expression finds only where markup starts. One that ran on to its end would fail on a long comment or tag. */
	private static function strip_markup( string $html ): string {
		$text = '';
		$at   = 0;
		for ( $found = Limits::match( self::MARKUP, $html ); $found; $found = Limits::match( self::MARKUP, $html, $at ) ) {
			$text .= substr( $html, $at, $found[0][1] - $at );
			$at    = $found[0][1] + strlen( $found[0][0] );
			if ( ! isset( $found[1] ) ) {
				$at = self::end_of_tag( $html, $at );
				continue;
			}
			$end = Limits::match( isset( $found[2] ) ? "~</{$found[2][0]}\\s*+>~i" : '~-->~', $html, $at );
			$at  = $end ? $end[0][1] + strlen( $end[0][0] ) : strlen( $html );
		}
		return $text . substr( $html, $at );
	}

	private static function end_of_tag( string $html, int $at ): int {
		$at += strcspn( $html, '>=', $at );
		while ( '=' === ( $html[ $at ] ?? '' ) ) {
			$at   += 1 + strspn( $html, " \t\n\v\f\r", $at + 1 );
			$quote = $html[ $at ] ?? '';
			$end   = '"' === $quote || "'" === $quote ? strpos( $html, $quote, $at + 1 ) : false;
			$at    = false === $end ? $at : $end + 1;
			$at   += strcspn( $html, '>=', $at );
		}
		return min( $at + 1, strlen( $html ) );
	}
}
