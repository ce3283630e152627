<?php
/**
 * The registry of editor checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\AbstractRegistry;

defined( 'ABSPATH' ) || exit;

/**
 * Checks whose address is $post_type, $name.
 *
 * @since 1.0.0
 */
final class Registry extends AbstractRegistry {

	protected const SCOPE = 'editor';
	protected const NOUN  = 'editor_check';

	/**
	 * Registers an editor check.
	 *
	 * @since 1.0.0
	 *
	 * @see wp_register_editor_validation_check()
	 *
	 * @param string               $post_type A post type, or '*'.
	 * @param string               $name      The check's name.
	 * @param array<string, mixed> $args      The arguments, as for that function. Without a `namespace` the check gets `unknown`.
	 * @return bool Whether the check was registered.
	 */
	public function register_editor_check( $post_type, $name, $args = array() ): bool {
		return $this->add( __METHOD__, array( $post_type, $name ), $args );
	}

	/**
	 * Gets the checks that were registered for one post type.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type A post type, or '*'.
	 * @return array<string, mixed> Their arguments, by name.
	 */
	public function get_editor_checks( string $post_type ): array {
		return $this->nested()[ $post_type ] ?? array();
	}

	/**
	 * Gets every editor check.
	 *
	 * @since 1.0.0
	 *
	 * @return array<string, mixed> Their arguments, nested by address.
	 */
	public function get_all_editor_checks(): array {
		return $this->nested();
	}

	/**
	 * Gets one check's arguments.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type A post type, or '*'.
	 * @param string $name      The check's name.
	 * @return array<string, mixed>|null Null if there is no such check.
	 */
	public function get_editor_check_config( string $post_type, string $name ): ?array {
		return $this->find( array( $post_type, $name ) )->config ?? null;
	}

	/**
	 * Gets a check's level, after the `wp_validation_check_level` filter.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type A post type, or '*'.
	 * @param string $name      The check's name.
	 * @return string `error`, `warning`, `info` or `none`. A check that is not registered has `none`.
	 */
	public function get_effective_editor_check_level( string $post_type, string $name ): string {
		return $this->effective_level( array( $post_type, $name ) );
	}
}
