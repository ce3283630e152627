<?php
/**
 * Patterns, with the meaning that JavaScript gives them.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

use RuntimeException;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Pattern {

	private const SPACE = '\s\p{Z}\x{FEFF}';

	/** @var array<string, string> */
	private static array $compiled = array();

	/** @throws RuntimeException If the pattern doesn't compile, or backtracks past PHP's limit. */
	public static function matches( string $pattern, string $text ): bool {
		self::$compiled[ $pattern ] ??= self::to_pcre( $pattern );

		// phpcs:ignore WordPress.PHP.NoSilencedErrors -- The failure is reported below.
		$result = @preg_match( self::$compiled[ $pattern ], $text );
		if ( PREG_JIT_STACKLIMIT_ERROR === preg_last_error() ) {
			// A repeated group fills the compiler's small stack on a few pages of text. The interpreter has more room.
			$result = preg_match( substr_replace( self::$compiled[ $pattern ], '(*NO_JIT)', 1, 0 ), $text );
		}
		if ( false === $result ) {
			throw new RuntimeException( "The pattern $pattern failed with PCRE error " . preg_last_error() . '.' );
		}
		return 1 === $result;
	}

	private static function to_pcre( string $pattern ): string {
		$in_class = false;
		$source   = preg_replace_callback(
			'/\\\\u(?|\{([0-9a-fA-F]+)\}|([0-9a-fA-F]{4}))|\\\\.|[\[\]]/s',
			static function ( array $token ) use ( &$in_class ): string {
				switch ( $token[0] ) {
					case '[':
					case ']':
						$in_class = '[' === $token[0];
						return $token[0];
					case '\s':
						return $in_class ? self::SPACE : '[' . self::SPACE . ']';
					case '\S':
						return $in_class ? '\S' : '[^' . self::SPACE . ']';
					default:
						return isset( $token[1] ) ? '\x{' . $token[1] . '}' : $token[0];
				}
			},
			Text::compose( $pattern )
		);

		// The u modifier would also widen \d, \w and \b, which JavaScript keeps to ASCII.
		return "\x01(*UTF)$source\x01D";
	}
}
