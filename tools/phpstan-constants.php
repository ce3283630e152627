<?php
/**
 * The WordPress constants that the source uses, for PHPStan.
 *
 * @package ValidationAPI
 */

define( 'ABSPATH', (string) getenv( 'WP_SITE' ) );
define( 'OBJECT', 'OBJECT' );
define( 'WPINC', 'wp-includes' );
define( 'WP_DEBUG', true );
define( 'ARRAY_N', 'ARRAY_N' );
define( 'KB_IN_BYTES', 1024 );
define( 'MB_IN_BYTES', 1024 * 1024 );
define( 'MINUTE_IN_SECONDS', 60 );
define( 'HOUR_IN_SECONDS', 3600 );
define( 'DAY_IN_SECONDS', 86400 );
