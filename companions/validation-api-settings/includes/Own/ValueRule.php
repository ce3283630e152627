<?php
/**
 * A rule on one value.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

defined( 'ABSPATH' ) || exit;

/**
 * The part of the form that a custom field, a block's attribute and a selector share, and the rule that it gives.
 *
 * @internal
 * @phpstan-import-type Field from Form
 * @phpstan-import-type Line from Form
 */
final class ValueRule {

	/** What switches and checkboxes store. */
	private const ON = array( true, 1, 'on', 'yes', 'true' );

	/** @return list<Line> */
	public static function lines(): array {
		$for = fn( string ...$tests ) => array( 'test' => $tests );
		return array(
			/* translators: Keep what is in braces. Each becomes a field. */
			array( __( 'It must {test}.', 'validation-api-settings' ) ),
			/* translators: Keep what is in braces. Each becomes a field. */
			array( __( 'It has at least {min} and at most {max} characters.', 'validation-api-settings' ), $for( 'length' ) ),
			/* translators: Keep what is in braces. Each becomes a field. */
			array( __( 'It is at least {minimum} and at most {maximum}.', 'validation-api-settings' ), $for( 'number' ) ),
			array( '{values}', $for( 'one_of' ) ),
			array( '{pattern}', $for( 'pattern', 'not_pattern' ) ),
			array( '{ignore_case}', $for( 'pattern', 'not_pattern' ) ),
			array( '{optional}', $for( 'length', 'number', 'one_of', 'url', 'email', 'pattern' ) ),
		);
	}

	/** @return array<string, Field> */
	public static function fields(): array {
		$tests = array(
			'filled'      => __( 'be filled in', 'validation-api-settings' ),
			'length'      => __( 'have a certain length', 'validation-api-settings' ),
			'number'      => __( 'be a number within limits', 'validation-api-settings' ),
			'one_of'      => __( 'be one of a list', 'validation-api-settings' ),
			'url'         => __( 'be a web address', 'validation-api-settings' ),
			'email'       => __( 'be an email address', 'validation-api-settings' ),
			'on'          => __( 'be switched on', 'validation-api-settings' ),
			'off'         => __( 'be switched off', 'validation-api-settings' ),
			'empty'       => __( 'be empty', 'validation-api-settings' ),
			'pattern'     => __( 'match a pattern', 'validation-api-settings' ),
			'not_pattern' => __( 'not match a pattern', 'validation-api-settings' ),
		);
		return Form::range() + array(
			'test'        => Form::field( 'choice', __( 'Rule', 'validation-api-settings' ), 'filled', $tests ),
			'minimum'     => Form::field( 'number', __( 'At least', 'validation-api-settings' ) ),
			'maximum'     => Form::field( 'number', __( 'At most', 'validation-api-settings' ) ),
			'values'      => Form::field( 'list', __( 'Allowed values, one on each line', 'validation-api-settings' ), array() ),
			'pattern'     => Form::field( 'pattern', __( 'Pattern (a regular expression, without slashes)', 'validation-api-settings' ), '' ),
			'ignore_case' => Form::field( 'flag', __( 'Ignore letter case.', 'validation-api-settings' ), false ),
			'optional'    => Form::field( 'flag', __( 'It may also be left empty.', 'validation-api-settings' ), false ),
		);
	}

	/**
	 * @param array<string, mixed> $data       The check.
	 * @param string               $subject    What the value is called.
	 * @param bool                 $is_numeric Whether the value is stored as a number.
	 * @return array<string, mixed> The arguments `rule`, `title` and `error_msg`.
	 */
	public static function args( array $data, string $subject, bool $is_numeric = false ): array {
		list( $rule, $template, $detail ) = self::test( $data, $is_numeric ) + array( 2 => '' );

		$message = sprintf( $template, $subject, $detail );
		return array(
			'rule'      => $rule + ( false === ( $data['optional'] ?? null ) ? array( 'required' => true ) : array() ),
			'title'     => rtrim( $message, '.' ),
			'error_msg' => $message,
		);
	}

	/**
	 * @param array<string, mixed> $data The check.
	 * @return array{0: array<string, mixed>, 1: string, 2?: string} The rule, its sentence, and that sentence's second value.
	 */
	private static function test( array $data, bool $is_numeric ): array {
		$required = array( 'required' => true );
		$pattern  = array(
			'pattern'    => $data['pattern'] ?? null,
			'ignoreCase' => $data['ignore_case'] ?? null,
		);
		switch ( $data['test'] ) {
			case 'length':
				/* translators: 1: A field's name. 2: Such as "10 to 60 characters". */
				return array( Range::of( $data )->rule( 'minLength', 'maxLength' ), __( '%1$s must have %2$s.', 'validation-api-settings' ), Range::of( $data )->characters() );
			case 'number':
				$range = new Range( $data['minimum'], $data['maximum'] );
				/* translators: 1: A field's name. 2: Such as "1 to 5" or "at least 1". */
				return array( $range->rule( 'minimum', 'maximum' ), __( '%1$s must be a number: %2$s.', 'validation-api-settings' ), $range->words() );
			case 'one_of':
				// A field in the list stores the option as it is given here.
				$values = array_map( fn( $value ) => $is_numeric && is_numeric( $value ) ? $value + 0 : $value, $data['values'] );
				/* translators: 1: A field's name. 2: A list of values. */
				return array( array( 'enum' => $values ), __( '%1$s must be one of these: %2$s.', 'validation-api-settings' ), Range::listing( $data['values'] ) );
			case 'url':
				/* translators: %s: A field's name. */
				return array( array( 'format' => 'uri' ), __( '%s must be a whole web address.', 'validation-api-settings' ) );
			case 'email':
				/* translators: %s: A field's name. */
				return array( array( 'format' => 'email' ), __( '%s must be an email address.', 'validation-api-settings' ) );
			case 'on':
				/* translators: %s: A field's name. */
				return array( array( 'not' => array( 'not' => array( 'enum' => self::ON ) ) ) + $required, __( '%s must be switched on.', 'validation-api-settings' ) );
			case 'off':
				/* translators: %s: A field's name. */
				return array( array( 'not' => array( 'enum' => self::ON ) ), __( '%s must be switched off.', 'validation-api-settings' ) );
			case 'empty':
				/* translators: %s: A field's name. */
				return array( array( 'not' => $is_numeric ? array( 'not' => array( 'enum' => array( 0 ) ) ) : $required ), __( '%s must be empty.', 'validation-api-settings' ) );
			case 'pattern':
				/* translators: 1: A field's name. 2: A regular expression. */
				return array( $pattern, __( '%1$s must match the pattern %2$s.', 'validation-api-settings' ), $data['pattern'] );
			case 'not_pattern':
				/* translators: 1: A field's name. 2: A regular expression. */
				return array( array( 'not' => $pattern ), __( '%1$s must not match the pattern %2$s.', 'validation-api-settings' ), $data['pattern'] );
			default:
				// WordPress gives 0 for registered meta that was never set.
				$is_set = $is_numeric && 'meta' === $data['kind'] ? array( 'not' => array( 'enum' => array( 0 ) ) ) : array();
				/* translators: %s: A field's name. */
				return array( $required + $is_set, __( '%s must be filled in.', 'validation-api-settings' ) );
		}
	}
}
