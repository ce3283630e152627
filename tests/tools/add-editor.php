<?php
/**
 * Adds a user who can't manage plugins.
 *
 * @package ValidationAPI
 */

// Starts WordPress.
require dirname( __DIR__, 2 ) . '/tools/site/load.php';

wp_insert_user(
	array(
		'user_login' => 'editor',
		'user_pass'  => 'password',
		'role'       => 'editor',
	)
);
