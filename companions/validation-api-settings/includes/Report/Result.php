<?php
/**
 * The stored results of a few posts.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use ValidationAPISettings\Scan\Claim;
use ValidationAPISettings\Scan\Db;
use ValidationAPISettings\Scan\State;
use ValidationAPISettings\Scan\Tables;

defined( 'ABSPATH' ) || exit;

/**
 * For the Posts list and the dashboard, which show each post's counts as links to its first issue of each level.
 *
 * @internal
 */
final class Result {

	/**
	 * @param array<int> $ids Posts.
	 * @return array<array<string, mixed>> The rows of those that have one, by id. Each has `firsts`, an issue by level.
	 */
	public static function of( array $ids ): array {
		$places = 'SELECT i.post_id, i.result, MAX(i.place) AS place FROM ' . Issues::from() . ' WHERE ' . Db::among( 'i.post_id', $ids ) . ' GROUP BY i.post_id, i.result, i.level';
		$firsts = array();
		foreach ( Db::rows( "SELECT i.post_id, i.level, i.check_id, i.path FROM ($places) AS f JOIN " . Tables::name( 'issues' ) . ' i ON i.post_id = f.post_id AND i.result = f.result AND i.place = f.place' ) as $issue ) {
			$firsts[ $issue['post_id'] ][ $issue['level'] ] = $issue;
		}
		$rows = Db::by_id( 'post_id', 'SELECT * FROM ' . Tables::name( 'posts' ) . ' WHERE ' . Db::among( 'post_id', $ids ) );
		return array_map( fn( $row ) => $row + array( 'firsts' => $firsts[ $row['post_id'] ] ?? array() ), $rows );
	}

	/** @param array<string, mixed> $row A post's row. */
	public static function is_current( array $row ): bool {
		return ! $row['stale'] && in_array( $row['signature'], State::cached()['signatures'], true );
	}

	/**
	 * @param array<string, mixed>|null $row One that of() gave.
	 * @return list<Html|string>
	 */
	public static function lines( ?array $row ): array {
		if ( ! $row || '' === $row['signature'] ) {
			return array( __( 'Not checked yet', 'validation-api-settings' ) );
		}
		$lines = array();
		foreach ( array_intersect_key( Claim::COUNTED, $row['firsts'] ) as $level => $column ) {
			$text    = Labels::count( $level, (int) $row[ $column ] );
			$text    = Claim::FATAL === $row['firsts'][ $level ]['check_id'] ? Labels::levels()['broken'] : $text;
			$lines[] = Html::link( Issues::link( $row['firsts'][ $level ] ), 'error' === $level ? Html::tag( 'strong', array(), $text ) : $text );
		}
		$lines = $lines ? $lines : array( __( 'No issues', 'validation-api-settings' ) );
		return self::is_current( $row ) ? $lines : array( ...$lines, Html::tag( 'em', array(), __( 'Waiting to be checked again', 'validation-api-settings' ) ) );
	}
}
