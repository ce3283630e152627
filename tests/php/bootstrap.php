<?php
/**
 * Loads the test site, with the plugin active.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__, 2 ) . '/tools/site/load.php';
require __DIR__ . '/TestCase.php';
require __DIR__ . '/Markup.php';
require __DIR__ . '/Channels.php';
require __DIR__ . '/OwnChecks.php';
require __DIR__ . '/Report.php';
