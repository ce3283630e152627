<?php
/**
 * What a validate_callback is given.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Content\Attributes;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\Post;
use ValidationAPI\ReadOnlyProperties;
use WP_Post;

/**
 * The post as it would be saved. Values are read on demand, and one that the server can't know skips the check.
 *
 * @property-read string          $post_type
 * @property-read int             $post_id    0 for a new post.
 * @property-read WP_Post         $post       A copy, with the unsaved title, content, excerpt and status.
 * @property-read list<Block>     $blocks     The top-level blocks.
 * @property-read list<Block>     $all_blocks Every block, in document order.
 * @property-read Block|null      $block      Block checks.
 * @property-read Attributes|null $attributes Block checks.
 * @property-read string|null     $meta_key   Meta checks.
 * @property-read mixed           $value      Meta checks.
 */
final class Context {

	use ReadOnlyProperties;

	private Post $draft;
	private ?Block $subject;
	private ?string $key;

	/** @internal */
	public function __construct( Post $post, ?Block $block, ?string $meta_key ) {
		$this->draft   = $post;
		$this->subject = $block;
		$this->key     = $meta_key;
	}

	/** @return mixed */
	public function meta( string $key ) {
		return $this->draft->meta( $key );
	}

	/**
	 * @param string $field Anything that the `field` argument takes.
	 * @return mixed
	 */
	public function field( string $field ) {
		return $this->draft->field( $field );
	}

	protected function get_post_type(): string {
		return $this->draft->type;
	}

	protected function get_post_id(): int {
		return $this->draft->id;
	}

	protected function get_post(): WP_Post {
		return $this->draft->to_wp_post();
	}

	/** @return list<Block> */
	protected function get_blocks(): array {
		return $this->draft->tree()->top;
	}

	/** @return list<Block> */
	protected function get_all_blocks(): array {
		return $this->draft->tree()->all;
	}

	protected function get_block(): ?Block {
		return $this->subject;
	}

	protected function get_attributes(): ?Attributes {
		return $this->subject ? $this->subject->get_attributes() : null;
	}

	protected function get_meta_key(): ?string {
		return $this->key;
	}

	/** @return mixed */
	protected function get_value() {
		return null === $this->key ? null : $this->draft->meta( $this->key );
	}
}
