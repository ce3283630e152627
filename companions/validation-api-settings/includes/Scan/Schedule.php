<?php
/**
 * When the background scan runs.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use RuntimeException;
use ValidationAPISettings\Core;
use ValidationAPISettings\Sites;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Work is done in short WP-Cron events, each of which schedules the next. An event's argument only tells it from
 * the others, so that a runner may start several at once.
 *
 * @internal
 */
final class Schedule {

	private const SCAN  = 'validation_api_settings_scan';
	private const WATCH = 'validation_api_settings_watch';
	private const SWEEP = 'validation_api_settings_sweep';

	/** WordPress's own runner takes the events in turn, and all must fit into the minute for which it holds its lock. */
	private const WORKERS = 4;
	private const SECONDS = 10;

	/** The event that goes on when a worker has died and its claim has run out. */
	private const RESCUE = 0;

	/** The hooks outlive a deactivation until the request ends, and must not bring back what it removed. */
	private static bool $is_stopped = false;

	public static function add_hooks(): void {
		self::$is_stopped = false;
		add_action( self::SCAN, array( self::class, 'scan' ), 10, 0 );
		add_action( self::WATCH, array( self::class, 'wake' ) );
		add_action( self::SWEEP, array( self::class, 'sweep' ) );
		foreach ( array( 'activate_plugin', 'deactivate_plugin', 'after_switch_theme' ) as $hook ) {
			add_action( $hook, array( self::class, 'expect_change' ), 10, 0 );
		}
		add_action( 'validation_api_settings_written', fn( $name ) => in_array( $name, array( State::NAME, History::NAME ), true ) ? null : self::expect_change() );
		add_action( 'upgrader_process_complete', array( self::class, 'note_update' ), 10, 2 );
		add_action( 'post_updated', array( self::class, 'note_styles' ), 10, 3 );
		add_action( 'before_delete_post', fn( $id, $post ) => self::is_active_styles( $post ) ? self::renew() : null, 10, 2 );
		add_action( 'validation_api_settings_post_ended_php', fn( $id ) => self::log( "PHP stopped while post $id was being checked. The scan steps over it." ) );
	}

	/**
	 * Posts may have changed while the plugin was off, and WordPress doesn't always run the deactivation hook.
	 *
	 * @param mixed $is_network Whether it is for all sites.
	 */
	public static function activate( $is_network = false ): void {
		if ( ! Core::is_too_old() ) {
			self::$is_stopped = false;
			$is_network ? Sites::each( array( State::class, 'forget' ) ) : State::forget();
			self::wake();
		}
	}

	/** @param mixed $is_network Whether it is for all sites. */
	public static function deactivate( $is_network = false ): void {
		if ( ! Core::is_too_old() ) {
			$is_network ? Sites::each( array( self::class, 'stop' ) ) : self::stop();
		}
	}

	/** Asks for a worker, which finds out by itself what has changed. */
	public static function wake(): void {
		self::plan( 1, 0 );
	}

	/** For when a setting, a plugin or the theme has changed, and so perhaps the checks. */
	public static function expect_change(): void {
		self::change_state( array( Coverage::class, 'expect_change' ) );
	}

	/** Asks for all posts to be checked again. */
	public static function renew(): void {
		self::change_state( array( Coverage::class, 'renew' ) );
	}

	/**
	 * For a screen that shows results: makes sure of the tables, and notices a check that has changed.
	 *
	 * @return array<string, string> The signatures, by post type.
	 */
	public static function review(): array {
		Writes::flush();
		$is_new = Tables::ensure();
		$state  = Coverage::sync( ! is_admin() );
		if ( $is_new || ( ! $state['sweep'] && Sweep::has_missed( $state['signatures'] ) ) ) {
			Sweep::start();
		}
		if ( State::cached()['sweep'] || Queue::has_work() ) {
			self::wake();
		}
		self::keep_watch();
		return $state['signatures'];
	}

	/** Whether WP-Cron can't be counted on to do the work soon. */
	public static function is_stalled(): bool {
		$next = wp_next_scheduled( self::SCAN, array( 1 ) );
		return ( defined( 'DISABLE_WP_CRON' ) && DISABLE_WP_CRON ) || ( $next && $next < time() - 15 );
	}

	public static function scan(): void {
		self::keep_watch();
		self::plan( self::RESCUE, Queue::LEASE + self::SECONDS );
		try {
			$worker  = new Worker();
			$is_busy = $worker->run( self::SECONDS );
			if ( ! $worker->has_work() ) {
				wp_clear_scheduled_hook( self::SCAN, array( self::RESCUE ) );
				History::record();
				return;
			}
		} catch ( RuntimeException $failure ) {
			self::log( $failure->getMessage() );
			return;
		}

		/**
		 * Filters how many events a long scan keeps scheduled, for a cron runner that starts them in parallel.
		 *
		 * @since 1.1.0
		 *
		 * @param int $workers By default 4.
		 */
		$workers = max( 1, (int) apply_filters( 'validation_api_settings_scan_workers', self::WORKERS ) );
		foreach ( $is_busy ? range( 1, $workers ) : array() as $number ) {
			self::plan( $number, 0 );
		}
	}

	public static function sweep(): void {
		Sweep::start();
		self::wake();
	}

	/**
	 * Writes will go unnoticed from now on, so the state goes too. That outdates every result.
	 */
	public static function stop(): void {
		self::$is_stopped = true;
		array_map( 'wp_unschedule_hook', array( self::SCAN, self::WATCH, self::SWEEP ) );
		delete_option( State::NAME );
	}

	/**
	 * An update may change what a callback decides. Namespaces tend to be the folders of their plugins and themes.
	 *
	 * @param mixed $upgrader The upgrader.
	 * @param mixed $update   What it has updated.
	 */
	public static function note_update( $upgrader, $update = array() ): void {
		$listed  = fn( string $key ) => array_merge( (array) ( $update[ $key ] ?? array() ), (array) ( $update[ "{$key}s" ] ?? array() ) );
		$updated = array_merge( array_map( 'dirname', $listed( 'plugin' ) ), $listed( 'theme' ) );
		array_intersect( $updated, array( get_template(), get_stylesheet(), ...array_column( wp_validation_get_checks(), 'namespace' ) ) ) ? self::renew() : self::wake();
	}

	/** Checks of contrast read the site's colours. */
	public static function note_styles( int $id, WP_Post $after, WP_Post $before ): void {
		if ( ( $after->post_content !== $before->post_content || $after->post_status !== $before->post_status ) && self::is_active_styles( $after ) ) {
			self::renew();
		}
	}

	private static function is_active_styles( WP_Post $post ): bool {
		return 'wp_global_styles' === $post->post_type && has_term( get_stylesheet(), 'wp_theme', $post );
	}

	/** @param callable(): void $change It runs during someone else's write, which must not fail over the report. */
	private static function change_state( callable $change ): void {
		if ( self::$is_stopped ) {
			return;
		}
		try {
			$change();
		} catch ( RuntimeException $failure ) {
			self::log( $failure->getMessage() );
		}
		self::wake();
	}

	private static function keep_watch(): void {
		if ( ! wp_next_scheduled( self::WATCH ) ) {
			wp_schedule_event( time() + HOUR_IN_SECONDS, 'hourly', self::WATCH );
		}
		if ( ! wp_next_scheduled( self::SWEEP ) ) {
			wp_schedule_event( time() + DAY_IN_SECONDS, 'daily', self::SWEEP );
		}
	}

	private static function plan( int $number, int $delay ): void {
		if ( ! self::$is_stopped && ! wp_next_scheduled( self::SCAN, array( $number ) ) ) {
			wp_schedule_single_event( time() + $delay, self::SCAN, array( $number ) );
		}
	}

	private static function log( string $message ): void {
		// phpcs:ignore WordPress.PHP.DevelopmentFunctions -- Needed on production sites too.
		error_log( "Validation API Settings: $message" );
	}
}
