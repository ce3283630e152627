<?php
/**
 * Some posts that one worker has taken.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

defined( 'ABSPATH' ) || exit;

/**
 * Collects their results, and stores them together in a fixed number of queries.
 *
 * @internal
 */
final class Claim {

	/** The id of the issue that names a post which ended PHP. */
	public const FATAL = 'validation-api-settings/fatal';

	/** The column in which each level is counted. Dismissed warnings are not. */
	public const COUNTED = array(
		'error'   => 'errors',
		'warning' => 'warnings',
		'broken'  => 'broken',
	);

	/**
	 * The rows, by post id.
	 *
	 * @var array<int, array<string, string>>
	 */
	public array $posts;

	private int $token;

	/** @var array<int, array<string, int>> */
	private array $counts = array();

	/** @var list<array<string, int|string>> */
	private array $issues = array();

	/** @var list<array<string, int>> */
	private array $uses = array();

	/** @var array<true> */
	private array $meta_keys = array();

	/** @param array<int, array<string, string>> $posts The rows, by post id. */
	public function __construct( int $token, array $posts ) {
		$this->token = $token;
		$this->posts = $posts;
	}

	public function count_issues(): int {
		return count( $this->issues );
	}

	/** @param array<string, mixed> $result As wp_validation_inspect_post() gives it. */
	public function add( int $post_id, array $result, Wording $wording ): void {
		$key    = array(
			'post_id' => $post_id,
			'result'  => $this->token,
		);
		$counts = array_fill_keys( self::COUNTED, 0 );
		$seen   = array();
		foreach ( $result['issues'] as $index => $issue ) {
			$level          = empty( $issue['broken'] ) ? ( empty( $issue['dismissed'] ) ? $issue['level'] : 'dismissed' ) : 'broken';
			$this->issues[] = $key + array(
				// It counts down, since the list of issues reads this table backwards.
				'place'    => count( $result['issues'] ) - $index,
				'check_id' => Db::text( $issue['id'], 191 ),
				'level'    => $level,
				// So that a sum, and no COUNT(DISTINCT), tells in how many posts a check fails.
				'is_first' => (int) ( isset( self::COUNTED[ $level ] ) && ! isset( $seen[ $issue['id'] ] ) ),
				'path'     => implode( '.', $issue['path'] ?? array() ),
				// The check's usual message is looked up when it is shown, in the reader's language.
				'message'  => $issue['message'] === $wording->message( $issue['id'], $level ) ? '' : Db::text( $issue['message'], 500 ),
				'excerpt'  => Db::text( $issue['excerpt'] ?? '', 200 ),
			);
			if ( isset( self::COUNTED[ $level ] ) ) {
				$seen[ $issue['id'] ] = true;
				++$counts[ self::COUNTED[ $level ] ];
			}
		}
		foreach ( $result['post_ids'] ?? array() as $used_id ) {
			$this->uses[] = $key + array( 'used_id' => max( 0, (int) $used_id ) );
		}
		$this->meta_keys         += array_fill_keys( $result['meta_keys'] ?? array(), true );
		$this->counts[ $post_id ] = $counts;
	}

	public function add_fatal( int $post_id, Wording $wording ): void {
		$issue = array(
			'id'      => self::FATAL,
			'message' => $wording->message( self::FATAL, 'broken' ),
			'broken'  => true,
		);
		$this->add( $post_id, array( 'issues' => array( $issue ) ), $wording );
	}

	/**
	 * Stores the results that were added, and gives the other posts back.
	 *
	 * @param array<string, string> $signatures Those under which the posts were checked.
	 * @return int How many posts were checked.
	 */
	public function commit( array $signatures ): int {
		Queue::release( $this->token, array_keys( array_diff_key( $this->posts, $this->counts ) ) );
		if ( ! $this->counts ) {
			return 0;
		}
		State::add_meta_keys( array_map( 'strval', array_keys( $this->meta_keys ) ) );
		Db::insert( Tables::name( 'issues' ), $this->issues );
		Db::insert( Tables::name( 'uses' ), $this->uses );

		$ids   = array_keys( $this->counts );
		$table = Tables::name( 'posts' );
		$among = Db::among( 'post_id', $ids );
		$set   = array_map( fn( $column ) => "$column = " . Db::cases( 'post_id', array_filter( wp_list_pluck( $this->counts, $column ) ), 0 ), self::COUNTED );
		$set[] = 'signature = ' . Db::cases( 'post_type', $signatures, '' );
		$won   = Db::query( "UPDATE $table SET " . implode( ', ', $set ) . ", result = $this->token, stale = 0, claim = 0, lease = 0, tries = 0 WHERE $among AND claim = $this->token" );

		$won = count( $ids ) === $won ? $ids : Db::numbers( "SELECT post_id FROM $table WHERE $among AND result = $this->token" );
		self::delete( $won, array_filter( array_map( 'intval', array_column( $this->posts, 'result' ) ) ) );
		self::delete( array_diff( $ids, $won ), array( $this->token ) );

		// The checks may have changed meanwhile, and their sweep may have passed these posts while they were stale anyway.
		if ( State::current()['signatures'] !== $signatures ) {
			Queue::mark( $won );
		}
		return count( $ids );
	}

	/**
	 * @param array<int> $ids     Posts.
	 * @param array<int> $results Results of theirs that no row names.
	 */
	private static function delete( array $ids, array $results ): void {
		foreach ( $ids && $results ? array( 'issues', 'uses' ) : array() as $part ) {
			Db::query( 'DELETE FROM ' . Tables::name( $part ) . ' WHERE ' . Db::among( 'post_id', $ids ) . ' AND ' . Db::among( 'result', array_unique( $results ) ) );
		}
	}
}
