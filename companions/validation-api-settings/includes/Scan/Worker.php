<?php
/**
 * Checks the posts that wait.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use Closure;

defined( 'ABSPATH' ) || exit;

/**
 * The one worker behind the cron events, the command, the screen and a save. Any number can run at once.
 *
 * When PHP ends in the middle of a post, the worker names that post as it goes down. When it can't, because it was
 * killed, its claim runs out. Its posts are then taken one at a time, and one that is lost again alone is named.
 *
 * @internal
 * @phpstan-import-type Stored from State
 */
final class Worker {

	private const BATCH      = 100;
	private const MAX_ISSUES = 5000;
	private const MAX_TRIES  = 2;

	/** Once it has used this share of PHP's time, or of the memory that was free, it begins no other post. */
	private const SHARE = 0.5;

	/** What names the current post if PHP ends. */
	private static ?Closure $on_death = null;

	private static bool $is_guarded = false;

	/** How many posts it has checked. */
	public int $checked = 0;

	/** A condition on the rows that are its own. */
	private string $where;

	private float $deadline = INF;
	private float $ceiling  = INF;

	/** @var array<string, string> */
	private array $signatures = array();

	/**
	 * By post type, the ids of the checks that this request has and other workers lack. Their issues are not stored.
	 *
	 * @var array<string, list<string>>
	 */
	private array $left_out = array();

	/** @param string $where A condition on the rows that it may take. */
	public function __construct( string $where = '1 = 1' ) {
		$this->where = $where;
	}

	/** Whether one of its posts waits, be it with another worker. */
	public function has_work(): bool {
		return State::current()['sweep'] || Queue::has_work( $this->where );
	}

	/**
	 * Works for about that long.
	 *
	 * @return bool False if it found nothing that it could do.
	 */
	public function run( float $seconds ): bool {
		$time = (int) ini_get( 'max_execution_time' );
		if ( self::is_too_late() ) {
			return true;
		}
		Writes::flush();
		Loader::forget();

		$memory         = wp_convert_hr_to_bytes( (string) ini_get( 'memory_limit' ) );
		$this->deadline = min( timer_float() + $seconds, $time ? $time * self::SHARE : INF );
		$this->ceiling  = $memory > 0 ? memory_get_usage() + ( $memory - memory_get_usage() ) * self::SHARE : INF;

		/**
		 * Fires when a worker begins, which may be long after its request did.
		 *
		 * @since 1.1.0
		 * @internal
		 */
		do_action( 'validation_api_settings_worker_begins' );
		if ( Tables::ensure() ) {
			Sweep::start();
		}
		$state = Coverage::sync();
		return Coverage::as_site( fn() => $this->work( $state ) );
	}

	/** Checks one post, unless it isn't waiting or has ended PHP before. Any kind of request may save one, so it must have the report's checks. */
	public function run_on( int $post_id ): void {
		if ( self::is_too_late() ) {
			Schedule::wake();
			return;
		}
		if ( ! Queue::free( 'stale = ' . Queue::WRITTEN . " AND post_id = $post_id AND broken = 0", 1 ) ) {
			return;
		}
		$state  = State::cached();
		$checks = CheckSet::current();
		$type   = (string) get_post_type( $post_id );
		$own    = $checks->covered( $state )->signatures( $state['salt'] );
		if ( isset( $own[ $type ] ) && ( $state['signatures'][ $type ] ?? null ) === $own[ $type ] ) {
			$this->follow( $state, $checks );
			Coverage::as_site( fn() => $this->check( Queue::claim( array( $post_id ) ), new Wording() ) );
		}
	}

	/**
	 * Also filters `wp_php_error_message`, since WordPress's own handler comes first and may exit.
	 *
	 * @param mixed $message That filter's value.
	 * @return mixed
	 */
	public static function note_death( $message = null ) {
		$report         = self::$on_death;
		self::$on_death = null;
		if ( $report ) {
			// phpcs:ignore WordPress.PHP.IniSet -- The memory may be what ran out.
			wp_is_ini_value_changeable( 'memory_limit' ) && ini_set( 'memory_limit', (string) ( memory_get_usage( true ) + 16 * MB_IN_BYTES ) );
			$report();
		}
		return $message;
	}

	/** @param Stored $state Says which checks the report covers. */
	private function follow( array $state, CheckSet $checks ): void {
		$this->signatures = $state['signatures'];
		foreach ( $checks->types() as $type ) {
			$this->left_out[ $type ] = $checks->left_out( $state, $type );
		}
	}

	/** @param Stored $state One that is in line with this request's checks. */
	private function work( array $state ): bool {
		$this->follow( $state, CheckSet::current() );
		if ( $state['sweep'] ) {
			Sweep::run( $state, fn() => $this->has_time() );
			if ( ! $this->has_time() ) {
				return true;
			}
		}

		$wording = new Wording();
		$below   = PHP_INT_MAX;
		$is_busy = (bool) $state['sweep'];
		do {
			$free = Queue::free( 'stale = ' . Queue::WRITTEN . " AND $this->where", self::BATCH );
			if ( ! $free ) {
				// Going on from the last post spares a shard the other shards' rows that it has passed.
				$free  = Queue::free( 'stale = ' . Queue::OUTDATED . " AND post_id <= $below AND $this->where", self::BATCH );
				$below = (int) array_key_first( $free );
			}
			if ( ! $free ) {
				break;
			}
			$is_busy  = true;
			$suspects = array_keys( array_filter( $free ) );
			$this->check( Queue::claim( $suspects ? array( $suspects[0] ) : Loader::groups( array_keys( $free ) )[0] ), $wording );
			Loader::forget();
		} while ( $this->has_time() && State::cached()['signatures'] === $this->signatures );
		return $is_busy;
	}

	private function check( Claim $claim, Wording $wording ): void {
		if ( ! self::$is_guarded ) {
			self::$is_guarded = true;
			add_filter( 'wp_php_error_message', array( self::class, 'note_death' ) );
			register_shutdown_function( array( self::class, 'note_death' ) );
		}
		Loader::load_afresh( array_keys( $claim->posts ) );
		foreach ( $claim->posts as $id => $row ) {
			if ( $row['tries'] > self::MAX_TRIES ) {
				$this->name( $claim, $id, $wording );
				continue;
			}
			self::$on_death = function () use ( $claim, $id, $wording ): void {
				$this->name( $claim, $id, $wording );
				$claim->commit( $this->signatures );
			};
			$result         = wp_validation_inspect_post( $id );
			self::$on_death = null;

			is_wp_error( $result ) ? Queue::forget( array( $id ) ) : $this->add( $claim, $id, $result, $wording );
			if ( ! $this->has_time() || $claim->count_issues() > self::MAX_ISSUES ) {
				break;
			}
		}
		$this->checked += $claim->commit( $this->signatures );
	}

	/** @param array<string, mixed> $result As wp_validation_inspect_post() gives it. */
	private function add( Claim $claim, int $post_id, array $result, Wording $wording ): void {
		$left_out         = $this->left_out[ (string) get_post_type( $post_id ) ] ?? array();
		$result['issues'] = array_values( array_filter( $result['issues'], fn( $issue ) => ! in_array( $issue['id'], $left_out, true ) ) );
		$claim->add( $post_id, $result, $wording );
		Loader::note( $result['post_ids'] );
	}

	private function name( Claim $claim, int $post_id, Wording $wording ): void {
		$claim->add_fatal( $post_id, $wording );
		/**
		 * Fires when a post is found to have ended PHP.
		 *
		 * @since 1.1.0
		 * @internal
		 *
		 * @param int $post_id The post.
		 */
		do_action( 'validation_api_settings_post_ended_php', $post_id );
	}

	/** A post that was begun so late in a request would be blamed for the time that other work took. */
	private static function is_too_late(): bool {
		$time = (int) ini_get( 'max_execution_time' );
		return $time && timer_float() > $time * self::SHARE;
	}

	private function has_time(): bool {
		return timer_float() < $this->deadline && memory_get_usage() < $this->ceiling;
	}
}
