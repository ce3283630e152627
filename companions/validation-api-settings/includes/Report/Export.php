<?php
/**
 * The issues as a CSV file.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use Generator;
use RuntimeException;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.Security.EscapeOutput -- The response is a CSV file.

/**
 * A file that isn't whole must never pass for a whole one. Most are made before anything is sent, so that a failure
 * gets an error page. A very long one is sent as it is made, and its last line tells of a failure.
 *
 * @internal
 */
final class Export {

	/** The download begins after this much, so that memory stays flat and no proxy gives up waiting. */
	private const HELD_BYTES   = 8 * MB_IN_BYTES;
	private const HELD_SECONDS = 15;

	/** @throws RuntimeException If the database fails before the download has begun. */
	public static function send( Issues $issues ): void {
		function_exists( 'set_time_limit' ) && set_time_limit( 0 );
		// This is the answer if anything ends PHP meanwhile.
		status_header( 500 );
		$lines    = self::lines( $issues );
		$held     = '';
		$deadline = timer_float() + self::HELD_SECONDS;
		while ( $lines->valid() && ! isset( $held[ self::HELD_BYTES ] ) && timer_float() < $deadline ) {
			$held .= $lines->current();
			$lines->next();
		}

		status_header( 200 );
		nocache_headers();
		header( 'Content-Type: text/csv; charset=utf-8' );
		header( 'Content-Disposition: attachment; filename="validation-report-' . wp_date( 'Y-m-d' ) . '.csv"' );
		header( 'X-Content-Type-Options: nosniff' );
		// A buffer would hold the whole file.
		wp_ob_end_flush_all();
		echo $held;

		$last_words = "\r\n" . self::line( array( __( 'This file is incomplete.', 'validation-api-settings' ) ) );
		register_shutdown_function(
			static function () use ( &$last_words ): void {
				echo $last_words;
			}
		);
		$output = fopen( 'php://output', 'w' );
		if ( $output ) {
			self::drain( $lines, $output );
			$last_words = '';
		}
	}

	/** @param resource $output Where to. */
	public static function write( $output, Issues $issues ): void {
		self::drain( self::lines( $issues ), $output );
	}

	/**
	 * @param Generator<string> $lines  Those that are left.
	 * @param resource          $output Where to.
	 */
	private static function drain( Generator $lines, $output ): void {
		try {
			while ( $lines->valid() ) {
				fwrite( $output, $lines->current() );
				$lines->next();
			}
		} catch ( RuntimeException $failure ) {
			fwrite( $output, self::line( array( __( 'This file is incomplete.', 'validation-api-settings' ), $failure->getMessage() ) ) );
		}
	}

	/** @return Generator<string> */
	private static function lines( Issues $issues ): Generator {
		// Excel reads UTF-8 only after a byte order mark.
		yield "\u{FEFF}" . self::line(
			array(
				__( 'Post ID', 'validation-api-settings' ),
				__( 'Post', 'validation-api-settings' ),
				__( 'Post type', 'validation-api-settings' ),
				__( 'Status', 'validation-api-settings' ),
				__( 'Author', 'validation-api-settings' ),
				__( 'Level', 'validation-api-settings' ),
				__( 'Check', 'validation-api-settings' ),
				__( 'Check ID', 'validation-api-settings' ),
				__( 'Issue', 'validation-api-settings' ),
				__( 'Text at fault', 'validation-api-settings' ),
				__( 'Link', 'validation-api-settings' ),
			)
		);
		$levels = Labels::levels();
		foreach ( $issues->all() as $issue ) {
			yield self::line(
				array(
					$issue['post_id'],
					$issue['title'],
					Labels::type( $issue['post_type'] ),
					Labels::status( $issue['post_status'] ),
					Labels::author( (int) $issue['post_author'] ),
					$levels[ $issue['level'] ],
					$issue['check'],
					$issue['check_id'],
					$issue['message'],
					$issue['excerpt'],
					$issue['link'],
				)
			);
		}
	}

	/**
	 * A leading apostrophe keeps a spreadsheet from taking a cell for a formula. Every cell is quoted, for the
	 * spreadsheets that also split at semicolons. Cli/Output.php of Validation API has the twin.
	 *
	 * @param list<string> $cells One row.
	 */
	private static function line( array $cells ): string {
		$quote = fn( string $cell ) => '"' . str_replace( '"', '""', (string) preg_replace( '/^[\s\p{Z}]*[=+\-@＝＋－＠]/u', "'$0", $cell ) ) . '"';
		return implode( ',', array_map( $quote, $cells ) ) . "\r\n";
	}
}
