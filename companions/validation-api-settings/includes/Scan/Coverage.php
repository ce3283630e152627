<?php
/**
 * Which posts and checks the report covers.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use ValidationAPISettings\Own\Registrar;
use WP_User;

defined( 'ABSPATH' ) || exit;

/**
 * Checks live in code and in filters, so no hook tells that one has changed. Comparing a hash of them does.
 *
 * @internal
 * @phpstan-import-type Stored from State
 */
final class Coverage {

	/** What a check says or how it is listed. These follow the user's language, and decide no result. */
	private const WORDING = array( 'title', 'plugin_title', 'description', 'error_msg', 'warning_msg', 'help_url', 'configurable', 'enforce', 'level' );

	public const LIVE = array( 'publish', 'future', 'private' );

	/**
	 * The scan covers every other status, since a workflow plugin may register its own in the admin alone.
	 *
	 * @return list<string>
	 */
	public static function skipped_statuses(): array {
		return array_map( 'strval', array_keys( get_post_stati( array( 'internal' => true ) ) ) );
	}

	/** @return list<string> Those that screens show. */
	public static function statuses(): array {
		return array_map( 'strval', array_keys( get_post_stati( array( 'internal' => false ) ) ) );
	}

	/**
	 * Brings the state in line with the checks as they are now. A difference starts a sweep.
	 *
	 * @return Stored
	 */
	public static function sync(): array {
		$hashes = self::as_site( fn() => self::hashes() );
		$sign   = fn( string $salt ) => array_map( fn( $hash ) => substr( md5( $salt . $hash ), 0, 12 ), $hashes );
		$change = static function ( array $state ) use ( $sign ): array {
			$salt = '' === $state['salt'] ? wp_generate_uuid4() : $state['salt'];
			return $sign( $salt ) === $state['signatures'] && $salt === $state['salt'] ? array() : array(
				'salt'       => $salt,
				'signatures' => $sign( $salt ),
			) + Sweep::from_start( $state );
		};
		return $change( State::cached() ) ? State::update( $change ) : State::cached();
	}

	/** Outdates every result, for a change that no signature shows. */
	public static function renew(): void {
		State::update( fn() => array( 'salt' => wp_generate_uuid4() ) );
	}

	/** @param array<string, string> $signatures By post type. */
	public static function is_current_sql( array $signatures ): string {
		return Db::among( 'signature', array_values( $signatures ) );
	}

	/**
	 * Runs something as a visitor, in the site's language, so that the result doesn't depend on whose request it is.
	 *
	 * @template T
	 * @param callable(): T $work Reads or runs checks.
	 * @return T
	 */
	public static function as_site( callable $work ) {
		$user        = wp_get_current_user();
		$is_switched = switch_to_locale( get_locale() );
		// phpcs:disable WordPress.WP.GlobalVariablesOverride -- wp_set_current_user() would reset kses, and what plugins have set on the user.
		$GLOBALS['current_user'] = new WP_User( 0 );
		try {
			return $work();
		} finally {
			$GLOBALS['current_user'] = $user;
			// phpcs:enable
			if ( $is_switched ) {
				restore_previous_locale();
			}
		}
	}

	/** @return array<string, string> For each post type in which the server can find an error or a warning. */
	private static function hashes(): array {
		$types  = get_post_types( array( 'show_ui' => true ) ) + get_post_types( array( '_builtin' => false ) ) + array_flip( array( 'wp_template', 'wp_template_part' ) );
		$site   = array( VALIDATION_API_VERSION, get_stylesheet(), get_locale(), wp_parse_url( home_url(), PHP_URL_HOST ) );
		$hashes = array();
		foreach ( array_diff( array_keys( $types ), array( 'attachment' ) ) as $type ) {
			$checks = array();
			foreach ( wp_validation_get_checks( (string) $type ) as $check ) {
				if ( $check['server'] && 'info' !== $check['effective_level'] ) {
					$checks[] = wp_json_encode( array_diff_key( $check, array_flip( self::WORDING ) ) );
				}
			}
			if ( $checks ) {
				sort( $checks );
				$hashes[ (string) $type ] = md5( (string) wp_json_encode( array( $type, $site, $checks ) ) );
			}
		}
		// A task is decided by a callback, so its listing doesn't say whether it lapses.
		foreach ( Registrar::running() as $entry => $data ) {
			foreach ( empty( $data['lapses'] ) ? array() : array_intersect( $data['post_types'], array_keys( $hashes ) ) as $type ) {
				$hashes[ (string) $type ] .= $entry->id;
			}
		}
		ksort( $hashes );
		return $hashes;
	}
}
