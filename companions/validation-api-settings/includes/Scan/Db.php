<?php
/**
 * Queries on the tables of the report.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use RuntimeException;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.DB -- These tables are the cache. Callers pass every value through quote() or among().

/**
 * A query that fails throws, so that it never passes for a clean site.
 *
 * @internal
 */
final class Db {

	/** Workers that write neighbouring rows can deadlock, and the database then asks one of them to try again. */
	private const ATTEMPTS = 3;

	private const ROWS_PER_INSERT = 500;

	/** @return int How many rows changed. */
	public static function query( string $sql ): int {
		global $wpdb;

		$was_quiet = $wpdb->suppress_errors();
		$result    = false;
		for ( $attempt = 0; false === $result && $attempt < self::ATTEMPTS; $attempt++ ) {
			$result = $wpdb->query( $sql );
		}
		$wpdb->suppress_errors( $was_quiet );
		if ( false === $result ) {
			/* translators: %s: What the database said. */
			throw new RuntimeException( sprintf( __( 'The database refused a query of the report: %s', 'validation-api-settings' ), wp_strip_all_tags( $wpdb->last_error ) ) );
		}
		return (int) $result;
	}

	/** @return list<array<string, string>> */
	public static function rows( string $sql ): array {
		self::query( $sql );
		return array_values( array_map( 'get_object_vars', (array) $GLOBALS['wpdb']->last_result ) );
	}

	/** @return array<int, array<string, string>> The rows, by a column of ids. */
	public static function by_id( string $column, string $sql ): array {
		$rows = array();
		foreach ( self::rows( $sql ) as $row ) {
			$rows[ (int) $row[ $column ] ] = $row;
		}
		return $rows;
	}

	/** @return list<int> The first column. */
	public static function numbers( string $sql ): array {
		return array_map( fn( $row ) => (int) reset( $row ), self::rows( $sql ) );
	}

	/**
	 * @param array<array<string, int|string>> $rows    All with the same columns.
	 * @param bool                             $replace Whether a row that is there already gets these values, or stays as it is.
	 */
	public static function insert( string $table, array $rows, bool $replace = false ): void {
		foreach ( array_chunk( $rows, self::ROWS_PER_INSERT ) as $chunk ) {
			$columns = array_keys( $chunk[0] );
			$into    = "INTO $table (" . implode( ',', $columns ) . ') VALUES ' . implode( ',', array_map( array( self::class, 'tuple' ), $chunk ) );
			self::query( $replace ? "INSERT $into ON DUPLICATE KEY UPDATE " . implode( ',', array_map( fn( $name ) => "$name = VALUES($name)", $columns ) ) : "INSERT IGNORE $into" );
		}
	}

	/** @param array<int|string> $values Any number of them. */
	public static function among( string $column, array $values ): string {
		return $values ? "$column IN " . self::tuple( $values ) : '0 = 1';
	}

	/**
	 * @param array<int|string> $values    By the values of the column.
	 * @param int|string        $otherwise For any other.
	 */
	public static function cases( string $column, array $values, $otherwise ): string {
		$cases = array_map( fn( $when, $then ) => 'WHEN ' . self::quote( $when ) . ' THEN ' . self::quote( $then ), array_keys( $values ), $values );
		return $cases ? "CASE $column " . implode( ' ', $cases ) . ' ELSE ' . self::quote( $otherwise ) . ' END' : self::quote( $otherwise );
	}

	/** MySQL's estimates lag behind a table that has just been filled, so some queries name their plan. SQLite takes no such hints. */
	public static function hint( string $sql, string $otherwise = '' ): string {
		return $GLOBALS['wpdb']->dbh instanceof \mysqli ? $sql : $otherwise;
	}

	/** @param int|string $value A value. */
	public static function quote( $value ): string {
		return is_int( $value ) ? (string) $value : $GLOBALS['wpdb']->prepare( '%s', $value );
	}

	/** WordPress refuses a whole query over one character that the table can't hold. */
	public static function text( string $text, int $length ): string {
		$text = mb_substr( (string) json_decode( (string) wp_json_encode( $text ) ), 0, $length, 'UTF-8' );
		$held = 'utf8mb4' === $GLOBALS['wpdb']->charset ? '\x{10FFFF}' : ( 0 === strpos( (string) $GLOBALS['wpdb']->charset, 'utf8' ) ? '\x{FFFF}' : '\x7F' );
		return (string) preg_replace( array( '/\p{Cc}+/u', "/[^\\x20-$held]/u" ), array( ' ', '?' ), $text );
	}

	/** @param array<int|string> $values At least one. */
	private static function tuple( array $values ): string {
		return '(' . implode( ',', array_map( array( self::class, 'quote' ), $values ) ) . ')';
	}
}
