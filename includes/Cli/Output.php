<?php
/**
 * Rows, written to standard output.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Cli;

use ValidationAPI\Content\Limits;
use WP_CLI;
use WP_CLI\Utils;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.Security.EscapeOutput -- A terminal is no HTML page.

/**
 * Writes rows as they come, so that memory stays flat. Only a table has to wait, for its widest cell.
 *
 * @internal
 */
final class Output {

	/** Control and direction characters could redraw the terminal. */
	private const CONTROLS = '/[\p{Cc}\x{202A}-\x{202E}\x{2066}-\x{2069}]++/u';

	/** That of --format, or `field`. */
	public string $format;

	private int $count = 0;

	/** The field that the `ids` format prints. */
	private string $id_field;

	/** @var array<string, true> */
	private array $ids = array();

	/** @var list<string> */
	private array $columns;

	/** @var list<array<mixed>> */
	private array $table = array();

	/**
	 * @param array<string, string>  $flags   The command's options.
	 * @param non-empty-list<string> $columns The default fields, in order. The first is the id.
	 * @param list<string>           $others  Those that can be asked for too.
	 */
	public function __construct( array $flags, array $columns, array $others = array() ) {
		$asked          = wp_parse_list( $flags['field'] ?? $flags['fields'] ?? '' );
		$this->format   = isset( $flags['field'] ) && 'table' === $flags['format'] ? 'field' : $flags['format'];
		$this->id_field = $columns[0];
		$this->columns  = $asked ? array_values( array_unique( array_map( 'strval', $asked ) ) ) : $columns;
		foreach ( array_diff( $this->columns, $columns, $others ) as $name ) {
			/* translators: 1: What was given as a field. 2: A list of fields. */
			WP_CLI::error( sprintf( __( 'Invalid field: %1$s. The fields are %2$s.', 'validation-api' ), $name, implode( ', ', array( ...$columns, ...$others ) ) ) );
		}
		if ( 'csv' === $this->format ) {
			self::csv( $this->columns );
		}
	}

	/** @param array<string, mixed> $fields One row. A field that it lacks is null. */
	public function add( array $fields ): void {
		$row = array_replace( array_fill_keys( $this->columns, null ), wp_array_slice_assoc( $fields, $this->columns ) );
		switch ( $this->format ) {
			case 'json':
				echo $this->count ? ",\n" : "[\n", wp_json_encode( $row, JSON_UNESCAPED_SLASHES );
				break;
			case 'yaml':
				echo $this->count ? '' : "---\n", '- ', implode( "\n  ", array_map( array( self::class, 'yaml' ), $this->columns, $row ) ), "\n";
				break;
			case 'ids':
				$this->ids[ self::cell( $fields[ $this->id_field ] ) ] = true;
				break;
			case 'csv':
				self::csv( array_map( array( self::class, 'cell' ), array_values( $row ) ) );
				break;
			case 'field':
				echo self::cell( reset( $row ) ), "\n";
				break;
			case 'table':
				$this->table[] = array_map( array( self::class, 'cell' ), $row );
		}
		++$this->count;
	}

	public function close(): void {
		if ( 'json' === $this->format ) {
			echo $this->count ? "\n]\n" : "[]\n";
		} elseif ( 'yaml' === $this->format && ! $this->count ) {
			echo "--- []\n";
		} elseif ( 'count' === $this->format ) {
			echo $this->count, "\n";
		} elseif ( $this->ids ) {
			echo implode( ' ', array_keys( $this->ids ) ), "\n";
		} elseif ( $this->table ) {
			Utils\format_items( 'table', $this->table, $this->columns );
		}
	}

	/**
	 * A JSON value is a YAML value too, and its quotes keep a title such as "No" a text. YAML has no escapes for surrogate pairs.
	 *
	 * @param mixed $value A value of a row.
	 */
	private static function yaml( string $name, $value ): string {
		$json = (string) wp_json_encode( $value, JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE );
		return "$name: " . Limits::pcre( preg_replace( self::CONTROLS, ' ', $json ) );
	}

	/** @param mixed $value A value of a row. */
	private static function cell( $value ): string {
		if ( is_bool( $value ) ) {
			return $value ? 'true' : 'false';
		}
		$text = wp_validation_get_text( is_array( $value ) ? implode( '.', $value ) : $value, false );
		return trim( Limits::pcre( preg_replace( self::CONTROLS, ' ', $text ) ) );
	}

	/**
	 * A leading apostrophe keeps a spreadsheet from taking the cell for a formula. Some spreadsheets also split
	 * at semicolons, for which fputcsv() adds no quotes. Report/Export.php of Validation API Settings has the twin.
	 *
	 * @param list<string> $cells One line.
	 */
	private static function csv( array $cells ): void {
		$quote = static function ( string $cell ): string {
			$cell = Limits::pcre( preg_replace( '/^[\s\p{Z}]*[=+\-@＝＋－＠]/u', "'$0", $cell ) );
			return false === strpbrk( $cell, ',;" ' ) ? $cell : '"' . str_replace( '"', '""', $cell ) . '"';
		};
		echo implode( ',', array_map( $quote, $cells ) ), "\n";
	}
}
