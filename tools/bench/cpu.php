<?php
/**
 * Processor time.
 *
 * @package ValidationAPI
 */

/** The seconds that this process has run for, in user and system mode. */
function validation_api_cpu_time() {
	$used = getrusage();
	return $used['ru_utime.tv_sec'] + $used['ru_stime.tv_sec'] + ( $used['ru_utime.tv_usec'] + $used['ru_stime.tv_usec'] ) / 1e6;
}
