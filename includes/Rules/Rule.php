<?php
/**
 * The rule evaluator.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

use Closure;
use ValidationAPI\Content\Items;

defined( 'ABSPATH' ) || exit;

/**
 * The twin of src/engine/rules/evaluate.ts. tests/fixtures/rules.json holds them to the same answers.
 *
 * @internal
 */
final class Rule {

	public const FORMATS = array(
		'uri'   => '^(?:[hH][tT][tT][pP][sS]?://[^\s/?#]+(?:[/?#]\S*)?|(?![hH][tT][tT][pP][sS]?:)[a-zA-Z][a-zA-Z0-9+.-]*:\S+)$',
		'email' => '^[^\s@<>(),;:]+@[^\s@<>(),;:.]+(?:\.[^\s@<>(),;:.]+)+$',
	);

	/**
	 * Gives a value as rules see it: text as it is read, and null for anything empty.
	 *
	 * @param mixed $value An attribute, a meta value or a field.
	 * @return mixed
	 */
	public static function read( $value, bool $is_html ) {
		if ( is_string( $value ) ) {
			$value = Text::read( $value, $is_html );
		} elseif ( $value instanceof Items ) {
			// No keyword looks inside a list's objects.
			$value = array_fill( 0, count( $value ), array( 'item' => true ) );
		} elseif ( is_object( $value ) ) {
			$value = (array) $value;
		}
		return '' === $value || array() === $value ? null : $value;
	}

	/**
	 * @param array<string, mixed> $rule     A well-formed rule.
	 * @param mixed                $value    What read() gave.
	 * @param Closure|null         $to_count Gives the value's text as its words are counted, where tags make that another.
	 */
	public static function passes( array $rule, $value, ?Closure $to_count = null ): bool {
		if ( null === $value ) {
			return empty( $rule['required'] ) && empty( $rule['minItems'] ) && empty( $rule['minWords'] ) && ! isset( $rule['contains'] );
		}
		foreach ( array_keys( $rule ) as $keyword ) {
			if ( 'required' !== $keyword && 'ignoreCase' !== $keyword && ! self::keyword_passes( $rule, $keyword, $value, $to_count ) ) {
				return false;
			}
		}
		return true;
	}

	/**
	 * @param array<string, mixed> $rule  The rule that has the keyword.
	 * @param mixed                $value A value that isn't empty.
	 */
	private static function keyword_passes( array $rule, string $keyword, $value, ?Closure $to_count ): bool {
		$limit = $rule[ $keyword ];
		$text  = is_scalar( $value ) && ! is_bool( $value ) ? (string) $value : null;
		$list  = is_array( $value ) && array_values( $value ) === $value ? $value : null;
		switch ( $keyword ) {
			case 'minLength':
				return null === $text || Text::length( $text ) >= $limit;
			case 'maxLength':
				return null === $text || strlen( $text ) <= $limit || Text::length( $text ) <= $limit;
			case 'pattern':
				return null === $text || Pattern::matches( $limit, $text, ! empty( $rule['ignoreCase'] ) );
			case 'minWords':
				return null === $text || Words::count( $to_count ? (string) $to_count() : $text ) >= $limit;
			case 'maxWords':
				return null === $text || Words::count( $to_count ? (string) $to_count() : $text ) <= $limit;
			case 'avoid':
			case 'avoidPattern':
				return null === $text || ! Phrases::hits( $rule, $text );
			case 'format':
				return null === $text || Pattern::matches( self::FORMATS[ $limit ], $text );
			case 'minimum':
				return null === $text || ( is_numeric( $text ) && $text >= $limit );
			case 'maximum':
				return null === $text || ( is_numeric( $text ) && $text <= $limit );
			case 'minItems':
				return null === $list || count( $list ) >= $limit;
			case 'maxItems':
				return null === $list || count( $list ) <= $limit;
			case 'enum':
				return ! array_filter( $list ?? array( $value ), fn( $item ) => ! self::is_among( $item, $limit ) );
			case 'contains':
				return (bool) array_filter( $list ?? array( $value ), fn( $item ) => is_scalar( $item ) && self::is_among( $item, (array) $limit ) );
			case 'not':
				return ! self::passes( $limit, $value, $to_count );
			default:
				return true;
		}
	}

	/**
	 * @param mixed        $value   A value, or an item of a list.
	 * @param array<mixed> $options The values of `enum`.
	 */
	private static function is_among( $value, array $options ): bool {
		$value = self::read( $value, false );
		foreach ( $options as $option ) {
			$option     = self::read( $option, false );
			$as_numbers = is_numeric( $value ) && is_numeric( $option ) && ! ( is_string( $value ) && is_string( $option ) );
			if ( $as_numbers ? (float) $value === (float) $option : $value === $option ) {
				return true;
			}
		}
		return false;
	}
}
