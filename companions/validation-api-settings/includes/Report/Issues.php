<?php
/**
 * The stored issues that a user asks for.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use Generator;
use ValidationAPISettings\Scan\Db;
use ValidationAPISettings\Scan\Loader;
use ValidationAPISettings\Scan\Tables;
use ValidationAPISettings\Scan\Wording;

defined( 'ABSPATH' ) || exit;

/**
 * Searches, filters, sorts and pages in the database.
 *
 * @internal
 */
final class Issues {

	private const CHUNK = 500;

	/** The newest post first, and its issues from the top. It is the table's own key, so nothing has to be sorted. */
	private const ORDER = 'i.post_id DESC, i.result DESC, i.place DESC';

	private Filters $filters;
	private Wording $wording;
	private string $where;

	public function __construct( Access $access, Filters $filters, Wording $wording ) {
		$this->filters = $filters;
		$this->wording = $wording;

		$where = array( $access->where, Db::among( 'r.post_status', $filters->statuses() ) );
		if ( 'dismissed' !== $filters->get( 'level' ) ) {
			$where[] = "i.level <> 'dismissed'";
		}
		$columns = array(
			'check' => 'i.check_id',
			'level' => 'i.level',
			'type'  => 'r.post_type',
			'by'    => 'r.post_author',
		);
		foreach ( $columns as $name => $column ) {
			if ( null !== $filters->get( $name ) ) {
				$where[] = "$column = " . Db::quote( 'by' === $name ? (int) $filters->get( $name ) : $filters->get( $name ) );
			}
		}
		if ( null !== $filters->get( 's' ) ) {
			$where[] = $this->search( $filters->get( 's' ) );
		}
		$this->where = implode( ' AND ', $where );
	}

	/** The current issues as `i`, with their posts as `r`. In this order, both tables are read in the order in which they are stored. */
	public static function from(): string {
		return Tables::name( 'issues' ) . ' i ' . Db::hint( 'STRAIGHT_JOIN', 'JOIN' ) . ' ' . Tables::name( 'posts' ) . ' r ON r.post_id = i.post_id AND r.result = i.result';
	}

	public function count(): int {
		return Db::numbers( 'SELECT COUNT(*) FROM ' . self::from() . " WHERE $this->where" )[0];
	}

	/** @return list<array<string, string>> */
	public function page( int $number, int $size ): array {
		return $this->complete( $this->rows( "$this->where ORDER BY {$this->order()} LIMIT $size OFFSET " . ( $number - 1 ) * $size ) );
	}

	/** @return Generator<array<string, string>> All of them, a few at a time. */
	public function all(): Generator {
		$after = '1 = 1';
		do {
			$rows = $this->rows( "$this->where AND $after ORDER BY " . self::ORDER . ' LIMIT ' . self::CHUNK );
			$last = $rows[ self::CHUNK - 1 ] ?? null;
			foreach ( Loader::groups( array_unique( array_map( 'intval', array_column( $rows, 'post_id' ) ) ) ) as $group ) {
				$is_in_group = array_flip( $group );
				yield from $this->complete( array_values( array_filter( $rows, fn( $row ) => isset( $is_in_group[ $row['post_id'] ] ) ) ) );
				Loader::forget();
			}
			$after = $last ? "i.post_id <= $last[post_id] AND (i.post_id < $last[post_id] OR i.place < $last[place])" : null;
		} while ( $after );
	}

	/** @return list<array<string, string>> */
	private function rows( string $where ): array {
		return Db::rows( 'SELECT i.post_id, i.place, i.check_id, i.level, i.path, i.message, i.excerpt, r.post_type, r.post_status, r.post_author, r.modified, r.title, r.stale, r.signature FROM ' . self::from() . " WHERE $where" );
	}

	/**
	 * WordPress has the last word on each post that is named.
	 *
	 * @param list<array<string, string>> $rows As stored.
	 * @return list<array<string, string>> With `message`, `check` and `link`.
	 */
	private function complete( array $rows ): array {
		$editable = array_flip( Access::editable( array_unique( array_map( 'intval', array_column( $rows, 'post_id' ) ) ) ) );
		$shown    = array();
		cache_users( array_unique( array_map( 'intval', array_column( $rows, 'post_author' ) ) ) );
		foreach ( $rows as $row ) {
			if ( isset( $editable[ $row['post_id'] ] ) ) {
				$shown[] = array(
					'message' => '' === $row['message'] ? $this->wording->message( $row['check_id'], $row['level'] ) : $row['message'],
					'check'   => $this->wording->title( $row['check_id'] ),
					'link'    => self::link( $row ),
				) + $row;
			}
		}
		return $shown;
	}

	/** @param array<string, string> $row With `post_id`, `check_id` and `path`. */
	public static function link( array $row ): string {
		return wp_validation_get_issue_link( (int) $row['post_id'], array( 'id' => $row['check_id'] ) + ( '' === $row['path'] ? array() : array( 'path' => explode( '.', $row['path'] ) ) ) );
	}

	/** What a check usually says is not stored, so those words are searched here. */
	private function search( string $words ): string {
		$has  = fn( string $text ) => (bool) preg_match( '/' . preg_quote( $words, '/' ) . '/iu', $text );
		$like = ' LIKE ' . Db::quote( '%' . $GLOBALS['wpdb']->esc_like( $words ) . '%' );
		$any  = array( "r.title $like", "i.excerpt $like", "i.message $like", Db::among( 'i.check_id', array_filter( $this->wording->ids(), fn( $id ) => $id === $words || $has( $this->wording->title( $id ) ) ) ) );
		foreach ( array( 'error', 'warning' ) as $level ) {
			$any[] = "(i.message = '' AND i.level " . ( 'error' === $level ? '=' : '<>' ) . " 'error' AND " . Db::among( 'i.check_id', array_filter( $this->wording->ids(), fn( $id ) => $has( $this->wording->message( $id, $level ) ) ) ) . ')';
		}
		return '(' . implode( ' OR ', $any ) . ')';
	}

	private function order(): string {
		$way = 'desc' === strtolower( (string) $this->filters->get( 'order' ) ) ? 'DESC' : 'ASC';
		switch ( $this->filters->get( 'orderby' ) ) {
			case 'title':
				$first = "r.title $way,";
				break;
			case 'modified':
				$first = "r.modified $way,";
				break;
			case 'level':
				$first = Db::cases( 'i.level', array_flip( Filters::LEVELS ), 0 ) . " $way,";
				break;
			case 'check':
				$first = self::by_label( 'i.check_id', $this->wording->ids(), array( $this->wording, 'title' ) ) . " $way,";
				break;
			case 'type':
				$first = self::by_label( 'r.post_type', Access::types(), array( Labels::class, 'type' ) ) . " $way,";
				break;
			case 'author':
				$first = "(SELECT display_name FROM {$GLOBALS['wpdb']->users} WHERE ID = r.post_author) $way,";
				break;
			default:
				$first = '';
		}
		return "$first " . self::ORDER;
	}

	/**
	 * @param list<string>             $values What a column can hold.
	 * @param callable(string): string $label  What is shown for each.
	 */
	private static function by_label( string $column, array $values, callable $label ): string {
		usort( $values, fn( $one, $other ) => strnatcasecmp( remove_accents( $label( $one ) ), remove_accents( $label( $other ) ) ) );
		return $values ? Db::cases( $column, array_flip( $values ), count( $values ) ) : $column;
	}
}
