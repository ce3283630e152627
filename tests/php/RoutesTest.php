<?php
/**
 * The listing, the validate route and the abilities.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class RoutesTest extends TestCase {

	private const VALIDATE = '/wp-validation/v1/validate';

	public function test_the_listing() {
		$this->assertSame( '{"block":{},"meta":{},"editor":{}}', wp_json_encode( $this->rest( 'GET', '/wp-validation/v1/checks' )->data ) );
		$this->require_value( 'meta', 'post', 'key' );
		$this->register( 'block', 'core/image', 'a' );
		add_filter( 'wp_validation_check_level', fn() => 'none' );

		$data = $this->rest( 'GET', '/wp-validation/v1/checks' )->data;
		$this->assertEquals( $data, $this->rest( 'GET', '/wp/v2/validation-checks' )->data );
		$this->assertEquals(
			array(
				'id'           => 'acme/a',
				'level'        => 'error',
				'description'  => '',
				'error_msg'    => 'a failed.',
				'warning_msg'  => 'a failed.',
				'priority'     => 10,
				'enabled'      => true,
				'configurable' => true,
				'_namespace'   => 'acme',
				'server'       => false,
				'enforce'      => true,
			),
			$data['block']['core/image']['a']
		);
		$this->assertTrue( $data['meta']['post']['key']['key']['server'] );

		$schema = rest_get_server()->get_route_options( '/wp-validation/v1/checks' )['schema']();
		$this->assertTrue( rest_validate_value_from_schema( $data, $schema ) );
		$data['meta']['post']['key']['key']['level'] = 'fatal';
		$this->assertInstanceOf( \WP_Error::class, rest_validate_value_from_schema( $data, $schema ) );
	}

	public function roles() {
		// The listing; a new post; an own draft; an own live post; another's post; a new page; a template.
		return array(
			array( null, array( 401, 401, 401, 401, 401, 401, 401 ) ),
			array( 'subscriber', array( 403, 403, 403, 403, 403, 403, 403 ) ),
			array( 'contributor', array( 403, 200, 200, 403, 403, 403, 403 ) ),
			array( 'author', array( 403, 200, 200, 200, 403, 403, 403 ) ),
			array( 'editor', array( 403, 200, 200, 200, 200, 200, 403 ) ),
			array( 'administrator', array( 200, 200, 200, 200, 200, 200, 200 ) ),
		);
	}

	/** @dataProvider roles */
	public function test_permissions( $role, $statuses ) {
		$theirs = $this->post();
		$role ? $this->log_in( $role ) : wp_set_current_user( 0 );
		$inputs = array(
			array( 'type' => 'post' ),
			array( 'id' => $this->post( '', array( 'post_status' => 'draft' ) ) ),
			array( 'id' => $this->post() ),
			array(
				'id'   => $theirs,
				'type' => 'post',
			),
			array( 'type' => 'page' ),
			array( 'id' => 'twentytwentyfive//single' ),
		);
		$this->assertSame(
			$statuses,
			array( $this->rest( 'GET', '/wp/v2/validation-checks' )->status, ...array_map( fn( $input ) => $this->rest( 'POST', self::VALIDATE, $input )->status, $inputs ) )
		);
	}

	public function test_validate_reports_and_saves_nothing() {
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->require_value( 'editor', 'post', 'title' );
		$this->register( 'editor', 'post', 'script' );
		$post  = $this->post( Markup::image( '' ) );
		$input = array(
			'id'    => $post,
			'title' => '',
		);

		$data = $this->rest( 'POST', self::VALIDATE, $input )->data;
		$this->assertSame( array( 'alt@0', 'title' ), $this->brief( $data['issues'] ) );
		$this->assertSame(
			array(
				array(
					'id'     => 'acme/script',
					'server' => false,
				),
			),
			$data['not_run']
		);
		$this->assertSame( array( 'title' ), $this->brief( $this->rest( 'POST', self::VALIDATE, $input + array( 'checks' => array( 'acme/title' ) ) )->data['issues'] ) );
		$this->assertSame( 'A title', get_post( $post )->post_title );

		$wrong = array(
			array(),
			array( 'id' => 999999 ),
			array( 'id' => 'no//such' ),
			array( 'type' => 'nothing' ),
			array(
				'id'      => $post,
				'content' => array(),
			),
		);
		$this->assertSame( array( 400, 404, 404, 400, 400 ), array_map( fn( $each ) => $this->rest( 'POST', self::VALIDATE, $each )->status, $wrong ) );
	}

	public function test_validate_reveals_nothing_that_the_caller_cannot_read() {
		$this->register( 'block', 'core/paragraph', 'echo', array( 'validate_callback' => fn( $context ) => $context->attributes['content'] ) );
		$secret  = Markup::paragraph( 'Secret' );
		$refs    = array( $this->pattern( Markup::paragraph( 'Open' ) ), $this->pattern( $secret, array( 'post_status' => 'draft' ) ), $this->post( $secret, array( 'post_status' => 'private' ) ), $this->pattern( $secret ) );
		$content = implode( '', array_map( array( Markup::class, 'synced' ), $refs ) );
		$this->log_in( 'contributor' );
		add_filter( 'map_meta_cap', fn( $caps, $cap, $user, $args ) => 'read_post' === $cap && $args[0] === $refs[3] ? array( 'do_not_allow' ) : $caps, 10, 4 );

		$this->assertSame(
			array( 'Open' ),
			array_column(
				$this->rest(
					'POST',
					self::VALIDATE,
					array(
						'type'    => 'post',
						'content' => $content,
					)
				)->data['issues'],
				'message'
			)
		);
	}

	public function test_abilities() {
		if ( ! function_exists( 'wp_get_ability' ) ) {
			$this->markTestSkipped( 'Abilities exist from WordPress 6.9.' );
		}
		$this->require_value( 'block', 'core/image', 'alt' );
		$list     = wp_get_ability( 'validation-api/list-checks' );
		$validate = wp_get_ability( 'validation-api/validate-post' );
		$theirs   = array( 'id' => $this->post( Markup::image( '' ) ) );
		$this->assertSame( array( 'acme/alt' ), array_column( $list->execute(), 'id' ) );
		$this->assertSame( array( 'alt@0' ), $this->brief( $validate->execute( $theirs )['issues'] ) );

		$this->log_in( 'author' );
		$this->assertSame( 'ability_invalid_permissions', $list->execute()->get_error_code() );
		$this->assertSame( 'ability_invalid_permissions', $validate->execute( $theirs )->get_error_code() );
		$this->assertSame( 'ability_invalid_input', $validate->execute( array( 'colour' => 'red' ) )->get_error_code() );
		$input = array(
			'type'           => 'post',
			'content'        => Markup::image( '' ),
			'featured_media' => '0',
		);
		$this->assertSame( array( 'alt@0' ), $this->brief( $this->rest( 'GET', '/wp-abilities/v1/abilities/validation-api/validate-post/run', compact( 'input' ) )->data['issues'] ) );

		// Core's clients choose the method by this annotation.
		$this->assertEmpty( $validate->get_meta_item( 'annotations' )['readonly'] );
		$input['content'] .= str_repeat( Markup::paragraph( 'A long post.' ), 1000 );
		$this->assertSame( array( 'alt@0' ), $this->brief( $this->rest( 'POST', '/wp-abilities/v1/abilities/validation-api/validate-post/run', compact( 'input' ) )->data['issues'] ) );
	}
}
