<?php
/**
 * The last word on a post, once all of it has been written.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use Closure;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Judges the post as it is stored, with what was held, until it passes. Each step releases, refuses or puts back something.
 *
 * @internal
 */
final class Settlement {

	/** A release fires save_post again, and other plugins may write again from there. */
	private const MAX_STEPS = 10;

	private int $post_id;
	private Judge $judge;
	private Ledger $ledger;

	/** @var array<string, mixed> */
	private array $before;

	/** @var Closure(array<string, string>, ?string): void */
	private Closure $save;

	/**
	 * @param array<string, mixed>                          $before The post's Values before the request.
	 * @param Closure(array<string, string>, ?string): void $save   Writes columns, as the given party or past the gate.
	 */
	public function __construct( int $post_id, array $before, Judge $judge, Ledger $ledger, Closure $save ) {
		$this->post_id = $post_id;
		$this->before  = $before;
		$this->judge   = $judge;
		$this->ledger  = $ledger;
		$this->save    = $save;
	}

	public function run(): void {
		$is_open = $this->ledger->held || Values::changed( $this->post_id, $this->before );
		for ( $step = 0; $is_open && $step < self::MAX_STEPS; $step++ ) {
			$stored  = get_post( $this->post_id );
			$is_open = $stored && $this->step( $stored );
		}
	}

	/** Says whether to look again. */
	private function step( WP_Post $stored ): bool {
		list( $whose, $row ) = $this->ledger->take();

		$errors = $this->judge->errors( $stored, $row );
		if ( $errors ) {
			return Policy::is_going_live( $this->judge->status, $row['post_status'] ?? $stored->post_status )
				? $this->keep_status( $whose, $errors, $row, $stored )
				: $this->put_back( $whose, $errors, $row );
		}
		if ( array_diff_assoc( $row, Values::columns( get_object_vars( $stored ) ) ) ) {
			( $this->save )( $row, $whose );
		}
		return (bool) $row;
	}

	/**
	 * A post on its way live has all its edits, and only its status is refused.
	 *
	 * @param list<array<string, mixed>> $errors One or more.
	 * @param array<string, string>      $row    The columns that were held.
	 */
	private function keep_status( string $whose, array $errors, array $row, WP_Post $stored ): bool {
		if ( $row ) {
			$refused = isset( $row['post_status'] ) ? wp_array_slice_assoc( $row, Refusal::VISIBILITY ) : $row;
			$this->refuse( $whose, $errors, $refused );
			// What else a private post was given may still pass.
			$this->ledger->hold( $whose, Policy::is_live( $stored->post_status ) ? array_diff_key( $row, $refused ) : array() );
			return true;
		}
		if ( $this->judge->status === $stored->post_status ) {
			return false;
		}
		// It passed at the row, and other code has spoiled it since.
		$this->refuse( $whose, $errors, array( 'post_status' => $stored->post_status ) );
		( $this->save )( array( 'post_status' => $this->judge->status ), null );
		return true;
	}

	/**
	 * A live post loses the changes that a failing check read. Its row is refused whole, since a new date or the
	 * removal of a password may be meant for the new text only.
	 *
	 * @param list<array<string, mixed>> $errors One or more.
	 * @param array<string, string>      $row    The columns that were held.
	 */
	private function put_back( string $whose, array $errors, array $row ): bool {
		$changed = $this->before ? Values::changed( $this->post_id, $this->before ) : array();
		$read    = array_flip( $this->judge->names_read( $errors ) );
		$spoiled = array_intersect_key( $changed, $read );

		if ( ! $row ) {
			// With nothing among them, the check looked something up by itself, or the site allows no inherited errors.
			$spoiled = $spoiled ? $spoiled : $changed;
		} elseif ( $spoiled && ! array_intersect_key( $row, $read ) ) {
			$this->ledger->hold( $whose, $row );
		} else {
			$this->refuse( $whose, $errors, $row );
		}

		if ( $spoiled ) {
			$this->refuse( Ledger::OWN, $errors, $spoiled );
			$columns = Values::columns( array_intersect_key( $this->before, $spoiled ) );
			if ( $columns ) {
				( $this->save )( $columns, null );
			}
			Values::restore( $this->post_id, $this->before, array_keys( $spoiled ) );
		}
		return $row || $spoiled;
	}

	/**
	 * @param list<array<string, mixed>> $errors Why.
	 * @param array<string, mixed>       $values What.
	 */
	private function refuse( string $whose, array $errors, array $values ): void {
		$this->ledger->refusal( $whose )->add( $errors, $this->judge->names_read( $errors ), $values );
	}
}
