<?php
/**
 * An element, as callbacks see it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\Block;
use ValidationAPI\Content\Post;
use ValidationAPI\ReadOnlyProperties;

defined( 'ABSPATH' ) || exit;

/**
 * One element of a block's markup. Validators in the editor get the same view.
 *
 * @since 1.1.0
 *
 * @property-read string                $tag        Its tag, in lower case.
 * @property-read array<string, string> $attributes Its attributes, by their names in lower case.
 * @property-read string                $text       The text that a reader sees in it.
 * @property-read string                $name       Its accessible name. Reading one that markup can't tell skips the element.
 * @property-read list<int>             $path       The path of its block.
 */
final class Element {

	use ReadOnlyProperties;

	private Post $post;
	private Block $holder;
	private Markup $markup;
	private int $number;

	/** @internal */
	public function __construct( Post $post, Block $block, Markup $markup, int $number ) {
		$this->post   = $post;
		$this->holder = $block;
		$this->markup = $markup;
		$this->number = $number;
	}

	/**
	 * Checks whether the element matches a selector.
	 *
	 * @since 1.1.0
	 *
	 * @param string $selector Anything that the `selector` argument takes.
	 * @return bool
	 */
	public function matches( string $selector ): bool {
		return Selector::parse( $selector )->matches( $this->markup->fragment(), $this->number );
	}

	/**
	 * Finds elements within this one.
	 *
	 * @since 1.1.0
	 *
	 * @param string $selector Anything that the `selector` argument takes.
	 * @return list<Element> Those that match and aren't hidden, in document order.
	 */
	public function find( string $selector ): array {
		return array_map( fn( int $number ) => new self( $this->post, $this->holder, $this->markup, $number ), $this->markup->select( Selector::parse( $selector ), $this->number ) );
	}

	/**
	 * What a key of `read`, `when` or `unless` gives.
	 *
	 * @internal
	 * @param bool $to_count Whether text is wanted as its words are counted.
	 * @return string|null Null for a key that is not about an element.
	 */
	public function read( string $key, bool $to_count = false ): ?string {
		if ( '@' === $key[0] ) {
			return $this->markup->fragment()->attribute_of( $this->number, substr( $key, 1 ) ) ?? '';
		}
		if ( 'text' === $key || 0 === strpos( $key, 'text:not(' ) ) {
			return $this->markup->text( $this->number, (string) substr( $key, strlen( 'text:not(' ), -1 ), $to_count );
		}
		return 'name' === $key || 'tag' === $key ? $this->{"get_$key"}() : null;
	}

	/** @internal */
	public function block(): Block {
		return $this->holder;
	}

	/**
	 * Its place among the block's elements, which count from 1, and that of the last one within it. The markup as a whole is 0.
	 *
	 * @internal
	 * @return array{int, int}
	 */
	public function span(): array {
		return array( $this->number, $this->markup->fragment()->last_descendant_of( $this->number ) );
	}

	/**
	 * What tells it from the block's other elements, when their text changes.
	 *
	 * @internal
	 */
	public function address(): string {
		$attributes = $this->get_attributes();
		return $attributes['src'] ?? $attributes['href'] ?? '';
	}

	/** @internal */
	public function get_tag(): string {
		return $this->markup->fragment()->tag_of( $this->number );
	}

	/**
	 * @internal
	 * @return array<string, string>
	 */
	public function get_attributes(): array {
		return $this->markup->fragment()->attributes_of( $this->number );
	}

	/** @internal */
	public function get_text(): string {
		return $this->markup->text( $this->number );
	}

	protected function get_name(): string {
		return $this->markup->name( $this->number, $this->post );
	}

	/** @return list<int> */
	protected function get_path(): array {
		return $this->holder->get_path();
	}
}
