<?php
/**
 * Bound attributes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_Block;

defined( 'ABSPATH' ) || exit;

/**
 * Resolves bindings at one place in a post: inside a pattern or not, inside a loop over other posts or not.
 *
 * @internal
 */
final class Bindings {

	private const OVERRIDES = 'core/pattern-overrides';

	/** Null where blocks show another post than the one being checked. */
	private ?Post $post;

	/** @var array<string, mixed> */
	private array $overrides = array();

	public function __construct( Post $post ) {
		$this->post = $post->is_template() ? null : $post;
	}

	public function in_loop(): self {
		$inner       = clone $this;
		$inner->post = null;
		return $inner;
	}

	/** @param mixed $overrides The `content` of a synced pattern's instance. */
	public function in_pattern( $overrides ): self {
		$inner            = clone $this;
		$inner->overrides = is_array( $overrides ) ? $overrides : array();
		return $inner;
	}

	/**
	 * @param array<string, mixed> $parsed The block, from parse_blocks().
	 * @return mixed Null if the saved value stands.
	 * @throws Unreadable If the attribute is bound to something that can't be had.
	 */
	public function resolve( array $parsed, string $attribute ) {
		$metadata = $parsed['attrs']['metadata'] ?? null;
		$binding  = $metadata['bindings'][ $attribute ] ?? null;
		$source   = $binding['source'] ?? null;

		if ( self::OVERRIDES === ( $source ?? $metadata['bindings']['__default']['source'] ?? null ) ) {
			$name = $metadata['name'] ?? null;
			return is_string( $name ) ? $this->overrides[ $name ][ $attribute ] ?? null : null;
		}
		if ( ! is_string( $source ) ) {
			return null;
		}

		$args  = is_array( $binding['args'] ?? null ) ? $binding['args'] : array();
		$value = 'core/post-meta' === $source ? $this->from_meta( $args['key'] ?? null ) : $this->from_source( $source, $args, $parsed, $attribute );
		if ( null === $value ) {
			throw new Unreadable();
		}
		return $value;
	}

	/**
	 * Core shows only public meta through a binding.
	 *
	 * @param mixed $key The key that the binding names.
	 * @return mixed
	 */
	private function from_meta( $key ) {
		return $this->post && is_string( $key ) && ! is_protected_meta( $key, 'post' ) && PostMeta::is_in_rest( $this->post->type, $key )
			? $this->post->meta( $key )
			: null;
	}

	/**
	 * A source reads the database, so its answer is stale once other fields have unsaved changes.
	 *
	 * @param array<string, mixed> $args   The binding's arguments.
	 * @param array<string, mixed> $parsed The block.
	 * @return mixed
	 */
	private function from_source( string $name, array $args, array $parsed, string $attribute ) {
		$source = get_block_bindings_source( $name );
		if ( ! $source || ! $this->post ) {
			return null;
		}
		$this->post->note( Post::ANYTHING );
		if ( $this->post->has_unsaved_fields() ) {
			return null;
		}
		$block          = new WP_Block( array( 'innerBlocks' => array() ) + $parsed );
		$block->context = array(
			'postId'   => $this->post->id,
			'postType' => $this->post->type,
		);
		return $source->get_value( $args, $block, $attribute );
	}
}
