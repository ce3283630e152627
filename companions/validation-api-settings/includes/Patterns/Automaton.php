<?php
/**
 * The ways through a regular expression.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Patterns;

use OverflowException;

defined( 'ABSPATH' ) || exit;

/**
 * A position automaton (Glushkov's) that counts in how many ways one character of a pattern leads to the next.
 * A backtracking engine tries each of them. Assertions are taken to hold.
 *
 * A piece is the ways to its first positions, the ways from its last ones, and the ways in which it matches nothing.
 *
 * @internal
 * @phpstan-type Piece array{array<float>, array<float>, float}
 */
final class Automaton {

	/** A repeat with more characters than this is taken as having no limit. */
	private const MAX_UNROLLED = 48;

	private const MAX_POSITIONS = 2000;
	private const NOTHING       = array( array(), array(), 1.0 );

	/**
	 * What each position matches. The first is the start.
	 *
	 * @var list<string>
	 */
	public array $positions = array( '' );

	/**
	 * From a position, the ways to each other.
	 *
	 * @var array<array<float>>
	 */
	public array $ways = array();

	/**
	 * @param list<mixed> $tree As Parser gives it.
	 * @throws OverflowException If it is too large to be judged.
	 */
	public function __construct( array $tree ) {
		// The last character stands for whatever makes the match fail in the end.
		$this->join( $this->join( array( array(), array( 1.0 ), 0.0 ), $this->piece( $tree ) ), $this->piece( array( 'character', '.' ) ) );
	}

	/**
	 * @param list<mixed> $node A node.
	 * @return Piece
	 */
	private function piece( array $node ): array {
		switch ( $node[0] ) {
			case 'character':
				if ( count( $this->positions ) > self::MAX_POSITIONS ) {
					throw new OverflowException();
				}
				$own               = array( count( $this->positions ) => 1.0 );
				$this->positions[] = $node[1];
				return array( $own, $own, 0.0 );
			case 'look':
				return array( $this->piece( $node[1] )[0], array(), 1.0 );
			case 'all':
				return array_reduce( $node[1], fn( $before, $next ) => $this->join( $before, $this->piece( $next ) ), self::NOTHING );
			case 'any':
				$pieces = array_map( array( $this, 'piece' ), $node[1] );
				return array( array_replace( array(), ...array_column( $pieces, 0 ) ), array_replace( array(), ...array_column( $pieces, 1 ) ), (float) array_sum( array_column( $pieces, 2 ) ) );
			case 'repeat':
				return $this->repeat( $node[1], $node[2], $node[3] );
			default:
				return self::NOTHING;
		}
	}

	/**
	 * @param list<mixed> $node What is repeated.
	 * @return Piece
	 */
	private function repeat( array $node, int $least, ?int $most ): array {
		$before = count( $this->positions );
		$copies = array( $this->piece( $node ) );
		$count  = max( 1, $most ?? $least );
		if ( $count > 1 && $count * max( 1, count( $this->positions ) - $before ) > self::MAX_UNROLLED ) {
			if ( $copies[0][2] && $least > 1 ) {
				throw new OverflowException();
			}
			list( $count, $least, $most ) = array( 1, min( 1, $least ), null );
		}
		while ( ! isset( $copies[ $count - 1 ] ) ) {
			$copies[] = $this->piece( $node );
		}
		if ( null === $most ) {
			$this->join( $copies[ $count - 1 ], $copies[ $count - 1 ] );
		}

		$rest = self::NOTHING;
		foreach ( array_reverse( $copies, true ) as $index => $copy ) {
			// A turn beyond the least must match something, and may be left out with all that follow it.
			$rest = $index < $least ? $this->join( $copy, $rest ) : array( 2 => 1.0 ) + $this->join( array( 2 => 0.0 ) + $copy, $rest );
		}
		return $rest;
	}

	/**
	 * @param Piece $one   The first.
	 * @param Piece $other What follows it.
	 * @return Piece
	 */
	private function join( array $one, array $other ): array {
		foreach ( $one[1] as $from => $ways ) {
			$this->ways[ $from ] = self::add( $this->ways[ $from ] ?? array(), $other[0], $ways );
		}
		return array( self::add( $one[0], $other[0], $one[2] ), self::add( $other[1], $one[1], $other[2] ), $one[2] * $other[2] );
	}

	/**
	 * @param array<float> $sum  Ways by position.
	 * @param array<float> $more More of them.
	 * @return array<float>
	 */
	public static function add( array $sum, array $more, float $times ): array {
		foreach ( $times ? $more : array() as $position => $ways ) {
			$sum[ $position ] = ( $sum[ $position ] ?? 0 ) + $ways * $times;
		}
		return $sum;
	}
}
