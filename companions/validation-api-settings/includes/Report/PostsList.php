<?php
/**
 * The "Validation" column and filter of the Posts list.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use RuntimeException;
use ValidationAPISettings\Scan\Coverage;
use ValidationAPISettings\Scan\Schedule;
use ValidationAPISettings\Scan\Tables;
use ValidationAPISettings\Scan\Writes;
use WP_Query;

defined( 'ABSPATH' ) || exit;

/**
 * Shows stored results, and runs no check.
 *
 * @internal
 */
final class PostsList {

	private const NAME = 'validation';

	/** What each choice of the filter asks of a post's row. */
	private const FILTERS = array(
		'issues'   => 'r.errors + r.warnings + r.broken > 0',
		'errors'   => 'r.errors > 0',
		'warnings' => 'r.warnings > 0',
		'clean'    => "r.signature <> '' AND r.errors + r.warnings + r.broken = 0",
	);

	private string $type;

	/**
	 * By post id.
	 *
	 * @var array<array<string, mixed>|null>
	 */
	private array $results = array();

	public static function add_hooks(): void {
		add_action( 'load-edit.php', fn() => self::open( get_current_screen()->post_type ?? '' ) );
		// phpcs:ignore WordPress.Security -- It only says which list Quick Edit is about to draw a row of.
		add_action( 'wp_ajax_inline-save', fn() => self::open( sanitize_key( $_POST['post_type'] ?? '' ) ), 0 );
	}

	public static function open( string $type ): void {
		if ( ! current_user_can( get_post_type_object( $type )->cap->edit_posts ?? 'do_not_allow' ) ) {
			return;
		}
		try {
			if ( ! isset( Schedule::review()[ $type ] ) ) {
				return;
			}
		} catch ( RuntimeException $failure ) {
			// The report's own screen gives the cause. The list must stay usable.
			return;
		}
		$list       = new self();
		$list->type = $type;
		add_filter( "manage_{$type}_posts_columns", fn( $columns ) => $columns + array( self::NAME => esc_html__( 'Validation', 'validation-api-settings' ) ) );
		add_filter( "manage_edit-{$type}_sortable_columns", fn( $columns ) => $columns + array( self::NAME => array( self::NAME, true, __( 'Validation', 'validation-api-settings' ), __( 'Table ordered by issues.', 'validation-api-settings' ) ) ) );
		add_action( "manage_{$type}_posts_custom_column", array( $list, 'render_cell' ), 10, 2 );
		add_action( 'restrict_manage_posts', array( $list, 'render_filter' ) );
		add_action( 'manage_posts_extra_tablenav', array( $list, 'name_unrun_checks' ) );
		add_filter( 'posts_clauses', array( $list, 'filter_clauses' ), 10, 2 );
	}

	/** @return string The address of the current user's posts of a type that have issues. */
	public static function own_url( string $type ): string {
		return admin_url( "edit.php?post_type=$type&author=" . get_current_user_id() . '&validation=issues&orderby=validation&order=desc' );
	}

	public function render_cell( string $column, int $post_id ): void {
		if ( self::NAME !== $column || ! current_user_can( 'edit_post', $post_id ) || ! in_array( get_post_status( $post_id ), Coverage::statuses(), true ) ) {
			return;
		}
		if ( ! array_key_exists( $post_id, $this->results ) ) {
			// Quick Edit draws the row before its request ends.
			Writes::finish();
			// A list of pages has queried all of them, and loaded those that it shows.
			$listed = array_map( fn( $post ) => (int) ( $post->ID ?? $post ), $GLOBALS['wp_query']->posts ?? array() );
			$ids    = array( $post_id, ...array_keys( array_filter( wp_cache_get_multiple( array_slice( $listed, 0, 5000 ), 'posts' ) ) ) );

			$this->results += Result::of( $ids ) + array_fill_keys( $ids, null );
		}
		Html::show( array_map( fn( $line ) => Html::tag( 'div', array(), $line ), Result::lines( $this->results[ $post_id ] ) ) );
	}

	public function render_filter(): void {
		$options = array(
			''         => __( 'All validation results', 'validation-api-settings' ),
			'issues'   => __( 'With issues', 'validation-api-settings' ),
			'errors'   => __( 'With errors', 'validation-api-settings' ),
			'warnings' => __( 'With warnings', 'validation-api-settings' ),
			'clean'    => __( 'Without issues', 'validation-api-settings' ),
		);
		Html::show( Html::select( self::NAME, __( 'Filter by validation result', 'validation-api-settings' ), $options, self::chosen() ) );
	}

	public function name_unrun_checks( string $position ): void {
		if ( 'bottom' !== $position ) {
			return;
		}
		$types = array( $this->type );
		foreach ( array_filter( array( Labels::unrun_checks( $types ), Labels::left_out_checks( Coverage::left_out( $types ) ) ) ) as $sentence ) {
			Html::show( Html::tag( 'p', array( 'class' => 'description alignleft' ), $sentence ) );
		}
	}

	/**
	 * A post that the user can't edit has no result here, or its place in the list would give that away.
	 *
	 * @param array<string, string> $clauses The parts of a query.
	 * @return array<string, string>
	 */
	public function filter_clauses( $clauses, WP_Query $query ) {
		$filter    = self::FILTERS[ self::chosen() ] ?? null;
		$is_sorted = self::NAME === $query->get( 'orderby' );
		if ( ! $query->is_main_query() || ! ( $filter || $is_sorted ) ) {
			return $clauses;
		}
		$posts = $GLOBALS['wpdb']->posts;
		$where = ( new Access( array( $this->type ) ) )->where . ' AND ' . ( $filter ?? '1 = 1' );
		$way   = 'ASC' === strtoupper( $query->get( 'order' ) ) ? 'ASC' : 'DESC';

		// Under names of its own, since other plugins write `post_type` into this query without saying of which table.
		$results          = 'SELECT post_id AS validation_id, errors AS validation_errors, warnings + broken AS validation_others FROM ' . Tables::name( 'posts' ) . " r WHERE $where";
		$clauses['join'] .= ( $filter ? ' INNER' : ' LEFT' ) . " JOIN ($results) AS validation_results ON validation_id = $posts.ID";
		return $is_sorted ? array( 'orderby' => "validation_id IS NULL, validation_errors $way, validation_others $way, $posts.ID DESC" ) + $clauses : $clauses;
	}

	private static function chosen(): string {
		return sanitize_key( $_GET[ self::NAME ] ?? '' ); // phpcs:ignore WordPress.Security.NonceVerification -- It only chooses what is shown.
	}
}
