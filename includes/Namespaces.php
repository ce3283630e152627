<?php
/**
 * The plugins behind namespaces.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Namespaces {

	/** @var array<string, string> */
	private static array $titles = array();

	/**
	 * @param mixed $name The function's first argument.
	 * @param mixed $args Its second.
	 */
	public static function register( string $caller, $name, $args ): bool {
		$title = is_array( $args ) ? $args['title'] ?? null : null;
		if ( ! is_string( $name ) || '' === trim( $name ) || ! is_string( $title ) || '' === trim( $title ) ) {
			/* translators: %s: A namespace. */
			$message = sprintf( __( 'Validation namespace %s: its name and its title must be strings that are not empty.', 'validation-api' ), is_string( $name ) && '' !== $name ? $name : '?' );
			_doing_it_wrong( esc_html( $caller ), esc_html( $message ), '1.1.0' );
			return false;
		}
		self::$titles[ $name ] = $title;
		return true;
	}

	public static function title( string $name ): ?string {
		return self::$titles[ $name ] ?? null;
	}
}
