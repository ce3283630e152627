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
	 * Whether one of the newest posts has no row, as after an import of SQL or when the table was emptied.
	 *
	 * @param array<string, string> $signatures By post type.
	 */
	public static function has_missed( array $signatures ): bool {
		$newest = "SELECT ID, post_type, post_status FROM {$GLOBALS['wpdb']->posts} ORDER BY ID DESC LIMIT 200";
		return (bool) Db::rows( "SELECT ID FROM ($newest) AS newest WHERE " . self::covered( $signatures ) . ' AND NOT EXISTS (SELECT 1 FROM ' . Tables::name( 'posts' ) . ' WHERE post_id = ID) LIMIT 1' );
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

		// The rows first: a post that is created in between then looks new, and not deleted.
		$rows  = Db::by_id( 'post_id', "SELECT post_id, post_type, post_status, post_author, modified FROM $table WHERE {$within( 'post_id' )}" );
		$posts = Db::by_id( 'ID', 'SELECT ' . Queue::POST_COLUMNS . " FROM $wpdb->posts WHERE {$within( 'ID' )} AND " . self::covered( $signatures ) );

		Queue::forget( array_keys( array_diff_key( $rows, $posts ) ) );
		Queue::add( array_diff_key( $posts, $rows ), Queue::OUTDATED, false );
		Queue::add( array_filter( array_intersect_key( $posts, $rows ), fn( $post ) => (bool) array_diff_assoc( Queue::copied( $post ), $rows[ (int) $post['ID'] ] ) ), Queue::OUTDATED, true );
		Db::query( "UPDATE $table SET stale = " . Queue::OUTDATED . " WHERE {$within( 'post_id' )} AND stale = 0 AND NOT (" . Coverage::is_current_sql( $signatures ) . ')' );
		return $lowest;
	}
}
