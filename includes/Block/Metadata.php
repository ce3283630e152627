<?php
/**
 * Checks declared in block.json.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Block;

defined( 'ABSPATH' ) || exit;

/**
 * Turns an attribute's `validation` key into block checks.
 *
 * @internal
 */
final class Metadata {

	/** Keys that are registration arguments. Every other key but `message` is a rule keyword. */
	private const ARGUMENTS = array( 'name', 'level', 'priority', 'title', 'description', 'configurable', 'enforce', 'when', 'unless', 'post_types', 'help_url' );

	/**
	 * @param mixed $args The block type's arguments, returned as they came.
	 * @return mixed
	 */
	public static function register_checks( $args, string $block_type ) {
		foreach ( (array) ( $args['attributes'] ?? array() ) as $attribute => $definition ) {
			if ( ! is_array( $definition ) || ! isset( $definition['validation'] ) ) {
				continue;
			}
			$entries = wp_is_numeric_array( $definition['validation'] ) ? $definition['validation'] : array( $definition['validation'] );
			foreach ( array_values( $entries ) as $index => $entry ) {
				$name = $attribute . ( $index ? '_' . ( $index + 1 ) : '' );
				if ( is_array( $entry ) ) {
					$name  = $entry['name'] ?? $name;
					$entry = self::arguments( $block_type, (string) $attribute, $entry, $args['textdomain'] ?? null );
				}
				Registry::get_instance()->register_check( $block_type, $name, $entry );
			}
		}
		return $args;
	}

	/**
	 * @param array<string, mixed> $entry One entry under `validation`.
	 * @return array<string, mixed>
	 */
	private static function arguments( string $block_type, string $attribute, array $entry, ?string $domain ): array {
		$rule    = array_diff_key( $entry, array_flip( array( 'message', ...self::ARGUMENTS ) ) );
		$message = $entry['message'] ?? null;
		if ( $domain && is_string( $message ) ) {
			// phpcs:ignore WordPress.WP.I18n -- The string is the block's, as its title is.
			$message = translate( $message, $domain );
		}
		return wp_array_slice_assoc( $entry, self::ARGUMENTS ) + array(
			'namespace' => strtok( $block_type, '/' ),
			'attribute' => $attribute,
			'rule'      => $rule,
			'error_msg' => $message ?? self::default_message( $attribute, $rule ),
		);
	}

	/** @param array<string, mixed> $rule The rule, not yet checked. */
	private static function default_message( string $attribute, array $rule ): string {
		$label     = ucfirst( strtolower( (string) preg_replace( '/[_-]+|(?<=[a-z])(?=[A-Z])/', ' ', $attribute ) ) );
		$templates = array(
			/* translators: %s: A block attribute's name. */
			'required'  => __( '%s is required.', 'validation-api' ),
			/* translators: 1: A block attribute's name. 2: A number of characters. */
			'minLength' => __( '%1$s must have a length of at least %2$s.', 'validation-api' ),
			/* translators: 1: A block attribute's name. 2: A number of characters. */
			'maxLength' => __( '%1$s must have a length of at most %2$s.', 'validation-api' ),
			/* translators: 1: A block attribute's name. 2: A number. */
			'minimum'   => __( '%1$s must be %2$s or more.', 'validation-api' ),
			/* translators: 1: A block attribute's name. 2: A number. */
			'maximum'   => __( '%1$s must be %2$s or less.', 'validation-api' ),
			/* translators: 1: A block attribute's name. 2: A number of items. */
			'minItems'  => __( '%1$s must list at least %2$s.', 'validation-api' ),
			/* translators: 1: A block attribute's name. 2: A number of items. */
			'maxItems'  => __( '%1$s must list at most %2$s.', 'validation-api' ),
			/* translators: 1: A block attribute's name. 2: A list of values. */
			'enum'      => __( '%1$s must be one of: %2$s.', 'validation-api' ),
			'format'    => 'email' === ( $rule['format'] ?? '' )
				/* translators: %s: A block attribute's name. */
				? __( '%s must be an email address.', 'validation-api' )
				/* translators: %s: A block attribute's name. */
				: __( '%s must be a full web address.', 'validation-api' ),
		);

		$sentences = array();
		foreach ( array_filter( $rule, fn( $value ) => false !== $value ) as $keyword => $value ) {
			/* translators: %s: A block attribute's name. */
			$template    = $templates[ $keyword ] ?? __( '%s must have the expected form.', 'validation-api' );
			$sentences[] = sprintf( $template, $label, implode( ', ', array_filter( (array) $value, 'is_scalar' ) ) );
		}
		return $sentences ? implode( ' ', array_unique( $sentences ) ) : $label;
	}
}
