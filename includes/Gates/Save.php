<?php
/**
 * One post, for the length of the request that saves it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Validation\Results;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Checks every write of its post, whoever makes it. WordPress stores a post in steps, so this has three:
 *
 * 1. should_abort(), before anything is stored, for the callers that can report a failed write.
 * 2. filter_row(), as the row is stored. A row that has errors, or must wait for meta boxes, is held: a post on its
 *    way live is stored under its old status, and a live post keeps its row. Terms and meta are stored as usual.
 * 3. finish(), when everything has been written. FinalCheck stores or refuses what was held.
 *
 * @internal
 */
final class Save {

	/** 0 until the request has created its post. */
	public int $post_id;
	public string $post_type;
	public SaveMethod $method;

	/** Whether the request creates the post. */
	public bool $is_new;

	/** Whether the final check stored something, after WordPress had made its answer. */
	public bool $was_stored_late = false;

	private Write $own;
	private Write $other;
	private Lock $lock;

	/** Null until start() has found something to gate. */
	private ?Checker $checker = null;

	/** The live post whose place this one takes. */
	private ?WP_Post $replaced;

	/**
	 * The post's Values before the request wrote anything.
	 *
	 * @var array<string, mixed>
	 */
	private array $before = array();

	/**
	 * The columns that another request changed while this one waited for its turn, as they were before that.
	 *
	 * @var array<string, string>
	 */
	private array $outdated = array();

	private bool $is_trial     = false;
	private bool $is_finishing = false;

	/**
	 * @param int          $post_id  0 for a new post.
	 * @param WP_Post|null $replaced For a new post, a template whose place it takes.
	 */
	public function __construct( int $post_id, string $post_type, SaveMethod $method, ?WP_Post $replaced = null ) {
		$this->post_id   = $post_id;
		$this->post_type = $post_type;
		$this->method    = $method;
		$this->is_new    = ! $post_id;
		$this->replaced  = $replaced;
		$this->own       = new Write();
		$this->other     = new Write();
		$this->lock      = new Lock( $post_id );
	}

	/** Waits until no other request is saving the post, and reads it again. */
	public function wait_for_turn(): void {
		$earlier = $this->stored();
		if ( $earlier && Policy::has_checks( $this->post_type ) ) {
			$this->lock->acquire();
			Row::forget( $earlier );
			$this->outdated = array_diff_assoc( Values::columns( (array) $earlier ), Values::columns( (array) $this->stored() ) );
		}
	}

	/**
	 * Notes the post as it is now, unless that has been done. Call before its meta or terms are written.
	 *
	 * @param string|null $post_type The type that a write gives the post.
	 * @return Checker|null Null if there is nothing to gate.
	 */
	public function start( ?string $post_type = null ): ?Checker {
		if ( $this->checker ) {
			return $this->checker;
		}
		$replaces_kept = 'none' !== $this->method->shows_kept() && Kept::exists( $this->post_id );
		if ( $replaces_kept || Policy::checks( $post_type ?? $this->post_type ) ) {
			$live          = $this->replaced ?? Policy::live_version( $this->stored() );
			$this->before  = $this->post_id ? Values::of( $this->post_id ) : array();
			$this->checker = new Checker( $live, $live && $live->ID === $this->post_id ? $this->before : array() );
		}
		return $this->checker;
	}

	/** What the request itself was refused. */
	public function refusal(): ?Refusal {
		return $this->own->refusal();
	}

	/**
	 * Step 1. Refuses the request's own write if it has an error that nothing which is stored later can fix.
	 *
	 * @param array<string, mixed> $postarr      Its sanitised arguments.
	 * @param bool                 $is_last_word True where there will be no final check, so that every error counts.
	 */
	public function should_abort( array $postarr, bool $is_last_word = false ): bool {
		$stored  = $this->stored();
		$checker = $this->method->may_abort( Policy::status( $stored ) ) && ! $this->is_finishing ? $this->start() : null;
		if ( ! $checker ) {
			return false;
		}
		$changes  = $this->changes_beside_row( $postarr );
		$is_final = fn( $error ) => $is_last_word || ! $this->method->may_store_later( $checker->names_read( array( $error ) ) );

		$data = $this->bring_up_to_date( PostArray::row( $postarr ) );
		if ( ! array_filter( $this->check( $checker, $this->own, $data, $changes ), $is_final ) ) {
			return false;
		}

		// Another plugin may yet fix the row, as those do that make the title from other fields.
		$this->is_trial = true;
		/** This filter is documented in wp-includes/post.php */
		$data           = apply_filters( 'wp_insert_post_data', $data, $postarr, $postarr, (bool) $stored );
		$this->is_trial = false;

		$errors = $this->check( $checker, $this->own, $data, $changes );
		if ( ! array_filter( $errors, $is_final ) ) {
			return false;
		}
		$asked   = Values::columns( wp_unslash( $data ) ) + Values::from_changes( $this->post_type, $changes );
		$refused = Values::differing( $asked, $stored ? Values::of( $stored->ID ) : array() );

		$refusal             = $this->own->refuse( $errors, $checker->names_read( $errors ), $refused );
		$refusal->is_aborted = true;
		return true;
	}

	/**
	 * Step 2. Gives the row that may be stored now, and holds the rest.
	 *
	 * @param array<string, mixed> $data    The row that is about to be stored, slashed.
	 * @param array<string, mixed> $postarr What it was made from.
	 * @return array<string, mixed>
	 */
	public function filter_row( array $data, array $postarr ): array {
		$checker = $this->is_trial || 'auto-draft' === $data['post_status'] ? null : $this->start( $data['post_type'] );
		if ( ! $checker ) {
			return $data;
		}
		$data           = $this->bring_up_to_date( $data );
		$this->outdated = array();

		$stored  = $this->stored();
		$from    = Policy::status( $stored );
		$to      = $data['post_status'];
		$changed = $this->changed_columns( $data );
		$write   = $this->begin_write( $postarr, $changed );

		$is_draft_autosave = $this->method->is_autosave() && $from === $to && ! Policy::is_live( $from );
		if ( $is_draft_autosave || ! Policy::is_gated( $to, $data['post_type'] ) ) {
			return $data;
		}

		$errors = $this->check( $checker, $write, $data, $this->changes_beside_row( $postarr ) );
		if ( $errors && $stored && Policy::is_live( $from ) ) {
			$write->hold( $changed );
			// WordPress writes the row whatever this filter returns, so it gets what is stored at this very moment.
			Row::forget( $stored );
			return wp_slash( array_intersect_key( (array) $this->stored(), $data ) ) + $data;
		}

		$must_wait = ! $this->is_finishing && $this->method->must_wait_for( $checker->names_read() );
		if ( ( $errors || $must_wait ) && Policy::is_going_live( $from, $to ) ) {
			$write->hold( Values::columns( wp_unslash( wp_array_slice_assoc( $data, Write::GOING_LIVE ) ) ) );
			return $this->under_old_status( $write, $data, $postarr );
		}
		return $data;
	}

	/** Step 3. Call when all of the post has been written. Further calls do nothing. */
	public function finish(): void {
		if ( $this->is_finishing ) {
			return;
		}
		$this->is_finishing = true;
		if ( $this->checker && $this->stored() ) {
			$final = new FinalCheck( $this->post_id, $this->before, $this->checker, $this->lock );
			$final->run( $this->own, $this->other, $this->method->is_all_or_nothing() );
			$this->was_stored_late = $final->has_stored;
			$this->report();
		}
		$this->lock->release();
	}

	/** Call as PHP ends. A plugin may have ended it in the middle of the save, and so may a check. */
	public function finish_at_shutdown(): void {
		if ( Write::CHECKING === $this->own->state() ) {
			$error   = Results::limit_issue( __( 'The server stopped before the checks had finished.', 'validation-api' ) );
			$refusal = $this->own->refuse( array( $error ), array(), $this->own->take_unstored() );

			$refusal->is_aborted = true;
			$this->is_finishing  = true;
			$this->report();
		}
		$this->finish();
		$this->lock->release();
	}

	/** Keeps what was refused for the writer, and tells them of another plugin's write that was. */
	private function report(): void {
		$changed = Values::changed( $this->post_id, $this->before );
		$refusal = $this->refusal();
		if ( $refusal ) {
			$refusal->is_partial = $changed && $this->lock->is_uncontested();
		}
		if ( ! $this->method->is_autosave() ) {
			$shown = Write::NONE === $this->own->state() ? 'none' : $this->method->shows_kept();
			Kept::after_save( $this->post_id, $shown, array_keys( $changed ), $this->method->keeps_refused() ? $refusal : null );
		}
		$theirs = $this->other->refusal();
		if ( $theirs ) {
			/* translators: %s: One or more sentences that say what is wrong. */
			Notices::add( $this->post_id, sprintf( __( 'A change that another plugin made was not saved. %s', 'validation-api' ), $theirs->reasons() ) );
		}
	}

	/**
	 * Finds whose write this is. It replaces what it would have overwritten, had that been stored.
	 *
	 * @param array<string, mixed>  $postarr Its arguments.
	 * @param array<string, string> $changed The columns that it changes.
	 */
	private function begin_write( array $postarr, array $changed ): Write {
		$write = $this->method->is_own_write( $postarr ) ? $this->own : $this->other;
		if ( $write === $this->own ) {
			// The request's own write has the whole row.
			$this->other->take_unstored();
		}
		$this->own->give_way_to( $changed );
		$this->other->give_way_to( $changed );
		$write->begin( $changed );
		return $write;
	}

	/**
	 * @param array<string, mixed> $data    A row, slashed.
	 * @param array<string, mixed> $changes What is stored beside it.
	 * @return list<array<string, mixed>> The errors that stop it.
	 */
	private function check( Checker $checker, Write $write, array $data, array $changes ): array {
		$row = Values::columns( wp_unslash( $data ) );
		return $write->check( $this->changed_columns( $data ), fn() => $checker->errors( $this->stored(), $row, $changes ) );
	}

	/**
	 * @param array<string, mixed> $data A row, slashed.
	 * @return array<string, string> The columns in which it differs from the stored one.
	 */
	private function changed_columns( array $data ): array {
		$stored = $this->stored();
		$now    = array( 'post_status' => Policy::status( $stored ) ) + Values::columns( (array) $stored );
		return array_diff_assoc( Values::columns( wp_unslash( $data ) ), $now );
	}

	/**
	 * @param array<string, mixed> $postarr A write's arguments.
	 * @return array<string, mixed> The terms, meta and featured image that are yet to be stored, as Post takes changes.
	 */
	private function changes_beside_row( array $postarr ): array {
		$changes = PostArray::changes( $postarr, $this->stored() );
		return $this->is_finishing ? $changes : $this->method->add_known_changes( $changes );
	}

	/**
	 * A row that was made before this request's turn came would undo the work of the request before it.
	 *
	 * @param array<string, mixed> $data A row, slashed.
	 * @return array<string, mixed>
	 */
	private function bring_up_to_date( array $data ): array {
		if ( ! $this->outdated ) {
			return $data;
		}
		$untouched = array_intersect_assoc( Values::columns( wp_unslash( $data ) ), $this->outdated );
		return wp_slash( array_intersect_key( (array) $this->stored(), $untouched ) ) + $data;
	}

	/**
	 * @param array<string, mixed> $data    The row of a post that is going live, slashed.
	 * @param array<string, mixed> $postarr What it was made from.
	 * @return array<string, mixed> The row as it would be if the post weren't.
	 */
	private function under_old_status( Write $write, array $data, array $postarr ): array {
		$status  = Policy::status( $this->stored() );
		$is_live = Policy::is_live( $status );

		// Edit Flow changes the status just before the write, to have the date reset. The writer never saw that one.
		$seen = Policy::saved_status( $this->before['post_status'] ?? 'draft' );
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
