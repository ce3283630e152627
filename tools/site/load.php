<?php
/**
 * Loads the site that WP_SITE names, from the command line.
 *
 * @package ValidationAPI
 */

if ( 'cli' !== PHP_SAPI || ! getenv( 'WP_SITE' ) ) {
	echo "Run this through npm: it needs a site, named by WP_SITE.\n";
	exit( 1 );
}

$_SERVER['HTTP_HOST']   = '127.0.0.1';
$_SERVER['SERVER_NAME'] = '127.0.0.1';
$_SERVER['REQUEST_URI'] = '/';

require getenv( 'WP_SITE' ) . '/wp-load.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';
