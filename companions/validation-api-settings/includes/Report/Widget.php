<?php
/**
 * The dashboard widget.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use RuntimeException;
use ValidationAPISettings\Assets;
use ValidationAPISettings\Scan\Db;
use ValidationAPISettings\Scan\Schedule;
use ValidationAPISettings\Scan\State;
use ValidationAPISettings\Scan\Tables;

defined( 'ABSPATH' ) || exit;

/**
 * Shows writers their own posts that need work.
 *
 * @internal
 */
final class Widget {

	private const POSTS = 8;

	public static function register(): void {
		try {
			$types = array_filter( array_keys( Schedule::review() ), fn( $type ) => current_user_can( get_post_type_object( $type )->cap->edit_posts ?? 'do_not_allow' ) );
		} catch ( RuntimeException $failure ) {
			// The report's own screen gives the cause. The dashboard must stay usable.
			return;
		}
		if ( $types ) {
			Assets::enqueue_style( 'report' );
			wp_add_dashboard_widget( 'validation_api_own_posts', esc_html__( 'Your posts that need work', 'validation-api-settings' ), fn() => Html::show( self::content( array_values( $types ) ) ) );
		}
	}

	/**
	 * @param list<string> $types Those that the user writes.
	 * @return list<Html|null>
	 */
	private static function content( array $types ): array {
		$from    = 'FROM ' . Tables::name( 'posts' ) . ' r WHERE ' . ( new Access( $types, true ) )->where;
		$failing = "$from AND errors + warnings > 0";
		$ids     = Access::editable( Db::numbers( "SELECT post_id $failing ORDER BY errors > 0 DESC, modified DESC, post_id DESC LIMIT " . self::POSTS ) );
		$results = Result::of( $ids );

		$items = array();
		foreach ( array_intersect( $ids, array_keys( $results ) ) as $id ) {
			$title   = Html::link( (string) get_edit_post_link( $id, 'raw' ), Html::own( Labels::title( $results[ $id ]['title'] ) ) );
			$status  = 'publish' === $results[ $id ]['post_status'] ? null : ' — ' . Labels::status( $results[ $id ]['post_status'] );
			$items[] = Html::tag( 'li', array(), Html::tag( 'div', array(), $title, $status ), array_map( fn( $line ) => Html::tag( 'div', array(), $line ), Result::lines( $results[ $id ] ) ) );
		}

		$links = array();
		foreach ( Db::rows( "SELECT post_type, COUNT(*) AS posts $failing GROUP BY post_type" ) as $row ) {
			$type = get_post_type_object( $row['post_type'] );
			if ( $type && $type->show_ui ) {
				/* translators: 1: A post type, such as "Posts". 2: A number. */
				$links[] = Html::link( PostsList::own_url( $type->name ), sprintf( __( '%1$s with issues: %2$s', 'validation-api-settings' ), $type->label, number_format_i18n( (int) $row['posts'] ) ) );
			}
		}
		if ( Access::may_see_report() ) {
			$links[] = Html::link( Screen::url(), __( 'Site report', 'validation-api-settings' ) );
		}

		$is_waiting = State::cached()['sweep'] || Db::rows( "SELECT post_id $from AND stale > 0 LIMIT 1" );
		return array(
			$items ? Html::part( 'ul', 'own', $items ) : null,
			$items || $is_waiting ? null : Html::tag( 'p', array(), __( 'None of your posts has an error or a warning.', 'validation-api-settings' ) ),
			$is_waiting ? Html::tag( 'p', array(), __( 'Some posts are still waiting to be checked.', 'validation-api-settings' ) ) : null,
			$links ? Html::part( 'p', 'links', $links ) : null,
		);
	}
}
