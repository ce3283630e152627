<?php
/**
 * One spelling for all markup that gives a reader the same.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use WP_HTML_Tag_Processor;

defined( 'ABSPATH' ) || exit;

/**
 * Keeps every word, tag and block in its order. What lies between two words becomes a space, a line break or a
 * paragraph break, whether it was written with tags or with the newlines that wpautop() turns into tags.
 *
 * Ticks store a hash of the result, so a change to it needs a new prefix in Fingerprint.
 *
 * @internal
 */
final class CanonicalMarkup {

	/** White space beside these tags doesn't show, and editors add and remove it. */
	private const BLOCK_TAGS = '/^(ADDRESS|AREA|ARTICLE|ASIDE|BLOCKQUOTE|CAPTION|COL|COLGROUP|DD|DETAILS|DIV|DL|DT'
		. '|FIELDSET|FIGCAPTION|FIGURE|FOOTER|FORM|H[1-6]|HEADER|HGROUP|HR|LEGEND|LI|MAIN|MAP|MENU|NAV|OL|OPTION|PARAM'
		. '|PRE|SECTION|SOURCE|STYLE|SUMMARY|TABLE|TBODY|TD|TFOOT|TH|THEAD|TR|TRACK|UL)$/';

	/** These stand in a line as a word does. */
	private const WORD_TAGS = array( 'AUDIO', 'EMBED', 'IFRAME', 'IMG', 'INPUT', 'OBJECT', 'TEXTAREA', 'VIDEO' );

	private const BLOCK_COMMENT = '~^\s+(?<end>/)?wp:(?:core/)?(?<name>[a-z][a-z0-9_/-]*)\s+(?<json>\{.*\}\s+)?(?<void>/)?$~Ds';

	/** Stands for a `<br>` in the gap. The tag processor leaves no such character in text. */
	private const BR = "\r";

	private string $result = '';

	/** The white space and the inline tags since the last word. No tag has white space in it. */
	private string $gap = '';

	private bool $follows_word = false;

	private bool $in_paragraph_with_attributes = false;

	private int $open_blocks = 0;

	private int $open_pre_tags = 0;

	/** The class that the editor gives the first tag of the block that has just begun. */
	private string $block_class = '';

	public static function of( string $html ): string {
		$markup = new self();
		$tokens = new WP_HTML_Tag_Processor( $html );
		while ( $tokens->next_token() ) {
			if ( '#tag' === $tokens->get_token_type() ) {
				$markup->read_tag( $tokens );
			} elseif ( '#comment' === $tokens->get_token_type() ) {
				$markup->read_comment( $tokens->get_modifiable_text() );
			} else {
				$markup->read_text( $tokens->get_modifiable_text() );
			}
		}
		// A tag that is never closed hides all that follows it from the processor.
		$markup->add_boundary( $tokens->paused_at_incomplete_token() ? $html : '' );
		return $markup->result;
	}

	private function read_tag( WP_HTML_Tag_Processor $tokens ): void {
		$name       = (string) $tokens->get_tag();
		$is_end     = $tokens->is_tag_closer();
		$attributes = CanonicalAttributes::of_tag( $tokens, $this->block_class );
		// The text of a script, a style sheet or a text area belongs to its tag.
		$tag = self::token( ( $is_end ? '/' : '' ) . "$name $attributes " . trim( $tokens->get_modifiable_text() ) );

		$this->block_class = '';
		if ( 'PRE' === $name ) {
			$this->open_pre_tags = max( 0, $this->open_pre_tags + ( $is_end ? -1 : 1 ) );
		}

		if ( 'P' === $name ) {
			$this->read_paragraph_tag( $tag, '' !== $attributes );
		} elseif ( 'BR' === $name && '' === $attributes ) {
			$this->read_line_break();
		} elseif ( 'TBODY' === $name && '' === $attributes ) {
			// Browsers, and so editors, add this tag where it is missing.
			$this->add_boundary( '' );
		} elseif ( preg_match( self::BLOCK_TAGS, $name ) ) {
			$this->add_boundary( $tag );
		} elseif ( ! $is_end && in_array( $name, self::WORD_TAGS, true ) ) {
			$this->add_words( $tag );
		} else {
			$this->gap .= $tag;
		}
	}

	/** The classic editor stores a plain paragraph as a blank line, and keeps the tags of any other. */
	private function read_paragraph_tag( string $tag, bool $has_attributes ): void {
		if ( $this->in_paragraph_with_attributes ) {
			$this->add_boundary( self::token( '/P' ) );
		}
		$this->in_paragraph_with_attributes = $has_attributes;
		if ( $has_attributes ) {
			$this->add_boundary( $tag );
		} else {
			$this->gap .= "\n\n";
		}
	}

	private function read_line_break(): void {
		if ( $this->open_pre_tags ) {
			$this->add_words( "\n" );
		} else {
			$this->gap .= self::BR;
		}
	}

	private function read_comment( string $text ): void {
		if ( ! preg_match( self::BLOCK_COMMENT, $text, $found ) ) {
			// WordPress acts on these comments, and on a block's delimiter inside another comment.
			if ( preg_match( '/^(more|nextpage|noteaser)|wp:/', $text ) ) {
				$this->add_boundary( self::token( $text ) );
			}
			return;
		}
		if ( ! $found['end'] ) {
			$this->add_boundary( self::token( "wp:{$found['name']} " . CanonicalAttributes::of_block( $found['json'] ?? '' ) ) );
			$this->block_class = 'wp-block-' . str_replace( '/', '-', $found['name'] );
			++$this->open_blocks;
		}
		if ( $found['end'] || isset( $found['void'] ) ) {
			$this->add_boundary( self::token( '/wp' ) );
			$this->block_class = '';
			$this->open_blocks = max( 0, $this->open_blocks - 1 );
		}
	}

	private function read_text( string $text ): void {
		// Editors swap spaces and no-break spaces. Escaping keeps text from passing for a tag.
		$text = str_replace( array( "\u{A0}", "\r", '&', '<' ), array( ' ', ' ', '&amp;', '&lt;' ), $text );
		if ( $this->open_pre_tags ) {
			$this->add_words( $text );
			return;
		}
		// A newline breaks the line only outside blocks, where wpautop() runs.
		$text  = (string) preg_replace( $this->open_blocks ? '/[ \t\f\n]+/' : '/[ \t\f]+/', ' ', $text );
		$start = strspn( $text, " \n" );
		$words = trim( $text, " \n" );

		$this->gap .= substr( $text, 0, $start );
		if ( '' !== $words ) {
			$this->add_words( (string) preg_replace( array( '/ ?\n ?/', '/\n{3,}/' ), array( "\n", "\n\n" ), $words ) );
			$this->gap = substr( $text, $start + strlen( $words ) );
		}
	}

	private function add_words( string $words ): void {
		$this->result      .= ( $this->follows_word ? self::collapse( $this->gap ) : self::tags_in( $this->gap ) ) . $words;
		$this->gap          = '';
		$this->follows_word = true;
	}

	/** Adds something that ends the line, so that white space on either side of it counts for nothing. */
	private function add_boundary( string $token ): void {
		$this->result      .= self::tags_in( $this->gap ) . $token;
		$this->gap          = '';
		$this->follows_word = false;
	}

	/** Leaves one space, line break or paragraph break among a gap's tags. */
	private static function collapse( string $gap ): string {
		// wpautop() adds no second break for a newline that follows a `<br>`.
		$gap       = (string) preg_replace( '/' . self::BR . '( *\n)?/', "\n", $gap );
		$breaks    = min( 2, substr_count( $gap, "\n" ) );
		$separator = $breaks ? str_repeat( "\n", $breaks ) : ' ';
		$position  = strpos( $gap, $separator[0] );
		if ( false === $position ) {
			return $gap;
		}
		return self::tags_in( substr( $gap, 0, $position ) ) . $separator . self::tags_in( substr( $gap, $position ) );
	}

	private static function tags_in( string $gap ): string {
		return str_replace( array( ' ', "\n", self::BR ), '', $gap );
	}

	private static function token( string $text ): string {
		return '<' . rawurlencode( trim( $text ) ) . '>';
	}
}
