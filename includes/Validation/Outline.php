<?php
/**
 * What one block looks like.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Content\Block;
use ValidationAPI\Content\Legacy;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Rules\Text;

defined( 'ABSPATH' ) || exit;

/**
 * Enough of a block to know it again in another version of the post. Two versions' trees may not fit in memory together.
 *
 * @internal
 */
final class Outline {

	/** How many bytes of a block's markup are read for its text, and how many of the text are compared. */
	private const MARKUP_LENGTH = 4096;
	private const TEXT_LENGTH   = 300;

	public string $name;
	public string $path;

	/** Equal for blocks that are the same, with their inner blocks, but for white space. */
	public string $hash;

	/** The start of its text, with that of its inner blocks. */
	public string $text;

	/** The id and the address of its media, where it has them. */
	public string $media_id;
	public string $media_url;

	/** The markup of an old list, quote, gallery or cover, in which the editor will find inner blocks. */
	public ?string $flat_html;

	public bool $is_faulty = false;

	/** @return array<string, self> By dotted path, in document order. */
	public static function of( Post $post ): array {
		$outlines = array();
		try {
			foreach ( array_reverse( $post->tree()->all ) as $block ) {
				Limits::memory( 2 * strlen( $block->saved()->parsed['innerHTML'] ) );
				$outlines[ $block->dotted_path() ] = new self( $block, array_map( fn( Block $child ) => $outlines[ $child->dotted_path() ], $block->known_children() ) );
			}
		} finally {
			$post->forget_tree();
		}
		return array_reverse( $outlines, true );
	}

	public function has_media(): bool {
		return '' !== $this->media_id . $this->media_url;
	}

	/** @param list<self> $children Its inner blocks. */
	private function __construct( Block $block, array $children ) {
		$parsed     = $block->saved()->parsed;
		$attributes = is_array( $parsed['attrs'] ) ? $parsed['attrs'] : array();
		$scalar     = fn( $value ) => is_scalar( $value ) ? (string) $value : '';
		$start      = substr( $parsed['innerHTML'], 0, self::MARKUP_LENGTH );

		$this->name      = $block->get_name();
		$this->path      = $block->dotted_path();
		$this->hash      = md5( $this->name . wp_json_encode( $attributes ) . str_replace( array( ' ', "\t", "\r", "\n" ), '', $parsed['innerHTML'] ) . implode( '', array_column( $children, 'hash' ) ) );
		$this->media_id  = $scalar( $attributes['mediaId'] ?? $attributes['id'] ?? null );
		$this->media_url = Limits::match( '/\ssrc=["\']([^"\']*+)/i', $start )[1][0] ?? '';
		$this->flat_html = Legacy::hidden_children( $this->name, $parsed ) ? $parsed['innerHTML'] : null;

		// A dynamic block has its text in its attributes, and a gallery is known by its images.
		$text       = '' === trim( $start ) ? implode( ' ', array_filter( $attributes, 'is_string' ) ) : Text::read( $start, true );
		$inner      = array_map( fn( self $child ) => basename( $child->media_url ) . $child->text, array_slice( $children, 0, 20 ) );
		$this->text = substr( trim( $text . ' ' . implode( ' ', $inner ) ), 0, self::TEXT_LENGTH );
	}
}
