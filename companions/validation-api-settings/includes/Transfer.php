<?php
/**
 * Export and import.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * The file is the option, as JSON.
 *
 * @internal
 */
final class Transfer {

	/** @return array<string, object> */
	public static function export(): array {
		return array_map( fn( $scope ) => (object) $scope, Overrides::nest( Option::read() ) );
	}

	/**
	 * @param string $bytes The file.
	 * @return array<string, string>|WP_Error Levels, by key.
	 */
	public static function parse( string $bytes ) {
		$text = trim( self::decode( $bytes ) );
		if ( '' === $text ) {
			return self::refuse( __( 'The file is empty.', 'validation-api-settings' ) );
		}
		$nested = json_decode( $text, true );
		if ( JSON_ERROR_NONE !== json_last_error() ) {
			/* translators: %s: What the JSON parser says. */
			return self::refuse( sprintf( __( 'The file is not JSON in UTF-8 (%s).', 'validation-api-settings' ), json_last_error_msg() ) );
		}
		if ( ! is_array( $nested ) || ! array_intersect_key( $nested, Overrides::ADDRESS ) ) {
			return self::refuse( __( 'The file is not an export of validation levels: it has no "block", "meta" or "editor".', 'validation-api-settings' ) );
		}

		$faults = array();
		$levels = Overrides::flatten(
			$nested,
			static function ( array $path ) use ( &$faults ): void {
				$faults[] = implode( ' > ', $path );
			}
		);
		/* translators: %s: A place in the file, such as "block > core/image > alt_text". */
		return $faults ? self::refuse( sprintf( __( '"%s" does not lead to the level of a check: error, warning, info or none.', 'validation-api-settings' ), $faults[0] ) ) : $levels;
	}

	/** Windows tools add a byte-order mark, and some save UTF-16. */
	private static function decode( string $bytes ): string {
		$encoding = array(
			"\xFF\xFE" => 'UTF-16LE',
			"\xFE\xFF" => 'UTF-16BE',
		)[ substr( $bytes, 0, 2 ) ] ?? null;
		if ( $encoding && function_exists( 'mb_convert_encoding' ) ) {
			$bytes = (string) mb_convert_encoding( $bytes, 'UTF-8', $encoding );
		}
		return (string) preg_replace( '/^(?:\xEF\xBB\xBF)+/', '', $bytes );
	}

	private static function refuse( string $message ): WP_Error {
		return new WP_Error( 'validation_api_settings_bad_file', $message, array( 'status' => 400 ) );
	}
}
