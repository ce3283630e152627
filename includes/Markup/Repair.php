<?php
/**
 * Markup, as a browser would rearrange it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\LimitExceeded;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Unreadable;
use WP_HTML_Processor;
use WP_HTML_Tag_Processor;

defined( 'ABSPATH' ) || exit;

/**
 * Core's HTML processor, within the limits. Its time for each tag grows with the depth.
 *
 * @internal
 */
final class Repair extends WP_HTML_Processor {

	/** The `html` and `body` around a fragment, and the text in its deepest element. */
	private const IMPLIED_DEPTH = 3;

	/** Elements that stay open until their end tag, however broken the markup around them is. */
	private const CONTAINERS = array( 'DIV', 'SECTION', 'ARTICLE', 'ASIDE', 'BLOCKQUOTE', 'FIGURE', 'UL', 'OL' );

	private int $count = 0;

	/**
	 * @throws Unreadable    If the processor doesn't support the markup.
	 * @throws LimitExceeded Past a limit.
	 */
	public static function html( string $html ): string {
		try {
			return (string) self::normalize( $html );
		} catch ( LimitExceeded $limit ) {
			throw $limit;
		} catch ( \Exception $error ) {
			self::count_containers( $html );
			throw new Unreadable();
		}
	}

	/** One stray tag can stop the processor, and must not carry deep nesting past its limit. */
	private static function count_containers( string $html ): void {
		$tags  = new WP_HTML_Tag_Processor( $html );
		$depth = 0;
		while ( $tags->next_tag( array( 'tag_closers' => 'visit' ) ) ) {
			if ( in_array( $tags->get_tag(), self::CONTAINERS, true ) ) {
				$depth = max( 0, $depth + ( $tags->is_tag_closer() ? -1 : 1 ) );
				Limits::html_depth( $depth );
			}
		}
	}

	public function next_token(): bool {
		if ( parent::next_token() ) {
			Limits::html_depth( $this->get_current_depth() - self::IMPLIED_DEPTH );
			if ( 0 === ++$this->count % 1024 ) {
				Limits::memory( 2 * strlen( $this->html ) );
				Limits::time();
			}
			return true;
		}
		// Before normalize() raises a PHP warning for it.
		if ( $this->get_last_error() || $this->paused_at_incomplete_token() ) {
			throw new Unreadable();
		}
		return false;
	}
}
