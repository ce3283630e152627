<?php
/**
 * Drops the stored report, so that the next scan begins from nothing.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';

ValidationAPISettings\Scan\Tables::drop();
ValidationAPISettings\Scan\Schedule::stop();
