<?php
/**
 * WP-CLI.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use RuntimeException;
use WP_CLI;
use WP_CLI\Utils;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Command {

	/** Between two steps the checks are read again, and the progress bar moves. */
	private const SECONDS = 2;

	/** Shutdown functions need memory even when it has run out. PHP frees output buffers first, so one holds this much. */
	private const RESERVE = 4 * MB_IN_BYTES;

	private bool $is_scanning = false;

	/** The last post that was found to end PHP, or 0. */
	private int $fatal_post = 0;

	/**
	 * Fills the stored site report: checks each post whose result is missing or outdated.
	 *
	 * It can run beside the background scan and beside copies of itself, and no post is checked twice.
	 * It exits with 0 when all its posts are current, whatever issues they have,
	 * and with another code if anything ends it before that.
	 *
	 * ## OPTIONS
	 *
	 * [--shard=<shard>]
	 * : One part of the posts, such as 2/8.
	 *
	 * [--all]
	 * : Check the posts again whose results are current, too.
	 *
	 * @param list<string>               $args  None.
	 * @param array<string, string|bool> $flags The options.
	 */
	public function __invoke( array $args, array $flags ): void {
		$where = self::shard( $flags['shard'] ?? '1/1' );
		add_action( 'validation_api_settings_post_ended_php', fn( $id ) => $this->name_post( (int) $id ) );
		// Exiting skips the shutdown functions that follow, such as the worker's, so this one goes to the end of their queue.
		register_shutdown_function( fn() => register_shutdown_function( fn() => $this->fail_if_unfinished() ) );
		ob_start( null, self::RESERVE );

		$this->is_scanning = true;
		try {
			$checked = self::scan( $where, ! empty( $flags['all'] ) );
		} catch ( RuntimeException $failure ) {
			$this->is_scanning = false;
			WP_CLI::error( $failure->getMessage() );
			return;
		}
		$this->is_scanning = false;
		/* translators: %d: A number of posts. */
		WP_CLI::success( sprintf( _n( 'Checked %d post.', 'Checked %d posts.', $checked, 'validation-api-settings' ), $checked ) );
	}

	private function name_post( int $id ): void {
		$this->fatal_post = $id;
		/* translators: %d: A post's id. */
		WP_CLI::warning( sprintf( __( 'PHP stopped while post %d was being checked. Scans step over it from now on. If this one has ended, run it again.', 'validation-api-settings' ), $id ) );
	}

	/** A plain `exit` in a callback has the code 0, which a script would take for a finished scan. */
	private function fail_if_unfinished(): void {
		if ( $this->is_scanning ) {
			/* translators: %d: A post's id. */
			$at_post = sprintf( __( 'The scan did not finish. The last post that stopped PHP was %d.', 'validation-api-settings' ), $this->fatal_post );
			WP_CLI::error( $this->fatal_post ? $at_post : __( 'The scan did not finish.', 'validation-api-settings' ) );
		}
	}

	private static function scan( string $where, bool $again ): int {
		$table  = Tables::name( 'posts' );
		$worker = new Worker( $where );
		// phpcs:ignore WordPress.PHP.IniSet -- A worker does nothing once half of a limit has passed.
		ini_set( 'max_execution_time', '0' );
		Tables::ensure();
		if ( $again ) {
			// Only its own shard, or each of several commands would undo the work of the others.
			Db::query( "UPDATE $table SET stale = " . Queue::OUTDATED . " WHERE stale = 0 AND $where" );
		}
		Coverage::sync();
		Sweep::start();
		Sweep::run( State::current(), '__return_true' );

		/* translators: The label of a progress bar. */
		$bar = Utils\make_progress_bar( __( 'Scanning', 'validation-api-settings' ), Db::numbers( "SELECT COUNT(*) FROM $table WHERE stale > 0 AND $where" )[0] );
		$bar = $bar instanceof \cli\progress\Bar ? $bar : null;
		while ( $worker->has_work() ) {
			$before = $worker->checked;
			// What is left is with another worker. Either that one finishes, or its claim runs out.
			if ( ! $worker->run( self::SECONDS ) ) {
				usleep( 200000 );
			}
			$bar && $bar->tick( $worker->checked - $before );
		}
		$bar && $bar->finish();
		if ( ! Queue::has_work() ) {
			History::record();
		}
		return $worker->checked;
	}

	/**
	 * @param string|bool $given The option.
	 * @return string A condition on the rows. The parts are those of an audit.
	 */
	private static function shard( $given ): string {
		$parts = is_string( $given ) && preg_match( '~^([1-9]\d{0,8})/(\d{1,9})$~D', $given, $found ) ? array( (int) $found[1], (int) $found[2] ) : array( 1, 0 );
		if ( $parts[0] > $parts[1] ) {
			WP_CLI::error( __( 'shard must be like 2/8: a part, from 1, and the number of parts.', 'validation-api-settings' ) );
		}
		return sprintf( 'MOD(post_id, %d) = %d', $parts[1], $parts[0] - 1 );
	}
}
