<?php
/**
 * Errors that the live version has too.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Content\LimitExceeded;
use ValidationAPI\Content\Limits;
use ValidationAPI\Rules\Text;

defined( 'ABSPATH' ) || exit;

/**
 * An error is inherited when the live version has the same error on the same field, key, block or words, with the same
 * Subject. In real doubt, it is.
 *
 * @internal
 */
final class Inheritance {

	private Results $live;
	private Results $next;

	/**
	 * The blocks of each version, by dotted path. Empty while the content is unchanged.
	 *
	 * @var array<Outline>
	 */
	private array $old = array();

	/** @var array<Outline> */
	private array $new = array();

	/**
	 * For paths in the new version, those in the live one. Null while they are the same.
	 *
	 * @var array<string>|null
	 */
	private ?array $pairs = null;

	/**
	 * The markup and text of the live version's blocks in old flat forms, by type.
	 *
	 * @var array<string, string>
	 */
	private array $flat = array();

	private function __construct( Results $live, Results $next ) {
		$this->live = $live;
		$this->next = $next;
	}

	/** @return array<int, array<string, mixed>> The errors of `$next` that are not inherited, listed or not, by their index. */
	public static function new_errors( Results $live, Results $next ): array {
		$errors = array_filter( $next->errors() + $next->unlisted, fn( $error ) => ! isset( $live->unanswered[ $error['id'] ][''] ) );
		if ( ! $errors ) {
			return array();
		}

		$self = new self( $live, $next );
		try {
			$self->pair_blocks( $errors );
			$errors = $self->without_inherited( $errors );
		} catch ( LimitExceeded $limit ) {
			// Blocks that can't be told apart can still be counted.
			$errors = $self->unmatched( $errors, fn() => '', fn() => '' );
		}
		// Of the new errors that the post's issues don't list, no more are named than a check may list.
		$unlisted = array_intersect_key( $next->unlisted, $errors );
		return array_diff_key( $errors, array_slice( $unlisted, Decider::MAX_LISTED, null, true ) );
	}

	/** @param array<array<string, mixed>> $errors Those in question. */
	private function pair_blocks( array $errors ): void {
		if ( ! array_column( $errors, 'path' ) || $this->live->post->content() === $this->next->post->content() ) {
			return;
		}
		Limits::start();
		$this->old = self::outline( $this->live );
		$this->new = self::outline( $this->next );
		Limits::memory( 512 * ( count( $this->old ) + count( $this->new ) ) );
		$this->pairs = Counterparts::find( $this->old, $this->new );
		foreach ( $this->old as $block ) {
			if ( null !== $block->flat_html ) {
				$this->flat[ $block->name ] ??= '';
				$this->flat[ $block->name ]  .= $block->flat_html . Text::read( $block->flat_html, true );
			}
		}
	}

	/**
	 * @param array<int, array<string, mixed>> $errors Those in question.
	 * @return array<int, array<string, mixed>>
	 */
	private function without_inherited( array $errors ): array {
		$count  = fn( array $list ) => array_count_values( array_map( array( self::class, 'kind' ), $list ) );
		$before = $count( $this->live->errors() + $this->live->unlisted );
		$now    = $count( $errors );

		$added = $this->unmatched( $errors, fn( $error ) => $this->old_path( $error ), fn( $error ) => self::path( $error ) );
		return array_filter(
			$added,
			function ( $error ) use ( $before, $now ): bool {
				$path = $this->old_path( $error );
				// A document check, such as "two images at most", may blame another of the same blocks after a move.
				$has_shifted = 'editor' === $error['scope'] && $now[ self::kind( $error ) ] <= ( $before[ self::kind( $error ) ] ?? 0 )
					&& isset( $this->old[ $path ] ) && $this->old[ $path ]->hash === $this->new[ self::path( $error ) ]->hash;
				$is_in_doubt = isset( $this->live->unanswered[ $error['id'] ][ $path ] ) || isset( $this->live->unfinished[ $error['id'] ][ $path ] );
				return ! $has_shifted && ! $is_in_doubt && ! $this->was_flat( self::path( $error ) );
			}
		);
	}

	/** Whether the editor made this block out of old markup, in which the server saw no inner blocks. */
	private function was_flat( string $path ): bool {
		$block = $this->new[ $path ] ?? null;
		while ( $block && $this->flat && str_contains( $path, '.' ) ) {
			$path = substr( $path, 0, (int) strrpos( $path, '.' ) );
			$html = $this->flat[ $this->new[ $path ]->name ] ?? null;
			if ( null !== $html && str_contains( $html, '' === $block->media_url ? $block->text : $block->media_url ) ) {
				return true;
			}
		}
		return false;
	}

	/** @param array<string, mixed> $error One of the new version. */
	private function old_path( array $error ): string {
		$path = self::path( $error );
		return '' === $path || null === $this->pairs ? $path : $this->pairs[ $path ] ?? 'none';
	}

	/**
	 * The errors that are left when each of the live version has been matched with one of its kind, place and subject.
	 *
	 * @param array<int, array<string, mixed>>       $errors     Those of the new version.
	 * @param callable(array<string, mixed>): string $place      Gives the place that one of them had in the live version.
	 * @param callable(array<string, mixed>): string $live_place Gives the place of one of the live version.
	 * @return array<int, array<string, mixed>>
	 */
	private function unmatched( array $errors, callable $place, callable $live_place ): array {
		$known   = $this->live->errors() + $this->live->unlisted;
		$old     = array_map( fn( $error ) => self::kind( $error ) . $live_place( $error ), $known );
		$new     = array_map( fn( $error ) => self::kind( $error ) . $place( $error ), $errors );
		$unknown = fn( array $keys, Results $results ) => array_flip( array_intersect_key( $keys, array_filter( $results->subjects, 'is_null' ) ) );
		// Where a subject can't be read in one version, those of neither count.
		$in_doubt = $unknown( $old, $this->live ) + $unknown( $new, $this->next );
		$identify = fn( string $key, ?string $subject ) => isset( $in_doubt[ $key ] ) ? $key : "$key $subject";

		$left = array();
		foreach ( $old as $index => $key ) {
			$key          = $identify( $key, $this->live->subjects[ $index ] ?? '' );
			$left[ $key ] = ( $left[ $key ] ?? 0 ) + 1;
		}
		foreach ( $new as $index => $key ) {
			$key = $identify( $key, $this->next->subjects[ $index ] ?? '' );
			if ( ! empty( $left[ $key ] ) ) {
				--$left[ $key ];
				unset( $errors[ $index ] );
			}
		}
		return $errors;
	}

	/** @return array<Outline> */
	private static function outline( Results $results ): array {
		$blocks = Outline::of( $results->post );
		$faulty = array_replace( array_flip( array_map( array( self::class, 'path' ), $results->errors() ) ), ...array_values( $results->unanswered ) );
		foreach ( array_intersect_key( $blocks, $faulty ) as $block ) {
			$block->is_faulty = true;
		}
		return $blocks;
	}

	/**
	 * The message is no part of it, since it may hold a count. Words are, since one block may hold many.
	 *
	 * @param array<string, mixed> $error An error.
	 */
	private static function kind( array $error ): string {
		return Results::reader( $error ) . ' ' . ( $error['attribute'] ?? '' ) . ' ' . ( $error['text'] ?? '' ) . ' @';
	}

	/** @param array<string, mixed> $error An error. */
	private static function path( array $error ): string {
		return implode( '.', $error['path'] ?? array() );
	}
}
