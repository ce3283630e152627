<?php
/**
 * The regular expressions and word lists.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * The editor gets these same sources, so they keep to the syntax that PHP and JavaScript share. All ignore case.
 *
 * @internal
 */
final class Patterns {

	private const FIXED = array(
		'fileName' => '^(?:[^\n]+\.(?:jpe?g|png|gif|webp|avif|svg|bmp|tiff?|heic)|(?:img|dsc[nf]?|pxl|screenshot)[ _-]?[0-9][0-9 _.-]*)$',
		'anchor'   => '<a\s((?:"[^"]*"|\'[^\']*\'|[^\'">])*)>([\s\S]*?)</a>',
		'href'     => '(?:^|\s)href\s*=',
		'labelled' => '(?:^|\s)(?:alt|aria-label|aria-labelledby)\s*=\s*(?:"\s*[^"\s]|\'\s*[^\'\s])',
		'bareUrl'  => '^(?:https?://|www\.)\S+$',
		'link'     => '^(?:https?://[^\s/?#]+(?:[/?#][^\n]*)?|mailto:(?:[^\s@]+@[^\s@]|\?)[^\n]*|tel:[^0-9]*[0-9][^\n]*|(?!https?:|mailto:|tel:|javascript:|vbscript:|data:)[a-z][a-z0-9+.-]*:[^\n]+|(?:[/#?]|\.\.?/)[^\n]*|(?!www\.)[^\s:@/?#]+(?:[/?#][^\n]*)?)$',
		'heading'  => '<h([1-6])[\s>]',
	);

	/** @var array<string, string> */
	private static array $sources = array();

	/** @var list<mixed> */
	private static array $built_from = array();

	/** @return array<string, string> */
	public static function all(): array {
		/* translators: A comma-separated list of words that alternative text need not begin with. */
		$prefixes = explode( ',', __( 'image of,an image of,picture of,a picture of,photo of,a photo of,photograph of,a photograph of,graphic of', 'validation-api-checks' ) );

		/**
		 * Filters the words that alternative text need not begin with.
		 *
		 * @since 1.0.0
		 *
		 * @param string[] $prefixes Words or phrases, in any letter case.
		 */
		$prefixes = apply_filters( 'validation_api_checks_alt_prefixes', $prefixes );

		/* translators: A comma-separated list of link texts that don't say where the link leads. */
		$texts = explode( ',', __( 'click here,click,here,this,this link,link,more,read more', 'validation-api-checks' ) );

		/**
		 * Filters the link texts that don't say where a link leads.
		 *
		 * @since 1.0.0
		 *
		 * @param string[] $texts Words or phrases, in any letter case.
		 */
		$texts = apply_filters( 'validation_api_checks_vague_link_texts', $texts );

		$lists = array( $prefixes, $texts );
		if ( self::$built_from !== $lists ) {
			self::$built_from = $lists;
			self::$sources    = self::FIXED + array(
				'altPrefix' => '^' . self::any_of( $prefixes ) . '(?:[\s:]+|$)',
				'vague'     => '^' . self::any_of( $texts ) . '[\p{P}\p{S}\s]*$',
			);
		}
		return self::$sources;
	}

	public static function regex( string $name ): string {
		return "\x01" . ( self::FIXED[ $name ] ?? self::all()[ $name ] ) . "\x01iuD";
	}

	public static function match( string $name, string $text ): bool {
		return 1 === self::checked( preg_match( self::regex( $name ), $text ) );
	}

	/**
	 * @param int|false|null $result What preg_match() or preg_match_all() returned.
	 * @throws \RuntimeException If it failed, so that the check could not run instead of passing.
	 */
	public static function checked( $result ): int {
		if ( ! is_int( $result ) ) {
			throw new \RuntimeException( 'A pattern failed with PCRE error ' . preg_last_error() . '.' );
		}
		return $result;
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
