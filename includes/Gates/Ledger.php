<?php
/**
 * What has been held back or refused of one post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

/**
 * Keeps the request's own write apart from other plugins', so that theirs never takes the place of the writer's text.
 *
 * @internal
 */
final class Ledger {

	public const OWN   = 'own';
	public const OTHER = 'other';

	/** The columns that going live sets. */
	public const STATUS = array( 'post_status', 'post_date', 'post_date_gmt' );

	public bool $has_own_write = false;

	/**
	 * The columns that wait, by whose they are.
	 *
	 * @var array<string, array<string, string>>
	 */
	public array $held = array();

	/** @var array<string, Refusal> */
	public array $refusals = array();

	/** @param array<string, string> $row Columns. */
	public function hold( string $whose, array $row ): void {
		if ( $row ) {
			$this->held[ $whose ] = $row + ( $this->held[ $whose ] ?? array() );
		}
	}

	/**
	 * Takes out the next columns that wait, the writer's first.
	 *
	 * @return array{string, array<string, string>} Whose they are, and the columns, if any.
	 */
	public function take(): array {
		$whose = isset( $this->held[ self::OWN ] ) || ! $this->held ? self::OWN : self::OTHER;
		$row   = $this->held[ $whose ] ?? array();
		unset( $this->held[ $whose ] );
		return array( $whose, $row );
	}

	public function refusal( string $whose ): Refusal {
		return $this->refusals[ $whose ] ??= new Refusal();
	}

	/**
	 * Notes a write. It replaces what it would have overwritten, had that been stored.
	 *
	 * @param array<string, string> $changed The columns that it changes.
	 */
	public function note_write( string $whose, array $changed ): void {
		if ( self::OWN === $whose ) {
			$this->has_own_write = true;
			unset( $this->held[ self::OTHER ] );
			$refusal = $this->refusals[ self::OWN ] ?? null;
			if ( $refusal && $refusal->is_aborted && ! array_diff_key( $refusal->values, $changed ) ) {
				unset( $this->refusals[ self::OWN ] );
			}
		}
		// Every save of a draft moves its date, so the dates count only with a new status.
		$status = array_flip( self::STATUS );
		foreach ( $this->held as $holder => $row ) {
			$this->held[ $holder ] = array_diff_key( $row, isset( $changed['post_status'] ) ? $status : array(), $holder === $whose ? array_diff_key( $changed, $status ) : array() );
		}
		$this->held = array_filter( $this->held );
	}
}
