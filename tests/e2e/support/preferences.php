<?php
/**
 * Starts every editor with the same preferences: no welcome guides, and nothing left by an earlier test.
 *
 * @package ValidationAPI
 */

add_filter(
	'get_user_metadata',
	static function ( $value, $user_id, $key ) {
		$guides = array_fill_keys( array( 'welcomeGuide', 'welcomeGuideTemplate', 'welcomeGuidePage', 'welcomeGuideStyles' ), false );
		$fixed  = array(
			'core'           => array( 'enableChoosePatternModal' => false ),
			'core/edit-post' => $guides,
			'core/edit-site' => $guides,
			'_modified'      => '2999-01-01T00:00:00.000Z',
		);
		return 'wp_persisted_preferences' === $key ? array( $fixed ) : $value;
	},
	10,
	3
);

// One user follows another into the same posts.
add_filter( 'get_post_metadata', fn( $value, $post_id, $key ) => '_edit_lock' === $key ? '' : $value, 10, 3 );
