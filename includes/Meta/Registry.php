<?php
/**
 * The registry of meta checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Meta;

use ValidationAPI\AbstractRegistry;

/**
 * Checks whose address is $post_type, $meta_key, $name.
 */
final class Registry extends AbstractRegistry {

	protected const SCOPE = 'meta';
	protected const NOUN  = 'meta_check';

	/**
	 * @param string               $post_type A post type, or '*'.
	 * @param string               $meta_key  The meta key.
	 * @param string               $name      The check's name.
	 * @param array<string, mixed> $args      See docs/reference.md.
	 */
	public function register_meta_check( $post_type, $meta_key, $name, $args = array() ): bool {
		return $this->add( __METHOD__, array( $post_type, $meta_key, $name ), $args );
	}

	/** @return array<string, mixed> */
	public function get_meta_checks( string $post_type ): array {
		return $this->nested()[ $post_type ] ?? array();
	}

	/** @return array<string, mixed> */
	public function get_all_meta_checks(): array {
		return $this->nested();
	}

	/** @return array<string, mixed>|null */
	public function get_meta_check_config( string $post_type, string $meta_key, string $name ): ?array {
		return $this->find( array( $post_type, $meta_key, $name ) )->config ?? null;
	}

	public function get_effective_meta_check_level( string $post_type, string $meta_key, string $name ): string {
		return $this->effective_level( array( $post_type, $meta_key, $name ) );
	}
}
