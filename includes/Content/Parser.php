<?php
/**
 * Core's block parser, within the limits.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_Block_Parser;

defined( 'ABSPATH' ) || exit;

/**
 * Parsed blocks can take a hundred times the memory of their text, so the limits are held during parsing and not after it.
 *
 * @internal
 */
final class Parser extends WP_Block_Parser {

	/** Below this length, no content can take much memory. */
	private const SMALL = 64 * KB_IN_BYTES;

	/** About what PHP takes for a JSON object, or for an attribute of a tag, and for an item of a list. */
	private const BYTES_PER_MAP  = 400;
	private const BYTES_PER_ITEM = 64;

	private int $count = 0;

	/**
	 * @return list<array<string, mixed>> As from parse_blocks(), without the white space between blocks.
	 * @throws LimitExceeded Past a limit.
	 */
	public static function blocks( string $content ): array {
		if ( strlen( $content ) > self::SMALL ) {
			Limits::memory( 2 * strlen( $content ) + self::cost_of_longest_tag( $content ) );
		}
		return array_values( array_filter( ( new self() )->parse( $content ), fn( $block ) => null !== $block['blockName'] || '' !== trim( $block['innerHTML'] ) ) );
	}

	/** @return array<mixed> */
	public function next_token() {
		$token = parent::next_token();
		if ( 'no-more-tokens' === $token[0] ) {
			// Core says the same when its regular expression has failed.
			Limits::pcre( PREG_NO_ERROR === preg_last_error() );
			// Each block that was never closed gets a copy of the rest.
			Limits::memory( count( $this->stack ) * strlen( $this->document ) );
		} elseif ( 'block-closer' !== $token[0] ) {
			Limits::blocks( ++$this->count );
			Limits::block_depth( count( $this->stack ) + 1 );
			Limits::memory();
		}
		return $token;
	}

	/** Core decodes a delimiter's JSON, and lists a tag's attributes, in one step each. */
	private static function cost_of_longest_tag( string $content ): int {
		$cost = 0;
		for ( $start = strpos( $content, '<' ); false !== $start; $start = strpos( $content, '<', $start + $length ) ) {
			$length = strcspn( $content, '>', $start );
			if ( $length <= self::SMALL ) {
				continue;
			}
			$count = fn( string $character ) => substr_count( $content, $character, $start, $length );
			if ( '!' !== $content[ $start + 1 ] ) {
				$cost = max( $cost, self::BYTES_PER_MAP * $count( ' ' ) );
			} elseif ( false !== strpos( substr( $content, $start, 32 ), 'wp:' ) ) {
				$cost = max( $cost, self::BYTES_PER_MAP * ( $count( '{' ) + $count( '[' ) ) + self::BYTES_PER_ITEM * $count( ',' ) );
			}
		}
		return $cost;
	}
}
