<?php
/**
 * Saves the newest post again.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__ ) . '/site/load.php';

wp_update_post( array( 'ID' => get_posts()[0]->ID ) );
