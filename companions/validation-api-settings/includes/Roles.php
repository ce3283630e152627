<?php
/**
 * Levels by role.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use WP_Error;
use WP_REST_Request;
use WP_User;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Roles {

	/** @return array<string, string> The names of the site's roles. */
	public static function names(): array {
		return array_map( 'translate_user_role', wp_roles()->get_names() );
	}

	/**
	 * One id may serve several meta keys, and those are different checks.
	 *
	 * @param array<string, mixed> $check A filter's context, or an item of wp_validation_get_checks().
	 */
	public static function key( array $check ): string {
		return "$check[namespace]/$check[name]" . ( isset( $check['meta_key'] ) ? " $check[meta_key]" : '' );
	}

	/**
	 * @param mixed                $level   The site's level.
	 * @param array<string, mixed> $context Which check it is.
	 * @return mixed
	 */
	public static function filter_level( $level, array $context, WP_User $user ) {
		$levels = Policy::read()['roles'][ self::key( $context ) ] ?? null;
		return $levels && Overrides::is_configurable( Overrides::path( $context ) ) ? self::level( $levels, $user ) ?? $level : $level;
	}

	/**
	 * As with capabilities, a second role never takes away what the first allows.
	 *
	 * @param array<string, string> $levels By role.
	 * @return string|null The mildest of those that the user's roles have.
	 */
	public static function level( array $levels, WP_User $user ): ?string {
		$own = array_intersect( Overrides::LEVELS, wp_array_slice_assoc( $levels, $user->roles ) );
		return $own ? end( $own ) : null;
	}

	/**
	 * Takes only the roles that changed, so that two administrators don't undo each other's work.
	 *
	 * @return true|WP_Error
	 */
	public static function save( WP_REST_Request $request ) {
		$key = $request['check'];
		if ( ! in_array( $key, array_column( wp_list_filter( Rows::all(), array( 'isLocked' => false ) ), 'roleKey' ), true ) ) {
			/* translators: %s: A check's id. */
			return new WP_Error( 'validation_api_settings_unknown_check', sprintf( __( 'There is no check %s whose level can be changed.', 'validation-api-settings' ), $key ), array( 'status' => 400 ) );
		}
		foreach ( array_keys( array_diff_key( array_diff( $request['levels'], array( 'default' ) ), self::names() ) ) as $role ) {
			/* translators: %s: A role's slug. */
			return new WP_Error( 'validation_api_settings_unknown_role', sprintf( __( 'The role "%s" does not exist.', 'validation-api-settings' ), $role ), array( 'status' => 400 ) );
		}
		// "default" is no level, and so is left out of what is stored.
		return Policy::update( fn( array $policy ) => array_replace_recursive( $policy, array( 'roles' => array( $key => $request['levels'] ) ) ) );
	}
}
