<?php
/**
 * The Validation API that this plugin runs on.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * The plugins are updated one at a time, so Validation API may be of any release.
 *
 * @internal
 */
final class Core {

	public const NEEDED = '1.1.0';

	/** Another implementation of the API may have the constant and not the function, or the other way round. */
	public static function is_running(): bool {
		return defined( 'VALIDATION_API_VERSION' ) && function_exists( 'wp_validation_get_checks' );
	}

	public static function is_too_old(): bool {
		return self::is_running() && version_compare( self::version(), self::NEEDED, '<' );
	}

	/** Tells those who manage plugins that Validation API is too old. */
	public static function show_notice(): void {
		if ( current_user_can( 'activate_plugins' ) ) {
			/* translators: %s: A version number. */
			$message = __( 'Validation API Checks needs Validation API %s or later. Until you update Validation API, none of its checks runs.', 'validation-api-checks' );
			wp_admin_notice( esc_html( sprintf( $message, self::NEEDED ) ), array( 'type' => 'error' ) );
		}
	}

	/** Release 1.1.0 calls itself 1.0.0 too, so a function that it added tells the two apart. */
	private static function version(): string {
		$is_mislabelled = version_compare( VALIDATION_API_VERSION, '1.0.0', '==' ) && function_exists( 'wp_validation_inspect_post' );
		return $is_mislabelled ? '1.1.0' : VALIDATION_API_VERSION;
	}
}
