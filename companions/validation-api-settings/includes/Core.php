<?php
/**
 * The Validation API that this plugin runs on.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'ABSPATH' ) || exit;

/**
 * The plugins are updated one at a time, so Validation API may be of any release.
 *
 * @internal
 */
final class Core {

	public const NEEDED = '1.2.0';

	/** Another implementation of the API may have the constant and not the function, or the other way round. */
	public static function is_running(): bool {
		return defined( 'VALIDATION_API_VERSION' ) && function_exists( 'wp_validation_get_checks' );
	}

	public static function is_too_old(): bool {
		return self::is_running() && version_compare( VALIDATION_API_VERSION, self::NEEDED, '<' );
	}

	/** Tells those who manage plugins that Validation API is too old. */
	public static function show_notice(): void {
		if ( current_user_can( 'activate_plugins' ) ) {
			/* translators: %s: A version number. */
			$message = __( 'Validation API Settings needs Validation API %s or later. Until you update Validation API, your levels, policy, added checks and report are off. None of them is lost.', 'validation-api-settings' );
			wp_admin_notice( esc_html( sprintf( $message, self::NEEDED ) ), array( 'type' => 'error' ) );
		}
	}
}
