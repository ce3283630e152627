<?php
/**
 * The words that checks look for.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * Each gives a pattern. They are read when the checks run, so that a filter may be added at any time.
 *
 * @internal
 */
final class WordLists {

	public static function alt_prefix(): string {
		/* translators: A comma-separated list of words that alternative text need not begin with. */
		$prefixes = explode( ',', __( 'image of,an image of,picture of,a picture of,photo of,a photo of,photograph of,a photograph of,graphic of', 'validation-api-checks' ) );

		/**
		 * Filters the words that alternative text need not begin with.
		 *
		 * @since 1.0.0
		 *
		 * @param string[] $prefixes Words or phrases, in any letter case.
		 */
		return '^' . self::any_of( apply_filters( 'validation_api_checks_alt_prefixes', $prefixes ) ) . '(?:[\s:]+|$)';
	}

	public static function vague_link(): string {
		/* translators: A comma-separated list of link texts that don't say where the link leads. */
		$texts = explode( ',', __( 'click here,click,here,this,this link,link,more,read more', 'validation-api-checks' ) );

		/**
		 * Filters the link texts that don't say where a link leads.
		 *
		 * @since 1.0.0
		 *
		 * @param string[] $texts Words or phrases, in any letter case.
		 */
		return '^[\p{P}\p{S}\s]*' . self::any_of( apply_filters( 'validation_api_checks_vague_link_texts', $texts ) ) . '[\p{P}\p{S}\s]*$';
	}

	public static function generic_alt(): string {
		/* translators: A comma-separated list of words that say nothing about an image. */
		return '^' . self::any_of( explode( ',', __( 'image,an image,img,picture,a picture,pic,photo,a photo,photograph,graphic,icon,logo,thumbnail,screenshot,spacer,placeholder,untitled,alt,alt text', 'validation-api-checks' ) ) ) . '[\s\d\p{P}]*$';
	}

	public static function document(): string {
		/* translators: A comma-separated list of words by which a link says that it leads to a document. */
		$words = explode( ',', __( 'download,document,spreadsheet,slides,archive,word,excel,powerpoint', 'validation-api-checks' ) );
		return '(?<!\p{L})(?:' . Links::DOCUMENTS . '|' . self::any_of( $words ) . ')s?(?!\p{L})';
	}

	public static function placeholder(): string {
		/* translators: A comma-separated list of phrases that stand in for text that is not written yet. */
		$phrases = explode( ',', __( 'your text here,insert text here,text goes here,title goes here,content goes here', 'validation-api-checks' ) );
		return '(?<!\p{L})(?:lorem ipsum(?: dolor sit amet)?|dolor sit amet|' . self::any_of( $phrases ) . ')(?!\p{L})';
	}

	/**
	 * Does its own quoting, as preg_quote() escapes more than JavaScript allows.
	 *
	 * @param mixed $words What a filter gave.
	 */
	private static function any_of( $words ): string {
		$words = array_filter( array_map( fn( $word ) => wp_validation_get_text( $word, false ), (array) $words ), fn( $word ) => '' !== $word );
		return $words ? '(?:' . implode( '|', (array) preg_replace( '/[\\\\^$.*+?()[\]{}|]/', '\\\\$0', $words ) ) . ')' : '(?!)';
	}
}
