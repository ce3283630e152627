<?php
/**
 * Finds the posts that should be waiting.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

defined( 'ABSPATH' ) || exit;

/**
 * Walks the posts table from the newest id down, and compares it with the report. It finds results of older checks,
 * and whatever was written past WordPress's hooks. Several workers may walk the same ids: each step can be repeated.
 *
 * @internal
 * @phpstan-import-type Stored from State
 */
final class Sweep {

	private const WINDOW = 2000;

	public static function start(): void {
		State::update( array( self::class, 'from_start' ) );
	}

	/**
	 * @param array<string, mixed> $state The state.
	 * @return array{sweep: int, round: int} Its entries for a new sweep.
	 */
	public static function from_start( array $state ): array {
		return array(
			'sweep' => -1,
			'round' => $state['round'] + 1,
		);
	}

	/**
	 * @param Stored           $state    One with a sweep under way.
	 * @param callable(): bool $has_time Whether to take another step.
	 */
	public static function run( array $state, callable $has_time ): void {
		$below = $state['sweep'];
		do {
			$below = self::window( $state['signatures'], $below );
		} while ( $below && $has_time() );
		State::update( fn( array $now ) => $now['round'] === $state['round'] && ( $now['sweep'] < 0 || $below < $now['sweep'] ) ? array( 'sweep' => $below ) : array() );
	}

	/**
	 * Whether a recent write went unnoticed, as after an import of SQL or while this plugin wasn't loaded.
	 * It looks at the newest posts, and at those with the newest revisions.
	 *
	 * @param array<string, string> $signatures By post type.
	 */
	public static function has_missed( array $signatures ): bool {
		$ids = Db::numbers( "SELECT CASE post_type WHEN 'revision' THEN post_parent ELSE ID END FROM {$GLOBALS['wpdb']->posts} ORDER BY ID DESC LIMIT 200" );
		return (bool) array_filter( self::compare( $signatures, fn( string $id ) => Db::among( $id, array_unique( $ids ) ) ) );
	}

	/**
	 * @param array<string, string>    $signatures By post type.
	 * @param callable(string): string $within     Gives a condition on a column of ids.
	 * @return array<'gone'|'new'|'changed', array<int, array<string, string>>> Rows without a post, and posts, by id.
	 */
	private static function compare( array $signatures, callable $within ): array {
		// The rows first: a post that is created in between then looks new, and not deleted.
		$rows    = Db::by_id( 'post_id', 'SELECT post_id, post_type, post_status, post_author, modified FROM ' . Tables::name( 'posts' ) . " WHERE {$within( 'post_id' )}" );
		$posts   = Db::by_id( 'ID', 'SELECT ' . Queue::POST_COLUMNS . " FROM {$GLOBALS['wpdb']->posts} WHERE {$within( 'ID' )} AND " . self::covered( $signatures ) );
		$differs = fn( array $post ) => (bool) array_diff_assoc( Queue::copied( $post ), $rows[ (int) $post['ID'] ] );
		return array(
			'gone'    => array_diff_key( $rows, $posts ),
			'new'     => array_diff_key( $posts, $rows ),
			'changed' => array_filter( array_intersect_key( $posts, $rows ), $differs ),
		);
	}

	/** @param array<string, string> $signatures By post type. */
	private static function covered( array $signatures ): string {
		return Db::among( 'post_type', array_map( 'strval', array_keys( $signatures ) ) ) . ' AND NOT (' . Db::among( 'post_status', Coverage::skipped_statuses() ) . ')';
	}

	/**
	 * @param array<string, string> $signatures By post type.
	 * @return int Where the next window begins, or 0.
	 */
	private static function window( array $signatures, int $below ): int {
		global $wpdb;

		$table  = Tables::name( 'posts' );
		$under  = fn( string $id ) => $below < 0 ? '1 = 1' : "$id < $below";
		$end    = fn( string $from, string $id ) => Db::numbers( "SELECT $id FROM $from WHERE {$under( $id )} ORDER BY $id DESC LIMIT 1 OFFSET " . ( self::WINDOW - 1 ) )[0] ?? 0;
		$lowest = max( $end( $wpdb->posts, 'ID' ), $end( $table, 'post_id' ) );
		$within = fn( string $id ) => "$id >= $lowest AND {$under( $id )}";

		list( 'gone' => $gone, 'new' => $new, 'changed' => $changed ) = self::compare( $signatures, $within );

		// Other posts may use these. They go first, since the differences can't be found again once the rows are written.
		$patterns = array_keys( wp_list_filter( $gone + $new + $changed, array( 'post_type' => 'wp_block' ) ) );
		if ( $patterns ) {
			Loader::evict( $patterns );
		}
		if ( $gone || $changed || $patterns ) {
			Queue::mark_users( array_merge( array_keys( $gone + $changed ), $patterns ) );
		}
		Queue::forget( array_keys( $gone ) );
		Queue::add( $new, Queue::OUTDATED, false );
		Queue::add( $changed, Queue::OUTDATED, true );
		Db::query( "UPDATE $table SET stale = " . Queue::OUTDATED . " WHERE {$within( 'post_id' )} AND stale = 0 AND NOT (" . Coverage::is_current_sql( $signatures ) . ')' );
		return $lowest;
	}
}
