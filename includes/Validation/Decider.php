<?php
/**
 * One check on one target.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use UnexpectedValueException;
use ValidationAPI\Check;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\Post;
use ValidationAPI\Rules\Rule;
use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * Conditions, then the rule, then the callback. The twin of src/engine/decide.ts.
 *
 * @internal
 */
final class Decider {

	/** Whether each kind of condition must hold. */
	private const CONDITIONS = array(
		'when'   => true,
		'unless' => false,
	);

	/** @return list<array<string, mixed>> The findings. None means that the check passed or doesn't apply. */
	public static function findings( Check $check, Post $post, ?Block $block ): array {
		$config = $check->config;
		foreach ( isset( $config['when'] ) || isset( $config['unless'] ) ? self::CONDITIONS : array() as $key => $wanted ) {
			foreach ( $config[ $key ] ?? array() as $name => $rule ) {
				$value = self::read( $check, $post, $block, $name );
				if ( ( null !== $value && Rule::passes( $rule, $value ) ) !== $wanted ) {
					return array();
				}
			}
		}

		if ( isset( $config['rule'] ) && ! Rule::passes( $config['rule'], self::read( $check, $post, $block, $check->meta_key ?? $config['attribute'] ?? $config['field'] ) ) ) {
			return array( array() );
		}
		return isset( $config['validate_callback'] )
			? self::normalize( call_user_func( $config['validate_callback'], new Context( $post, $block, $check ) ) )
			: array();
	}

	/** @return mixed */
	private static function read( Check $check, Post $post, ?Block $block, string $name ) {
		if ( $block ) {
			$attributes = $block->get_attributes();
			return Rule::read( $attributes[ $name ], $attributes->is_html( $name ) );
		}
		return 'meta' === $check->scope ? Rule::read( $post->meta( $name ), false ) : Rule::read( $post->field( $name ), true );
	}

	/**
	 * @param mixed $result What a callback returned.
	 * @return list<array<string, mixed>>
	 */
	private static function normalize( $result ): array {
		if ( is_bool( $result ) ) {
			return $result ? array() : array( array() );
		}
		if ( is_string( $result ) ) {
			return array( array( 'message' => $result ) );
		}
		if ( $result instanceof WP_Error ) {
			$result = $result->get_error_messages();
		}
		if ( ! is_array( $result ) ) {
			throw new UnexpectedValueException( 'The callback returned ' . gettype( $result ) . ', not true, false, a message or findings.' );
		}
		return wp_is_numeric_array( $result ) ? array_merge( ...array_map( array( self::class, 'normalize' ), array_values( $result ) ) ) : array( $result );
	}
}
