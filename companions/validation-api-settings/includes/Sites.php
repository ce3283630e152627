<?php
/**
 * The sites of a network.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Sites {

	/** @param callable(): mixed $work Runs on each site, or on the only one. */
	public static function each( callable $work ): void {
		if ( ! is_multisite() ) {
			$work();
			return;
		}
		$query = array(
			'fields' => 'ids',
			'number' => 0,
		);
		foreach ( get_sites( $query ) as $site ) {
			switch_to_blog( $site );
			$work();
			restore_current_blog();
		}
	}
}
