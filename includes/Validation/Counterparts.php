<?php
/**
 * Which block is which, in two versions of a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

defined( 'ABSPATH' ) || exit;

/**
 * Stored blocks have no ids. Blocks are paired in rounds, from the surest sign to the weakest, and each only once.
 * tests/fixtures/inherited.json has a case for each round.
 *
 * @internal
 */
final class Counterparts {

	/** The share of their text that two blocks must have in common. */
	private const LIKENESS = 0.5;

	/** Comparing texts is quadratic. With more edited blocks than this, only their media and positions count. */
	private const MAX_COMPARED = 200;

	/**
	 * The blocks of each version that are still unpaired, by path.
	 *
	 * @var array<Outline>
	 */
	private array $old;

	/** @var array<Outline> */
	private array $new;

	/** @var array<string> */
	private array $pairs = array();

	/**
	 * @param array<Outline> $old The live version, by path.
	 * @param array<Outline> $new The one that is being saved.
	 * @return array<string> For paths in the new version, those in the old.
	 */
	public static function find( array $old, array $new ): array {
		$self      = new self();
		$self->old = $old;
		$self->new = $new;

		// Sound blocks that nobody touched tell where the others stand.
		$self->pair_by( fn( Outline $block ) => $block->is_faulty ? null : $block->hash );
		$spots = $self->spots( $old, $new );

		// In the same spot: unchanged, then with the same media or text, then empty before and filled in now.
		foreach ( $spots as $spot ) {
			$self->pair_by( fn( Outline $block ) => $spot( $block ) . $block->hash );
		}
		foreach ( $spots as $spot ) {
			$self->pair_by( fn( Outline $block ) => $spot( $block ) . ( '' === $block->media_url ? $block->text : $block->media_url ) );
			$self->pair_by(
				fn( Outline $block ) => $block->is_faulty && '' === $block->text && ! $block->has_media() ? $spot( $block ) : null,
				fn( Outline $block ) => $block->is_faulty ? null : $spot( $block )
			);
		}

		// Moved: unchanged, then with the same media, then with much the same text.
		$self->pair_by( fn( Outline $block ) => $block->hash );
		foreach ( array( 'media_url', 'media_id' ) as $sign ) {
			$self->pair_by( fn( Outline $block ) => $block->is_faulty && '' !== $block->$sign ? $block->$sign : null );
			$self->pair_by( fn( Outline $block ) => '' !== $block->$sign ? "$block->name {$block->$sign}" : null );
		}
		$self->pair_by_text();

		// Rewritten or replaced in the same spot.
		foreach ( $spots as $spot ) {
			$self->pair_by( $spot );
		}
		return $self->pairs;
	}

	/**
	 * Pairs the blocks that have the same key, in order. Where that leaves doubt, the faulty ones go together.
	 *
	 * @param callable(Outline): ?string      $key     Null leaves a block out.
	 * @param callable(Outline): ?string|null $new_key The key of new blocks, if it is another.
	 */
	private function pair_by( callable $key, ?callable $new_key = null ): void {
		$olds = self::group( $this->old, $key );
		foreach ( array_intersect_key( self::group( $this->new, $new_key ?? $key ), $olds ) as $name => $new ) {
			$old = $olds[ $name ];
			if ( count( $old ) !== count( $new ) || $old[0]->hash === $new[0]->hash ) {
				list( $old, $new ) = array_map( array( self::class, 'faulty_first' ), array( $old, $new ) );
			}
			foreach ( array_intersect_key( $new, $old ) as $index => $block ) {
				$this->pair( $old[ $index ], $block );
			}
		}
	}

	/** Pairs the most alike first. A faulty block may have been split, merged, or turned into another type. */
	private function pair_by_text(): void {
		$has_text = fn( Outline $block ) => '' !== $block->text;
		$olds     = array_filter( $this->old, $has_text );
		$news     = array_filter( $this->new, $has_text );
		if ( max( count( $olds ), count( $news ) ) > self::MAX_COMPARED ) {
			return;
		}

		$old_runs   = array_map( array( self::class, 'runs' ), $olds );
		$candidates = array();
		foreach ( $news as $new ) {
			$runs = self::runs( $new );
			foreach ( $olds as $path => $old ) {
				$both_faulty = $old->is_faulty && $new->is_faulty;
				if ( ( $old->name !== $new->name && ! $both_faulty ) || ( $old->has_media() && $new->has_media() ) ) {
					continue;
				}
				$sizes    = array( count( $runs ), count( $old_runs[ $path ] ) );
				$common   = count( array_intersect_key( $runs, $old_runs[ $path ] ) );
				$likeness = $both_faulty && min( $sizes ) === $common ? 1 : 2 * $common / array_sum( $sizes );
				if ( $likeness >= self::LIKENESS ) {
					$candidates[] = array( $likeness, $both_faulty, -count( $candidates ), $old, $new );
				}
			}
		}
		rsort( $candidates );
		foreach ( $candidates as list( , , , $old, $new ) ) {
			if ( isset( $this->old[ $old->path ], $this->new[ $new->path ] ) ) {
				$this->pair( $old, $new );
			}
		}
	}

	private function pair( Outline $old, Outline $new ): void {
		$this->pairs[ $new->path ] = $old->path;
		unset( $this->old[ $old->path ], $this->new[ $new->path ] );
	}

	/**
	 * Two ways to name a block's spot: by its type and the landmark before it, or the one after it.
	 * A landmark is a paired block of which each version has only one.
	 *
	 * @param array<Outline> $old All of the live version.
	 * @param array<Outline> $new All of the new one.
	 * @return list<callable(Outline): string>
	 */
	private function spots( array $old, array $new ): array {
		$counts = array_count_values( array_merge( array_column( $old, 'hash' ), array_column( $new, 'hash' ) ) );
		$marks  = array_filter( array_intersect_key( $new, $this->pairs ), fn( Outline $block ) => 2 === $counts[ $block->hash ] );
		$marks  = array_column( $marks, 'hash', 'hash' );

		$spots = array();
		foreach ( array( false, true ) as $is_reversed ) {
			$nearest = array();
			foreach ( array( $old, $new ) as $blocks ) {
				$mark = '';
				foreach ( $is_reversed ? array_reverse( $blocks ) : $blocks as $block ) {
					$mark                               = $marks[ $block->hash ] ?? $mark;
					$nearest[ spl_object_id( $block ) ] = $mark;
				}
			}
			$spots[] = fn( Outline $block ) => "$block->name {$nearest[ spl_object_id( $block ) ]} ";
		}
		return $spots;
	}

	/**
	 * @param array<Outline>             $blocks Some blocks.
	 * @param callable(Outline): ?string $key    Null leaves a block out.
	 * @return array<list<Outline>>
	 */
	private static function group( array $blocks, callable $key ): array {
		$groups = array();
		foreach ( $blocks as $block ) {
			$name = $key( $block );
			if ( null !== $name ) {
				$groups[ $name ][] = $block;
			}
		}
		return $groups;
	}

	/**
	 * @param list<Outline> $blocks Some blocks.
	 * @return list<Outline>
	 */
	private static function faulty_first( array $blocks ): array {
		return array_merge( array_filter( $blocks, fn( Outline $block ) => $block->is_faulty ), array_filter( $blocks, fn( Outline $block ) => ! $block->is_faulty ) );
	}

	/**
	 * Every run of four bytes in a block's text. Unlike words, these work for scripts without spaces.
	 *
	 * @return array<true>
	 */
	private static function runs( Outline $block ): array {
		$runs = array();
		for ( $at = max( 0, strlen( $block->text ) - 4 ); $at >= 0; $at-- ) {
			$runs[ substr( $block->text, $at, 4 ) ] = true;
		}
		return $runs;
	}
}
