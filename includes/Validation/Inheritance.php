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
 * An error is inherited when the live version has the same error on the same field, key, block, element or words. In real doubt, it is.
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

	/** @return array<int, array<string, mixed>> The errors of `$next` that are not inherited, by their index among its issues. */
	public static function new_errors( Results $live, Results $next ): array {
		$errors = array_filter( $next->errors(), fn( $error ) => ! isset( $live->unanswered[ $error['id'] ][''] ) );
		if ( ! $errors ) {
			return array();
		}

		$self = new self( $live, $next );
		try {
			$self->pair_blocks( $errors );
			return $self->without_inherited( $errors );
		} catch ( LimitExceeded $limit ) {
			// Blocks that can't be told apart can still be counted.
			return self::beyond( $errors, $live->errors(), array( self::class, 'kind' ), array( self::class, 'kind' ) );
		}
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
		$known  = $this->live->errors();
		$count  = fn( array $list ) => array_count_values( array_map( array( self::class, 'kind' ), $list ) );
		$before = $count( $known );
		$now    = $count( $errors );

		$added = self::beyond( $errors, $known, fn( $error ) => self::kind( $error ) . $this->old_path( $error ), fn( $error ) => self::kind( $error ) . self::path( $error ) );
		return array_filter(
			$added,
			function ( $error ) use ( $before, $now ): bool {
				$path = $this->old_path( $error );
				// A document check, such as "two images at most", may blame another of the same blocks after a move.
				$has_shifted = 'editor' === $error['scope'] && $now[ self::kind( $error ) ] <= ( $before[ self::kind( $error ) ] ?? 0 )
					&& isset( $this->old[ $path ] ) && $this->old[ $path ]->hash === $this->new[ self::path( $error ) ]->hash;
				return ! $has_shifted && ! isset( $this->live->unanswered[ $error['id'] ][ $path ] ) && ! $this->was_flat( self::path( $error ) );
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
	 * The errors that are left when each known one has paid for one with the same key.
	 *
	 * @param array<int, array<string, mixed>>       $errors    Those of the new version.
	 * @param array<int, array<string, mixed>>       $known     Those of the live one.
	 * @param callable(array<string, mixed>): string $key       Gives the key of the first.
	 * @param callable(array<string, mixed>): string $known_key Gives the key of the second.
	 * @return array<int, array<string, mixed>>
	 */
	private static function beyond( array $errors, array $known, callable $key, callable $known_key ): array {
		$left = array_count_values( array_map( $known_key, $known ) );
		foreach ( array_map( $key, $errors ) as $index => $name ) {
			if ( ! empty( $left[ $name ] ) ) {
				--$left[ $name ];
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
	 * The message is no part of it, since it may hold a count. Words are, and an element's address, since one block may hold many.
	 *
	 * @param array<string, mixed> $error An error.
	 */
	private static function kind( array $error ): string {
		return Results::reader( $error ) . ' ' . ( $error['attribute'] ?? '' ) . ' ' . ( $error['text'] ?? ( isset( $error['attribute'] ) ? '' : $error['address'] ?? '' ) ) . ' @';
	}

	/** @param array<string, mixed> $error An error. */
	private static function path( array $error ): string {
		return implode( '.', $error['path'] ?? array() );
	}
}
