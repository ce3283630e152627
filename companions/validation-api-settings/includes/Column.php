<?php
/**
 * The "Validation" column of the posts list.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'ABSPATH' ) || exit;

/**
 * Validates the rows on screen as they render. Nothing is stored, so nothing goes stale.
 *
 * @internal
 */
final class Column {

	private const NAME = 'validation';

	/** The time that one list may spend on validation. A few huge posts must not take it past PHP's limit. */
	private const SECONDS = 5;

	private static float $spent = 0;

	public static function register(): void {
		foreach ( get_post_types( array( 'show_ui' => true ) ) as $type ) {
			add_filter( "manage_{$type}_posts_columns", fn( $columns ) => wp_validation_get_checks( $type ) ? $columns + array( self::NAME => esc_html__( 'Validation', 'validation-api-settings' ) ) : $columns );
			add_action( "manage_{$type}_posts_custom_column", array( self::class, 'render' ), 10, 2 );
		}
		add_action( 'manage_posts_extra_tablenav', array( self::class, 'name_unrun_checks' ) );
	}

	public static function render( string $column, int $post_id ): void {
		// Validating is the cost of this column, so hiding it in Screen Options stops that too.
		$screen = get_current_screen();
		if ( self::NAME !== $column || ! current_user_can( 'edit_post', $post_id ) || ( $screen && in_array( self::NAME, get_hidden_columns( $screen ), true ) ) ) {
			return;
		}
		if ( self::$spent > self::SECONDS ) {
			esc_html_e( 'Not checked: the posts above took too long.', 'validation-api-settings' );
			return;
		}
		$start        = microtime( true );
		$issues       = wp_validation_validate_post( $post_id );
		self::$spent += microtime( true ) - $start;

		$groups = array();
		foreach ( is_wp_error( $issues ) ? array() : $issues as $issue ) {
			$groups[ empty( $issue['broken'] ) ? $issue['level'] : 'broken' ][] = $issue;
		}

		$lines = array();
		foreach ( wp_array_slice_assoc( $groups, array( 'error', 'warning', 'broken' ) ) as $level => $own ) {
			$link    = wp_validation_get_issue_link( $post_id, $own[0] );
			$lines[] = sprintf( 'error' === $level ? '<a href="%s"><strong>%s</strong></a>' : '<a href="%s">%s</a>', esc_url( $link ), esc_html( self::describe( $level, count( $own ) ) ) );
		}
		echo wp_kses_post( $lines ? implode( '<br>', $lines ) : esc_html__( 'No issues', 'validation-api-settings' ) );
	}

	public static function name_unrun_checks( string $position ): void {
		$checks = 'bottom' === $position ? wp_list_filter( wp_validation_get_checks( get_current_screen()->post_type ?? '' ), array( 'server' => false ) ) : array();
		if ( $checks ) {
			printf(
				'<p class="description alignleft">%s</p>',
				/* translators: %s: A list of check ids. */
				esc_html( sprintf( __( 'The Validation column leaves out checks that run only in the editor: %s', 'validation-api-settings' ), implode( ', ', array_unique( wp_list_pluck( $checks, 'id' ) ) ) ) )
			);
		}
	}

	private static function describe( string $level, int $count ): string {
		$templates = array(
			/* translators: %s: A number. */
			'error'   => _n( '%s error', '%s errors', $count, 'validation-api-settings' ),
			/* translators: %s: A number. */
			'warning' => _n( '%s warning', '%s warnings', $count, 'validation-api-settings' ),
			/* translators: %s: A number. */
			'broken'  => _n( '%s check could not run', '%s checks could not run', $count, 'validation-api-settings' ),
		);
		return sprintf( $templates[ $level ], number_format_i18n( $count ) );
	}
}
