<?php
/**
 * The gate on one post, for the length of one request.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Judges every write of its post, whoever makes it. WordPress stores a post in steps, so there are three points:
 *
 * 1. refuses(), before anything is stored, for the callers that take a failure for an answer.
 * 2. filter_row(), at the row. One that has errors, or that must wait for meta boxes, is held back: a post on its way
 *    live is stored under its old status, and a live post keeps its row. Terms and meta are stored as usual.
 * 3. settle(), at the end, when the post can be judged as stored.
 *
 * @internal
 */
final class Write {

	/** 0 until the request has created its post. */
	public int $post_id;
	public string $post_type;
	public Channel $channel;
	public bool $is_settling = false;

	/** Whether something that was held has been stored after all. */
	public bool $is_released = false;

	/** The post before the request. A template that is still a theme's file has no id. */
	private ?WP_Post $opening;

	/**
	 * Its Values then.
	 *
	 * @var array<string, mixed>
	 */
	private array $before = array();

	private Ledger $ledger;
	private ?Judge $judge     = null;
	private bool $is_unjudged = false;

	public function __construct( ?WP_Post $post, string $post_type, Channel $channel ) {
		$this->opening   = $post ? clone $post : null;
		$this->post_id   = $post->ID ?? 0;
		$this->post_type = $post_type;
		$this->channel   = $channel;
		$this->ledger    = new Ledger();
	}

	/**
	 * Notes the post as it is now, the first time that it is called. That must be before meta or terms are written.
	 *
	 * @return Judge|null Null if there is nothing to gate.
	 */
	public function begin( ?string $post_type = null ): ?Judge {
		if ( ! $this->judge && ( Policy::checks( $post_type ?? $this->post_type ) || ( 'none' !== $this->channel->shows_kept && Kept::exists( $this->post_id ) ) ) ) {
			$this->before = $this->post_id ? Values::of( $this->post_id ) : array();
			$this->judge  = new Judge( $this->opening );
		}
		return $this->judge;
	}

	public function is_new(): bool {
		return ! $this->opening;
	}

	/** What the request itself was refused. */
	public function refusal(): ?Refusal {
		return $this->ledger->refusals[ Ledger::OWN ] ?? null;
	}

	/** @param array<string, mixed> $postarr The sanitised arguments of the request's own write. */
	public function refuses( array $postarr ): bool {
		$stored = $this->stored();
		$aborts = Policy::is_live( Policy::status( $stored ) ) ? Channel::ABORT_LIVE : Channel::ABORT_ALWAYS;
		$judge  = $this->channel->aborts < $aborts || $this->is_settling ? null : $this->begin();
		if ( ! $judge ) {
			return false;
		}
		$changes = $this->channel->with_announced( PostArray::changes( $postarr, $stored ) );
		$row     = PostArray::row( $postarr );
		if ( ! $judge->errors( $stored, Values::columns( wp_unslash( $row ) ), $changes ) ) {
			return false;
		}

		// Another plugin may yet mend the row, as those do that make the title from other fields.
		$this->is_unjudged = true;
		/** This filter is documented in wp-includes/post.php */
		$row               = Values::columns( wp_unslash( apply_filters( 'wp_insert_post_data', $row, $postarr, $postarr, (bool) $stored ) ) );
		$this->is_unjudged = false;

		$errors = $judge->errors( $stored, $row, $changes );
		if ( ! array_filter( $errors, fn( $error ) => ! $this->channel->may_change( $judge->names_read( array( $error ) ) ) ) ) {
			return false;
		}
		$values  = Values::differing( $row + Values::from_changes( $this->post_type, $changes ), $stored ? Values::of( $stored->ID ) : array() );
		$refusal = $this->ledger->refusal( Ledger::OWN );
		$refusal->add( $errors, $judge->names_read( $errors ), $values );
		$refusal->is_aborted = true;
		return true;
	}

	/**
	 * @param array<string, mixed> $data    The row that is about to be stored, slashed.
	 * @param array<string, mixed> $postarr What it was made from.
	 * @return array<string, mixed>
	 */
	public function filter_row( array $data, array $postarr ): array {
		$judge = $this->is_unjudged || 'auto-draft' === $data['post_status'] ? null : $this->begin( $data['post_type'] );
		if ( ! $judge ) {
			return $data;
		}
		$stored  = $this->stored();
		$status  = Policy::status( $stored );
		$is_live = Policy::is_live( $status );
		$row     = Values::columns( wp_unslash( $data ) );
		$changed = array_diff_assoc( $row, array( 'post_status' => $status ) + Values::columns( (array) $stored ) );
		$whose   = $this->channel->is_own( $postarr ) ? Ledger::OWN : Ledger::OTHER;
		$this->ledger->note_write( $whose, $changed );

		if ( ! Policy::is_gated( $row['post_status'], $row['post_type'] ) || ( $this->channel->is_autosave && ! $is_live && $status === $row['post_status'] ) ) {
			return $data;
		}
		$errors = $judge->errors( $stored, $row, $this->channel->with_announced( PostArray::changes( $postarr, $stored ) ) );
		if ( $errors && $is_live ) {
			$this->ledger->hold( $whose, $changed );
			return wp_slash( array_intersect_key( (array) $stored, $data ) ) + $data;
		}

		$must_wait = $this->channel->stores_first && ! $this->is_settling && $this->channel->may_change( $judge->names_read() );
		if ( ! Policy::is_going_live( $status, $row['post_status'] ) || ! ( $errors || $must_wait ) ) {
			return $data;
		}
		$this->ledger->hold( $whose, wp_array_slice_assoc( $row, Ledger::STATUS ) );
		return array(
			// A plugin may have changed the status just before this write, as Edit Flow does to have the date reset.
			'post_status'   => Ledger::OWN === $whose && ! $is_live && ! Policy::is_live( $judge->status ) ? $judge->status : $status,
			// The date and slug that going live would have fixed stay open.
			'post_date_gmt' => $postarr['post_date_gmt'] ? $postarr['post_date_gmt'] : '0000-00-00 00:00:00',
			'post_name'     => empty( $postarr['post_name'] ) && ! $is_live ? '' : $data['post_name'],
		) + $data;
	}

	/** Call once, when all of the post has been written. */
	public function settle(): void {
		$this->is_settling = true;
		if ( ! $this->judge || ! $this->stored() ) {
			return;
		}
		$this->channel->announced = array();
		( new Settlement( $this->post_id, $this->before, $this->judge, $this->ledger, fn( $row, $whose ) => $this->save( $row, $whose ) ) )->run();

		$changed = Values::changed( $this->post_id, $this->before );
		$refusal = $this->refusal();
		if ( $refusal ) {
			$refusal->is_partial = (bool) $changed;
		}
		if ( ! $this->channel->is_autosave ) {
			Kept::after_save( $this->post_id, $this->ledger->has_own_write ? $this->channel->shows_kept : 'none', array_keys( $changed ), $this->channel->keeps ? $refusal : null );
		}
		if ( isset( $this->ledger->refusals[ Ledger::OTHER ] ) ) {
			/* translators: %s: One or more sentences that say what is wrong. */
			Notices::add( $this->post_id, sprintf( __( 'A change that another plugin made was not saved. %s', 'validation-api' ), $this->ledger->refusal( Ledger::OTHER )->reasons() ) );
		}
	}

	/**
	 * @param array<string, string> $row   Columns.
	 * @param string|null           $whose Whose they are, if they were held. Null for old ones, which aren't judged.
	 */
	private function save( array $row, ?string $whose ): void {
		$this->is_released    = $this->is_released || null !== $whose;
		$this->is_unjudged    = null === $whose;
		$this->channel->depth = Ledger::OWN === $whose ? count( $GLOBALS['wp_current_filter'] ) : -1;

		$postarr              = wp_slash( $row );
		$postarr['ID']        = $this->post_id;
		$postarr['edit_date'] = true;
		// @phpstan-ignore argument.type (Core takes numbers as text too.)
		Values::without_repeats( $this->post_id, $this->before, fn() => wp_update_post( $postarr ) );
		$this->is_unjudged = false;
	}

	private function stored(): ?WP_Post {
		return $this->post_id ? get_post( $this->post_id ) : null;
	}
}
