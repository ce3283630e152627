<?php
/**
 * The gate on REST writes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class RestGateTest extends TestCase {

	private $bad;
	private $good;

	protected function setUp(): void {
		parent::setUp();
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->bad  = Markup::image( '' );
		$this->good = Markup::image( 'A' );
	}

	private function snapshot() {
		global $wpdb;
		// phpcs:ignore WordPress.DB
		return array_map( fn( $table ) => $wpdb->get_results( "SELECT * FROM {$wpdb->$table}", ARRAY_A ), array( 'posts', 'postmeta', 'term_relationships' ) );
	}

	private function assert_refused( $found, $route, $params ) {
		$before   = $this->snapshot();
		$response = $this->rest( 'POST', $route, $params );
		$this->assertSame( array( 400, 'wp_validation_failed' ), array( $response->status, $response->data['code'] ?? null ) );
		$this->assertSame( $found, $this->brief( $response->data['data']['issues'] ) );
		$this->assertSame( $before, $this->snapshot() );
		return $response->data;
	}

	private function assert_written( $route, $params ) {
		$response = $this->rest( 'POST', $route, $params );
		$this->assertLessThan( 300, $response->status, wp_json_encode( $response->data ) );
		return $response->data;
	}

	public function writes() {
		return array(
			'published'       => array( 'posts', array( 'status' => 'publish' ) ),
			'scheduled'       => array(
				'posts',
				array(
					'status' => 'future',
					'date'   => '2099-01-01T00:00:00',
				),
			),
			'private'         => array( 'pages', array( 'status' => 'private' ) ),
			'a pattern'       => array( 'blocks', array( 'status' => 'publish' ) ),
			'a template'      => array( 'templates', array( 'slug' => 'mine' ) ),
			'a template part' => array( 'template-parts', array( 'slug' => 'mine' ) ),
		);
	}

	/** @dataProvider writes */
	public function test_create_and_update( $base, $params ) {
		$refusal = $this->assert_refused( array( 'alt@0' ), "/wp/v2/$base", $params + array( 'content' => $this->bad ) );
		$this->assertSame( 'The content did not pass validation. Image: alt failed.', $refusal['message'] );

		$id = $this->assert_written( "/wp/v2/$base", $params + array( 'content' => $this->good ) )['id'];
		$this->assert_refused( array( 'alt@1' ), "/wp/v2/$base/$id", array( 'content' => array( 'raw' => $this->good . $this->bad ) ) );
		$this->assertSame( 'New', $this->assert_written( "/wp/v2/$base/$id", array( 'title' => 'New' ) )['title']['raw'] );
	}

	public function test_a_first_create_counts_its_meta_terms_and_featured_image() {
		$this->register_meta( 'key', array( 'show_in_rest' => array( 'name' => 'alias' ) ) );
		$this->require_value( 'meta', 'post', 'key' );
		$this->require_value( 'editor', 'post', 'terms:post_tag' );
		$this->require_value( 'editor', 'post', 'featured_media' );
		$whole = array(
			'status'         => 'publish',
			'title'          => 'A',
			'meta'           => array( 'alias' => 'A' ),
			'tags'           => array( wp_insert_term( 'a', 'post_tag' )['term_id'] ),
			'featured_media' => $this->picture(),
		);

		// Core would ignore each of these.
		$this->assert_refused( array( 'key' ), '/wp/v2/posts', array( 'meta' => array( 'key' => 'A' ) ) + $whole );
		$this->assert_refused( array( 'terms:post_tag' ), '/wp/v2/posts', array( 'tags' => array( 999999 ) ) + $whole );
		$this->assert_refused( array( 'featured_media' ), '/wp/v2/posts', array( 'featured_media' => 999999 ) + $whole );

		$id = $this->assert_written( '/wp/v2/posts', $whole )['id'];
		$this->assertSame( array(), wp_validation_validate_post( $id ) );
		$this->assert_refused(
			array( 'key', 'terms:post_tag', 'featured_media' ),
			"/wp/v2/posts/$id",
			array(
				'meta'           => array( 'alias' => null ),
				'tags'           => array(),
				'featured_media' => $id,
			)
		);
	}

	public function test_a_live_post_is_refused_only_for_errors_that_it_lacks() {
		$route = '/wp/v2/posts/' . $this->post( $this->bad );
		$this->assert_written( $route, array( 'title' => 'New' ) );
		$this->assert_written( $route, array( 'content' => Markup::paragraph( 'Moved down' ) . $this->bad ) );
		$this->assert_refused( array( 'alt@0', 'alt@1' ), $route, array( 'content' => $this->bad . $this->bad ) );
		$this->assert_written(
			$route,
			array(
				'status'  => 'draft',
				'content' => $this->bad . $this->bad,
			)
		);
		$this->assert_refused( array( 'alt@0', 'alt@1' ), $route, array( 'status' => 'publish' ) );
	}

	public function test_a_theme_s_template_is_live() {
		$this->require_value( 'block', 'core/post-title', 'className' );
		$route   = '/wp/v2/templates/twentytwentyfive//single';
		$content = $this->rest( 'GET', $route )->data['content']['raw'];
		$this->assertContains( 'acme/className', array_column( wp_validation_validate_post( 0, compact( 'content' ) ), 'id' ) );
		$this->assert_refused( array( 'alt@0' ), $route, array( 'content' => $this->bad . $content ) );
		$this->assert_written( $route, array( 'content' => $this->good . $content ) );
	}

	public function test_a_batch_writes_the_valid_and_refuses_the_rest() {
		$create    = fn( $content ) => array(
			'path' => '/wp/v2/posts',
			'body' => array(
				'status'  => 'publish',
				'content' => $content,
			),
		);
		$responses = $this->rest( 'POST', '/batch/v1', array( 'requests' => array( $create( $this->bad ), $create( $this->good ) ) ) )->data['responses'];
		$this->assertSame( array( 400, 201 ), array_column( $responses, 'status' ) );
	}

	public function test_what_is_never_gated() {
		add_filter( 'wp_validation_gated_statuses', fn( $statuses ) => array( ...$statuses, 'draft', 'trash' ) );
		foreach ( array( 'publish', 'draft' ) as $post_status ) {
			$id = $this->post( $this->good, compact( 'post_status' ) );
			$this->assert_refused( array( 'alt@0' ), "/wp/v2/posts/$id", array( 'content' => $this->bad ) );
			$autosave = $this->assert_written( "/wp/v2/posts/$id/autosaves", array( 'content' => $this->bad ) );
			$this->assertSame( $this->bad, get_post( $autosave['id'] )->post_content );
			$this->assertSame( 200, $this->rest( 'DELETE', "/wp/v2/posts/$id" )->status );
		}

		$scheduled = $this->post(
			$this->bad,
			array(
				'post_status' => 'future',
				'post_date'   => '2099-01-01 00:00:00',
			)
		);
		wp_publish_post( $scheduled );
		$this->assertSame( 'publish', get_post_status( $scheduled ) );
	}

	public function test_what_never_refuses() {
		$this->require_value( 'editor', 'post', 'title', array( 'level' => 'warning' ) );
		$this->require_value( 'editor', 'post', 'excerpt', array( 'enforce' => false ) );
		$this->require_value( 'meta', 'post', 'from_a_meta_box' );
		$this->register( 'editor', 'post', 'script' );
		$this->register( 'editor', 'post', 'crashes', array( 'validate_callback' => fn() => intdiv( 1, 0 ) ) );
		$this->assert_written(
			'/wp/v2/posts',
			array(
				'status'  => 'publish',
				'content' => $this->good,
			)
		);
		$this->assertStringContainsString( 'acme/crashes could not run: Division by zero', $this->take_log() );
	}

	/**
	 * @testWith ["subscriber", 403, 403]
	 *           ["contributor", 201, 403]
	 *           ["author", 201, 400]
	 *           ["editor", 201, 400]
	 */
	public function test_roles( $role, $pending, $publish ) {
		$this->log_in( $role );
		$write = fn( $status ) => $this->rest(
			'POST',
			'/wp/v2/posts',
			array(
				'status'  => $status,
				'content' => $this->bad,
			)
		)->status;
		$this->assertSame( array( $pending, $publish ), array( $write( 'pending' ), $write( 'publish' ) ) );
	}

	public function test_a_write_with_no_applicable_check_adds_no_query() {
		$this->require_value( 'meta', 'page', 'key' );
		$id    = $this->post( Markup::paragraph( 'A' ) );
		$write = fn() => $this->assert_written( "/wp/v2/posts/$id", array( 'title' => wp_generate_uuid4() ) );
		$write();
		$gated = $this->count_queries( $write );
		$this->assertTrue( remove_filter( 'rest_pre_insert_post', array( \ValidationAPI\Gates\Rest::class, 'check' ), PHP_INT_MAX ) );
		$this->assertSame( $this->count_queries( $write ), $gated );
	}
}
