<?php
/**
 * The registry of block checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Block;

use ValidationAPI\AbstractRegistry;

defined( 'ABSPATH' ) || exit;

/**
 * Checks whose address is $block_type, $name.
 *
 * @since 1.0.0
 */
final class Registry extends AbstractRegistry {

	protected const SCOPE = 'block';
	protected const NOUN  = 'check';

	/**
	 * Registers a block check.
	 *
	 * @since 1.0.0
	 *
	 * @see wp_register_block_validation_check()
	 *
	 * @param string               $block_type A block name, or '*'.
	 * @param string               $name       The check's name.
	 * @param array<string, mixed> $args       The arguments, as for that function. Without a `namespace` the check gets `unknown`.
	 * @return bool Whether the check was registered.
	 */
	public function register_check( $block_type, $name, $args = array() ): bool {
		return $this->add( __METHOD__, array( $block_type, $name ), $args );
	}

	/**
	 * Gets the checks that were registered for one block type.
	 *
	 * @since 1.0.0
	 *
	 * @param string $block_type A block name, or '*'.
	 * @return array<string, mixed> Their arguments, by name.
	 */
	public function get_checks( string $block_type ): array {
		return $this->nested()[ $block_type ] ?? array();
	}

	/**
	 * Gets every block check.
	 *
	 * @since 1.0.0
	 *
	 * @return array<string, mixed> Their arguments, nested by address.
	 */
	public function get_all_checks(): array {
		return $this->nested();
	}

	/**
	 * Gets one check's arguments.
	 *
	 * @since 1.0.0
	 *
	 * @param string $block_type A block name, or '*'.
	 * @param string $name       The check's name.
	 * @return array<string, mixed>|null Null if there is no such check.
	 */
	public function get_check_config( string $block_type, string $name ): ?array {
		return $this->find( array( $block_type, $name ) )->config ?? null;
	}

	/**
	 * Gets a check's level, after the `wp_validation_check_level` filter.
	 *
	 * @since 1.0.0
	 *
	 * @param string $block_type A block name, or '*'.
	 * @param string $name       The check's name.
	 * @return string `error`, `warning`, `info` or `none`. A check that is not registered has `none`.
	 */
	public function get_effective_check_level( string $block_type, string $name ): string {
		return $this->effective_level( array( $block_type, $name ) );
	}

	/**
	 * Says whether a check is registered.
	 *
	 * @since 1.0.0
	 *
	 * @param string $block_type A block name, or '*'.
	 * @param string $name       The check's name.
	 * @return bool
	 */
	public function is_check_registered( string $block_type, string $name ): bool {
		return null !== $this->find( array( $block_type, $name ) );
	}

	/**
	 * Lists the block types that have checks.
	 *
	 * @since 1.0.0
	 *
	 * @return list<string>
	 */
	public function get_registered_block_types(): array {
		return array_keys( $this->nested() );
	}
}
