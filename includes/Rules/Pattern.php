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

	/** @var array<int, array<string, string>> */
	private static array $compiled = array();

	public static function matches( string $pattern, string $text, bool $ignore_case = false ): bool {
		return (bool) self::run( 'preg_match', $pattern, $text, $ignore_case );
	}

	/** @return list<string> Every match that isn't empty. */
	public static function find( string $pattern, string $text, bool $ignore_case ): array {
		$found = self::run( 'preg_match_all', $pattern, $text, $ignore_case )[0];
		return $found ? array_values( array_diff( $found, array( '' ) ) ) : array();
	}

	/**
	 * @param 'preg_match'|'preg_match_all' $search Which to call.
	 * @return array<mixed> What it found.
	 * @throws RuntimeException If the pattern doesn't compile, or backtracks past PHP's limit.
	 */
	private static function run( string $search, string $pattern, string $text, bool $ignore_case ): array {
		self::$compiled[ (int) $ignore_case ][ $pattern ] ??= self::to_pcre( $pattern ) . ( $ignore_case ? 'i' : '' );

		$regex = self::$compiled[ (int) $ignore_case ][ $pattern ];
		$found = array();

		// phpcs:ignore WordPress.PHP.NoSilencedErrors -- The failure is reported below.
		$result = @$search( $regex, $text, $found );
		if ( PREG_JIT_STACKLIMIT_ERROR === preg_last_error() ) {
			// A repeated group fills the compiler's small stack on a few pages of text. The interpreter has more room.
			$result = $search( substr_replace( $regex, '(*NO_JIT)', 1, 0 ), $text, $found );
		}
		if ( false === $result ) {
			throw new RuntimeException( "The pattern $pattern failed with PCRE error " . preg_last_error() . '.' );
		}
		return $found;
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
