<?php
/**
 * The fields that are read from the markup of a whole post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\Block;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;

defined( 'ABSPATH' ) || exit;

/**
 * The twin of src/engine/fields.ts.
 *
 * @internal
 */
final class Fields {

	/**
	 * A block whose markup can't be known is passed over.
	 *
	 * @return \Generator<Block, Markup> In document order.
	 */
	public static function markups( Post $post ): \Generator {
		foreach ( $post->tree()->all as $number => $block ) {
			if ( 0 === $number % 64 ) {
				Limits::memory();
				Limits::time();
			}
			$markup = self::markup( $block, $post );
			if ( $markup ) {
				yield $block => $markup;
			}
		}
	}

	public static function content( Post $post, bool $to_count ): string {
		$texts = array();
		foreach ( self::markups( $post ) as $markup ) {
			$texts[] = $markup->text( Fragment::ROOT, '', $to_count );
		}
		return implode( "\n", array_diff( $texts, array( '' ) ) );
	}

	/** @return list<Element> */
	public static function elements( Post $post, string $selector ): array {
		$parsed   = Selector::parse( $selector );
		$elements = array();
		// As markups(), which would double the time that most blocks take here.
		foreach ( $post->tree()->all as $number => $block ) {
			$markup = $block->saved()->markup ?? self::markup( $block, $post );
			if ( ! $markup ) {
				continue;
			}
			$found = $markup->select( $parsed );
			if ( 0 === $number % 64 || isset( $found[64] ) ) {
				Limits::memory( 256 * count( $found ) );
				Limits::time();
			}
			foreach ( $found as $index ) {
				$elements[] = new Element( $post, $block, $markup, $index );
			}
		}
		return $elements;
	}

	/**
	 * @param string $kind `internal` or `external`.
	 * @return list<string> Addresses. Those of emails, of telephones and within the page are of neither kind.
	 */
	public static function links( Post $post, string $kind ): array {
		$links = array();
		$home  = self::host( home_url() );
		foreach ( self::elements( $post, 'a[href]' ) as $link ) {
			$address = trim( $link->get_attributes()['href'] );
			$host    = self::host( $address );
			if ( null === $host ? 'internal' === $kind && ! preg_match( '~^(?:$|#|[a-z][a-z0-9+.-]*:)~i', $address ) : ( $host === $home ) === ( 'internal' === $kind ) ) {
				$links[] = $address;
			}
		}
		return $links;
	}

	/** @return list<string> What a link within the page can lead to, hidden or not. */
	public static function anchors( Post $post ): array {
		$anchors = array();
		foreach ( self::markups( $post ) as $block => $markup ) {
			$own = array();
			foreach ( $markup->select_all( Selector::parse( '[id], a[name]' ) ) as $element ) {
				$own[] = $markup->fragment()->attribute_of( $element, 'id' );
				$own[] = 'a' === $markup->fragment()->tag_of( $element ) ? $markup->fragment()->attribute_of( $element, 'name' ) : null;
			}
			// A dynamic block has its anchor in its comment.
			$own[] = $block->saved()->parsed['attrs']['anchor'] ?? null;
			array_push( $anchors, ...array_filter( $own, fn( $anchor ) => is_string( $anchor ) && '' !== $anchor ) );
		}
		return array_values( array_unique( $anchors ) );
	}

	/** The host of a web address, without `www.`. */
	public static function host( string $address ): ?string {
		return preg_match( '~^(?:https?:)?//(?:[^/?#]*@)?(?:www\.)?([^/?#:]*)~i', $address, $found ) ? strtolower( $found[1] ) : null;
	}

	private static function markup( Block $block, Post $post ): ?Markup {
		try {
			return Markup::of( $block, $post );
		} catch ( Unreadable $unknown ) {
			return null;
		}
	}
}
