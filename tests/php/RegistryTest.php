<?php
/**
 * Registration and its hooks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Block;
use ValidationAPI\Editor;
use ValidationAPI\Meta;

class RegistryTest extends TestCase {

	public function scopes() {
		return array(
			array( 'block', 'check', array( 'core/image', 'a' ), array( 'block_type' => 'core/image' ), Block\Registry::class ),
			array(
				'meta',
				'meta_check',
				array( 'post', 'key', 'a' ),
				array(
					'post_type' => 'post',
					'meta_key'  => 'key',
				),
				Meta\Registry::class,
			),
			array( 'editor', 'editor_check', array( 'post', 'a' ), array( 'post_type' => 'post' ), Editor\Registry::class ),
		);
	}

	/** @dataProvider scopes */
	public function test_getters_give_the_check_with_its_defaults( $scope, $noun, $address, $context, $class ) {
		$registry = $class::get_instance();
		$this->assertTrue(
			call_user_func(
				"validation_api_register_{$scope}_check",
				$address[0],
				array(
					'namespace' => 'acme',
					'name'      => 'a',
					'meta_key'  => 'key',
					'error_msg' => 'No.',
				)
			)
		);

		$config = array(
			'_namespace'   => 'acme',
			'error_msg'    => 'No.',
			'warning_msg'  => 'No.',
			'level'        => 'error',
			'priority'     => 10,
			'enabled'      => true,
			'description'  => '',
			'configurable' => true,
			'enforce'      => true,
		);
		$this->assertEquals( $config, $registry->{"get_{$noun}_config"}( ...$address ) );
		$this->assertEquals( $config, _wp_array_get( $registry->{"get_all_{$noun}s"}(), $address ) );
		$this->assertEquals( $config, _wp_array_get( $registry->{"get_{$noun}s"}( $address[0] ), array_slice( $address, 1 ) ) );

		$this->assertTrue( call_user_func( "wp_unregister_{$scope}_validation_check", ...$address ) );
		$this->assertFalse( call_user_func( "wp_unregister_{$scope}_validation_check", ...$address ) );
		$this->assertSame( array(), $registry->{"get_all_{$noun}s"}() );
		$this->assertNull( $registry->{"get_{$noun}_config"}( ...$address ) );
	}

	/** @dataProvider scopes */
	public function test_hooks_fire_in_both_spellings( $scope, $noun, $address, $context, $class ) {
		$calls = array();
		$want  = array();
		foreach ( array(
			"{$noun}_args"          => array( 'ARGS', ...$address ),
			"should_register_$noun" => array( true, ...$address, ...array( 'ARGS' ) ),
			"{$noun}_registered"    => array( ...$address, ...array( 'ARGS' ) ),
		) as $hook => $args ) {
			foreach ( array( "validation_api_$hook", "wp_validation_$hook" ) as $name ) {
				$want[ $name ] = $args;
				$spy           = static function ( ...$given ) use ( &$calls, $name ) {
					$calls[ $name ] = array_map( fn( $arg ) => isset( $arg['error_msg'] ) ? 'ARGS' : $arg, $given );
					return $given[0];
				};
				add_filter( $name, $spy, 10, 9 );
			}
		}
		add_filter( "validation_api_{$noun}_args", fn( $args ) => array( 'level' => 'warning' ) + $args );
		$this->assertTrue( $class::get_instance()->{"register_$noun"}( ...$address, ...array( array( 'error_msg' => 'No.' ) ) ) );
		$this->assertSame( $want, $calls );
		$this->assertSame( 'warning', $class::get_instance()->{"get_effective_{$noun}_level"}( ...$address ) );

		add_filter( "validation_api_should_register_$noun", '__return_false' );
		$this->assertFalse( $this->register( $scope, $address[0], 'b', array( 'meta_key' => 'key' ) ) );
	}

	/** @dataProvider scopes */
	public function test_the_level_filter( $scope, $noun, $address, $context, $class ) {
		$level    = fn() => $class::get_instance()->{"get_effective_{$noun}_level"}( ...$address );
		$this->register( $scope, $address[0], 'a', array( 'meta_key' => 'key' ) );
		$context += array(
			'scope'      => $scope,
			'check_name' => 'a',
			'namespace'  => 'acme',
			'name'       => 'a',
		);
		add_filter( 'wp_validation_check_level', fn( $now, $given ) => ! array_diff_assoc( $given, $context ) && count( $given ) === count( $context ) ? 'warning' : $now, 10, 2 );
		$this->assertSame( 'warning', $level() );

		$this->register(
			$scope,
			$address[0],
			'a',
			array(
				'meta_key' => 'key',
				'level'    => 'none',
			)
		);
		$this->assertSame( 'none', $level() );

		$this->register( $scope, $address[0], 'a', array( 'meta_key' => 'key' ) );
		add_filter( 'wp_validation_check_level', fn() => 'fatal', 11 );
		$this->assertSame( 'error', $level() );
	}

	public function refusals() {
		$rule = fn( $rule ) => array(
			'attribute' => 'alt',
			'rule'      => $rule,
		);
		return array(
			array( 'block', array( 'namespace' => null ), 'namespace must be' ),
			array( 'block', array( 'error_msg' => '' ), 'error_msg must be' ),
			array( 'block', array( 'warning_msg' => array( 'x' ) ), 'warning_msg must be' ),
			array( 'meta', array(), 'meta_key must be' ),
			array( 'block', array( 'rule' => array( 'required' => true ) ), 'attribute must be' ),
			array( 'editor', array( 'field' => 'colour' ), 'colour is not a field' ),
			array( 'editor', array( 'attribute' => 'alt' ), 'attribute is for block checks only' ),
			array( 'editor', array( 'when' => array( 'colour' => array( 'required' => true ) ) ), 'colour is not a field' ),
			array( 'block', array( 'unless' => 'alt' ), 'unless must map' ),
			array( 'block', array( 'when' => array( 'url' => true ) ), 'a rule must map' ),
			array( 'block', array( 'post_types' => array( 5 ) ), 'post_types must be' ),
			array( 'block', array( 'validate_callback' => 'no_such_function' ), 'validate_callback is not callable' ),
			array( 'block', $rule( array( 'minlength' => 1 ) ), 'minlength is not a rule keyword' ),
			array( 'block', $rule( array( 'not' => array( 'x' => 1 ) ) ), 'x is not a rule keyword' ),
			array( 'block', $rule( array( 'pattern' => '(' ) ), 'the pattern ( does not compile' ),
			array( 'block', $rule( array( 'maxLength' => '5' ) ), 'maxLength cannot be "5"' ),
			array( 'block', $rule( array( 'format' => 'date' ) ), 'format cannot be "date"' ),
			array( 'block', $rule( array( 'enum' => array() ) ), 'enum cannot be []' ),
		);
	}

	/** @dataProvider refusals */
	public function test_a_wrong_registration_is_refused_with_its_name_and_cause( $scope, $args, $cause ) {
		$this->assertFalse( $this->register( $scope, 'target', 'mine', $args ) );
		$notices = $this->take_notices();
		$this->assertCount( 1, $notices );
		$this->assertMatchesRegularExpression( '~target /.* mine: .*' . preg_quote( $cause, '~' ) . '~', $notices[0] );
		$this->assertSame( array(), wp_validation_get_checks() );
	}

	public function test_nothing_is_fatal() {
		$this->assertFalse( wp_register_block_validation_check() );
		$this->assertFalse( wp_register_meta_validation_check( array( 'post' ), 'text' ) );
		$this->assertFalse( wp_register_editor_validation_check( 'post', array( 'name' => new \stdClass() ) ) );
		add_filter( 'wp_validation_check_args', '__return_null' );
		$this->assertFalse( $this->register( 'block', 'core/image', 'a' ) );
		$this->assertCount( 4, $this->take_notices() );
	}

	public function test_lesser_faults_are_mended() {
		$this->assertTrue(
			$this->register(
				'block',
				'core/image',
				'a',
				array(
					'level'    => 'fatal',
					'priority' => 'high',
					'help_url' => 'javascript:alert(1)',
				)
			)
		);
		$this->assertCount( 3, $this->take_notices() );
		$this->assertSame(
			array(
				'level'    => 'error',
				'priority' => 10,
			),
			wp_array_slice_assoc( wp_validation_get_checks()[0], array( 'level', 'priority', 'help_url' ) )
		);
	}

	/**
	 * @testWith ["rules", "rule"]
	 *           ["type", "level"]
	 *           ["errorMsg", "error_msg"]
	 *           ["post_type", "post_types"]
	 *           ["mesage", "error_msg"]
	 */
	public function test_an_unknown_argument_is_named_with_the_nearest_known_one( $given, $nearest ) {
		$this->assertTrue( $this->register( 'block', 'core/image', 'a', array( $given => 'x' ) ) );
		$this->assertSame( array( "Validation check core/image / a: $given is not an argument, and is ignored. Did you mean $nearest?" ), $this->take_notices() );
	}

	public function test_arguments_of_other_plugins_get_no_notice() {
		add_filter( 'wp_validation_check_args', fn( $args ) => array( 'added' => 1 ) + array_diff_key( $args, array( 'taken' => 1 ) ) );
		$this->assertTrue( $this->register( 'block', 'core/image', 'a', array_fill_keys( array( 'taken', '_own' ), 1 ) ) );
	}

	public function test_titles() {
		$this->register( 'block', 'core/image', 'before', array( 'title' => 'Alt text' ) );
		$this->assertTrue( validation_api_register_namespace( 'acme', array( 'title' => 'Acme' ) ) );
		$this->register( 'block', 'core/image', 'after' );
		$this->register( 'block', 'core/image', 'own', array( 'plugin_title' => 'Acme Pro' ) );
		$this->assertSame( array( array( 'Alt text' ), array( 'Acme', 'Acme', 'Acme Pro' ) ), array( array_column( wp_validation_get_checks(), 'title' ), array_column( wp_validation_get_checks(), 'plugin_title' ) ) );

		$this->assertFalse( wp_register_validation_namespace( 'acme', 'Acme' ) );
		$this->assertTrue( $this->register( 'block', 'core/image', 'wrong', array( 'title' => array() ) ) );
		$this->assertCount( 2, $this->take_notices() );
	}

	public function test_order_and_replacement() {
		foreach ( array(
			'a' => 10,
			'b' => '5',
			'c' => 10,
		) as $name => $priority ) {
			$this->register( 'block', 'core/image', $name, compact( 'priority' ) );
		}
		$this->register( 'block', 'core/image', 'a' );
		$this->register( 'block', 'core/image', 'c', array( 'namespace' => 'other' ) );
		$this->assertSame( array( 'Validation check core/image / c: other/c replaces acme/c.' ), $this->take_notices() );
		$this->assertSame( array( 'acme/b', 'acme/a', 'other/c' ), array_column( wp_validation_get_checks(), 'id' ) );
		$this->assertSame( array( 'core/image' ), Block\Registry::get_instance()->get_registered_block_types() );
		$this->assertTrue( Block\Registry::get_instance()->is_check_registered( 'core/image', 'b' ) );
	}

	public function test_lifecycle_actions() {
		$calls = array();
		add_action(
			'all',
			static function ( $hook, ...$args ) use ( &$calls ) {
				if ( preg_match( '/^(wp_validation|validation_api)_/', $hook ) ) {
					$calls[ $hook ] = array_map( 'get_class', $args );
				}
			}
		);
		( new \ValidationAPI\Plugin( __FILE__ ) )->init();
		$want = array();
		foreach ( array(
			'initialized'         => array(),
			'ready'               => array( Block\Registry::class ),
			'editor_checks_ready' => array( Editor\Registry::class ),
		) as $hook => $args ) {
			$want += array_fill_keys( array( "wp_validation_$hook", "validation_api_$hook" ), array( ...$args, \ValidationAPI\Plugin::class ) );
		}
		$this->assertSame( $want, $calls );
	}

	public function test_block_json() {
		register_block_type( dirname( __DIR__ ) . '/fixtures/card' );
		$issues = wp_validation_validate_post( 0, array( 'content' => Markup::block( 'acme/card', '<div><h2></h2></div>', array( 'starCount' => 9 ) ) ) );
		$this->assertSame(
			array( array( 'acme/heading', 'error', 'Heading is required.' ), array( 'acme/starCount_2', 'warning', 'Five stars is the most.' ) ),
			array_map( fn( $issue ) => array( $issue['id'], $issue['level'], $issue['message'] ), $issues )
		);
		$this->assertSame( 'Star count must be 1 or more.', Block\Registry::get_instance()->get_check_config( 'acme/card', 'starCount' )['error_msg'] );

		register_block_type(
			'acme/bad',
			array(
				'attributes' => array(
					'a' => array( 'validation' => true ),
					'b' => array( 'validation' => array( 'requird' => true ) ),
				),
			)
		);
		$this->assertSame(
			array( 'Validation check acme/bad / a: the arguments must be an array.', 'Validation check acme/bad / b: requird is not a rule keyword.' ),
			$this->take_notices()
		);
	}

	public function test_checks_can_be_registered_when_they_are_first_asked_for() {
		$calls = 0;
		add_action(
			'wp_validation_pre_get_checks',
			function () use ( &$calls ) {
				// Reading the checks from here must not come back here.
				$calls += wp_validation_get_checks() ? 0 : (int) $this->require_value( 'editor', 'post', 'title' );
			}
		);
		$this->assertSame( 0, $calls );
		$this->assertSame( array( array( 'title' ), 1 ), array( $this->found( '' ), $calls ) );
	}

	public function test_arguments_can_be_verified_without_registering() {
		$this->assertTrue( wp_validation_verify_check_args( 'block', array( 'selector' => 'a[href]' ) ) );
		$this->assertSame( 'with_terms must map taxonomies to lists of term ids.', wp_validation_verify_check_args( 'meta', array( 'with_terms' => array( 'category' => 'news' ) ) )->get_error_message() );
		$this->assertSame( array(), wp_validation_get_checks() );
	}

	public function test_a_check_that_depends_on_terms_which_rest_hides_is_left_to_the_server() {
		register_taxonomy( 'desk', 'post' );
		$this->require_value( 'editor', 'post', 'title', array( 'without_terms' => array( 'desk' => 5 ) ) );
		$settings = apply_filters( 'block_editor_settings_all', array(), new \WP_Block_Editor_Context() )['validationApi'];
		$this->assertSame( array(), $settings['editorValidationRules']['post']['title']['appliesTo'] );
		$this->assertSame( array( array( 'title' ), array() ), array( $this->found( '' ), $this->found( '', array( 'terms' => array( 'desk' => array( 5 ) ) ) ) ) );
	}

	public function test_editor_settings() {
		$settings = fn( $name ) => apply_filters( 'block_editor_settings_all', array(), new \WP_Block_Editor_Context( compact( 'name' ) ) )['validationApi'] ?? null;
		$this->register( 'block', 'core/image', 'a', array( 'validate_callback' => 'strlen' ) );
		$this->register( 'block', 'core/image', 'off', array( 'level' => 'none' ) );
		$this->register( 'meta', 'post', 'b', array( 'meta_key' => 'key' ) );
		add_filter( 'wp_validation_check_level', fn() => 'warning' );
		add_filter( 'wp_validation_gated_statuses', fn( $statuses, $type ) => 'page' === $type ? array( 'draft', 'trash' ) : $statuses, 10, 2 );

		$given = $settings( 'core/edit-post' );
		$this->assertSame( 'post-editor', $given['editorContext'] );
		$this->assertSame( array( 'a' ), array_keys( $given['validationRules']['core/image'] ) );
		$this->assertSame( 'warning', $given['metaValidationRules']['post']['key']['b']['level'] );
		$this->assertSame( array( 'core/image' ), $given['registeredBlockTypes'] );
		$this->assertSame( array( 'post' ), $given['metaValidationRules']['post']['key']['b']['appliesTo'] );
		$this->assertSame( array( 'draft' ), $given['gatedStatuses']['page'] );
		$this->assertStringNotContainsString( 'strlen', wp_json_encode( $given ) );
		$this->assertSame( 'site-editor', $settings( 'core/edit-site' )['editorContext'] );
		$this->assertNull( $settings( 'core/edit-widgets' ) );
	}
}
