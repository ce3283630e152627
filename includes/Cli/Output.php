<?php
/**
 * Rows, written to standard output.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Cli;

use ValidationAPI\Content\Limits;
use WP_CLI\Utils;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.Security.EscapeOutput -- A terminal is no HTML page.

/**
 * Writes CSV and JSON as rows come, so that memory stays flat. A table has to wait for its widest cell.
 *
 * @internal
 */
final class Output {

	private string $format;
	private int $count = 0;

	/** @var list<string> */
	private array $columns;

	/** @var list<array<mixed>> */
	private array $table = array();

	/** @param list<string> $columns In order. */
	public function __construct( string $format, array $columns ) {
		$this->format  = $format;
		$this->columns = $columns;
		if ( 'csv' === $format ) {
			self::csv( $columns );
		}
	}

	/** @param list<mixed> $values One for each column. */
	public function add( array $values ): void {
		if ( 'json' === $this->format ) {
			echo $this->count ? ",\n" : "[\n", wp_json_encode( array_combine( $this->columns, $values ), JSON_UNESCAPED_SLASHES );
		} elseif ( 'csv' === $this->format ) {
			self::csv( array_map( array( self::class, 'cell' ), $values ) );
		} elseif ( 'table' === $this->format ) {
			$this->table[] = (array) array_combine( $this->columns, array_map( array( self::class, 'cell' ), $values ) );
		}
		++$this->count;
	}

	public function close(): void {
		if ( 'json' === $this->format ) {
			echo $this->count ? "\n]\n" : "[]\n";
		} elseif ( 'count' === $this->format ) {
			echo $this->count, "\n";
		} elseif ( $this->table ) {
			Utils\format_items( 'table', $this->table, $this->columns );
		}
	}

	/**
	 * Control and direction characters could redraw the terminal.
	 *
	 * @param mixed $value A value of a row.
	 */
	private static function cell( $value ): string {
		if ( is_bool( $value ) ) {
			return $value ? 'true' : 'false';
		}
		$text = wp_validation_get_text( is_array( $value ) ? implode( '.', $value ) : $value, false );
		return trim( Limits::pcre( preg_replace( '/[\p{Cc}\x{202A}-\x{202E}\x{2066}-\x{2069}]++/u', ' ', $text ) ) );
	}

	/**
	 * A leading apostrophe keeps a spreadsheet from taking the cell for a formula.
	 *
	 * @param list<string> $cells One line.
	 */
	private static function csv( array $cells ): void {
		fputcsv( STDOUT, (array) preg_replace( '/^[=+\-@]/', "'$0", $cells ), ',', '"', '' );
	}
}
