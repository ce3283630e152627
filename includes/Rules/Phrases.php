<?php
/**
 * Words to avoid.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rules;

use ValidationAPI\Content\Limits;

defined( 'ABSPATH' ) || exit;

/**
 * Finds what `avoid` and `avoidPattern` name. The twin of src/engine/rules/phrases.ts.
 *
 * The text is cut into words once, and each is looked up, so a long list costs no more than a short one.
 *
 * @internal
 * @phpstan-type Hit array{text: string, replacement?: string}
 */
final class Phrases {

	/** Scripts that put no space between words. Each of their letters counts as a word. */
	private const SPACELESS = '[\x{E00}-\x{109F}\x{1780}-\x{17FF}\x{3005}\x{3040}-\x{30FF}\x{3400}-\x{9FFF}\x{F900}-\x{FAFF}\x{FF66}-\x{FF9F}\x{20000}-\x{3FFFF}]';

	/** A word, a run of spaces, or any other character. "Can" is no word of "can't". */
	private const TOKEN = '/' . self::SPACELESS . '\p{M}*+|(?:(?!' . self::SPACELESS . ')[\p{L}\p{N}\p{M}_\x{AD}])++(?:[\'’][tT](?!\p{L}))?|[\t\p{Zs}]++|./us';

	/**
	 * The lists that were last used, each with its index.
	 *
	 * @var list<array{array<mixed>, array<string, string|bool>}>
	 */
	private static array $indexes = array();

	/**
	 * @param array<string, mixed> $rule A well-formed rule.
	 * @return list<Hit> Those of `avoid` in the order of the text, and then those of `avoidPattern`.
	 */
	public static function hits( array $rule, string $text ): array {
		$hits = isset( $rule['avoid'] ) ? self::find( self::index( $rule['avoid'] ), $text ) : array();
		foreach ( isset( $rule['avoidPattern'] ) ? Pattern::find( $rule['avoidPattern'], $text, ! empty( $rule['ignoreCase'] ) ) : array() as $match ) {
			$hits[] = array( 'text' => $match );
		}
		return $hits;
	}

	/**
	 * @param array<mixed> $list The value of `avoid`.
	 * @return list<array<mixed>> Each phrase, followed by its replacement if it has one.
	 */
	public static function entries( array $list ): array {
		return array_map( fn( $key, $value ) => is_int( $key ) ? (array) $value : array( $key, $value ), array_keys( $list ), $list );
	}

	/**
	 * @param array<string, string|bool> $index As index() gives it.
	 * @return list<Hit>
	 */
	private static function find( array $index, string $text ): array {
		list( $tokens, $keys ) = self::cut( $text );

		$hits = array();
		for ( $start = 0, $count = count( $keys ); $start < $count; $start++ ) {
			$longest = null;
			for ( $end = $start, $key = $keys[ $start ]; isset( $index[ $key ] ); $key .= $keys[ ++$end ] ?? "\0" ) {
				$longest = false === $index[ $key ] ? $longest : array( $end - $start + 1, $index[ $key ] );
			}
			if ( ! $longest ) {
				continue;
			}
			list( $length, $replacement ) = $longest;

			$words = implode( '', array_slice( $tokens, $start, $length ) );
			$hit   = array( 'text' => $words ) + ( is_string( $replacement ) ? array( 'replacement' => self::in_case_of( $words, $replacement ) ) : array() );
			// Letter case is ignored, so a phrase that only mends capitals matches its own replacement. A replacement may also go on from the phrase.
			$right = is_string( $replacement ) ? self::cut( $replacement )[0] : array();
			$there = count( $right ) >= $length ? implode( '', array_slice( $tokens, $start, count( $right ) ) ) : null;
			if ( null === $there || ( $there !== $replacement && ( $hit['replacement'] ?? null ) !== $there ) ) {
				$hits[] = $hit;
				Limits::memory();
			}
			$start += $length - 1;
		}
		return $hits;
	}

	/**
	 * @param array<mixed> $list The value of `avoid`.
	 * @return array<string, string|bool> For each phrase its replacement, or true. For the mere beginning of one, false.
	 */
	private static function index( array $list ): array {
		foreach ( self::$indexes as $number => list( $known, $index ) ) {
			if ( $known === $list ) {
				// An array compares at once with itself, but not with an equal one.
				self::$indexes[ $number ][0] = $list;
				return $index;
			}
		}
		$index = array();
		foreach ( self::entries( $list ) as $entry ) {
			$key = '';
			foreach ( self::cut( Text::read( $entry[0], false ) )[1] as $part ) {
				$key            .= $part;
				$index[ $key ] ??= false;
			}
			$index[ $key ] = $entry[1] ?? true;
		}
		self::$indexes = array_merge( array( array( $list, $index ) ), array_slice( self::$indexes, 0, 127 ) );
		return $index;
	}

	/** @return array{list<string>, list<string>} The tokens of a text, and the key under which each is looked up. */
	private static function cut( string $text ): array {
		Limits::memory( 96 * strlen( $text ) );
		Limits::pcre( preg_match_all( self::TOKEN, $text, $found ) );
		$keys = Limits::pcre( preg_replace( array( '/[\t\p{Zs}]++/u', '/\x{AD}/u', '/’/u' ), array( ' ', '', "'" ), implode( "\0", str_replace( "\0", '?', $found[0] ) ) ) );
		// The separator keeps "in" and "to" from making "into".
		return array( $found[0], '' === $text ? array() : array_map( fn( $key ) => "$key\1", explode( "\0", Capitals::of( $keys ) ) ) );
	}

	/** A replacement in small letters follows the capitals of the words. */
	private static function in_case_of( string $words, string $replacement ): string {
		if ( preg_match( '/\p{Lu}/u', $replacement ) || ! preg_match( '/^\p{Lu}/u', $words ) || Capitals::of( $words ) === Capitals::of( $replacement ) ) {
			return $replacement;
		}
		return (string) preg_replace_callback( preg_match( '/^\p{Lu}\P{Ll}*\p{Lu}\P{Ll}*$/u', $words ) ? '/.+/u' : '/^./u', fn( $part ) => Capitals::of( $part[0] ), $replacement );
	}
}
