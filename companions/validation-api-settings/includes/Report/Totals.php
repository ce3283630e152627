<?php
/**
 * The sums of the report.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use ValidationAPISettings\Scan\Coverage;
use ValidationAPISettings\Scan\Db;
use ValidationAPISettings\Scan\History;
use ValidationAPISettings\Scan\State;
use ValidationAPISettings\Scan\Tables;

defined( 'ABSPATH' ) || exit;

/**
 * Over the posts that one user may edit.
 *
 * @internal
 * @phpstan-type Sums array{posts: int, waiting: int, checked: int, clean: int, errors: int, warnings: int, broken: int, failing: int}
 */
final class Totals {

	/** That of the transients which keep the counts by check. */
	public const PREFIX = 'validation_api_counts_';

	private const ZERO = array(
		'posts'    => 0,
		'waiting'  => 0,
		'checked'  => 0,
		'clean'    => 0,
		'errors'   => 0,
		'warnings' => 0,
		'broken'   => 0,
		'failing'  => 0,
	);

	/** With fewer issues, counting them costs less than keeping the counts. */
	private const MANY = 1000;

	/**
	 * Whatever their status.
	 *
	 * @var Sums
	 */
	public array $all = self::ZERO;

	/**
	 * In the statuses that were asked for, as are the groups.
	 *
	 * @var Sums
	 */
	public array $shown = self::ZERO;

	/** @var array<Sums> */
	public array $by_type = array();

	/** @var array<Sums> */
	public array $by_author = array();

	private Access $access;

	/** It changes whenever one of the shown posts gets a new result. */
	private string $checksum;

	/** @var list<string> */
	private array $statuses;

	/** @param list<string> $statuses Those that are shown. */
	public function __construct( Access $access, array $statuses ) {
		$this->access   = $access;
		$this->statuses = $statuses;

		$waits = 'stale > 0 OR NOT (' . Coverage::is_current_sql( State::cached()['signatures'] ) . ')';
		$sums  = "COUNT(*) AS posts, SUM($waits) AS waiting, " . History::SUMS . ', SUM(broken) AS broken, SUM(errors + warnings + broken > 0) AS failing';
		$rows  = Db::rows( "SELECT post_type, post_status, post_author, SUM(result) AS results, $sums FROM " . Tables::name( 'posts' ) . ' r' . Db::hint( ' FORCE INDEX (totals)' ) . " WHERE $access->where GROUP BY post_type, post_status, post_author" );

		$this->checksum = md5( (string) wp_json_encode( $rows ) );
		foreach ( $rows as $row ) {
			$this->all = self::add( $this->all, $row );
			if ( in_array( $row['post_status'], $statuses, true ) ) {
				$this->shown                            = self::add( $this->shown, $row );
				$this->by_type[ $row['post_type'] ]     = self::add( $this->by_type[ $row['post_type'] ] ?? self::ZERO, $row );
				$this->by_author[ $row['post_author'] ] = self::add( $this->by_author[ $row['post_author'] ] ?? self::ZERO, $row );
			}
		}
	}

	/** @return array<array<string, int>> Errors, warnings and failing posts, by the id of the check. */
	public function by_check(): array {
		$where   = $this->access->where . ' AND ' . Db::among( 'r.post_status', $this->statuses );
		$name    = self::PREFIX . md5( $where );
		$is_many = $this->shown['errors'] + $this->shown['warnings'] >= self::MANY;
		$kept    = $is_many ? get_transient( $name ) : null;
		if ( isset( $kept[ $this->checksum ] ) ) {
			return $kept[ $this->checksum ];
		}

		$sums   = "SUM(i.level = 'error') AS errors, SUM(i.level = 'warning') AS warnings, SUM(i.is_first) AS failing";
		$rows   = array_column( Db::rows( "SELECT i.check_id, $sums FROM " . Issues::from() . " WHERE $where GROUP BY i.check_id" ), null, 'check_id' );
		$counts = array_map( fn( $row ) => array_map( 'intval', array_intersect_key( $row, self::ZERO ) ), $rows );
		if ( $is_many ) {
			set_transient( $name, array( $this->checksum => $counts ), HOUR_IN_SECONDS );
		}
		return $counts;
	}

	/** @return array<string, Sums> By day, the oldest first. Today's are the present ones, unless posts wait that were never checked. */
	public function by_day(): array {
		$days = array();
		foreach ( $this->access->has_history() ? History::read() : array() as $day => $groups ) {
			$own = array_filter( $groups, fn( $group ) => in_array( $group['status'], $this->statuses, true ) && $this->access->covers( $group ) );
			if ( $own ) {
				$days[ $day ] = array_reduce( $own, array( self::class, 'add' ), self::ZERO );
			}
		}
		if ( $this->shown['checked'] && $this->shown['checked'] === $this->shown['posts'] ) {
			$days[ (string) wp_date( 'Y-m-d' ) ] = $this->shown;
		}
		ksort( $days );
		return $days;
	}

	/**
	 * @param Sums                 $sums So far.
	 * @param array<string, mixed> $more Some of the same.
	 * @return Sums
	 */
	private static function add( array $sums, array $more ): array {
		foreach ( $sums as $name => $sum ) {
			$sums[ $name ] = $sum + (int) ( $more[ $name ] ?? 0 );
		}
		return $sums;
	}
}
