<?php
/**
 * The tags of some markup.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use WP_HTML_Tag_Processor;

defined( 'ABSPATH' ) || exit;

/**
 * Core's tag processor, with a shortcut for the plain markup that most blocks save.
 *
 * A tag is where it starts and ends, its name, whether it is an end tag, and whether it closes itself.
 *
 * @internal
 * @phpstan-type Tag array{int, int, string, bool, bool}
 */
final class Tags extends WP_HTML_Tag_Processor {

	/** A tag as the editor writes it, of an element whose content is markup. */
	private const PLAIN_TAG       = '~<(/?)(?!script|style|textarea|title|iframe|xmp|noembed|noframes)([a-z][a-z0-9]*+)(?: [a-z-]++(?:="[^"<]*+")?)*+ ?(/?)>~';
	private const PLAIN_ATTRIBUTE = '~ ([a-z-]++)(?:="([^"]*+)")?~';
	private const PLAIN_LENGTH    = 16 * KB_IN_BYTES;

	/** @return iterable<Tag|null> It ends in null if the markup ends within a tag or a comment. */
	public static function of( string $html ): iterable {
		if ( strlen( $html ) > self::PLAIN_LENGTH || preg_match_all( self::PLAIN_TAG, $html, $found, PREG_SET_ORDER ) !== substr_count( $html, '<' ) ) {
			return ( new self( $html ) )->each();
		}
		$tags = array();
		$end  = 0;
		foreach ( $found as $tag ) {
			$start  = (int) strpos( $html, '<', $end );
			$end    = $start + strlen( $tag[0] );
			$tags[] = array( $start, $end, $tag[2], '' !== $tag[1], '' !== $tag[3] );
		}
		return $tags;
	}

	/** The tags alone, if they are all plain. */
	public static function without_text( string $html ): ?string {
		return strlen( $html ) <= self::PLAIN_LENGTH && preg_match_all( self::PLAIN_TAG, $html, $found ) === substr_count( $html, '<' ) ? implode( '', $found[0] ) : null;
	}

	/** @return array<string, string> The attributes of a start tag, decoded, by their names in lower case. */
	public static function attributes( string $tag ): array {
		$attributes = array();
		if ( ! strpbrk( $tag, "&\r\0" ) && preg_match( self::PLAIN_TAG . 'A', $tag ) ) {
			preg_match_all( self::PLAIN_ATTRIBUTE, $tag, $found, PREG_SET_ORDER );
			foreach ( $found as $attribute ) {
				$attributes[ $attribute[1] ] ??= $attribute[2] ?? '';
			}
			return $attributes;
		}
		$reader = new self( $tag );
		$reader->next_token();
		foreach ( $reader->get_attribute_names_with_prefix( '' ) ?? array() as $name ) {
			$value               = $reader->get_attribute( (string) $name );
			$attributes[ $name ] = is_string( $value ) ? $value : '';
		}
		return $attributes;
	}

	/**
	 * @param string $html Markup with no start tag but for one element that holds only text, such as `title`.
	 * @return list<string|null> Its texts, decoded, with null where inner blocks go.
	 */
	public static function texts( string $html ): array {
		$texts  = array();
		$reader = new self( $html );
		while ( $reader->next_token() ) {
			if ( '#comment' !== $reader->get_token_type() ) {
				$texts[] = $reader->get_modifiable_text();
			} elseif ( Source::INNER_BLOCKS === "<!--{$reader->get_modifiable_text()}-->" ) {
				$texts[] = null;
			}
		}
		return $texts;
	}

	/** @return \Generator<Tag|null> */
	private function each(): \Generator {
		// One copy of each name: a large table has 100,000 tags.
		$names = array();
		while ( $this->next_token() ) {
			if ( self::STATE_MATCHED_TAG === $this->parser_state ) {
				$this->set_bookmark( 'tag' );
				$span = $this->bookmarks['tag'];
				$name = (string) $this->get_tag();

				$names[ $name ] ??= strtolower( $name );
				yield array( $span->start, $span->start + $span->length, $names[ $name ], $this->is_tag_closer(), $this->has_self_closing_flag() );
			}
		}
		if ( $this->paused_at_incomplete_token() ) {
			yield null;
		}
	}
}
