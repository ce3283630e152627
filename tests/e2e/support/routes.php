<?php
/**
 * Lets tests store and read posts as an importer would, past the gates.
 *
 * @package ValidationAPI
 */

add_action(
	'rest_api_init',
	static function () {
		$route = fn( $path, $methods, $callback ) => register_rest_route(
			'tests/v1',
			$path,
			compact( 'methods', 'callback' ) + array( 'permission_callback' => fn() => current_user_can( 'manage_options' ) )
		);
		$route(
			'/posts',
			'POST',
			static function ( $request ) {
				$post = $request->get_json_params() + array( 'post_author' => get_user_by( 'login', $request['author'] )->ID );
				return wp_insert_post( wp_slash( $post ), true );
			}
		);
		$route(
			'/posts/(?P<id>\d+)',
			'GET',
			fn( $request ) => array(
				'status'     => get_post_status( $request['id'] ),
				'title'      => get_post_field( 'post_title', $request['id'], 'raw' ),
				'content'    => get_post_field( 'post_content', $request['id'], 'raw' ),
				'slug'       => get_post_field( 'post_name', $request['id'], 'raw' ),
				'autosave'   => wp_get_post_autosave( $request['id'] )->post_content ?? null,
				'autosaveId' => wp_get_post_autosave( $request['id'] )->ID ?? null,
				'meta'       => (object) get_post_meta( $request['id'] ),
				'tags'       => wp_get_post_tags( $request['id'], array( 'fields' => 'names' ) ),
				'issues'     => wp_validation_validate_post( $request['id'] ),
			)
		);
		$route(
			'/reset',
			'POST',
			static function () {
				global $wpdb;
				$wpdb->query( "DELETE FROM $wpdb->posts" ); // phpcs:ignore WordPress.DB.DirectDatabaseQuery
				foreach ( get_terms( array( 'hide_empty' => false ) ) as $term ) {
					if ( in_array( $term->taxonomy, array( 'category', 'post_tag' ), true ) ) {
						wp_delete_term( $term->term_id, $term->taxonomy );
					}
				}
				array_map( 'delete_option', $wpdb->get_col( "SELECT option_name FROM $wpdb->options WHERE option_name LIKE 'validation_api_check_%' OR option_name IN ('validation_api_settings', 'validation_api_policy')" ) ); // phpcs:ignore WordPress.DB.DirectDatabaseQuery
				array_map( 'delete_option', array( 'validation_api_report', 'validation_api_history' ) );
				wp_unschedule_hook( 'validation_api_settings_scan' );
				delete_metadata( 'user', 0, $wpdb->get_blog_prefix() . 'wp_validation_notices', '', true );
				delete_metadata( 'user', 0, 'validation_api_issues_per_page', '', true );
				foreach ( $wpdb->get_col( "SELECT meta_key FROM $wpdb->usermeta WHERE meta_key LIKE '%wp_validation_kept_%'" ) as $key ) { // phpcs:ignore WordPress.DB.DirectDatabaseQuery
					delete_metadata( 'user', 0, $key, '', true );
				}
				return true;
			}
		);
	}
);
