<?php
/**
 * A persistent object cache in files. Like many older ones, it keeps all that it reads, and lacks `flush_runtime`.
 *
 * @package ValidationAPI
 */

// phpcs:disable Squiz.Commenting, WordPress.PHP.DiscouragedPHPFunctions, WordPress.WP.GlobalVariablesOverride

function cache_file( $key, $group ) {
	return WP_CONTENT_DIR . '/cache/' . md5( "$group:$key" );
}

function wp_cache_init() {
	$GLOBALS['held_in_memory'] = array();
	is_dir( WP_CONTENT_DIR . '/cache' ) || mkdir( WP_CONTENT_DIR . '/cache' );
}

function wp_cache_get( $key, $group = '', $force = false, &$found = null ) {
	$file = cache_file( $key, $group );
	if ( ( $force || ! isset( $GLOBALS['held_in_memory'][ $file ] ) ) && is_file( $file ) ) {
		$GLOBALS['held_in_memory'][ $file ] = file_get_contents( $file );
	}
	$found = isset( $GLOBALS['held_in_memory'][ $file ] );
	return $found ? unserialize( $GLOBALS['held_in_memory'][ $file ] ) : false;
}

function wp_cache_set( $key, $value, $group = '' ) {
	$file = cache_file( $key, $group );

	$GLOBALS['held_in_memory'][ $file ] = serialize( $value );
	// WordPress keeps these groups for one request only.
	return in_array( $group, array( 'counts', 'plugins', 'theme_json', 'themes' ), true ) || file_put_contents( $file, serialize( $value ) );
}

function wp_cache_add( $key, $value, $group = '' ) {
	return false === wp_cache_get( $key, $group ) && wp_cache_set( $key, $value, $group );
}

function wp_cache_replace( $key, $value, $group = '' ) {
	return false !== wp_cache_get( $key, $group ) && wp_cache_set( $key, $value, $group );
}

function wp_cache_delete( $key, $group = '' ) {
	$file = cache_file( $key, $group );
	unset( $GLOBALS['held_in_memory'][ $file ] );
	return is_file( $file ) && unlink( $file );
}

function wp_cache_close() {}

function wp_cache_add_global_groups() {}

function wp_cache_add_non_persistent_groups() {}
