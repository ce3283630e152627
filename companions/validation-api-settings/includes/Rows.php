<?php
/**
 * The checks, as the screen lists them.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use ValidationAPISettings\Own\Choices;
use ValidationAPISettings\Own\Entry;
use ValidationAPISettings\Own\Listing;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Rows {

	/** @return array<string, array<string, mixed>> By key. */
	public static function all(): array {
		$overrides = Option::read();
		$plugins   = self::plugin_names();
		$by_role   = Policy::read()['roles'];
		$rows      = Listing::rows();
		foreach ( wp_list_filter( wp_validation_get_checks(), array( 'namespace' => Entry::OWNER ), 'NOT' ) as $check ) {
			$key = Overrides::key( Overrides::path( $check ) );
			// The level filter doesn't fire for a check that is registered as off.
			$is_off       = ! $check['enabled'] || 'none' === $check['level'];
			$is_locked    = $is_off || ! $check['configurable'];
			$rows[ $key ] = array(
				'key'          => $key,
				'id'           => $check['id'],
				'title'        => $check['title'] ?? '',
				'description'  => '' === $check['description'] ? $check['error_msg'] : $check['description'],
				'scope'        => $check['scope'],
				'target'       => self::target( $check ),
				'plugin'       => $check['plugin_title'] ?? $plugins[ $check['_namespace'] ] ?? $check['_namespace'],
				'defaultLevel' => $is_off ? 'none' : $check['level'],
				'override'     => $is_locked ? null : $overrides[ $key ] ?? null,
				'isLocked'     => $is_locked,
				'isEnforced'   => $check['server'] && $check['enforce'],
				'roleKey'      => Roles::key( $check ),
				'roleLevels'   => (object) ( $is_locked ? array() : $by_role[ Roles::key( $check ) ] ?? array() ),
			);
		}
		return $rows;
	}

	/** @param array<string, mixed> $check An item of wp_validation_get_checks(). */
	private static function target( array $check ): string {
		if ( 'block' === $check['scope'] ) {
			return '*' === $check['block_type'] ? __( 'All blocks', 'validation-api-settings' ) : Choices::block_title( $check['block_type'] );
		}
		$type = '*' === $check['post_type']
			? __( 'All post types', 'validation-api-settings' )
			: get_post_type_object( $check['post_type'] )->labels->name ?? $check['post_type'];
		if ( 'meta' !== $check['scope'] ) {
			return $type;
		}
		$label = ( get_registered_meta_keys( 'post', $check['post_type'] ) + get_registered_meta_keys( 'post' ) )[ $check['meta_key'] ]['label'] ?? '';
		/* translators: 1: What something is about. 2: What is said of it. */
		return sprintf( __( '%1$s: %2$s', 'validation-api-settings' ), $type, $label ? $label : $check['meta_key'] );
	}

	/** @return array<string, string> By folder and by text domain, which are what namespaces tend to be. */
	private static function plugin_names(): array {
		require_once ABSPATH . 'wp-admin/includes/plugin.php';
		$names = array();
		foreach ( get_plugins() as $file => $plugin ) {
			$names += array_fill_keys( array( dirname( $file ), $plugin['TextDomain'] ), $plugin['Name'] );
		}
		return $names;
	}
}
