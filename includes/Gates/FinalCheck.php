<?php
/**
 * The last word on a post, once all of it has been written.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Validation\Results;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Stores or refuses each held write, and then undoes what still makes the stored post fail.
 *
 * @internal
 * @phpstan-import-type Fields from Snapshot
 * @phpstan-import-type Issue from Results
 */
final class FinalCheck {

	/** Storing a row fires `save_post`, from where other plugins may write again, and so on. */
	private const MAX_ROUNDS = 10;

	private int $post_id;
	private Checker $checker;
	private ChangeLog $changes;
	private Write $own;
	private Write $other;
	private bool $has_stored = false;

	public function __construct( int $post_id, Checker $checker, ChangeLog $changes, Write $own, Write $other ) {
		$this->post_id = $post_id;
		$this->checker = $checker;
		$this->changes = $changes;
		$this->own     = $own;
		$this->other   = $other;
	}

	/**
	 * @param bool $is_all_or_nothing Whether a refusal of the request's own write leaves a live post as it was.
	 * @return bool Whether a held write has been stored.
	 */
	public function run( bool $is_all_or_nothing ): bool {
		$is_all_or_nothing = $is_all_or_nothing && Policy::is_live( $this->changes->old_status() );

		for ( $round = 0; $round < self::MAX_ROUNDS; $round++ ) {
			if ( ! $this->take_next_step() ) {
				break;
			}
			if ( $is_all_or_nothing && $this->own->refusal() ) {
				$this->own->discard_held();
				$this->undo( $this->changes->own( $this->post_id ) );
			}
		}
		if ( Write::HELD === $this->own->state() ) {
			$this->give_up( __( 'Other plugins kept changing the post while it was being saved.', 'validation-api' ), false );
		}
		return $this->has_stored;
	}

	/**
	 * Refuses what is not stored yet, without running a check.
	 *
	 * @param bool $is_unchecked Whether the meta and terms that the request has stored are still to be checked.
	 *                           A live post then gets its old ones back.
	 */
	public function give_up( string $reason, bool $is_unchecked ): void {
		$stored = $is_unchecked && Policy::is_live( $this->changes->old_status() ) ? $this->changes->own( $this->post_id ) : array();
		$stored = Snapshot::without_columns( $stored );
		$fields = $this->own->take_unstored() + $stored;
		if ( $fields ) {
			$this->own->refuse( array( Results::limit_issue( $reason ) ), array(), $fields );
			$this->undo( $stored );
		}
	}

	/** Says whether there was anything to do. */
	private function take_next_step(): bool {
		$post = get_post( $this->post_id );
		if ( ! $post ) {
			return false;
		}
		foreach ( array( $this->own, $this->other ) as $write ) {
			if ( Write::HELD === $write->state() ) {
				$this->store_or_refuse( $write, $post );
				return true;
			}
		}
		return $this->undo_what_fails( $post );
	}

	private function store_or_refuse( Write $write, WP_Post $post ): void {
		$columns = $write->take_unstored();
		$errors  = $write->check( $columns, fn() => $this->checker->errors( $post, $columns ) );

		if ( ! $errors && $this->store( $columns ) ) {
			$this->has_stored = true;
			return;
		}
		if ( ! $errors ) {
			$write->refuse( array( Results::limit_issue( __( 'The database did not accept the change.', 'validation-api' ) ) ), array(), $columns );
			return;
		}

		// A post on its way live has all its edits, and only its status is refused.
		if ( Policy::is_going_live( $this->changes->old_status(), $columns['post_status'] ?? $post->post_status ) ) {
			$refused = isset( $columns['post_status'] ) ? wp_array_slice_assoc( $columns, Refusal::VISIBILITY ) : $columns;
			$this->refuse( $write, $errors, $refused );
			if ( Policy::is_live( $post->post_status ) ) {
				// What else a private post was given may still pass.
				$write->hold( array_diff_key( $columns, $refused ) );
			}
			return;
		}

		// A live post loses the meta and terms that a failing check read. Its row is refused whole, since a new date
		// or the removal of a password may be meant for the new text only.
		$at_fault = Snapshot::without_columns( $this->read_by( $errors, $this->changes->own( $this->post_id ) ) );
		if ( $at_fault && ! $this->read_by( $errors, $columns ) ) {
			$write->hold( $columns );
		} else {
			$this->refuse( $write, $errors, $columns );
		}
		if ( $at_fault ) {
			$this->refuse( $this->own, $errors, $at_fault );
			$this->undo( $at_fault );
		}
	}

	/** Catches what was stored after the row, or past WordPress's functions. Says whether there was anything. */
	private function undo_what_fails( WP_Post $post ): bool {
		$all    = $this->changes->all( $this->post_id );
		$errors = $all ? $this->checker->errors( $post ) : array();
		if ( ! $errors ) {
			return false;
		}
		$own        = $this->changes->own( $this->post_id );
		$old_status = $this->changes->old_status();

		// If another request has published the post meanwhile, this one's changes give way, as for any live post.
		$gives_way = $old_status !== $post->post_status && ! isset( $own['post_status'] ) && $this->read_by( $errors, $own );
		if ( Policy::is_going_live( $old_status, $post->post_status ) && ! $gives_way ) {
			if ( $old_status === $post->post_status ) {
				return false;
			}
			$this->refuse( $this->own, $errors, array( 'post_status' => $post->post_status ) );
			return $this->store( array( 'post_status' => $old_status ) );
		}

		// The likeliest cause first. A check may look things up by itself, and a plugin may write by SQL.
		$suspects = array_filter( array( $this->read_by( $errors, $own ), $this->read_by( $errors, $all ), $own, $all ) );
		$at_fault = array_values( $suspects )[0];
		$this->refuse( $this->own, $errors, $at_fault );
		$this->undo( $at_fault );
		return true;
	}

	/**
	 * @param list<Issue> $errors Some errors.
	 * @param Fields      $fields Some fields.
	 * @return Fields Those that the checks of these errors read.
	 */
	private function read_by( array $errors, array $fields ): array {
		return array_intersect_key( $fields, array_flip( $this->checker->names_read( $errors ) ) );
	}

	/** @param Fields $fields Those that get back the values that they had before the request. */
	private function undo( array $fields ): void {
		$this->store( Snapshot::columns( array_intersect_key( $this->changes->before, $fields ) ) );
		Snapshot::restore( $this->post_id, $this->changes->before, array_keys( $fields ) );
	}

	/**
	 * @param array<string, string> $columns Some columns, or none.
	 * @return bool Whether the post has them now.
	 */
	private function store( array $columns ): bool {
		$this->changes->note( array_keys( $columns ) );
		return ! array_diff_assoc( $columns, Snapshot::columns( (array) get_post( $this->post_id ) ) )
			|| Snapshot::save_without_duplicate_meta( $this->post_id, $this->changes->before, fn() => Row::update( $this->post_id, $columns ) );
	}

	/**
	 * @param list<Issue> $errors Why.
	 * @param Fields      $fields What.
	 */
	private function refuse( Write $write, array $errors, array $fields ): void {
		$write->refuse( $errors, $this->checker->names_read( $errors ), $fields );
	}
}
