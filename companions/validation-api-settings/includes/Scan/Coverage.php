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
		$checks = CheckSet::current();
		$kind   = CheckSet::request_kind();
		$state  = State::cached();
		if ( self::reconcile( $state, $checks, $kind, $is_worker ) === $state ) {
			return $state;
		}
		return State::update( fn( $stored ) => self::reconcile( $stored, $checks, $kind, $is_worker ) );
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
		$checks = CheckSet::current();
		$ids    = array_map( fn( $type ) => $checks->left_out( State::cached(), $type ), $types ?? $checks->types() );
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
	 * Decides what the report covers, given the checks that one request has. docs/architecture.md has the cases as a table.
	 *
	 * The state lists under `compared` the kinds of request that have come since the checks last changed. Each kind may
	 * set the coverage once, and after that can only remove checks that it lacks. So it settles however the kinds differ.
	 *
	 * @param Stored $state As it is.
	 * @return Stored As it should be.
	 */
	private static function reconcile( array $state, CheckSet $checks, string $kind, bool $is_worker ): array {
		$next         = $state;
		$next['salt'] = '' === $state['salt'] ? wp_generate_uuid4() : $state['salt'];
		if ( self::have_checks_changed( $next, $checks, $kind, $is_worker ) ) {
			$next['compared'] = array();
		}
		$is_first_of_kind = ! in_array( $kind, $next['compared'], true );
		$sets_coverage    = ! $next['compared'] || ( $is_first_of_kind && ( $is_worker || ! $state['signatures'] ) );

		$needs_worker = false;
		if ( $sets_coverage ) {
			$next['checks']     = $checks->keys();
			$next['signatures'] = $checks->signatures( $next['salt'] );
		} elseif ( $is_worker ) {
			$next = self::without_lacking_checks( $next, $checks );
		} elseif ( $is_first_of_kind && ! self::is_like_an_earlier_screen( $state, $checks ) ) {
			// A screen can't tell a change from a difference that only the admin has. A sweep brings a worker, which can.
			$needs_worker = $checks->covered( $state )->signatures( $next['salt'] ) !== $state['signatures'];
		}

		if ( $is_first_of_kind ) {
			$next['compared'] = array_slice( array( ...$next['compared'], $kind ), -self::MAX_KINDS );
		}
		$next['views'][ $kind ] = $checks->digest();
		$next['views']          = array_slice( $next['views'], -self::MAX_KINDS, null, true );
		return $needs_worker || $next['signatures'] !== $state['signatures'] ? array_replace( $next, Sweep::from_start( $state ) ) : $next;
	}

	/**
	 * Whether this kind of request has other checks than it had the last time, and than the report covers.
	 *
	 * @param Stored $state As it is.
	 */
	private static function have_checks_changed( array $state, CheckSet $checks, string $kind, bool $is_worker ): bool {
		if ( ! $is_worker && ( ! isset( $state['views'][ $kind ] ) || self::is_like_an_earlier_screen( $state, $checks ) ) ) {
			return false;
		}
		return ( $state['views'][ $kind ] ?? null ) !== $checks->digest() && $checks->signatures( $state['salt'] ) !== $state['signatures'];
	}

	/**
	 * Whether a request with these very checks has been compared since the last change, so that nothing is new.
	 *
	 * @param Stored $state As it is.
	 */
	private static function is_like_an_earlier_screen( array $state, CheckSet $checks ): bool {
		return in_array( $checks->digest(), wp_array_slice_assoc( $state['views'], $state['compared'] ), true );
	}

	/**
	 * Stops covering the checks that a worker lacks. The results of post types that lose none stay current.
	 *
	 * @param Stored $state As it is.
	 * @return Stored
	 */
	private static function without_lacking_checks( array $state, CheckSet $checks ): array {
		$covered   = $checks->covered( $state );
		$keys      = $covered->keys();
		$is_same   = fn( $type ) => isset( $keys[ $type ] ) && ( $state['checks'][ $type ] ?? null ) === $keys[ $type ];
		$unchanged = array_filter( $state['signatures'], $is_same, ARRAY_FILTER_USE_KEY );

		$state['checks']     = $keys;
		$state['signatures'] = array_replace( $covered->signatures( $state['salt'] ), $unchanged );
		return $state;
	}
}
