<?php
/**
 * The saved HTML of one block, as a tree.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_HTML_Tag_Processor;

defined( 'ABSPATH' ) || exit;

/**
 * Saved markup is nearly always well nested, so one pass of the tag processor finds its tree.
 * Only markup that a browser would rearrange pays for the full HTML processor, some 15 times slower.
 *
 * An element is its number in document order, and not an object: a large table has 100,000 of them.
 *
 * @internal
 */
final class Fragment extends WP_HTML_Tag_Processor {

	/** The element that stands for the fragment itself. */
	public const ROOT = 0;

	/** Void elements, and those that the tag processor takes whole, with their content. */
	private const CHILDLESS = ' area base br col embed hr img input link meta param source track wbr iframe noembed noframes script style textarea title xmp ';

	/** Elements that end an open paragraph. */
	private const CLOSES_P = ' address article aside blockquote details div dl fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section table ul ';

	/** Elements that need no end tag, and the parents in which they can't be meant to end a sibling. */
	private const PARENTS = array(
		'li'     => array( 'ul', 'ol', 'menu' ),
		'dd'     => array( 'dl', 'div' ),
		'dt'     => array( 'dl', 'div' ),
		'option' => array( 'select', 'optgroup', 'datalist' ),
		'tr'     => array( 'tbody', 'thead', 'tfoot' ),
		'td'     => array( 'tr' ),
		'th'     => array( 'tr' ),
	);

	/** The size of an element's record in `$openers`. */
	private const RECORD = 12;

	/**
	 * The markup that was last parsed, and its tree if it has one. Checks read a block's attributes one after another.
	 *
	 * @var array{string, self|null}|null
	 */
	private static ?array $last = null;

	/** Packed for each element: where its tag starts, where its content starts, and its parent. */
	private string $openers = "\0\0\0\0\0\0\0\0\0\0\0\0";

	/** @var array{int, string} */
	private array $opener = array( self::ROOT, '' );

	/** @var array<int, string> */
	private array $tags = array( '' );

	/** @var array<int, int> */
	private array $content_ends = array( 0 );

	/** @var array<int, int> */
	private array $last_descendants = array( 0 );

	/**
	 * @throws Unreadable    If not even the HTML processor can tell what a browser would make of it.
	 * @throws LimitExceeded Past a limit.
	 */
	public static function parse( string $html ): self {
		if ( ! self::$last || self::$last[0] !== $html ) {
			self::$last = null;
			try {
				self::$last = array( $html, self::build( $html ) ?? self::build( Repair::html( $html ) ) );
			} catch ( Unreadable $unknown ) {
				self::$last = array( $html, null );
			}
		}
		if ( ! self::$last[1] ) {
			throw new Unreadable();
		}
		return self::$last[1];
	}

	public static function forget(): void {
		self::$last = null;
	}

	/**
	 * As `querySelectorAll`, or as `querySelector` with a limit of 1.
	 *
	 * @return list<int>
	 */
	public function select( string $selector, int $scope, int $limit = PHP_INT_MAX ): array {
		$parsed = Selector::parse( $selector );
		$found  = array();
		for ( $element = $scope + 1; $limit && $element <= $this->last_descendants[ $scope ]; $element++ ) {
			if ( $parsed->matches( $this, $element ) ) {
				$found[] = $element;
				--$limit;
			}
			if ( 0 === $element % 1024 ) {
				Limits::memory( 64 * count( $found ) );
				Limits::time();
			}
		}
		return $found;
	}

	public function tag_of( int $element ): string {
		return $this->tags[ $element ];
	}

	public function parent_of( int $element ): int {
		return $this->record( $element )[3];
	}

	public function last_descendant_of( int $element ): int {
		return $this->last_descendants[ $element ];
	}

	public function opener_of( int $element ): string {
		// A query asks for several attributes of one element in a row.
		if ( $this->opener[0] !== $element ) {
			list( , $start, $end ) = $this->record( $element );
			$this->opener          = array( $element, substr( $this->html, $start, $end - $start ) );
		}
		return $this->opener[1];
	}

	public function attribute_of( int $element, string $name ): ?string {
		$opener = $this->opener_of( $element );
		if ( false === stripos( $opener, $name ) ) {
			return null;
		}
		$reader = new WP_HTML_Tag_Processor( $opener );
		$reader->next_token();
		$value = $reader->get_attribute( $name );
		return true === $value ? '' : $value;
	}

	public function inner_html( int $element ): string {
		$start = $this->record( $element )[2];
		return substr( $this->html, $start, $this->content_ends[ $element ] - $start );
	}

	/**
	 * The markup that is left when the content of some elements is cut out.
	 *
	 * @param list<int> $elements In any order, nested or not.
	 */
	public function html_without( array $elements ): string {
		sort( $elements );
		$rest = '';
		$at   = 0;
		foreach ( $elements as $element ) {
			$start = $this->record( $element )[2];
			if ( $start >= $at ) {
				$rest .= substr( $this->html, $at, $start - $at );
				$at    = $this->content_ends[ $element ];
			}
		}
		return $rest . substr( $this->html, $at );
	}

	/** @return array<int> */
	private function record( int $element ): array {
		return (array) unpack( 'V3', $this->openers, $element * self::RECORD );
	}

	/** Null for markup whose tree isn't simply that of its tags. */
	private static function build( string $html ): ?self {
		$fragment = new self( $html );
		return $fragment->read_tags() ? $fragment : null;
	}

	private function read_tags(): bool {
		$ancestors = array();
		$open      = self::ROOT;
		$element   = self::ROOT;
		// How many of each tag are open, and one copy of its name.
		$within = array();
		$names  = array();

		while ( $this->next_token() ) {
			if ( self::STATE_MATCHED_TAG !== $this->parser_state ) {
				continue;
			}
			$this->set_bookmark( 'tag' );
			$span = $this->bookmarks['tag'];
			$name = (string) $this->get_tag();
			$tag  = $names[ $name ] ??= strtolower( $name ); // phpcs:ignore Squiz.PHP.DisallowMultipleAssignments

			if ( $this->is_tag_closer() ) {
				if ( $tag !== $this->tags[ $open ] ) {
					return false;
				}
				$this->content_ends[ $open ]     = $span->start;
				$this->last_descendants[ $open ] = $element;
				$open                            = (int) array_pop( $ancestors );
				--$within[ $tag ];
				continue;
			}
			if ( self::ROOT !== $open && self::is_misplaced( $tag, $this->tags[ $open ], $within ) ) {
				return false;
			}

			++$element;
			if ( 0 === $element % 1024 ) {
				// A full list doubles, beside its old self.
				Limits::memory( $element & ( $element - 1 ) ? 0 : 128 * $element );
				Limits::time();
			}
			$this->openers           .= pack( 'V3', $span->start, $span->start + $span->length, $open );
			$this->tags[]             = $tag;
			$this->content_ends[]     = $span->start + $span->length;
			$this->last_descendants[] = $element;

			if ( false === strpos( self::CHILDLESS, " $tag " ) && ! ( $this->has_self_closing_flag() && self::is_foreign( $tag, $within ) ) ) {
				$ancestors[]    = $open;
				$open           = $element;
				$within[ $tag ] = ( $within[ $tag ] ?? 0 ) + 1;
				Limits::html_depth( count( $ancestors ) );
			}
		}

		$this->content_ends[ self::ROOT ]     = strlen( $this->html );
		$this->last_descendants[ self::ROOT ] = $element;
		return self::ROOT === $open && ! $this->paused_at_incomplete_token();
	}

	/** @param array<string, int> $within How many of each tag are open. */
	private static function is_foreign( string $tag, array $within ): bool {
		return ! empty( $within['svg'] ) || ! empty( $within['math'] ) || 'svg' === $tag || 'math' === $tag;
	}

	/** @param array<string, int> $within How many of each tag are open. */
	private static function is_misplaced( string $tag, string $container, array $within ): bool {
		return ( ! empty( $within['p'] ) && false !== strpos( self::CLOSES_P, " $tag " ) )
			|| ( 'a' === $tag && ! empty( $within['a'] ) )
			|| ( isset( self::PARENTS[ $tag ] ) && ! in_array( $container, self::PARENTS[ $tag ], true ) && ( ! empty( $within[ $tag ] ) || ! empty( $within['table'] ) ) );
	}
}
