<?php
/**
 * Which posts are waiting, and who has taken them.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

defined( 'ABSPATH' ) || exit;

/**
 * A row waits while it is `stale`. A worker takes rows by writing its `claim` on them, which holds until the `lease`
 * ends. A write to the post removes the claim, so a result that it has overtaken is never stored as current.
 *
 * @internal
 */
final class Queue {

	/** The values of `stale`. What was just written goes before a scan of the whole site. */
	public const WRITTEN  = 2;
	public const OUTDATED = 1;

	/** After this many seconds, a worker's posts are taken to have lost their worker. */
	public const LEASE = 60;

	/** The columns of a post that its row repeats, so that the report never reads the large posts table. */
	public const POST_COLUMNS = 'ID, post_type, post_status, post_author, post_modified, SUBSTRING(post_title, 1, 1000) AS post_title';

	private const UNCLAIMED = 'claim = 0, lease = 0, tries = 0';
	private const CHUNK     = 2000;

	/**
	 * @param array<array<string, string>> $posts   Each with POST_COLUMNS.
	 * @param bool                         $replace Whether a post that has a row already is to wait too.
	 */
	public static function add( array $posts, int $stale, bool $replace ): void {
		$to_row = fn( array $post ) => self::copied( $post ) + array(
			'title' => Db::text( wp_validation_get_text( $post['post_title'] ), 200 ),
			'stale' => $stale,
			'claim' => 0,
			'lease' => 0,
			'tries' => 0,
		);
		Db::insert( Tables::name( 'posts' ), array_map( $to_row, $posts ), $replace );
	}

	/**
	 * @param array<string, string> $post With POST_COLUMNS.
	 * @return array<string, string> As its row has them.
	 */
	public static function copied( array $post ): array {
		return array(
			'post_id'     => $post['ID'],
			'post_type'   => $post['post_type'],
			'post_status' => $post['post_status'],
			'post_author' => $post['post_author'],
			'modified'    => (string) $post['post_modified'],
		);
	}

	/** @param array<int> $ids Posts that have rows. */
	public static function mark( array $ids ): void {
		Db::query( 'UPDATE ' . Tables::name( 'posts' ) . ' SET stale = ' . self::OUTDATED . ', ' . self::UNCLAIMED . ' WHERE ' . Db::among( 'post_id', $ids ) . ' AND (stale = 0 OR claim > 0)' );
	}

	/**
	 * @param array<int> $ids Patterns, images and other posts that have changed.
	 * @return bool Whether any post uses one.
	 */
	public static function mark_users( array $ids ): bool {
		$after = 0;
		do {
			$users = Db::numbers( 'SELECT post_id FROM ' . Tables::name( 'uses' ) . ' WHERE ' . Db::among( 'used_id', $ids ) . " AND post_id > $after ORDER BY post_id LIMIT " . self::CHUNK );
			if ( $users ) {
				self::mark( $users );
				$after = end( $users );
			}
		} while ( isset( $users[ self::CHUNK - 1 ] ) );
		return $after > 0;
	}

	/** For a change that the posts being checked right now may use, since those have not yet said what they use. */
	public static function void_claims(): void {
		Db::query( 'UPDATE ' . Tables::name( 'posts' ) . ' SET ' . self::UNCLAIMED . ' WHERE lease > ' . time() );
	}

	/** @param array<int> $ids Posts that the report doesn't cover, or no longer. */
	public static function forget( array $ids ): void {
		$where = Db::among( 'post_id', $ids );
		if ( $ids && Db::query( 'DELETE FROM ' . Tables::name( 'posts' ) . " WHERE $where" ) ) {
			Db::query( 'DELETE FROM ' . Tables::name( 'issues' ) . " WHERE $where" );
			Db::query( 'DELETE FROM ' . Tables::name( 'uses' ) . " WHERE $where" );
		}
	}

	/**
	 * @param string $where A condition on the rows.
	 * @return array<int, int> The newest posts that wait and that nobody has, each with how often a worker has died with it.
	 */
	public static function free( string $where, int $limit ): array {
		$rows = Db::by_id( 'post_id', 'SELECT post_id, tries FROM ' . Tables::name( 'posts' ) . Db::hint( ' FORCE INDEX (queue)' ) . " WHERE $where AND lease < " . time() . " ORDER BY post_id DESC LIMIT $limit" );
		return array_map( fn( $row ) => (int) $row['tries'], $rows );
	}

	/**
	 * @param list<int> $ids Posts that were free a moment ago.
	 * @return Claim On those that no other worker has taken since, which may be none.
	 */
	public static function claim( array $ids ): Claim {
		$table = Tables::name( 'posts' );
		$among = Db::among( 'post_id', $ids );
		$token = random_int( 1, 0x7FFFFFFF );
		// Adding 0 keeps the database from going by those columns' indexes, and locking other workers' rows.
		Db::query( "UPDATE $table SET claim = $token, lease = " . ( time() + self::LEASE ) . ", tries = tries + 1 WHERE $among AND stale + 0 > 0 AND lease + 0 < " . time() );
		return new Claim( $token, Db::by_id( 'post_id', "SELECT post_id, tries, result FROM $table WHERE $among AND claim = $token ORDER BY post_id DESC" ) );
	}

	/** @param array<int> $ids Posts of the claim that were not checked, through no fault of theirs. */
	public static function release( int $token, array $ids ): void {
		if ( $ids ) {
			Db::query( 'UPDATE ' . Tables::name( 'posts' ) . ' SET ' . self::UNCLAIMED . ' WHERE ' . Db::among( 'post_id', $ids ) . " AND claim = $token" );
		}
	}

	/** Whether any post waits, with a worker or without. */
	public static function has_work( string $where = '1 = 1' ): bool {
		return (bool) Db::rows( 'SELECT post_id FROM ' . Tables::name( 'posts' ) . Db::hint( ' FORCE INDEX (queue)' ) . " WHERE stale > 0 AND $where LIMIT 1" );
	}
}
