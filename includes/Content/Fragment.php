<?php
/**
 * The saved HTML of one block, as a tree.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_HTML_Processor;
use WP_HTML_Tag_Processor;

/**
 * Saved markup is nearly always well nested, so one pass of the tag processor finds its tree.
 * Only markup that a browser would rearrange pays for the full HTML processor, some 15 times slower.
 *
 * @internal
 */
final class Fragment extends WP_HTML_Tag_Processor {

	/** Void elements, and those that the tag processor takes whole, with their content. */
	private const CHILDLESS = ' area base br col embed hr img input link meta param source track wbr iframe noembed noframes script style textarea title xmp ';

	/** Elements that end an open paragraph. */
	private const CLOSES_P = ' address article aside blockquote details div dl fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section table ul ';

	/**
	 * In document order. The first stands for the fragment itself.
	 *
	 * @var list<Element>
	 */
	private array $elements = array();

	/** @throws Unreadable If not even the HTML processor can tell what a browser would make of it. */
	public static function parse( string $html ): self {
		$fragment = new self( $html );
		if ( ! $fragment->build() ) {
			$fragment = new self( self::repair( $html ) );
			if ( ! $fragment->build() ) {
				throw new Unreadable();
			}
		}
		return $fragment;
	}

	public function root(): Element {
		return $this->elements[0];
	}

	/**
	 * As `querySelectorAll`, or as `querySelector` with a limit of 1.
	 *
	 * @return list<Element>
	 */
	public function select( string $selector, Element $scope, int $limit = PHP_INT_MAX ): array {
		$parsed = Selector::parse( $selector );
		$found  = array();
		for ( $index = $scope->index + 1; $limit && $index <= $scope->last_descendant; $index++ ) {
			if ( $parsed->matches( $this->elements[ $index ] ) ) {
				$found[] = $this->elements[ $index ];
				--$limit;
			}
		}
		return $found;
	}

	public function inner_html( Element $element ): string {
		return substr( $this->html, $element->content_start, $element->content_end - $element->content_start );
	}

	/**
	 * The markup that is left when the content of some elements is cut out.
	 *
	 * @param list<Element> $elements In any order, nested or not.
	 */
	public function html_without( array $elements ): string {
		usort( $elements, fn( Element $a, Element $b ) => $a->index <=> $b->index );
		$rest = '';
		$at   = 0;
		foreach ( $elements as $element ) {
			if ( $element->content_start >= $at ) {
				$rest .= substr( $this->html, $at, $element->content_start - $at );
				$at    = $element->content_end;
			}
		}
		return $rest . substr( $this->html, $at );
	}

	/** Returns false for markup whose tree isn't simply that of its tags. */
	private function build(): bool {
		$root              = new Element( '', '', 0, 0, null );
		$root->content_end = strlen( $this->html );
		$this->elements    = array( $root );
		$open              = $root;

		while ( $this->next_token() ) {
			if ( self::STATE_MATCHED_TAG !== $this->parser_state ) {
				continue;
			}
			$this->set_bookmark( 'tag' );
			$span  = $this->bookmarks['tag'];
			$tag   = strtolower( (string) $this->get_tag() );
			$count = count( $this->elements );

			if ( $this->is_tag_closer() ) {
				if ( $tag !== $open->tag || ! $open->parent ) {
					return false;
				}
				$open->content_end     = $span->start;
				$open->last_descendant = $count - 1;
				$open                  = $open->parent;
				continue;
			}
			if ( self::is_misplaced( $tag, $open ) ) {
				return false;
			}
			$element          = new Element( $tag, substr( $this->html, $span->start, $span->length ), $count, $span->start + $span->length, $open );
			$this->elements[] = $element;
			if ( false === strpos( self::CHILDLESS, " $tag " ) && ! ( $this->has_self_closing_flag() && $element->is_within( 'svg', 'math' ) ) ) {
				$open = $element;
			}
		}

		$root->last_descendant = count( $this->elements ) - 1;
		return $open === $root && ! $this->paused_at_incomplete_token();
	}

	private static function is_misplaced( string $tag, Element $open ): bool {
		return '' !== $open->tag && (
			( false !== strpos( self::CLOSES_P, " $tag " ) && $open->is_within( 'p' ) )
			|| ( 'a' === $tag && $open->is_within( 'a' ) )
			|| ( 'li' === $tag && 'li' === $open->tag )
			|| ( 'tr' === $tag && 'table' === $open->tag )
		);
	}

	private static function repair( string $html ): string {
		// A dry run, since normalize() raises a PHP warning on what it doesn't support.
		$processor = WP_HTML_Processor::create_fragment( $html );
		try {
			while ( $processor && $processor->next_token() ) {
				continue;
			}
		} catch ( \Exception $error ) {
			throw new Unreadable();
		}
		if ( ! $processor || $processor->get_last_error() || $processor->paused_at_incomplete_token() ) {
			throw new Unreadable();
		}
		return (string) WP_HTML_Processor::normalize( $html );
	}
}
