<?php
/**
 * The last word on a post, once all of it has been written.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Stores or refuses each held write, and then undoes what still makes the stored post fail.
 *
 * @internal
 */
final class FinalCheck {

	/** Storing a row fires `save_post`, from where other plugins may write again, and so on. */
	private const MAX_ROUNDS = 10;

	/** Whether a held write has been stored. */
	public bool $has_stored = false;

	private int $post_id;
	private Checker $checker;
	private Lock $lock;

	/** The post's status before the request. */
	private string $old_status;

	/** @var array<string, mixed> */
	private array $before;

	/** @param array<string, mixed> $before The post's Values before the request. Empty for a new post. */
	public function __construct( int $post_id, array $before, Checker $checker, Lock $lock ) {
		$this->post_id    = $post_id;
		$this->before     = $before;
		$this->checker    = $checker;
		$this->lock       = $lock;
		$this->old_status = Policy::saved_status( $before['post_status'] ?? 'draft' );
	}

	/** @param bool $is_all_or_nothing Whether a refusal of the request's own write leaves a live post as it was. */
	public function run( Write $own, Write $other, bool $is_all_or_nothing ): void {
		$stored = get_post( $this->post_id );
		if ( $stored && ! $this->lock->is_uncontested() ) {
			Row::forget( $stored );
			wp_cache_set_terms_last_changed();
		}
		$was_refused = (bool) $own->refusal();

		for ( $round = 0; $round < self::MAX_ROUNDS; $round++ ) {
			$has_acted = $this->take_next_step( $own, $other );
			if ( $is_all_or_nothing && ! $was_refused && $own->refusal() && Policy::is_live( $this->old_status ) ) {
				$own->take_unstored();
				$this->undo( array_keys( $this->own_changes() ) );
				return;
			}
			if ( ! $has_acted ) {
				return;
			}
		}
	}

	/** Says whether there was anything to do. */
	private function take_next_step( Write $own, Write $other ): bool {
		$stored = get_post( $this->post_id );
		if ( ! $stored ) {
			return false;
		}
		foreach ( array( $own, $other ) as $write ) {
			if ( Write::HELD === $write->state() ) {
				$this->store_or_refuse( $write, $own, $stored );
				return true;
			}
		}
		return $this->undo_what_fails( $own, $stored );
	}

	private function store_or_refuse( Write $write, Write $own, WP_Post $stored ): void {
		$columns = $write->take_unstored();
		$errors  = $write->check( $columns, fn() => $this->checker->errors( $stored, $columns ) );

		if ( ! $errors ) {
			$this->has_stored = true;
			$this->store( $columns );
			return;
		}

		// A post on its way live has all its edits, and only its status is refused.
		if ( Policy::is_going_live( $this->old_status, $columns['post_status'] ?? $stored->post_status ) ) {
			$refused = isset( $columns['post_status'] ) ? wp_array_slice_assoc( $columns, Refusal::VISIBILITY ) : $columns;
			$this->refuse( $write, $errors, $refused );
			if ( Policy::is_live( $stored->post_status ) ) {
				// What else a private post was given may still pass.
				$write->hold( array_diff_key( $columns, $refused ) );
			}
			return;
		}

		// A live post loses the meta and terms that a failing check read. Its row is refused whole, since a new date
		// or the removal of a password may be meant for the new text only.
		$read     = array_flip( $this->checker->names_read( $errors ) );
		$at_fault = array_diff_key( array_intersect_key( $this->own_changes(), $read ), array_flip( Values::COLUMNS ) );
		if ( $at_fault && ! array_intersect_key( $columns, $read ) ) {
			$write->hold( $columns );
		} else {
			$this->refuse( $write, $errors, $columns );
		}
		if ( $at_fault ) {
			$this->refuse( $own, $errors, $at_fault );
			$this->undo( array_keys( $at_fault ) );
		}
	}

	/** Catches what was stored after the row, or past WordPress's functions. Says whether there was anything. */
	private function undo_what_fails( Write $own, WP_Post $stored ): bool {
		$changed = Values::changed( $this->post_id, $this->before );
		$errors  = $changed ? $this->checker->errors( $stored ) : array();
		if ( ! $errors ) {
			return false;
		}

		if ( Policy::is_going_live( $this->old_status, $stored->post_status ) ) {
			if ( $this->old_status === $stored->post_status ) {
				return false;
			}
			$this->refuse( $own, $errors, array( 'post_status' => $stored->post_status ) );
			$this->store( array( 'post_status' => $this->old_status ) );
			return true;
		}

		// If the checks read none of the changes, one looked something up by itself, or the site allows no inherited errors.
		$read     = array_intersect_key( $changed, array_flip( $this->checker->names_read( $errors ) ) );
		$at_fault = $read ? $read : $changed;
		$this->refuse( $own, $errors, $at_fault );
		$this->undo( array_keys( $at_fault ) );
		return true;
	}

	/** @return array<string, mixed> The Values that have changed, unless another request may have changed them. */
	private function own_changes(): array {
		return $this->lock->is_uncontested() ? Values::changed( $this->post_id, $this->before ) : array();
	}

	/** @param list<string> $names The Values that get back what they had before the request. */
	private function undo( array $names ): void {
		$this->store( Values::columns( wp_array_slice_assoc( $this->before, $names ) ) );
		Values::restore( $this->post_id, $this->before, $names );
	}

	/** @param array<string, string> $columns Some columns, or none. */
	private function store( array $columns ): void {
		if ( array_diff_assoc( $columns, Values::columns( (array) get_post( $this->post_id ) ) ) ) {
			Values::without_repeats( $this->post_id, $this->before, fn() => Row::update( $this->post_id, $columns ) );
		}
	}

	/**
	 * @param list<array<string, mixed>> $errors Why.
	 * @param array<string, mixed>       $values What.
	 */
	private function refuse( Write $write, array $errors, array $values ): void {
		$write->refuse( $errors, $this->checker->names_read( $errors ), $values );
	}
}
