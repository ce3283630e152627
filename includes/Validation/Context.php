<?php
/**
 * What a validate_callback is given.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Check;
use ValidationAPI\Content\Attributes;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;
use ValidationAPI\Markup\Element;
use ValidationAPI\ReadOnlyProperties;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * The post as it would be saved. Values are read on demand, and one that the server can't know skips the check.
 *
 * @since 1.0.0
 * @since 1.1.0 Added `$element`.
 *
 * @property-read string          $post_type
 * @property-read int             $post_id    0 for a new post.
 * @property-read WP_Post         $post       A copy, with the unsaved title, content, excerpt and status.
 * @property-read list<Block>     $blocks     The top-level blocks.
 * @property-read list<Block>     $all_blocks Every block, in document order.
 * @property-read Block|null      $block      Block checks.
 * @property-read Attributes|null $attributes Block checks.
 * @property-read Element|null    $element    Block checks with a selector.
 * @property-read string|null     $meta_key   Meta checks.
 * @property-read mixed           $value      Meta checks.
 */
final class Context {

	use ReadOnlyProperties;

	private Post $draft;
	private ?Block $target;
	private Check $check;
	private ?Element $matched;

	/** @internal */
	public function __construct( Post $post, ?Block $block, Check $check, ?Element $element = null ) {
		$this->draft   = $post;
		$this->target  = $block;
		$this->check   = $check;
		$this->matched = $element;
	}

	/**
	 * Gets one of the post's meta values, with unsaved changes.
	 *
	 * @since 1.0.0
	 *
	 * @param string $key Any meta key.
	 * @return mixed
	 */
	public function meta( string $key ) {
		return $this->draft->meta( $key );
	}

	/**
	 * Gets one of the post's fields, with unsaved changes.
	 *
	 * @since 1.0.0
	 *
	 * @param string $field Anything that the `field` argument takes.
	 * @return mixed
	 */
	public function field( string $field ) {
		if ( ! $this->check->reaches( $this->draft->type, $field ) ) {
			throw new Unreadable();
		}
		return $this->draft->field( $field );
	}

	protected function get_post_type(): string {
		return $this->draft->type;
	}

	protected function get_post_id(): int {
		$this->draft->note( Post::ANYTHING );
		return $this->draft->id;
	}

	protected function get_post(): WP_Post {
		array_map( array( $this->draft, 'note' ), array( 'post_title', 'post_content', 'post_excerpt', Post::ANYTHING ) );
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
		return $this->target;
	}

	protected function get_attributes(): ?Attributes {
		return $this->target ? $this->target->get_attributes() : null;
	}

	protected function get_element(): ?Element {
		return $this->matched;
	}

	protected function get_meta_key(): ?string {
		return $this->check->meta_key;
	}

	/** @return mixed */
	protected function get_value() {
		return null === $this->check->meta_key ? null : $this->draft->meta( $this->check->meta_key );
	}
}
