<?php
/**
 * One post, for the length of the request that saves it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Validation\Results;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Checks every write of its post, whoever makes it. WordPress stores a post in pieces, so this has three steps:
 *
 * 1. should_abort(), before anything is stored, for the callers that can report a failed write.
 * 2. filter_row(), as the row is stored. A row that has errors, or must wait for meta boxes, is held: a post on its
 *    way live is stored under its old status, and a live post keeps its row. Terms and meta are stored as usual.
 * 3. finish(), when everything has been written. FinalCheck stores or refuses what was held.
 *
 * @internal
 * @phpstan-import-type Changes from Post
 * @phpstan-import-type Issue from Results
 * @phpstan-import-type Arguments from PostArray
 * @phpstan-import-type SlashedRow from PostArray
 */
final class Save {

	/** 0 until the request has created its post. */
	private int $post_id;
	private string $post_type;
	private SaveMethod $method;
	private bool $is_new;

	/** For a new post, the template whose place it takes. */
	private ?WP_Post $replaced;

	private Write $own;
	private Write $other;
	private Mutex $mutex;

	/** Both are null while there is nothing to gate. */
	private ?Checker $checker   = null;
	private ?ChangeLog $changes = null;

	/**
	 * The columns that another request changed while this one waited for its turn, as they were before that.
	 *
	 * @var array<string, string>
	 */
	private array $columns_before_wait = array();

	private bool $is_trying_filters = false;
	private bool $is_finishing      = false;
	private bool $is_reported       = false;
	private bool $was_stored_late   = false;

	/** @param int $post_id 0 for a new post. */
	public function __construct( int $post_id, string $post_type, SaveMethod $method, ?WP_Post $replaced = null ) {
		$this->post_id   = $post_id;
		$this->post_type = $post_type;
		$this->method    = $method;
		$this->is_new    = ! $post_id;
		$this->replaced  = $replaced;
		$this->own       = new Write();
		$this->other     = new Write();
		$this->mutex     = new Mutex( $post_id );
	}

	/** Waits until no other request is saving the post, and then notes it as it is. Call before anything is written. */
	public function begin(): void {
		$earlier = $this->stored();
		if ( $earlier && Policy::has_checks( $this->post_type ) ) {
			$this->mutex->acquire();
			Row::clear_cache( $earlier );
			$this->columns_before_wait = array_diff_assoc( Snapshot::columns( (array) $earlier ), Snapshot::columns( (array) $this->stored() ) );
		}
		$this->checker();
	}

	/**
	 * Step 1. Refuses the request's own write if it has an error that nothing which is stored later can fix.
	 *
	 * @param Arguments $postarr         Its arguments.
	 * @param bool      $has_final_check False where finish() will come too late or not at all, so that every error counts.
	 */
	public function should_abort( array $postarr, bool $has_final_check = true ): bool {
		$stored = $this->stored();
		if ( $this->is_finishing || ! $this->method->may_abort( Policy::current_status( $stored ) ) ) {
			return false;
		}
		$checker = $this->checker();
		if ( ! $checker ) {
			return false;
		}
		$changes    = $this->changes_beside_row( $postarr );
		$is_certain = fn( $error ) => ! $has_final_check || ! $this->method->others_may_write( $checker->names_read( array( $error ) ) );

		$data = $this->bring_up_to_date( PostArray::row( $postarr ) );
		if ( ! array_filter( $this->check( $checker, $this->own, $data, $changes ), $is_certain ) ) {
			return false;
		}

		// Another plugin may yet fix the row, as those do that make the title from other fields.
		$this->is_trying_filters = true;
		/** This filter is documented in wp-includes/post.php */
		$data                    = apply_filters( 'wp_insert_post_data', $data, $postarr, $postarr, (bool) $stored );
		$this->is_trying_filters = false;

		$errors = $this->check( $checker, $this->own, $data, $changes );
		if ( ! array_filter( $errors, $is_certain ) ) {
			return false;
		}
		$asked   = Snapshot::columns( wp_unslash( $data ) ) + Snapshot::from_changes( $this->post_type, $changes );
		$refused = Snapshot::differing( $asked, $stored ? Snapshot::of( $stored->ID ) : array() );
		$this->own->abort( $errors, $checker->names_read( $errors ), $refused );
		return true;
	}

	/**
	 * Step 2. Gives the row that may be stored now, and holds the rest.
	 *
	 * @param SlashedRow $data    The row that is about to be stored.
	 * @param Arguments  $postarr What it was made from.
	 * @return SlashedRow
	 */
	public function filter_row( array $data, array $postarr ): array {
		if ( $this->is_trying_filters || 'auto-draft' === $data['post_status'] ) {
			return $data;
		}
		$checker = $this->checker( $data['post_type'] );
		if ( ! $checker || ! $this->changes ) {
			return $data;
		}
		$data                      = $this->hold_what_must_wait( $checker, $this->bring_up_to_date( $data ), $postarr );
		$this->columns_before_wait = array();
		$this->changes->note( array_keys( $this->changed_columns( $data ) ) );
		return $data;
	}

	/** Step 3. Call when all of the post has been written. Further calls do nothing. */
	public function finish(): void {
		if ( $this->is_finishing ) {
			return;
		}
		$this->is_finishing = true;

		$stored = $this->stored();
		$final  = $this->final_check();
		if ( $stored && $final ) {
			// Not every request waits for its turn: cron doesn't, and neither does one that ticks a task.
			Row::clear_cache( $stored );
			if ( $this->mutex->was_taken_over() ) {
				wp_cache_set_terms_last_changed();
			}
			$this->was_stored_late = $final->run( $this->method->is_all_or_nothing() );
			$this->report( $this->method->keeps_refused() );
		}
		$this->mutex->release();
	}

	/** Call as PHP ends. A plugin may have ended it at any point of the save, and so may a check. */
	public function finish_at_shutdown(): void {
		$ended_in_checks = $this->checker && $this->checker->stop();
		if ( ! $ended_in_checks ) {
			$this->finish();
		}
		$this->is_finishing = true;

		$final = $this->final_check();
		if ( $final && ! $this->is_reported ) {
			$final->give_up( __( 'The server stopped before the checks had finished.', 'validation-api' ), $ended_in_checks );
			// Nobody gets an answer, so no form stays open with the work.
			$this->report( true );
		}
		$this->mutex->release();
	}

	/**
	 * Gives the checker, and notes the post as it is if this is the first time that there is one.
	 *
	 * @param string|null $post_type The type that a write gives the post.
	 * @return Checker|null Null if there is nothing to gate.
	 */
	public function checker( ?string $post_type = null ): ?Checker {
		if ( $this->checker ) {
			return $this->checker;
		}
		$replaces_kept = Kept::SHOWN_NONE !== $this->method->kept_work_in_form() && Kept::exists( $this->post_id );
		if ( $replaces_kept || Policy::checks( $post_type ?? $this->post_type ) ) {
			$live          = $this->replaced ?? Policy::live_version( $this->stored() );
			$this->changes = new ChangeLog( $this->post_id );
			$this->checker = new Checker( $live, $live && $live->ID === $this->post_id ? $this->changes->before : array() );
		}
		return $this->checker;
	}

	/** What the request itself was refused. */
	public function refusal(): ?Refusal {
		return $this->own->refusal();
	}

	/** Whether the final check stored something, after WordPress had made its answer. */
	public function was_stored_late(): bool {
		return $this->was_stored_late;
	}

	public function changes(): ?ChangeLog {
		return $this->changes;
	}

	public function post_id(): int {
		return $this->post_id;
	}

	public function post_type(): string {
		return $this->post_type;
	}

	/** Whether the request creates the post. */
	public function is_new(): bool {
		return $this->is_new;
	}

	public function set_new_id( int $post_id ): void {
		$this->post_id = $post_id;
	}

	public function method(): SaveMethod {
		return $this->method;
	}

	/** For a request that other plugins may have changed since the save began. */
	public function replace_method( SaveMethod $method ): void {
		$this->method = $method;
	}

	/**
	 * @param SlashedRow $data    The row that is about to be stored.
	 * @param Arguments  $postarr What it was made from.
	 * @return SlashedRow The row without what is held.
	 */
	private function hold_what_must_wait( Checker $checker, array $data, array $postarr ): array {
		$stored  = $this->stored();
		$from    = Policy::current_status( $stored );
		$to      = $data['post_status'];
		$changed = $this->changed_columns( $data );
		$write   = $this->record_write( $postarr, $changed );

		$is_draft_autosave = $this->method->is_autosave() && $from === $to && ! Policy::is_live( $from );
		if ( $is_draft_autosave || ! Policy::is_gated( $to, $data['post_type'] ) ) {
			return $data;
		}

		$errors = $this->check( $checker, $write, $data, $this->changes_beside_row( $postarr ) );
		if ( $errors && $stored && Policy::is_live( $from ) ) {
			$write->hold( $changed );
			// WordPress writes the row whatever this filter returns, so it gets what is stored at this very moment.
			Row::clear_cache( $stored );
			return wp_slash( array_intersect_key( (array) $this->stored(), $data ) ) + $data;
		}

		$must_wait = ! $this->is_finishing && $this->method->must_wait_for( $checker->names_read() );
		if ( ( $errors || $must_wait ) && Policy::is_going_live( $from, $to ) ) {
			$write->hold( Snapshot::columns( wp_unslash( wp_array_slice_assoc( $data, Write::GOING_LIVE ) ) ) );
			return $this->under_old_status( $write, $data, $postarr );
		}
		return $data;
	}

	private function final_check(): ?FinalCheck {
		return $this->checker && $this->changes ? new FinalCheck( $this->post_id, $this->checker, $this->changes, $this->own, $this->other ) : null;
	}

	/**
	 * Keeps what was refused for the writer, and tells them of another plugin's write that was.
	 *
	 * @param bool $keeps False if the writer still has what they sent.
	 */
	private function report( bool $keeps ): void {
		$this->is_reported = true;

		$changed = $this->changes ? $this->changes->own( $this->post_id ) : array();
		$refusal = $this->refusal();
		if ( $refusal ) {
			$refusal->is_partial = (bool) $changed;
		}
		if ( ! $this->method->is_autosave() ) {
			$shown    = Write::NONE === $this->own->state() ? Kept::SHOWN_NONE : $this->method->kept_work_in_form();
			$replaced = $this->method->replaces_kept() ? array_keys( $changed ) : array();
			Kept::after_save( $this->post_id, $shown, $replaced, $keeps ? $refusal : null );
		}
		$theirs = $this->other->refusal();
		if ( $theirs ) {
			/* translators: %s: One or more sentences that say what is wrong. */
			Notices::add( $this->post_id, sprintf( __( 'A change that another plugin made was not saved. %s', 'validation-api' ), $theirs->reasons() ) );
		}
	}

	/**
	 * Finds whose write this is. A later write cancels the held values of the same columns.
	 *
	 * @param Arguments             $postarr Its arguments.
	 * @param array<string, string> $changed The columns that it changes.
	 */
	private function record_write( array $postarr, array $changed ): Write {
		$write = $this->method->is_own_write( $postarr ) ? $this->own : $this->other;
		if ( $write === $this->own ) {
			// The request's own write has the whole row.
			$this->other->discard_held();
		}
		$this->own->give_way_to( $changed );
		$this->other->give_way_to( $changed );
		$write->record( $changed );
		return $write;
	}

	/**
	 * @param SlashedRow $data    A row.
	 * @param Changes    $changes What is stored beside it.
	 * @return list<Issue> The errors that stop it.
	 */
	private function check( Checker $checker, Write $write, array $data, array $changes ): array {
		$row = Snapshot::columns( wp_unslash( $data ) );
		return $write->check( $this->changed_columns( $data ), fn() => $checker->errors( $this->stored(), $row, $changes ) );
	}

	/**
	 * @param SlashedRow $data A row.
	 * @return array<string, string> The columns in which it differs from the stored one.
	 */
	private function changed_columns( array $data ): array {
		$stored = $this->stored();
		$now    = array( 'post_status' => Policy::current_status( $stored ) ) + Snapshot::columns( (array) $stored );
		return array_diff_assoc( Snapshot::columns( wp_unslash( $data ) ), $now );
	}

	/**
	 * @param Arguments $postarr A write's arguments.
	 * @return Changes The terms, meta and featured image that are yet to be stored.
	 */
	private function changes_beside_row( array $postarr ): array {
		$changes = PostArray::changes( $postarr, $this->stored() );
		return $this->is_finishing ? $changes : $this->method->add_changes_after_row( $changes );
	}

	/**
	 * A row that was made before this request's turn came would undo the work of the request before it.
	 *
	 * @param SlashedRow $data A row.
	 * @return SlashedRow
	 */
	private function bring_up_to_date( array $data ): array {
		if ( ! $this->columns_before_wait ) {
			return $data;
		}
		$untouched = array_intersect_assoc( Snapshot::columns( wp_unslash( $data ) ), $this->columns_before_wait );
		return wp_slash( array_intersect_key( (array) $this->stored(), $untouched ) ) + $data;
	}

	/**
	 * @param SlashedRow $data    The row of a post that is going live.
	 * @param Arguments  $postarr What it was made from.
	 * @return SlashedRow The row as it would be if the post weren't.
	 */
	private function under_old_status( Write $write, array $data, array $postarr ): array {
		$status  = Policy::current_status( $this->stored() );
		$is_live = Policy::is_live( $status );

		// Edit Flow changes the status just before the write, to have the date reset. The writer never saw that one.
		$seen = $this->changes ? $this->changes->old_status() : $status;
		if ( $write === $this->own && ! $is_live && ! Policy::is_live( $seen ) ) {
			$status = $seen;
		}
		// The date and the slug that going live would have fixed stay open.
		return array(
			'post_status'   => $status,
			'post_date_gmt' => $postarr['post_date_gmt'] ? $postarr['post_date_gmt'] : '0000-00-00 00:00:00',
			'post_name'     => empty( $postarr['post_name'] ) && ! $is_live ? '' : $data['post_name'],
		) + $data;
	}

	private function stored(): ?WP_Post {
		return $this->post_id ? get_post( $this->post_id ) : null;
	}
}
