<?php
/**
 * Old forms of core blocks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

defined( 'ABSPATH' ) || exit;

/**
 * Only the editor can migrate old markup. This knows enough about it to tell what the server must not judge.
 *
 * @internal
 */
final class Legacy {

	private const RENAMED = array(
		'core/cover-image'          => 'core/cover',
		'core/text'                 => 'core/paragraph',
		'core/cover-text'           => 'core/paragraph',
		'core/comments-query-loop'  => 'core/comments',
		'core/post-comments'        => 'core/comments',
		'core/post-comment-author'  => 'core/comment-author-name',
		'core/post-comment-content' => 'core/comment-content',
		'core/post-comment-date'    => 'core/comment-date',
	);

	/** Blocks that once held their children as HTML: what marks that form, what the children become, and the attributes that held them. */
	private const FLAT = array(
		'core/list'    => array( '/<li\b/i', array( 'core/list-item', 'core/list' ), array( 'values' ) ),
		'core/quote'   => array( '/<p\b/i', array( 'core/paragraph' ), array( 'value' ) ),
		'core/gallery' => array( '/<img\b/i', array( 'core/image' ), array( 'images', 'ids' ) ),
		'core/cover'   => array( '/<(p|h2)\b/i', array( 'core/paragraph' ), array() ),
	);

	/** What the migration of an old styling attribute may rewrite. */
	private const STYLING = array( 'style', 'align', 'textAlign', 'className', 'fontFamily' );

	/** The name that the editor gives a parsed block. */
	public static function name( ?string $saved ): string {
		if ( null === $saved ) {
			return 'core/freeform';
		}
		if ( 0 === strpos( $saved, 'core-embed/' ) ) {
			return 'core/embed';
		}
		return 0 === strpos( $saved, 'core/social-link-' ) ? 'core/social-link' : self::RENAMED[ $saved ] ?? $saved;
	}

	/**
	 * The types of the inner blocks that the editor would make of this block's HTML.
	 *
	 * @param array<string, mixed> $parsed The block, from parse_blocks().
	 * @return list<string>
	 */
	public static function hidden_children( string $name, array $parsed ): array {
		$form = self::FLAT[ $name ] ?? null;
		return $form && ! $parsed['innerBlocks'] && Limits::match( $form[0], $parsed['innerHTML'] ) ? $form[1] : array();
	}

	/**
	 * Whether the editor's migration may give the attribute another value than the saved one.
	 *
	 * @param array<string, mixed> $parsed      The block, from parse_blocks().
	 * @param array<string, mixed> $definitions The block type's attributes.
	 */
	public static function may_change( string $name, array $parsed, array $definitions, string $attribute ): bool {
		if ( isset( self::FLAT[ $name ] ) && in_array( $attribute, self::FLAT[ $name ][2], true ) ) {
			return (bool) self::hidden_children( $name, $parsed );
		}
		if ( 'value' === $attribute && 'core/pullquote' === $name ) {
			return Limits::pcre( preg_match_all( '/<p\b/i', $parsed['innerHTML'] ) ) > 1;
		}
		if ( isset( $definitions[ $attribute ]['source'] ) || 0 !== strpos( $name, 'core/' ) ) {
			return false;
		}
		$comment = $parsed['attrs'] ?? array();
		return ( ! isset( $comment[ $attribute ] ) && ( $parsed['blockName'] ?? $name ) !== $name )
			|| self::is_contradicted( $name, $comment, $parsed['innerHTML'], $attribute )
			|| ( 'className' === $attribute && self::has_stray_class( $comment, $parsed['innerHTML'] ) )
			|| ( in_array( $attribute, self::STYLING, true ) && self::has_old_styling( $name, $comment, $definitions ) );
	}

	/**
	 * Where the value is kept when the comment lacks it, if an older version had it in the markup.
	 *
	 * @return array<string, string>|null
	 */
	public static function older_source( string $name, string $attribute ): ?array {
		return 'core/cover' === $name && 'alt' === $attribute ? array(
			'source'    => 'attribute',
			'selector'  => 'img',
			'attribute' => 'alt',
		) : null;
	}

	/**
	 * Whether the markup shows that the block was saved before the attribute took its present form.
	 *
	 * @param array<string, mixed> $comment The attributes in the block's delimiter.
	 */
	private static function is_contradicted( string $name, array $comment, string $html, string $attribute ): bool {
		$is_missing = ! isset( $comment[ $attribute ] );
		switch ( "$name $attribute" ) {
			case 'core/heading level':
				return $is_missing && Limits::match( '/<h[13-6]\b/i', $html );
			case 'core/spacer height':
				return $is_missing ? false === strpos( $html, 'height:100px' ) : ! is_string( $comment['height'] );
			case 'core/separator opacity':
				return $is_missing && false === strpos( $html, 'has-alpha-channel-opacity' );
			case 'core/image aspectRatio':
			case 'core/image scale':
				return isset( $comment['aspectRatio'] ) && false === strpos( $html, 'aspect-ratio' );
			case 'core/cover isUserOverlayColor':
				return true;
			case 'core/gallery linkTo':
			case 'core/post-template layout':
				return $is_missing;
			case 'core/post-date metadata':
				return ! isset( $comment['datetime'] ) && ! isset( $comment['metadata']['bindings'] );
			default:
				return false;
		}
	}

	/**
	 * The editor moves the classes that no attribute explains into `className`.
	 *
	 * @param array<string, mixed> $comment The attributes in the block's delimiter.
	 */
	private static function has_stray_class( array $comment, string $html ): bool {
		$root = new \WP_HTML_Tag_Processor( $html );
		$own  = is_string( $comment['className'] ?? null ) ? explode( ' ', $comment['className'] ) : array();
		foreach ( $root->next_tag() ? $root->class_list() : array() as $class ) {
			$is_explained = Limits::match( '/^(wp-|has-|is-(?!style-)|are-|align|size-|columns-|blocks-)/', $class )
				&& ( isset( $comment['fontSize'] ) || ! str_ends_with( $class, '-font-size' ) )
				&& ( isset( $comment['style']['elements'] ) || 'has-link-color' !== $class );
			if ( ! $is_explained && ! in_array( $class, $own, true ) ) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Attributes that a core block has lost were mostly folded into `style`.
	 *
	 * @param array<string, mixed> $comment     The attributes in the block's delimiter.
	 * @param array<string, mixed> $definitions The block type's attributes.
	 */
	private static function has_old_styling( string $name, array $comment, array $definitions ): bool {
		$aligns_text = 'core/heading' === $name || ( 'core/paragraph' === $name && block_has_support( \WP_Block_Type_Registry::get_instance()->get_registered( $name ), array( 'typography', 'textAlign' ) ) );
		return ( $definitions && array_diff( array_keys( array_diff_key( $comment, $definitions ) ), array( 'anchor', 'ariaLabel' ) ) )
			|| ( $aligns_text && in_array( $comment['align'] ?? null, array( 'left', 'center', 'right' ), true ) );
	}
}
