<?php
/**
 * Blocks that a writer has hidden.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_Block_Type_Registry;

defined( 'ABSPATH' ) || exit;

/**
 * No check sees a block that WordPress won't render, or what it holds.
 *
 * @internal
 */
final class Visibility {

	/**
	 * WordPress hides blocks from version 6.9, and only those of the types that are registered in PHP. It renders any other.
	 *
	 * @return list<string>
	 */
	public static function hideable_types(): array {
		return function_exists( 'wp_render_block_visibility_support' ) ? array_keys( WP_Block_Type_Registry::get_instance()->get_all_registered() ) : array();
	}

	/**
	 * @param list<Block> $blocks Siblings.
	 * @return list<Block>
	 */
	public static function shown( array $blocks ): array {
		return array_values( array_filter( $blocks, fn( Block $block ) => false !== ( $block->metadata()['blockVisibility'] ?? null ) || ! in_array( $block->get_name(), self::hideable_types(), true ) ) );
	}
}
