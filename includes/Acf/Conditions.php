<?php
/**
 * The conditional logic of Advanced Custom Fields.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Acf;

use ValidationAPI\Rules\Capitals;

defined( 'ABSPATH' ) || exit;

/**
 * ACF evaluates it in the browser only, but Quick Edit, REST and an audit must come to the same answer.
 *
 * @internal
 */
final class Conditions {

	/**
	 * A condition is a list of alternatives, and an alternative is a list of rules that must all hold.
	 *
	 * @param list<array<array<array<string, mixed>>>>     $conditions All that a field is under.
	 * @param callable(string): (array{string, mixed}|null) $read       Gives the type and value of the field that a rule names.
	 */
	public static function hold( array $conditions, callable $read ): bool {
		$fails = static function ( array $rule ) use ( $read ): bool {
			// ACF ignores a rule about a field that isn't in the form.
			$field = $read( (string) ( $rule['field'] ?? '' ) );
			return $field && ! self::matches( (string) ( $rule['operator'] ?? '' ), (string) ( $rule['value'] ?? '' ), ...$field );
		};
		foreach ( array_filter( $conditions ) as $alternatives ) {
			if ( ! array_filter( $alternatives, fn( $rules ) => ! array_filter( $rules, $fails ) ) ) {
				return false;
			}
		}
		return true;
	}

	/** @param mixed $value The field's value. */
	private static function matches( string $operator, string $wanted, string $type, $value ): bool {
		$value  = 'true_false' === $type ? (int) $value : $value;
		$items  = array_map( 'strval', array_filter( (array) $value, 'is_scalar' ) );
		$text   = implode( ',', $items );
		$amount = is_array( $value ) || 'checkbox' === $type ? count( array_diff( $items, array( '' ) ) ) : $text;
		switch ( $operator ) {
			case '==empty':
				return '' === $text;
			case '!=empty':
				return '' !== $text;
			case '==':
				return (bool) array_filter( $items, fn( $item ) => is_numeric( $item ) && is_numeric( $wanted ) ? (float) $item === (float) $wanted : Capitals::of( $item ) === Capitals::of( $wanted ) );
			case '!=':
			case '!==':
				return ! self::matches( '==', $wanted, $type, $value );
			case '==contains':
				return in_array( $type, array( 'post_object', 'page_link', 'relationship', 'taxonomy', 'user' ), true ) ? in_array( $wanted, $items, true ) : str_contains( $text, $wanted );
			case '!=contains':
				return ! self::matches( '==contains', $wanted, $type, $value );
			case '==pattern':
				// phpcs:ignore WordPress.PHP.NoSilencedErrors -- The pattern was written for JavaScript. One that PHP can't read hides nothing.
				return 0 !== @preg_match( "\x01$wanted\x01iu", $text );
			case '>':
				return is_numeric( $amount ) && $amount > (float) $wanted;
			case '<':
				return is_numeric( $amount ) && $amount < (float) $wanted;
			default:
				return true;
		}
	}
}
