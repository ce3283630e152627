<?php
/**
 * Which posts and checks the report covers.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use WP_User;

defined( 'ABSPATH' ) || exit;

/**
 * Checks live in code and in filters, so no hook tells that one has changed. Comparing a hash of them does.
 *
 * Plugins also register other checks in the admin than in REST, cron or WP-CLI. That is no change, so each kind of
 * request is compared with what the same kind saw before. The report covers the checks that all workers have.
 *
 * @internal
 * @phpstan-import-type Stored from State
 */
final class Coverage {

	/** How many kinds of request the state remembers. */
	private const MAX_KINDS = 50;

	public const LIVE = array( 'publish', 'future', 'private' );

	/**
	 * The scan covers every other status, since a workflow plugin may register its own in the admin alone.
	 *
	 * @return list<string>
	 */
	public static function skipped_statuses(): array {
		return array_map( 'strval', array_keys( get_post_stati( array( 'internal' => true ) ) ) );
	}

	/** @return list<string> Those that screens show. */
	public static function statuses(): array {
		return array_map( 'strval', array_keys( get_post_stati( array( 'internal' => false ) ) ) );
	}

	/**
	 * Brings the state in line with the checks as they are now. A difference starts a sweep.
	 *
	 * @param bool $is_worker Whether requests of this kind check posts. Admin screens only show the results.
	 * @return Stored
	 */
	public static function sync( bool $is_worker = true ): array {
		if ( wp_doing_cron() || defined( 'WP_CLI' ) ) {
			// Some plugins register their meta keys and checks on `rest_api_init`, which this fires.
			rest_get_server();
		}
		$view  = View::current();
		$kind  = View::request_kind();
		$state = State::cached();
		if ( self::reconcile( $state, $view, $kind, $is_worker ) === $state ) {
			return $state;
		}
		return State::update( fn( $stored ) => self::reconcile( $stored, $view, $kind, $is_worker ) );
	}

	/** Has the next request's checks taken as they are, since they are likely to have changed. */
	public static function expect_change(): void {
		if ( State::cached()['compared'] ) {
			State::update( fn() => array( 'compared' => array() ) );
		}
	}

	/** Outdates every result, for a change that no signature shows. */
	public static function renew(): void {
		State::update(
			fn() => array(
				'salt'     => wp_generate_uuid4(),
				'compared' => array(),
			)
		);
	}

	/**
	 * @param list<string>|null $types Post types, or null for all.
	 * @return list<string> The ids of their checks that this request has and the report doesn't cover.
	 */
	public static function left_out( ?array $types = null ): array {
		$view = View::current();
		$ids  = array_map( fn( $type ) => $view->left_out( State::cached(), $type ), $types ?? $view->types() );
		return array_values( array_unique( array_merge( array(), ...$ids ) ) );
	}

	/** @param array<string, string> $signatures By post type. */
	public static function is_current_sql( array $signatures ): string {
		return Db::among( 'signature', array_values( $signatures ) );
	}

	/**
	 * Runs something as a visitor, in the site's language, so that the result doesn't depend on whose request it is.
	 *
	 * @template T
	 * @param callable(): T $work Reads or runs checks.
	 * @return T
	 */
	public static function as_site( callable $work ) {
		$user        = wp_get_current_user();
		$is_switched = switch_to_locale( get_locale() );
		// phpcs:disable WordPress.WP.GlobalVariablesOverride -- wp_set_current_user() would reset kses, and what plugins have set on the user.
		$GLOBALS['current_user'] = new WP_User( 0 );
		try {
			return $work();
		} finally {
			$GLOBALS['current_user'] = $user;
			// phpcs:enable
			if ( $is_switched ) {
				restore_previous_locale();
			}
		}
	}

	/**
	 * A kind of request has its say once after each change. From then on it can only take away checks that it
	 * lacks, so the signatures come to rest however the kinds differ.
	 *
	 * @param Stored $state As it is.
	 * @return Stored As it should be.
	 */
	private static function reconcile( array $state, View $view, string $kind, bool $is_worker ): array {
		$next         = $state;
		$next['salt'] = '' === $state['salt'] ? wp_generate_uuid4() : $state['salt'];
		$signatures   = $view->signatures( $next['salt'] );
		$covered      = $view->covered( $state );

		// One admin screen speaks for all that see the same.
		$is_repeat   = ! $is_worker && in_array( $view->digest(), wp_array_slice_assoc( $state['views'], $state['compared'] ), true );
		$is_news     = isset( $state['views'][ $kind ] ) ? $state['views'][ $kind ] !== $view->digest() : $is_worker;
		$has_changed = $is_news && ! $is_repeat && $signatures !== $state['signatures'];
		$compared    = $has_changed ? array() : $state['compared'];
		$is_first    = ! in_array( $kind, $compared, true );
		$has_doubt   = false;
		if ( ! $compared || ( $is_first && ( $is_worker || ! $state['signatures'] ) ) ) {
			$next['checks']     = $view->keys();
			$next['signatures'] = $signatures;
		} elseif ( $is_worker ) {
			$next['checks']     = $covered->keys();
			$is_same            = fn( $type ) => ( $next['checks'][ $type ] ?? null ) === ( $state['checks'][ $type ] ?? false );
			$unchanged          = array_filter( $state['signatures'], $is_same, ARRAY_FILTER_USE_KEY );
			$next['signatures'] = array_replace( $covered->signatures( $next['salt'] ), $unchanged );
		} else {
			// A screen can't tell a change from a difference that only the admin has. A sweep brings a worker, which can.
			$has_doubt = $is_first && ! $is_repeat && $covered->signatures( $next['salt'] ) !== $state['signatures'];
		}

		$next['views']    = array_slice( array_replace( $state['views'], array( $kind => $view->digest() ) ), -self::MAX_KINDS, null, true );
		$next['compared'] = array_slice( $is_first ? array( ...$compared, $kind ) : $compared, -self::MAX_KINDS );
		return $has_doubt || $next['signatures'] !== $state['signatures'] ? array_replace( $next, Sweep::from_start( $state ) ) : $next;
	}
}
