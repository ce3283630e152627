<?php
/**
 * Text in capital letters.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

defined( 'ABSPATH' ) || exit;

/**
 * For comparing texts whatever their letter case. Unlike small letters, capitals have one form of sigma.
 *
 * @internal
 */
final class Capitals {

	/** The blocks of Unicode with the capitals of Latin, Greek, Cyrillic and Armenian letters, and the full-width ones. */
	private const RANGES = array( array( 0x41, 0x556 ), array( 0x1E00, 0x1FFC ), array( 0xFF21, 0xFF3A ) );

	public static function of( string $text ): string {
		return function_exists( 'mb_strtoupper' ) ? mb_strtoupper( $text, 'UTF-8' ) : self::without_mbstring( $text );
	}

	public static function without_mbstring( string $text ): string {
		// Letters that have no capital of their own.
		static $known = array(
			'ß' => 'SS',
			'ı' => 'I',
		);

		$text = strtr( $text, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ' );
		return preg_replace_callback(
			'/\p{Ll}/u',
			static function ( array $letter ) use ( &$known ): string {
				// PCRE can't change a letter's case, but it can find the letter among the capitals.
				$known[ $letter[0] ] ??= preg_match( "/$letter[0]/iu", self::all(), $found ) ? $found[0] : $letter[0];
				return $known[ $letter[0] ];
			},
			$text
		) ?? $text;
	}

	private static function all(): string {
		static $capitals = null;

		if ( null === $capitals ) {
			$points   = array_merge( ...array_map( fn( $range ) => range( ...$range ), self::RANGES ) );
			$escapes  = array_map( fn( $point ) => sprintf( '\u%04x', $point ), $points );
			$capitals = (string) preg_replace( '/\P{Lu}+/u', '', (string) json_decode( '"' . implode( '', $escapes ) . '"' ) );
		}
		return $capitals;
	}
}
