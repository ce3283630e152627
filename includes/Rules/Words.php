<?php
/**
 * The number of words in a text.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

use ValidationAPI\Content\Limits;

defined( 'ABSPATH' ) || exit;

/**
 * Counts as the editor's word count does. Some languages have it count characters.
 *
 * @internal
 */
final class Words {

	/** Signs, which alone make no word. */
	private const SIGNS = '/[!-\/:-@\[-`{-~\x{80}-\x{BF}\x{D7}\x{F7}\x{2000}-\x{2BFF}\x{2E00}-\x{2E7F}]++/u';

	private const COUNTED = array(
		'words'                       => '/[^\t-\r\p{Z}\x{FEFF}]++/u',
		'characters_excluding_spaces' => '/[^\t-\r\p{Z}\x{FEFF}]/u',
		'characters_including_spaces' => '/[^\t-\r\x{AD}\x{2028}\x{2029}]/u',
	);

	/** @var array<string, string> */
	private static array $types = array();

	/** What is counted in the site's language. The user's may be another. */
	public static function type(): string {
		$locale = get_locale();
		if ( determine_locale() === $locale ) {
			return wp_get_word_count_type();
		}
		if ( ! isset( self::$types[ $locale ] ) ) {
			$has_switched           = switch_to_locale( $locale );
			self::$types[ $locale ] = wp_get_word_count_type();
			if ( $has_switched ) {
				restore_previous_locale();
			}
		}
		return self::$types[ $locale ];
	}

	public static function count( string $text ): int {
		$type = self::type();
		$text = str_replace( "\u{A0}", ' ', Text::as_utf8( $text ) );
		if ( 'words' === $type ) {
			$text = Limits::pcre( preg_replace( self::SIGNS, '', str_replace( array( '--', '—' ), ' ', $text ) ) );
		}
		return Limits::pcre( preg_match_all( self::COUNTED[ $type ], $text ) );
	}
}
