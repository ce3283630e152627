<?php
/**
 * An element of a Fragment.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_HTML_Tag_Processor;

/**
 * @internal
 */
final class Element {

	public string $tag;
	public string $opener;
	public ?Element $parent;

	/** Positions in the fragment's list of elements. */
	public int $index;
	public int $last_descendant;

	/** Byte offsets in the fragment's HTML. */
	public int $content_start;
	public int $content_end;

	private ?WP_HTML_Tag_Processor $reader = null;

	public function __construct( string $tag, string $opener, int $index, int $content_start, ?Element $container ) {
		$this->tag             = $tag;
		$this->opener          = $opener;
		$this->parent          = $container;
		$this->index           = $index;
		$this->last_descendant = $index;
		$this->content_start   = $content_start;
		$this->content_end     = $content_start;
	}

	public function attribute( string $name ): ?string {
		if ( false === stripos( $this->opener, $name ) ) {
			return null;
		}
		if ( ! $this->reader ) {
			$this->reader = new WP_HTML_Tag_Processor( $this->opener );
			$this->reader->next_token();
		}
		$value = $this->reader->get_attribute( $name );
		return true === $value ? '' : $value;
	}

	/** Whether this element or an ancestor has one of the tags. */
	public function is_within( string ...$tags ): bool {
		for ( $element = $this; $element; $element = $element->parent ) {
			if ( in_array( $element->tag, $tags, true ) ) {
				return true;
			}
		}
		return false;
	}
}
