<?php
/**
 * For when a callback ends PHP in the middle of a command.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Cli;

use ValidationAPI\Audit\Batch;
use WP_CLI;

defined( 'ABSPATH' ) || exit;

/**
 * A plain `exit` has the code 0, which a script would take for a clean site.
 *
 * @internal
 */
final class EarlyExit {

	/** Shutdown functions need memory even when it has run out. PHP frees output buffers first, so one holds this much. */
	private const RESERVE = 4 * MB_IN_BYTES;

	private bool $is_working  = false;
	private bool $is_reported = false;

	public function __construct() {
		// After a fatal error, WordPress's own handler comes first and exits.
		add_filter( 'wp_php_error_message', array( $this, 'report' ) );
		// Exiting skips the shutdown functions that follow, so this one goes to the end of their queue.
		register_shutdown_function( fn() => register_shutdown_function( array( $this, 'fail' ) ) );
	}

	/**
	 * @template T
	 * @param callable(): T $work Runs other plugins' code.
	 * @return T
	 */
	public function guard( callable $work ) {
		$this->is_working = true;
		ob_start( null, self::RESERVE );
		$level = ob_get_level();
		try {
			return $work();
		} finally {
			// PHP skips this when it ends.
			$this->is_working = false;
			if ( ob_get_level() === $level ) {
				ob_end_flush();
			}
		}
	}

	/**
	 * @param mixed $message The value of the filter.
	 * @return mixed The same.
	 */
	public function report( $message = null ) {
		if ( $this->is_working && ! $this->is_reported ) {
			$this->is_reported = true;

			$text = Batch::$post_id
				/* translators: %d: A post's id. */
				? sprintf( __( 'PHP stopped while post %d was being checked, so the output is incomplete.', 'validation-api' ), Batch::$post_id )
				: __( 'PHP stopped before the command had finished, so the output is incomplete.', 'validation-api' );
			WP_CLI::error( $text, false );
		}
		return $message;
	}

	public function fail(): void {
		if ( $this->is_working ) {
			$this->report();
			exit( 1 );
		}
	}
}
