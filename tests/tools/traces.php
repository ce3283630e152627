<?php
/**
 * Prints the options, tables, cron events and commands that Validation API Settings has on the site.
 *
 * @package ValidationAPI
 */

// phpcs:disable WordPress.DB.DirectDatabaseQuery, WordPress.PHP.DiscouragedPHPFunctions

require dirname( __DIR__, 2 ) . '/tools/site/load.php';

$root    = dirname( __DIR__, 2 );
$command = array( "$root/vendor/bin/wp", '--allow-root', '--path=' . ABSPATH, "--require=$root/tests/e2e/support/wp-cli.php", 'validation', 'scan' );
exec( implode( ' ', array_map( 'escapeshellarg', $command ) ) . ' 2>&1', $output, $exit_code );

echo wp_json_encode(
	array(
		...$wpdb->get_col( "SELECT option_name FROM $wpdb->options WHERE option_name LIKE 'validation%' OR (option_name = 'cron' AND option_value LIKE '%validation%')" ),
		...$wpdb->get_col( "SHOW TABLES LIKE '%validation%'" ),
		...( $exit_code ? array() : array( 'command: scan' ) ),
	)
);
