<?php
/**
 * The content of one block, as a reader gets it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\Block;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;
use ValidationAPI\Rules\Text;
use WP_HTML_Decoder;

defined( 'ABSPATH' ) || exit;

/**
 * Leaves out what is no content: comments, scripts, templates, and what is hidden from assistive technology.
 * The twin of src/engine/markup/tree.ts. It is parsed only once its shape can't answer.
 *
 * @internal
 */
final class Markup {

	/** Elements that are never content. */
	public const UNSEEN = ' script style template noscript ';

	/** Elements whose children are not the page's text. */
	public const TEXTLESS = ' title desc metadata textarea select iframe noembed noframes xmp audio video object ';

	/** Elements that begin and end a line. */
	public const LINES = ' address article aside blockquote br caption dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table td th tr ul ';

	private const STYLE = '/(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse))\s*(?:!\s*important\s*)?(?:;|$)/i';

	/** Trees are kept for the checks on the whole post while this much memory is free. */
	private const ROOM = 32 * MB_IN_BYTES;

	private string $html;
	private ?Fragment $fragment = null;
	private Shape $shape;

	/**
	 * Texts and names, which one check after another reads.
	 *
	 * @var array<string>
	 */
	private array $texts = array();

	/** @throws Unreadable If it can't be known. */
	public static function of( Block $block, Post $post ): self {
		return self::if_fixed( $block, $post ) ?? new self( Source::html( $block, $post ) );
	}

	/** Null for markup that isn't kept. Each use of a pattern has its own bound values, and each check that reads the footnotes must be seen to. */
	public static function if_fixed( Block $block, Post $post ): ?self {
		$saved = $block->saved();
		if ( ! $saved->markup && ! isset( $saved->parsed['attrs']['metadata']['bindings'] ) && 'core/footnotes' !== $saved->name ) {
			$saved->markup = new self( Source::html( $block, $post ) );
		}
		return $saved->markup;
	}

	public function __construct( string $html ) {
		$this->html  = $html;
		$this->shape = Shape::of( $html, $this );
	}

	/** Equal for markup of one Shape. Null if it shares none. */
	public function shape(): ?string {
		return $this->shape->key;
	}

	public function fragment(): Fragment {
		if ( $this->fragment ) {
			return $this->fragment;
		}
		$fragment       = Fragment::parse( $this->html );
		$this->fragment = Limits::has_room( self::ROOM ) ? $fragment : null;
		return $fragment;
	}

	/** @return list<int> The elements that match, and are content. */
	public function select( Selector $selector, int $scope = Fragment::ROOT ): array {
		$found = Fragment::ROOT === $scope ? $this->shape->matches[ $selector->id ] ?? $this->select_all( $selector ) : $this->fragment()->select( $selector, $scope );
		return $found && $this->shape->may_hide ? array_values( array_filter( $found, fn( int $element ) => ! $this->is_within_hidden( $element ) ) ) : $found;
	}

	/** @return list<int> With the hidden ones. */
	public function select_all( Selector $selector ): array {
		if ( isset( $this->shape->matches[ $selector->id ] ) ) {
			return $this->shape->matches[ $selector->id ];
		}
		$may_match = 0 !== preg_match( $selector->hint_regex, $this->shape->key ?? $this->html );
		$found     = $may_match ? $this->fragment()->select( $selector, Fragment::ROOT ) : array();
		if ( null !== $this->shape->key && ( $selector->goes_by_shape || ! $may_match ) ) {
			$this->shape->matches[ $selector->id ] = $found;
		}
		return $found;
	}

	/** Whether a selector matches nothing in any markup of this shape. */
	public function rules_out( Selector $selector ): bool {
		return ! $this->select_all( $selector ) && isset( $this->shape->matches[ $selector->id ] );
	}

	public function is_hidden( int $element ): bool {
		if ( ! $this->shape->may_hide ) {
			return false;
		}
		$tag        = $this->fragment()->tag_of( $element );
		$attributes = $this->fragment()->attributes_of( $element );
		return false !== strpos( self::UNSEEN, " $tag " )
			|| ( isset( $attributes['hidden'] ) && 'svg' !== $tag )
			|| isset( $attributes['inert'] )
			|| 'true' === strtolower( $attributes['aria-hidden'] ?? '' )
			|| preg_match( self::STYLE, $attributes['style'] ?? '' );
	}

	public function is_within_hidden( int $element ): bool {
		while ( Fragment::ROOT !== $element && ! $this->is_hidden( $element ) ) {
			$element = $this->fragment()->parent_of( $element );
		}
		return Fragment::ROOT !== $element;
	}

	/**
	 * @param string $without A selector for the elements whose text is left out, or ''.
	 * @param bool   $to_count Whether every tag ends a word, as in the editor's word count.
	 */
	public function text( int $element, string $without = '', bool $to_count = false ): string {
		$selector = '' === $without ? null : Selector::parse( $without );
		$selector = $selector && $this->select( $selector ) ? $selector : null;
		if ( $to_count ) {
			return $this->gather( $element, $selector, "\n" );
		}
		$is_whole = 1 === $element && $this->shape->wrapper && '<' === $this->html[0] && str_ends_with( $this->html, $this->shape->wrapper );
		$element  = $is_whole && ! $selector ? Fragment::ROOT : $element;
		$key      = $selector ? "$element $without" : $element;
		if ( ! isset( $this->texts[ $key ] ) ) {
			$this->texts = count( $this->texts ) < 256 ? $this->texts : array();
			if ( Fragment::ROOT === $element && ! $selector && $this->shape->is_all_text ) {
				$text = $this->without_tags();
			} else {
				Limits::memory( Fragment::ROOT === $element ? 4 * strlen( $this->html ) : 0 );
				$text = $this->gather( $element, $selector, '' );
			}
			$this->texts[ $key ] = Text::read( Limits::pcre( preg_replace( array( '/  ++/', '/ ?\n[ \n]*+/' ), array( ' ', "\n" ), $text ) ), false );
		}
		return $this->texts[ $key ];
	}

	/** @throws Unreadable If inner blocks or a script give it. */
	public function name( int $element, Post $post ): string {
		$this->texts                             = count( $this->texts ) < 256 ? $this->texts : array();
		return $this->texts[ "name $element" ] ??= Name::of( $this, $element, $post );
	}

	/** What gather() would give for the whole of plain markup, without its tree. */
	private function without_tags(): string {
		static $tags = null;

		$tags ??= array( '~</?(?:' . strtr( trim( self::LINES ), ' ', '|' ) . ')\b(?:[^">]++|"[^"]*+")*+>~', '~<(?:[^">]++|"[^"]*+")*+>~' );
		$text   = (string) preg_replace( $tags, array( "\0", '' ), $this->html );
		return strtr( str_contains( $text, '&' ) ? WP_HTML_Decoder::decode_text_node( $text ) : $text, "\t\n\f\r\0", "    \n" );
	}

	private function gather( int $element, ?Selector $without, string $between ): string {
		$fragment = $this->fragment();
		$tag      = " {$fragment->tag_of( $element )} ";
		$edge     = false === strpos( self::LINES, $tag ) ? $between : "\n";
		if ( Fragment::ROOT !== $element && ( $this->is_hidden( $element ) || false !== strpos( self::TEXTLESS, $tag ) ) ) {
			return '';
		}
		// The words on either side of it don't follow one another.
		if ( $without && Fragment::ROOT !== $element && $without->matches( $fragment, $element ) ) {
			return "\n";
		}
		$text = $edge;
		foreach ( $fragment->children_of( $element ) as $child ) {
			$text .= is_int( $child ) ? $this->gather( $child, $without, $between ) : ( null === $child ? "\n" : strtr( $child, "\t\n\f\r", '    ' ) );
		}
		return $text . $edge;
	}
}
