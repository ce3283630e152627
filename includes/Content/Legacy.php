<?php
/**
 * Old forms of core blocks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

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
		return $form && ! $parsed['innerBlocks'] && preg_match( $form[0], $parsed['innerHTML'] ) ? $form[1] : array();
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
			return preg_match_all( '/<p\b/i', $parsed['innerHTML'] ) > 1;
		}
		if ( isset( $definitions[ $attribute ]['source'] ) || isset( $parsed['attrs'][ $attribute ] ) ) {
			return false;
		}
		if ( 'level' === $attribute && 'core/heading' === $name ) {
			return (bool) preg_match( '/<h[13-6]\b/i', $parsed['innerHTML'] );
		}
		return ( $parsed['blockName'] ?? $name ) !== $name;
	}
}
