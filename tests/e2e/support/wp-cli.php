<?php
/**
 * Hides the deprecation notices that the libraries of WP-CLI 2.11 raise on PHP 8.1 and later, and no others.
 *
 * @package ValidationAPI
 */

// phpcs:ignore WordPress.PHP.DevelopmentFunctions
set_error_handler( fn( $level, $message, $file ) => E_DEPRECATED === $level && false !== strpos( $file, '/vendor/' ) );
