<?php
/**
 * How far the scan is.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use RuntimeException;
use ValidationAPISettings\Routes;
use ValidationAPISettings\Scan\History;
use ValidationAPISettings\Scan\Queue;
use ValidationAPISettings\Scan\Schedule;
use ValidationAPISettings\Scan\State;
use ValidationAPISettings\Scan\Worker;
use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * The screen's script asks for it. Where WP-Cron isn't doing the work, each such request does a little.
 *
 * @internal
 * @phpstan-type Status array{isDone: bool, shouldDrive: bool, value: int, max: int, text: string}
 */
final class Progress {

	private const SECONDS = 3;

	public static function register(): void {
		Routes::route( '/scan', 'GET', fn() => self::answer( false ), array(), array( Access::class, 'may_see_report' ) );
		Routes::route( '/scan', 'POST', fn() => self::answer( true ), array(), array( Access::class, 'may_see_report' ) );
	}

	/** @return Status */
	public static function of( Totals $totals ): array {
		list( 'posts' => $posts, 'waiting' => $waiting ) = $totals->all;

		$is_sweeping = (bool) State::cached()['sweep'];
		$is_done     = ! $is_sweeping && ! Queue::has_work();
		if ( $waiting ) {
			/* translators: 1, 2: Numbers of posts. */
			$text = sprintf( _n( '%1$s of %2$s posts is waiting to be checked.', '%1$s of %2$s posts are waiting to be checked.', $waiting, 'validation-api-settings' ), number_format_i18n( $waiting ), number_format_i18n( $posts ) );
		} else {
			$text = $is_sweeping ? __( 'Looking for posts to check…', 'validation-api-settings' ) : __( 'The report is up to date.', 'validation-api-settings' );
		}
		return array(
			'isDone'      => $is_done,
			'shouldDrive' => Schedule::is_stalled(),
			'value'       => $posts - $waiting,
			'max'         => max( 1, $posts ),
			'text'        => $text,
		);
	}

	/** @return Status|WP_Error */
	private static function answer( bool $should_work ) {
		try {
			Schedule::review();
			$worker = new Worker();
			// With nothing to take, the rest is with another worker, and the screen need only watch.
			$is_idle = $should_work && ! $worker->run( self::SECONDS );
			$status  = self::of( new Totals( new Access( Access::types() ), array() ) );
			if ( $status['isDone'] ) {
				History::record();
			}
			return array( 'shouldDrive' => $status['shouldDrive'] && ! $is_idle ) + $status;
		} catch ( RuntimeException $failure ) {
			return new WP_Error( 'validation_api_settings_database', $failure->getMessage(), array( 'status' => 500 ) );
		}
	}
}
