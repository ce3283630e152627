<?php
/**
 * What a well-formed rule is.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

use InvalidArgumentException;
use RuntimeException;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Syntax {

	/**
	 * @param mixed $rule A rule, as registered.
	 * @throws InvalidArgumentException Naming the keyword at fault.
	 */
	public static function assert_valid( $rule ): void {
		if ( ! is_array( $rule ) || ! $rule ) {
			throw new InvalidArgumentException( __( 'a rule must map one or more keywords to values.', 'validation-api' ) );
		}
		foreach ( $rule as $keyword => $value ) {
			if ( ! self::accepts( (string) $keyword, $value ) ) {
				/* translators: 1: A rule keyword. 2: Its value. */
				throw new InvalidArgumentException( sprintf( __( 'the rule keyword %1$s cannot be %2$s.', 'validation-api' ), $keyword, wp_json_encode( $value ) ) );
			}
		}
	}

	/** @param mixed $value The keyword's value. */
	private static function accepts( string $keyword, $value ): bool {
		switch ( $keyword ) {
			case 'required':
			case 'ignoreCase':
				return is_bool( $value );
			case 'minLength':
			case 'maxLength':
			case 'minItems':
			case 'maxItems':
			case 'minWords':
			case 'maxWords':
				return is_int( $value ) && $value >= 0;
			case 'minimum':
			case 'maximum':
				return is_int( $value ) || ( is_float( $value ) && is_finite( $value ) );
			case 'format':
				return is_string( $value ) && isset( Rule::FORMATS[ $value ] );
			case 'enum':
				return is_array( $value ) && $value && array_values( array_filter( $value, 'is_scalar' ) ) === $value;
			case 'contains':
				return is_scalar( $value ) || self::accepts( 'enum', $value );
			case 'avoid':
				return is_array( $value ) && self::are_phrases( $value );
			case 'pattern':
			case 'avoidPattern':
				return is_string( $value ) && self::compiles( $value );
			case 'not':
				self::assert_valid( $value );
				return true;
			default:
				/* translators: %s: A word that is no rule keyword. */
				throw new InvalidArgumentException( sprintf( __( '%s is not a rule keyword.', 'validation-api' ), $keyword ) );
		}
	}

	/** @param array<mixed> $list The value of `avoid`. */
	private static function are_phrases( array $list ): bool {
		foreach ( Phrases::entries( $list ) as $entry ) {
			if ( ! is_string( $entry[0] ?? null ) || '' === Text::read( $entry[0], false ) || ! is_string( $entry[1] ?? '' ) || array_diff_key( $entry, array( 0, 1 ) ) ) {
				/* translators: %s: An entry of a list. */
				throw new InvalidArgumentException( sprintf( __( 'avoid cannot have the entry %s. Give a phrase, with or without a replacement.', 'validation-api' ), wp_json_encode( $entry ) ) );
			}
		}
		return true;
	}

	private static function compiles( string $pattern ): bool {
		try {
			Pattern::matches( $pattern, '' );
			return true;
		} catch ( RuntimeException $error ) {
			/* translators: %s: A regular expression. */
			throw new InvalidArgumentException( sprintf( __( 'the pattern %s does not compile.', 'validation-api' ), $pattern ) );
		}
	}
}
