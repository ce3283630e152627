<?php
/**
 * The registry of block checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Block;

use ValidationAPI\AbstractRegistry;

/**
 * Checks whose address is $block_type, $name.
 */
final class Registry extends AbstractRegistry {

	protected const SCOPE = 'block';
	protected const NOUN  = 'check';

	/**
	 * @param string               $block_type A block name, or '*'.
	 * @param string               $name       The check's name.
	 * @param array<string, mixed> $args       See docs/reference.md.
	 */
	public function register_check( $block_type, $name, $args = array() ): bool {
		return $this->add( __METHOD__, array( $block_type, $name ), $args );
	}

	/** @return array<string, mixed> */
	public function get_checks( string $block_type ): array {
		return $this->nested()[ $block_type ] ?? array();
	}

	/** @return array<string, mixed> */
	public function get_all_checks(): array {
		return $this->nested();
	}

	/** @return array<string, mixed>|null */
	public function get_check_config( string $block_type, string $name ): ?array {
		return $this->find( array( $block_type, $name ) )->config ?? null;
	}

	public function get_effective_check_level( string $block_type, string $name ): string {
		return $this->effective_level( array( $block_type, $name ) );
	}

	public function is_check_registered( string $block_type, string $name ): bool {
		return null !== $this->find( array( $block_type, $name ) );
	}

	/** @return list<string> */
	public function get_registered_block_types(): array {
		return array_keys( $this->nested() );
	}
}
