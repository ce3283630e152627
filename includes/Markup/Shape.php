<?php
/**
 * What markup with the same tags has in common.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

defined( 'ABSPATH' ) || exit;

/**
 * Most blocks of a post differ only in their text. What follows from their tags is worked out once for them all.
 *
 * @internal
 */
final class Shape {

	/** Attributes whose values differ from block to block. A shape has only whether they are empty. */
	public const VARYING = 'href|src|alt';

	private const KEPT = 512;

	/** @var array<string, self> */
	private static array $known = array();

	/** Equal for markup of this shape. Null for one that is not shared. */
	public ?string $key = null;

	/** Whether anything in it may be hidden. */
	public bool $may_hide = true;

	/** Whether its text is all that stands between its tags. */
	public bool $is_all_text = false;

	/** The end tag of its first element, if that holds all others. */
	public ?string $wrapper = null;

	/**
	 * The elements that each selector matches, by the selector's id.
	 *
	 * @var array<int, list<int>>
	 */
	public array $matches = array();

	public static function of( string $html, Markup $markup ): self {
		$tags = Tags::without_text( $html );
		$tags = null === $tags ? null : (string) preg_replace( '/ (?:' . self::VARYING . ')="\K[^"]++|="[^"]*+"(*SKIP)(*FAIL)/', '*', $tags );
		if ( null !== $tags && isset( self::$known[ $tags ] ) ) {
			return self::$known[ $tags ];
		}
		$shape           = new self();
		$shape->may_hide = 0 !== preg_match( '/hidden|inert|none|collapse|&#|<(?:script|style|template|noscript)/i', $tags ?? $html );
		// What a browser makes of a table, or of markup that it must repair, depends on the text too.
		if ( null !== $tags && ! str_contains( $tags, '<table' ) && $markup->fragment()->is_as_written ) {
			$fragment           = $markup->fragment();
			$shape->key         = $tags;
			$shape->is_all_text = ! $shape->may_hide && ! preg_match( '/<(?:' . strtr( trim( Markup::TEXTLESS ), ' ', '|' ) . ')\b/', $tags );
			$shape->wrapper     = '' !== $tags && $fragment->last_descendant_of( 1 ) === $fragment->last_descendant_of( Fragment::ROOT ) ? "</{$fragment->tag_of( 1 )}>" : null;

			self::$known          = count( self::$known ) < self::KEPT ? self::$known : array();
			self::$known[ $tags ] = $shape;
		}
		return $shape;
	}

	public static function forget(): void {
		self::$known = array();
	}
}
