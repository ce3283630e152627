<?php
/**
 * The saved HTML of one block, as a tree.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\LimitExceeded;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Unreadable;
use WP_HTML_Decoder;

defined( 'ABSPATH' ) || exit;

/**
 * Saved markup is nearly always well nested, so one pass over its tags finds its tree.
 * Only markup that a browser would rearrange pays for the full HTML processor, some 15 times slower.
 *
 * An element is its number in document order, and not an object: a large table has 100,000 of them.
 *
 * @internal
 */
final class Fragment {

	/** The element that stands for the fragment itself. */
	public const ROOT = 0;

	/** How tags are read: giving up where a browser would rearrange them, as they stand, or with a guess at what it does. */
	private const WARILY   = 0;
	private const AS_GIVEN = 1;
	private const GUESSING = 2;

	/** The size of an element's record in `$openers`. */
	private const RECORD = 12;

	/**
	 * The markup that was last parsed, and its tree. Checks read a block's attributes one after another.
	 *
	 * @var array{string, self}|null
	 */
	private static ?array $last = null;

	/** False if not even the HTML processor can tell what a browser would make of it, so that the tree is a guess. */
	public bool $is_exact = true;

	/** False if a browser would rearrange it. */
	public bool $is_as_written = true;

	/**
	 * What selectors have worked out about its elements.
	 *
	 * @var array<int, array<int, bool>>
	 */
	public array $known = array();

	private string $html;

	/** Packed for each element: where its tag starts, where its content starts, and its parent. */
	private string $openers = "\0\0\0\0\0\0\0\0\0\0\0\0";

	/** @var array<int, array<string, string>> */
	private array $attributes = array();

	/** @var array<int, string> */
	private array $tags = array( '' );

	/** @var array<int, int> */
	private array $content_ends = array( 0 );

	/** @var array<int, int> */
	private array $last_descendants = array( 0 );

	/** @throws LimitExceeded Past a limit. */
	public static function parse( string $html ): self {
		if ( ! self::$last || self::$last[0] !== $html ) {
			self::$last = null;
			$fragment   = new self( $html );
			self::$last = array( $html, $fragment->read_tags( self::WARILY ) ? $fragment : self::repair( $html ) );
		}
		return self::$last[1];
	}

	/** @throws Unreadable If the tree would be a guess. */
	public static function parse_exactly( string $html ): self {
		$fragment = self::parse( $html );
		if ( ! $fragment->is_exact ) {
			throw new Unreadable();
		}
		return $fragment;
	}

	public static function forget(): void {
		self::$last = null;
	}

	/**
	 * As `querySelectorAll`, or as `querySelector` with a limit of 1.
	 *
	 * @return list<int>
	 */
	public function select( Selector $selector, int $scope, int $limit = PHP_INT_MAX ): array {
		$found = array();
		for ( $element = $scope + 1; $limit && $element <= $this->last_descendants[ $scope ]; $element++ ) {
			if ( ( $selector->is_for_any_tag || isset( $selector->by_tag[ $this->tags[ $element ] ] ) ) && $selector->matches( $this, $element ) ) {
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
		list( , $start, $end ) = $this->record( $element );
		return substr( $this->html, $start, $end - $start );
	}

	/** @return array<string, string> */
	public function attributes_of( int $element ): array {
		if ( ! isset( $this->attributes[ $element ] ) ) {
			// Those of a large table's elements would not all fit in memory.
			$this->attributes = count( $this->attributes ) < 256 ? $this->attributes : array();
			$opener           = $this->opener_of( $element );

			$this->attributes[ $element ] = strlen( $opener ) > strlen( $this->tags[ $element ] ) + 2 ? Tags::attributes( $opener ) : array();
		}
		return $this->attributes[ $element ];
	}

	public function attribute_of( int $element, string $name ): ?string {
		return ( $this->attributes[ $element ] ?? $this->attributes_of( $element ) )[ strtolower( $name ) ] ?? null;
	}

	/** @return list<int|string|null> Its child elements, its texts, and null where inner blocks go. */
	public function children_of( int $element ): array {
		if ( 'title' === $this->tags[ $element ] || 'textarea' === $this->tags[ $element ] ) {
			return Tags::texts( $this->opener_of( $element ) );
		}
		$children = array();
		$at       = $this->record( $element )[2];
		// A browser drops the line end that follows this tag.
		$at  += (int) ( 'pre' === $this->tags[ $element ] && "\n" === ( $this->html[ $at ] ?? '' ) );
		$last = $this->last_descendants[ $element ];
		for ( $child = $element + 1; true; $child = $this->last_descendants[ $child ] + 1 ) {
			$html = (string) substr( $this->html, $at, ( $child > $last ? $this->content_ends[ $element ] : $this->record( $child )[1] ) - $at );
			// It begins with the end tag of the child before.
			$html = '<' === ( $html[0] ?? '' ) ? (string) preg_replace( '~^</[a-z0-9]++>~', '', $html ) : $html;
			if ( false !== strpos( $html, '<' ) ) {
				array_push( $children, ...Tags::texts( $html ) );
			} elseif ( '' !== $html ) {
				$children[] = false === strpos( $html, '&' ) ? $html : WP_HTML_Decoder::decode_text_node( $html );
			}
			if ( $child > $last ) {
				return $children;
			}
			$children[] = $child;
			$at         = $this->content_ends[ $child ];
		}
	}

	public function inner_html( int $element ): string {
		$start = $this->record( $element )[2];
		return substr( $this->html, $start, $this->content_ends[ $element ] - $start );
	}

	/** The markup, with other markup in place of an element's start tag and content. */
	public function html_with( int $element, string $html ): string {
		$start = $this->record( $element )[1];
		return substr_replace( $this->html, $html, $start, $this->content_ends[ $element ] - $start );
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

	private function __construct( string $html ) {
		$this->html = $html;
	}

	private static function repair( string $html ): self {
		try {
			$fragment = new self( Repair::html( $html ) );
		} catch ( Unreadable $unknown ) {
			$fragment           = new self( $html );
			$fragment->is_exact = false;
		}
		$fragment->is_as_written = false;
		$fragment->read_tags( $fragment->is_exact ? self::AS_GIVEN : self::GUESSING );
		return $fragment;
	}

	/** Returns false if it has given up. */
	private function read_tags( int $how ): bool {
		$ancestors = array();
		$open      = self::ROOT;
		$element   = self::ROOT;
		// How many of each tag are open.
		$within = array();
		// How many templates are. What they hold is no part of the tree.
		$templates = 0;
		$end       = 0;

		foreach ( Tags::of( $this->html ) as $found ) {
			$container = $this->tags[ $open ];
			if ( self::WARILY === $how && ( ! $found || ( isset( Nesting::GRIDS[ $container ] ) && strspn( $this->html, " \t\n\f\r", $end ) < $found[0] - $end ) ) ) {
				return false;
			} elseif ( ! $found ) {
				break;
			}
			list( $start, $end, $tag, $is_closer, $closes_itself ) = $found;
			if ( 'template' === $tag ) {
				$templates = max( 0, $templates + ( $is_closer ? -1 : 1 ) );
			}
			if ( $templates && 'template' === $container ) {
				continue;
			}
			if ( self::WARILY === $how && ( $is_closer ? $tag !== $container : Nesting::is_misplaced( $tag, $container, $within ) ) ) {
				return false;
			}

			$ended = $is_closer ? $tag : ( self::GUESSING === $how ? Nesting::ends( $tag, $container, $within ) : null );
			while ( null !== $ended && ! empty( $within[ $ended ] ) ) {
				$closed                          = $this->tags[ $open ];
				$this->content_ends[ $open ]     = $start;
				$this->last_descendants[ $open ] = $element;
				$open                            = (int) array_pop( $ancestors );
				$ended                           = $closed === $ended ? null : $ended;
				--$within[ $closed ];
			}
			if ( $is_closer ) {
				continue;
			}

			++$element;
			if ( 0 === $element % 1024 ) {
				// A full list doubles, beside its old self.
				Limits::memory( $element & ( $element - 1 ) ? 0 : 128 * $element );
				Limits::time();
			}
			$this->openers           .= pack( 'V3', $start, $end, $open );
			$this->tags[]             = $tag;
			$this->content_ends[]     = $end;
			$this->last_descendants[] = $element;

			if ( ! Nesting::is_childless( $tag, $closes_itself, $within ) ) {
				$ancestors[]    = $open;
				$open           = $element;
				$within[ $tag ] = ( $within[ $tag ] ?? 0 ) + 1;
				Limits::html_depth( count( $ancestors ) );
			}
		}

		foreach ( array( ...$ancestors, $open ) as $unclosed ) {
			$this->content_ends[ $unclosed ]     = strlen( $this->html );
			$this->last_descendants[ $unclosed ] = $element;
		}
		return self::ROOT === $open;
	}
}
