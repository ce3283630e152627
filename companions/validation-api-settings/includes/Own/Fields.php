<?php
/**
 * Reading one value of the form.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use InvalidArgumentException;
use ValidationAPISettings\Overrides;
use ValidationAPISettings\Patterns\Parser;

defined( 'ABSPATH' ) || exit;

/**
 * Says whether a value is well formed. Whether the things that it names exist is for References.
 *
 * @internal
 * @phpstan-import-type Field from Form
 */
final class Fields {

	private const MAX_TEXT    = 1000;
	private const MAX_ITEMS   = 500;
	private const MAX_PHRASES = 10000;

	/**
	 * @param Field $field The field.
	 * @param mixed $value What was given.
	 * @return mixed The value as it is stored.
	 * @throws InvalidArgumentException With what to tell the administrator.
	 */
	public static function read( array $field, $value ) {
		switch ( $field['type'] ) {
			case 'flag':
				return self::among( $value, array( true, false ) );
			case 'level':
				return self::among( $value, Overrides::LEVELS );
			case 'levels':
				return array_map( fn( $level ) => self::among( $level, Overrides::LEVELS ), self::items( $value, self::MAX_ITEMS ) );
			case 'choice':
				return is_array( $field['options'] ) ? self::among( $value, array_keys( $field['options'] ) ) : self::name( $value );
			case 'count':
			case 'number':
				return self::number( $value, 'count' === $field['type'] );
			case 'text':
				return self::text( $value );
			case 'selector':
				return self::verified( self::name( $value ), fn( $selector ) => compact( 'selector' ) );
			case 'html_attribute':
				return self::html_attribute( strtolower( self::name( $value ) ) );
			case 'pattern':
				return self::pattern( $value );
			case 'terms':
				return self::list( $value, fn( $term ) => is_int( $term ) ? $term : self::name( $term ) );
			case 'domains':
				return self::list( $value, fn( $domain ) => Domains::read( self::name( $domain ) ) );
			case 'phrases':
				return self::list( $value, array( self::class, 'phrase' ), self::MAX_PHRASES );
			case 'name':
				return self::name( $value );
			default:
				return self::list( $value, array( self::class, 'name' ) );
		}
	}

	/**
	 * @param mixed       $value   What was given.
	 * @param list<mixed> $options What it may be.
	 * @return mixed
	 */
	private static function among( $value, array $options ) {
		if ( ! in_array( $value, $options, true ) ) {
			throw new InvalidArgumentException( __( 'This is not one of the choices.', 'validation-api-settings' ) );
		}
		return $value;
	}

	/**
	 * @param mixed $value What was given.
	 * @return int|float|null
	 */
	private static function number( $value, bool $is_count ) {
		$text = is_int( $value ) || is_float( $value ) ? (string) wp_json_encode( $value ) : self::text( $value ?? '' );
		if ( '' === $text ) {
			return null;
		}
		if ( ! preg_match( $is_count ? '/^\d{1,9}$/D' : '/^-?(\d{1,15}|\d{0,15}\.\d{1,4})$/D', $text ) || ! is_numeric( $text ) ) {
			throw new InvalidArgumentException( $is_count ? __( 'Give a whole number, in digits only, such as 60.', 'validation-api-settings' ) : __( 'Give a number, such as 12 or -0.5, with a point before at most four decimals.', 'validation-api-settings' ) );
		}
		return floor( (float) $text ) === (float) $text ? (int) $text : (float) $text;
	}

	/** @param mixed $value What was given. */
	private static function text( $value ): string {
		if ( ! is_string( $value ) ) {
			throw new InvalidArgumentException( __( 'This must be text.', 'validation-api-settings' ) );
		}
		if ( mb_strlen( $value, 'UTF-8' ) > self::MAX_TEXT ) {
			/* translators: 1: The beginning of a text. 2: A number. */
			throw new InvalidArgumentException( sprintf( __( '"%1$s…" has more than %2$d characters.', 'validation-api-settings' ), mb_substr( $value, 0, 20, 'UTF-8' ), self::MAX_TEXT ) );
		}
		return wp_validation_get_text( $value, false );
	}

	/** @param mixed $value What was given. */
	private static function name( $value ): string {
		$text = self::text( $value );
		if ( '' === $text ) {
			throw new InvalidArgumentException( __( 'Fill this in.', 'validation-api-settings' ) );
		}
		return $text;
	}

	private static function html_attribute( string $name ): string {
		if ( ! preg_match( '/^[a-z_:][a-z0-9_:.-]*$/D', $name ) ) {
			throw new InvalidArgumentException( __( 'Give the name of an HTML attribute, such as href.', 'validation-api-settings' ) );
		}
		return $name;
	}

	/** @param mixed $value What was given. White space at its ends is part of it. */
	private static function pattern( $value ): string {
		self::name( $value );
		Parser::parse( $value );
		return self::verified(
			$value,
			fn( $pattern ) => array(
				'selector' => '*',
				'rule'     => compact( 'pattern' ),
			)
		);
	}

	/** @param callable(string): array<string, mixed> $to_args Gives the arguments of a block check that has the value. */
	private static function verified( string $value, callable $to_args ): string {
		$result = wp_validation_verify_check_args( 'block', $to_args( $value ) );
		if ( is_wp_error( $result ) ) {
			throw new InvalidArgumentException( ucfirst( $result->get_error_message() ) );
		}
		return $value;
	}

	/**
	 * @param mixed $pair Words, and perhaps their replacement.
	 * @return list<string>
	 */
	private static function phrase( $pair ): array {
		$pair        = array_values( self::items( $pair, 2 ) );
		$words       = self::text( $pair[0] ?? '' );
		$replacement = self::text( $pair[1] ?? '' );
		if ( '' === $words ) {
			/* translators: %s: A word or phrase. */
			throw new InvalidArgumentException( sprintf( __( 'The replacement "%s" has no words to avoid before it.', 'validation-api-settings' ), $replacement ) );
		}
		return '' === $replacement ? array( $words ) : array( $words, $replacement );
	}

	/**
	 * @param mixed                  $value What was given.
	 * @param callable(mixed): mixed $read  Reads an item.
	 * @return list<mixed> One item or more, each once.
	 */
	private static function list( $value, callable $read, int $most = self::MAX_ITEMS ): array {
		$items = array();
		foreach ( array_map( $read, self::items( $value, $most ) ) as $item ) {
			$items[ implode( "\0", (array) $item ) ] = $item;
		}
		if ( ! $items ) {
			throw new InvalidArgumentException( __( 'Give at least one.', 'validation-api-settings' ) );
		}
		return array_values( $items );
	}

	/**
	 * @param mixed $value What was given.
	 * @return array<mixed>
	 */
	private static function items( $value, int $most ): array {
		if ( ! is_array( $value ) ) {
			throw new InvalidArgumentException( __( 'This must be a list.', 'validation-api-settings' ) );
		}
		if ( count( $value ) > $most ) {
			/* translators: 1, 2: Numbers. */
			throw new InvalidArgumentException( sprintf( __( 'This list has %1$d entries, and may have at most %2$d.', 'validation-api-settings' ), count( $value ), $most ) );
		}
		return $value;
	}
}
