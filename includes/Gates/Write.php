<?php
/**
 * What one party writes to the row of a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Validation\Results;

defined( 'ABSPATH' ) || exit;

/**
 * A Save has two of these: the request's own write, and that of other plugins. They are kept apart so that a plugin's
 * write never takes the place of the writer's text. docs/architecture.md has a table of the states.
 *
 * @internal
 * @phpstan-import-type Fields from Snapshot
 * @phpstan-import-type Issue from Results
 */
final class Write {

	/** The party hasn't written the post. */
	public const NONE = 'none';

	/** The checks are running on it. If PHP ends now, its columns are kept for the writer. */
	public const CHECKING = 'checking';

	/** Some of its columns are not stored yet. They wait for the final check. */
	public const HELD = 'held';

	/** All of it is stored. */
	public const STORED = 'stored';

	/** Some or all of it is not stored, and won't be. */
	public const REFUSED = 'refused';

	/** The columns that WordPress sets as a post goes live. */
	public const GOING_LIVE = array( 'post_status', 'post_date', 'post_date_gmt', 'post_name' );

	private bool $is_made     = false;
	private ?Refusal $refusal = null;

	/** @var array<string, string>|null */
	private ?array $checking = null;

	/** @var array<string, string> */
	private array $held = array();

	/** @return self::NONE|self::CHECKING|self::HELD|self::STORED|self::REFUSED */
	public function state(): string {
		if ( null !== $this->checking ) {
			return self::CHECKING;
		}
		if ( $this->held ) {
			return self::HELD;
		}
		if ( $this->refusal ) {
			return self::REFUSED;
		}
		return $this->is_made ? self::STORED : self::NONE;
	}

	public function refusal(): ?Refusal {
		return $this->refusal;
	}

	/**
	 * Notes that the party writes the row. That cancels what it held of the same columns, and an earlier try that failed.
	 *
	 * @param array<string, string> $changed The columns that it changes.
	 */
	public function record( array $changed ): void {
		// give_way_to() decides about the columns of going live.
		$replaced      = array_diff_key( $changed, array_flip( self::GOING_LIVE ) );
		$this->held    = array_diff_key( $this->held, $replaced );
		$this->is_made = true;
		if ( $this->refusal && $this->refusal->is_aborted && ! array_diff_key( $this->refusal->values, $changed ) ) {
			$this->refusal = null;
		}
	}

	/**
	 * A later write of a status or a slug has the last word on it, whoever makes that.
	 * Every save of a draft moves its date, so the dates go only with a new status.
	 *
	 * @param array<string, string> $changed The columns that the later write changes.
	 */
	public function give_way_to( array $changed ): void {
		if ( isset( $changed['post_status'] ) ) {
			unset( $this->held['post_status'], $this->held['post_date'], $this->held['post_date_gmt'] );
		}
		if ( isset( $changed['post_name'] ) ) {
			unset( $this->held['post_name'] );
		}
	}

	/**
	 * @template T
	 * @param array<string, string> $columns Those that are not stored yet.
	 * @param callable(): T         $check   Runs the checks on them.
	 * @return T
	 */
	public function check( array $columns, callable $check ) {
		$this->checking = $columns;
		$result         = $check();
		$this->checking = null;
		return $result;
	}

	/** @param array<string, string> $columns Those that must wait. */
	public function hold( array $columns ): void {
		$this->held = $columns + $this->held;
	}

	public function discard_held(): void {
		$this->held = array();
	}

	/** @return array<string, string> The columns that are not stored yet. The caller stores or refuses them. */
	public function take_unstored(): array {
		$columns        = ( $this->checking ?? array() ) + $this->held;
		$this->checking = null;
		$this->held     = array();
		return $columns;
	}

	/**
	 * @param list<Issue>  $errors     Why.
	 * @param list<string> $names_read The names of the fields that their checks read.
	 * @param Fields       $fields     What is not stored.
	 */
	public function refuse( array $errors, array $names_read, array $fields ): Refusal {
		$this->refusal ??= new Refusal();
		$this->refusal->add( $errors, $names_read, $fields );
		return $this->refusal;
	}

	/**
	 * Refuses it before anything of it is stored.
	 *
	 * @param list<Issue>  $errors     Why.
	 * @param list<string> $names_read The names of the fields that their checks read.
	 * @param Fields       $fields     What was asked for.
	 */
	public function abort( array $errors, array $names_read, array $fields ): void {
		$refusal             = $this->refuse( $errors, $names_read, $fields );
		$refusal->is_aborted = true;
	}
}
