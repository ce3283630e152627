<?php
/**
 * The issues as a CSV file.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use RuntimeException;

defined( 'ABSPATH' ) || exit;

/**
 * Writes the rows as it reads them, so that memory stays flat.
 *
 * @internal
 */
final class Export {

	public static function send( Issues $issues ): void {
		nocache_headers();
		header( 'Content-Type: text/csv; charset=utf-8' );
		header( 'Content-Disposition: attachment; filename="validation-report-' . wp_date( 'Y-m-d' ) . '.csv"' );
		header( 'X-Content-Type-Options: nosniff' );
		// A buffer would hold the whole file.
		wp_ob_end_flush_all();
		function_exists( 'set_time_limit' ) && set_time_limit( 0 );
		$output = fopen( 'php://output', 'w' );
		if ( $output ) {
			self::write( $output, $issues );
		}
	}

	/** @param resource $output Where to. */
	public static function write( $output, Issues $issues ): void {
		// Excel reads UTF-8 only after a byte order mark.
		fwrite( $output, "\u{FEFF}" ); // phpcs:ignore WordPress.WP.AlternativeFunctions -- It is the response, and no file.
		self::line(
			$output,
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
		try {
			foreach ( $issues->all() as $issue ) {
				self::line( $output, array( $issue['post_id'], $issue['title'], Labels::type( $issue['post_type'] ), Labels::status( $issue['post_status'] ), Labels::author( (int) $issue['post_author'] ), $levels[ $issue['level'] ], $issue['check'], $issue['check_id'], $issue['message'], $issue['excerpt'], $issue['link'] ) );
			}
		} catch ( RuntimeException $failure ) {
			// The download has begun, so only the file can say that it isn't whole.
			self::line( $output, array( __( 'This file is incomplete.', 'validation-api-settings' ), $failure->getMessage() ) );
		}
	}

	/**
	 * A leading apostrophe keeps a spreadsheet from taking a cell for a formula. Every cell is quoted, for the
	 * spreadsheets that also split at semicolons.
	 *
	 * @param resource     $output Where to.
	 * @param list<string> $cells  One row.
	 */
	private static function line( $output, array $cells ): void {
		$quote = fn( string $cell ) => '"' . str_replace( '"', '""', (string) preg_replace( '/^[\s\p{Z}]*[=+\-@＝＋－＠]/u', "'$0", $cell ) ) . '"';
		fwrite( $output, implode( ',', array_map( $quote, $cells ) ) . "\r\n" ); // phpcs:ignore WordPress.WP.AlternativeFunctions -- It is the response, and no file.
	}
}
