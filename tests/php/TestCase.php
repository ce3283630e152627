<?php
/**
 * The base of all PHP tests.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\AbstractRegistry;
use ValidationAPI\Namespaces;
use WP_REST_Request;

// phpcs:disable WordPress.DB.DirectDatabaseQuery, WordPress.PHP.IniSet

/**
 * Rolls the database back after each test, and restores hooks, registries, the user and the object cache.
 */
abstract class TestCase extends \PHPUnit\Framework\TestCase {

	private $saved;
	private $notices = array();
	private $log;

	protected function setUp(): void {
		$this->saved              = wp_array_slice_assoc( $GLOBALS, array( 'wp_meta_keys', 'wp_post_types', '_wp_post_type_features', 'wp_taxonomies', 'wp_actions' ) );
		$this->saved['wp_filter'] = array_map( fn( $hook ) => clone $hook, $GLOBALS['wp_filter'] );
		$this->log                = tempnam( sys_get_temp_dir(), 'log' );
		ini_set( 'error_log', $this->log );
		$GLOBALS['wpdb']->query( 'START TRANSACTION' );

		add_filter( 'doing_it_wrong_trigger_error', '__return_false' );
		add_action(
			'doing_it_wrong_run',
			function ( $caller, $message ) {
				$this->notices[] = $message;
			},
			10,
			2
		);
		wp_set_current_user( 1 );
	}

	protected function assertPostConditions(): void {
		$this->assertSame( array( array(), '' ), array( $this->take_notices(), $this->take_log() ), 'Unexpected notices or log entries.' );
	}

	protected function tearDown(): void {
		wp_set_current_user( 0 );
		$GLOBALS['wpdb']->query( 'ROLLBACK' );
		foreach ( $this->saved + array_fill_keys( array( 'wp_rest_server', 'wp_rest_additional_fields' ), null ) as $name => $value ) {
			$GLOBALS[ $name ] = $value;
		}
		foreach ( array( new \ReflectionProperty( AbstractRegistry::class, 'instances' ), new \ReflectionProperty( Namespaces::class, 'titles' ) ) as $property ) {
			$property->setAccessible( true );
			$property->setValue( null, array() );
		}
		foreach ( preg_grep( '~^acme/~', array_keys( \WP_Block_Type_Registry::get_instance()->get_all_registered() ) ) as $name ) {
			unregister_block_type( $name );
		}
		wp_cache_flush();
		unlink( $this->log );
	}

	protected function take_notices() {
		return array_map( fn( $notice ) => html_entity_decode( $notice, ENT_QUOTES ), array_splice( $this->notices, 0 ) );
	}

	protected function take_log() {
		$text = file_get_contents( $this->log );
		file_put_contents( $this->log, '' );
		return $text;
	}

	protected function register( $scope, $target, $name, $args = array() ) {
		$defaults = array(
			'namespace' => 'acme',
			'name'      => $name,
			'error_msg' => "$name failed.",
		);
		return call_user_func( "wp_register_{$scope}_validation_check", $target, $args + $defaults );
	}

	/** Registers a check, named after what it reads, that the value isn't empty. */
	protected function require_value( $scope, $target, $subject, $args = array() ) {
		$key = array(
			'block'  => 'attribute',
			'meta'   => 'meta_key',
			'editor' => 'field',
		)[ $scope ];
		return $this->register(
			$scope,
			$target,
			$subject,
			$args + array(
				$key   => $subject,
				'rule' => array( 'required' => true ),
			)
		);
	}

	protected function register_meta( $key, $args = array() ) {
		register_post_meta(
			'post',
			$key,
			$args + array(
				'type'         => 'string',
				'single'       => true,
				'show_in_rest' => true,
			)
		);
	}

	protected function post( $content = '', $fields = array() ) {
		$fields += array(
			'post_content' => $content,
			'post_title'   => 'A title',
			'post_status'  => 'publish',
		);
		return wp_insert_post( wp_slash( $fields ), true );
	}

	protected function pattern( $content, $fields = array() ) {
		return $this->post( $content, $fields + array( 'post_type' => 'wp_block' ) );
	}

	protected function picture() {
		return wp_insert_attachment( array( 'post_mime_type' => 'image/png' ), 'a.png' );
	}

	protected function log_in( $role ) {
		$user = wp_insert_user(
			array(
				'user_login' => $role,
				'user_pass'  => 'password',
				'role'       => $role,
			)
		);
		wp_set_current_user( $user );
		return $user;
	}

	protected function rest( $method, $route, $params = array() ) {
		$request = new WP_REST_Request( $method, $route );
		if ( 'GET' === $method ) {
			$request->set_query_params( $params );
		} else {
			$request->set_header( 'Content-Type', is_string( $params ) ? 'application/octet-stream' : 'application/json' );
			$request->set_body( is_string( $params ) ? $params : wp_json_encode( $params ) );
		}
		return rest_do_request( $request );
	}

	/** The issues of some content, as "name" or "name@path". */
	protected function found( $content, $changes = array(), $post = 0 ) {
		return $this->brief( wp_validation_validate_post( $post, $changes + compact( 'content' ) ) );
	}

	protected function brief( $issues ) {
		return array_map( fn( $issue ) => $issue['check_name'] . ( isset( $issue['path'] ) ? '@' . implode( '.', $issue['path'] ) : '' ), $issues );
	}

	protected function count_queries( $work ) {
		wp_cache_flush();
		$before = get_num_queries();
		$work();
		return get_num_queries() - $before;
	}

	/** Runs what a companion's file hooks in, as if it had been active all along. */
	protected function load_companion( $slug, $hook ) {
		remove_all_actions( $hook );
		require dirname( __DIR__, 2 ) . "/companions/$slug/$slug.php";
		do_action( $hook );
	}
}
