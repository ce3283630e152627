<?php
/**
 * A cookie switches the plugins off.
 *
 * @package ValidationAPI
 */

if ( isset( $_COOKIE['bench_off'] ) ) {
	add_filter( 'option_active_plugins', '__return_empty_array' );
}
