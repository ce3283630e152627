<?php
/**
 * The registry of editor checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\AbstractRegistry;

/**
 * Checks whose address is $post_type, $name.
 */
final class Registry extends AbstractRegistry {

	protected const SCOPE = 'editor';
	protected const NOUN  = 'editor_check';

	/**
	 * @param string               $post_type A post type, or '*'.
	 * @param string               $name      The check's name.
	 * @param array<string, mixed> $args      See docs/reference.md.
	 */
	public function register_editor_check( $post_type, $name, $args = array() ): bool {
		return $this->add( __METHOD__, array( $post_type, $name ), $args );
	}

	/** @return array<string, mixed> */
	public function get_editor_checks( string $post_type ): array {
		return $this->nested()[ $post_type ] ?? array();
	}

	/** @return array<string, mixed> */
	public function get_all_editor_checks(): array {
		return $this->nested();
	}

	/** @return array<string, mixed>|null */
	public function get_editor_check_config( string $post_type, string $name ): ?array {
		return $this->find( array( $post_type, $name ) )->config ?? null;
	}

	public function get_effective_editor_check_level( string $post_type, string $name ): string {
		return $this->effective_level( array( $post_type, $name ) );
	}
}
