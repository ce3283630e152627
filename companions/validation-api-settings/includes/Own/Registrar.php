<?php
/**
 * Registers the checks that administrators made.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use Generator;
use ValidationAPISettings\Roles;
use ValidationAPISettings\Tasks\Task;
use WP_User;

defined( 'ABSPATH' ) || exit;

/**
 * Waits until something asks for checks, so that a visitor's page loads none.
 *
 * @internal
 * @phpstan-import-type Registration from Compiler
 */
final class Registrar {

	/** The site whose checks are registered, while they are current. */
	private ?int $site = null;

	/** @var list<Registration> */
	private array $registered = array();

	/**
	 * By the names of the registered checks.
	 *
	 * @var array<string, array<string, string>>
	 */
	private array $role_levels = array();

	/**
	 * The tasks among them, by the same names.
	 *
	 * @var array<string, Task>
	 */
	private array $tasks = array();

	public function add_hooks(): void {
		add_filter( 'wp_validation_check_stops_submission', array( $this, 'filter_stops_submission' ), 10, 2 );
		add_action( 'wp_validation_pre_get_checks', array( $this, 'register' ) );
		add_action( 'validation_api_settings_written', array( $this, 'expire' ) );
		add_action( 'validation_api_settings_worker_begins', array( $this, 'expire' ) );
		add_filter( 'wp_validation_user_check_level', array( $this, 'filter_level' ), 20, 3 );
	}

	public function register(): void {
		if ( get_current_blog_id() === $this->site ) {
			return;
		}
		array_map( array( Compiler::class, 'unregister' ), $this->registered );
		$this->site        = get_current_blog_id();
		$this->registered  = array();
		$this->role_levels = array();
		$this->tasks       = array();
		foreach ( self::running() as $entry => $data ) {
			if ( 'task' === $data['kind'] ) {
				$this->tasks[ $entry->name() ] = new Task( $entry->id, $data );
			}
			foreach ( Compiler::registrations( $entry->id, $data, $entry->name() ) as $registration ) {
				Compiler::register( $registration );
				$this->registered[]                                 = $registration;
				$this->role_levels[ $registration['args']['name'] ] = $data['role_levels'];
			}
		}
	}

	public function expire(): void {
		$this->site = null;
	}

	/**
	 * @param mixed                $level   The site's level.
	 * @param array<string, mixed> $context Which check it is.
	 * @return mixed
	 */
	public function filter_level( $level, array $context, WP_User $user ) {
		return Entry::OWNER === $context['namespace'] ? Roles::level( $this->role_levels[ $context['name'] ] ?? array(), $user ) ?? $level : $level;
	}

	/**
	 * A writer who can't tick a task submits the post so that someone who can will.
	 *
	 * @param mixed                $stops   Whether the check's error stops a submission.
	 * @param array<string, mixed> $context Which check it is.
	 * @return mixed
	 */
	public function filter_stops_submission( $stops, array $context ) {
		$task = Entry::OWNER === $context['namespace'] ? $this->tasks[ $context['name'] ] ?? null : null;
		return $task && ! $task->may_tick() ? false : $stops;
	}

	/** @return Generator<Entry, array<string, mixed>> The entries that are on and can run, each with what References gives. */
	public static function running(): Generator {
		foreach ( Entries::all() as $entry ) {
			$found = $entry->errors || 'none' === $entry->data['level'] ? null : new References( $entry );
			if ( $found && $found->can_run ) {
				yield $entry => $found->data;
			}
		}
	}
}
