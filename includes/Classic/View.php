<?php
/**
 * The list in the Validation box.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Classic;

use ValidationAPI\Check;
use WP_Block_Type_Registry;

defined( 'ABSPATH' ) || exit;

/**
 * Draws a report, with the same sections and words as the block editor's sidebar.
 *
 * @internal
 */
final class View {

	private const MAX_ROWS = 50;

	public static function render( Report $report ): void {
		if ( ! $report->issues && ! $report->waiting && ! $report->not_run ) {
			printf( '<p class="validation-api-box__empty">%s</p>', esc_html__( 'No issues', 'validation-api' ) );
		}
		self::section( 'error', self::summary( $report ), '', self::rows( $report->issues['error'] ?? array() ) );

		$count = count( $report->issues['warning'] ?? array() );
		/* translators: %d: A number of warnings. */
		self::section( 'warning', sprintf( _n( '%d warning', '%d warnings', $count, 'validation-api' ), $count ), '', self::rows( $report->issues['warning'] ?? array() ) );

		self::section( 'inherited', __( 'Already in the live version', 'validation-api' ), __( 'These errors do not stop you from saving.', 'validation-api' ), self::rows( $report->issues['inherited'] ?? array() ) );

		$count = count( $report->issues['info'] ?? array() );
		/* translators: %d: A number of suggestions. */
		self::section( 'info', sprintf( _n( '%d suggestion', '%d suggestions', $count, 'validation-api' ), $count ), '', self::rows( $report->issues['info'] ?? array() ) );

		$names = array_map( fn( Check $check ) => null === $check->meta_key ? $check->config['title'] ?? $check->id : self::key_title( $check->meta_key ), $report->waiting );
		self::section( 'waiting', __( 'Checked when you publish', 'validation-api' ), '', array_map( 'esc_html', array_unique( $names ) ) );
		self::section( 'broken', __( 'Could not run', 'validation-api' ), __( 'These checks do not stop you from publishing.', 'validation-api' ), array_map( 'esc_html', array_unique( $report->not_run ) ) );
	}

	/** The number of errors that stop a save, in words. */
	public static function summary( Report $report ): string {
		$count = count( $report->issues['error'] ?? array() );
		/* translators: %d: A number of errors. */
		return $count ? sprintf( _n( '%d error', '%d errors', $count, 'validation-api' ), $count ) : __( 'No errors', 'validation-api' );
	}

	/** @param array<string> $rows Markup, escaped. */
	private static function section( string $kind, string $title, string $note, array $rows ): void {
		if ( ! $rows ) {
			return;
		}
		$more = count( $rows ) - self::MAX_ROWS;
		if ( $more > 0 ) {
			/* translators: %d: How many rows are not shown. */
			$rows = array_merge( array_slice( $rows, 0, self::MAX_ROWS ), array( esc_html( sprintf( _n( 'And %d more.', 'And %d more.', $more, 'validation-api' ), $more ) ) ) );
		}
		printf(
			'<div class="validation-api-box__section is-%s"><h3>%s</h3>%s<ul><li>%s</li></ul></div>',
			esc_attr( $kind ),
			esc_html( $title ),
			$note ? '<p>' . esc_html( $note ) . '</p>' : '',
			implode( '</li><li>', $rows ) // phpcs:ignore WordPress.Security.EscapeOutput
		);
	}

	/**
	 * Repeats fold into one row. The script makes a button of a title whose field it finds.
	 *
	 * @param list<array<string, mixed>> $issues Those of one section.
	 * @return list<string> Markup.
	 */
	private static function rows( array $issues ): array {
		$rows = array();
		foreach ( $issues as $issue ) {
			$rows[] = sprintf(
				'<strong data-meta-key="%s" data-field="%s">%s</strong> <bdi>%s</bdi>',
				esc_attr( $issue['meta_key'] ?? '' ),
				esc_attr( isset( $issue['path'] ) ? 'content' : $issue['field'] ?? '' ),
				esc_html( self::title( $issue ) ),
				// Unlike esc_html(), this leaves no entity in a message to be read as one.
				esc_textarea( isset( $issue['text'] ) ? "“$issue[text]” $issue[message]" : $issue['message'] )
			) . ( isset( $issue['help_url'] ) ? sprintf( ' <a href="%s" target="_blank">%s</a>', esc_url( $issue['help_url'] ), esc_html__( 'Learn more', 'validation-api' ) ) : '' );
		}
		$counts = array_count_values( $rows );
		return array_map(
			/* translators: %d: How many times one issue occurs. */
			fn( $row, $count ) => $row . ( $count > 1 ? ' <em>' . esc_html( sprintf( _n( '%d place', '%d places', $count, 'validation-api' ), $count ) ) . '</em>' : '' ),
			array_keys( $counts ),
			$counts
		);
	}

	/** @param array<string, mixed> $issue An issue. */
	private static function title( array $issue ): string {
		$fields = array(
			'title'          => __( 'Title', 'validation-api' ),
			'excerpt'        => __( 'Excerpt', 'validation-api' ),
			'slug'           => __( 'Slug', 'validation-api' ),
			'featured_media' => __( 'Featured image', 'validation-api' ),
		);
		if ( isset( $issue['block_type'] ) ) {
			$title = WP_Block_Type_Registry::get_instance()->get_registered( $issue['block_type'] )->title ?? '';
			return $title ? $title : $issue['block_type'];
		}
		return isset( $issue['meta_key'] ) ? self::key_title( $issue['meta_key'] ) : $fields[ explode( ':', $issue['field'] ?? '' )[0] ] ?? __( 'Document', 'validation-api' );
	}

	private static function key_title( string $key ): string {
		return ucfirst( trim( (string) preg_replace( '/[_-]+/', ' ', $key ) ) );
	}
}
