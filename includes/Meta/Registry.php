<?php
/**
 * The registry of meta checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Meta;

use ValidationAPI\AbstractRegistry;

defined( 'ABSPATH' ) || exit;

/**
 * Checks whose address is $post_type, $meta_key, $name.
 *
 * @since 1.0.0
 */
final class Registry extends AbstractRegistry {

	protected const SCOPE = 'meta';
	protected const NOUN  = 'meta_check';

	/**
	 * Registers a meta check.
	 *
	 * @since 1.0.0
	 *
	 * @see wp_register_meta_validation_check()
	 *
	 * @param string               $post_type A post type, or '*'.
	 * @param string               $meta_key  The meta key.
	 * @param string               $name      The check's name.
	 * @param array<string, mixed> $args      The arguments, as for that function. Without a `namespace` the check gets `unknown`.
	 * @return bool Whether the check was registered.
	 */
	public function register_meta_check( $post_type, $meta_key, $name, $args = array() ): bool {
		return $this->add( __METHOD__, array( $post_type, $meta_key, $name ), $args );
	}

	/**
	 * Gets the checks that were registered for one post type.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type A post type, or '*'.
	 * @return array<string, mixed> Their arguments, by meta key and then by name.
	 */
	public function get_meta_checks( string $post_type ): array {
		return $this->nested()[ $post_type ] ?? array();
	}

	/**
	 * Gets every meta check.
	 *
	 * @since 1.0.0
	 *
	 * @return array<string, mixed> Their arguments, nested by address.
	 */
	public function get_all_meta_checks(): array {
		return $this->nested();
	}

	/**
	 * Gets one check's arguments.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type A post type, or '*'.
	 * @param string $meta_key  The meta key.
	 * @param string $name      The check's name.
	 * @return array<string, mixed>|null Null if there is no such check.
	 */
	public function get_meta_check_config( string $post_type, string $meta_key, string $name ): ?array {
		return $this->find( array( $post_type, $meta_key, $name ) )->config ?? null;
	}

	/**
	 * Gets a check's level, after the `wp_validation_check_level` filter.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type A post type, or '*'.
	 * @param string $meta_key  The meta key.
	 * @param string $name      The check's name.
	 * @return string `error`, `warning`, `info` or `none`. A check that is not registered has `none`.
	 */
	public function get_effective_meta_check_level( string $post_type, string $meta_key, string $name ): string {
		return $this->effective_level( array( $post_type, $meta_key, $name ) );
	}
}
