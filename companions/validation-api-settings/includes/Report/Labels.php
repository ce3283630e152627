<?php
/**
 * What the report calls things.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use ValidationAPISettings\Scan\Wording;

defined( 'ABSPATH' ) || exit;

/**
 * All are plain text.
 *
 * @internal
 */
final class Labels {

	/** @return array<string, string> */
	public static function levels(): array {
		return array(
			'error'     => __( 'Error', 'validation-api-settings' ),
			'warning'   => __( 'Warning', 'validation-api-settings' ),
			'broken'    => __( 'Could not be checked', 'validation-api-settings' ),
			'dismissed' => __( 'Dismissed warning', 'validation-api-settings' ),
		);
	}

	public static function count( string $level, int $count ): string {
		$templates = array(
			/* translators: %s: A number. */
			'error'   => _n( '%s error', '%s errors', $count, 'validation-api-settings' ),
			/* translators: %s: A number. */
			'warning' => _n( '%s warning', '%s warnings', $count, 'validation-api-settings' ),
			/* translators: %s: A number. */
			'broken'  => _n( '%s check could not run', '%s checks could not run', $count, 'validation-api-settings' ),
		);
		return sprintf( $templates[ $level ], number_format_i18n( $count ) );
	}

	public static function type( string $type ): string {
		return get_post_type_object( $type )->labels->singular_name ?? $type;
	}

	public static function status( string $status ): string {
		return (string) ( get_post_status_object( $status )->label ?? $status );
	}

	public static function author( int $id ): string {
		$user = get_userdata( $id );
		return $user ? wp_validation_get_text( $user->display_name ) : __( '(no author)', 'validation-api-settings' );
	}

	public static function title( string $title ): string {
		return '' === $title ? __( '(no title)', 'validation-api-settings' ) : $title;
	}

	/** It rounds down, so that 100% means all. */
	public static function share( int $part, int $whole ): string {
		/* translators: %s: A number. */
		return sprintf( __( '%s%%', 'validation-api-settings' ), number_format_i18n( intdiv( 100 * $part, max( 1, $whole ) ) ) );
	}

	/**
	 * @param list<string> $ids Checks that the admin has, and the scan hasn't.
	 * @return string The sentence that names them, or ''.
	 */
	public static function left_out_checks( array $ids ): string {
		/* translators: %s: A list of checks. */
		$sentence = __( 'Validation results leave out the checks that their plugins don’t register for the background scan: %s', 'validation-api-settings' );
		return $ids ? sprintf( $sentence, implode( ', ', array_map( array( new Wording(), 'title' ), $ids ) ) ) : '';
	}

	/**
	 * @param list<string> $types Post types.
	 * @return string The sentence that names their checks which the server can't run, or ''.
	 */
	public static function unrun_checks( array $types ): string {
		$checks  = wp_list_filter( array_merge( array(), ...array_map( 'wp_validation_get_checks', $types ) ), array( 'server' => false ) );
		$wording = $checks ? new Wording() : null;
		/* translators: %s: A list of checks. */
		return $wording ? sprintf( __( 'Validation results leave out the checks that run only in the editor: %s', 'validation-api-settings' ), implode( ', ', array_map( array( $wording, 'title' ), array_unique( array_column( $checks, 'id' ) ) ) ) ) : '';
	}
}
