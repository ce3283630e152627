<?php
/**
 * Whether a pattern can freeze a browser.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Patterns;

use OverflowException;

defined( 'ABSPATH' ) || exit;

/**
 * Browsers put no limit on backtracking. This looks for a text on which a pattern has many ways open at once.
 * It lets through what takes time in proportion to the square of the text's length, and refuses in doubt.
 *
 * @internal
 */
final class Safety {

	/** The ways that may be open at once, besides one for each position, in a pattern that is tried at every place in the text. */
	private const WAYS = 20;

	/** The steps that the search may take. */
	private const WORK = 300000;

	/** Beside ASCII and the pattern's own, these stand for the other categories and scripts. */
	private const SAMPLES = array( 0x85, 0xA0, 0xAB, 0xAD, 0xB2, 0xBB, 0xC9, 0xE9, 0x1C5, 0x2B0, 0x301, 0x3B1, 0x416, 0x436, 0x5D0, 0x627, 0x660, 0x903, 0x915, 0xE01, 0x2014, 0x2028, 0x2029, 0x20AC, 0x20DD, 0x2160, 0x3042, 0x30A2, 0x4E2D, 0xAC00, 0xE000, 0xFEFF, 0x1F600 );

	/** @param string $pattern One that compiles. */
	public static function is_safe( string $pattern, bool $ignore_case ): bool {
		$parsed   = Parser::parse( $pattern );
		$branches = $parsed->tree[1];
		try {
			$automaton = new Automaton( array( 'any', array_map( array( self::class, 'without_tail' ), $branches ) ) );
		} catch ( OverflowException $too_large ) {
			return false;
		}
		$length      = max( 400, 12 * count( $automaton->positions ) );
		$is_anchored = ! array_filter( $branches, fn( $branch ) => array( 'assertion', '^' ) !== ( $branch[1][0] ?? null ) );
		$limit       = count( $automaton->positions ) + ( $is_anchored ? 5 * $length : self::WAYS );
		return self::stays_within( $automaton, self::letters( $automaton, $parsed->code_points, $ignore_case ), $length, $limit );
	}

	/**
	 * Nothing after the last repeat can fail, so the engine never comes back to it.
	 *
	 * @param list<mixed> $branch A sequence.
	 * @return array<mixed>
	 */
	private static function without_tail( array $branch ): array {
		$last = count( $branch[1] ) - 1;
		if ( 'repeat' === ( $branch[1][ $last ][0] ?? null ) && 'character' === $branch[1][ $last ][1][0] ) {
			$branch[1][ $last ][3] = $branch[1][ $last ][2];
		}
		return $branch;
	}

	/**
	 * @param list<int> $named The pattern's own code points.
	 * @return array<array<true>> For each kind of character that the pattern tells apart, the positions that match it.
	 */
	private static function letters( Automaton $automaton, array $named, bool $ignore_case ): array {
		$codes   = array_merge( range( 9, 13 ), range( 32, 126 ), self::SAMPLES, ...array_map( fn( $code ) => array( $code - 1, $code, $code + 1 ), $named ) );
		$letters = array();
		foreach ( array_unique( $codes ) as $code ) {
			$character = (string) json_decode( $code > 0xFFFF ? sprintf( '"\u%04x\u%04x"', 0xD7C0 + ( $code >> 10 ), 0xDC00 + ( $code & 0x3FF ) ) : sprintf( '"\u%04x"', $code ) );
			$sources   = array_filter( array_unique( $automaton->positions ), fn( $source ) => $source && preg_match( "/(*UTF)$source/s" . ( $ignore_case ? 'i' : '' ), $character ) );
			$matching  = array_keys( array_intersect( $automaton->positions, $sources ) );

			$letters[ implode( ' ', $matching ) ] = array_fill_keys( $matching, true );
		}
		return $letters;
	}

	/**
	 * Reads all texts at once, a character at a time. Of those that reach the same positions, it keeps the most ways to each.
	 *
	 * @param array<array<true>> $letters As letters() gives them.
	 */
	private static function stays_within( Automaton $automaton, array $letters, int $length, int $limit ): bool {
		$most  = array();
		$grown = array( array( 1.0 ) );
		$work  = 0;
		for ( $read = 0; $grown && $read < $length; $read++ ) {
			list( $states, $grown ) = array( $grown, array() );
			foreach ( $states as $state ) {
				$open = array();
				foreach ( $state as $position => $ways ) {
					$open = Automaton::add( $open, $automaton->ways[ $position ] ?? array(), $ways );
				}
				$work += count( $letters ) + count( $open ) + count( $state );
				if ( $work > self::WORK || array_sum( $open ) > $limit ) {
					return false;
				}
				ksort( $open );
				foreach ( $letters as $matching ) {
					$next = array_intersect_key( $open, $matching );
					$key  = implode( ' ', array_keys( $next ) );
					$more = array_filter( $next, fn( $ways, $position ) => $ways > ( $most[ $key ][ $position ] ?? 0 ), ARRAY_FILTER_USE_BOTH );
					if ( $more ) {
						$most[ $key ]  = $more + ( $most[ $key ] ?? array() );
						$grown[ $key ] = $most[ $key ];
					}
				}
			}
		}
		return true;
	}
}
