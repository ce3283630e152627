<?php
/**
 * The gate on REST writes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\Rest;
use ValidationAPI\Gates\Snapshot;

class RestGateTest extends TestCase {

	private $bad;
	private $good;

	protected function setUp(): void {
		parent::setUp();
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->bad  = Markup::image( '' );
		$this->good = Markup::image( 'A' );
	}

	private function snapshot( $tables ) {
		global $wpdb;
		// phpcs:ignore WordPress.DB
		return array_map( fn( $table ) => $wpdb->get_results( "SELECT * FROM {$wpdb->$table}", ARRAY_A ), $tables );
	}

	private function assert_refused( $found, $route, $params, $tables = array( 'posts', 'postmeta', 'term_relationships' ) ) {
		$before   = $this->snapshot( $tables );
		$response = $this->rest( 'POST', $route, $params );
		$this->assertSame( array( 400, 'wp_validation_failed' ), array( $response->status, $response->data['code'] ?? null ) );
		$this->assertSame( $found, $this->brief( $response->data['data']['issues'] ) );
		$this->assertSame( $before, $this->snapshot( $tables ) );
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
		$this->assert_refused( array( 'alt@1' ), $route, array( 'content' => $this->bad . $this->bad ) );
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

		$page = array( 'content' => $this->rest( 'GET', '/wp/v2/templates/twentytwentyfive//page' )->data['content']['raw'] );
		$this->assertSame( 400, $this->rest( 'POST', '/wp/v2/templates', $page + array( 'slug' => 'other' ) )->status );
		$this->assert_written( '/wp/v2/templates', $page + array( 'slug' => 'page' ) );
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

	private function publish( $params ) {
		return $params + array(
			'status' => 'publish',
			'title'  => 'A',
		);
	}

	/**
	 * @testWith ["publish"]
	 *           ["private"]
	 */
	public function test_an_autosave_is_stored_but_takes_no_faulty_draft_live( $status ) {
		$this->log_in( 'author' );
		$id = $this->post( $this->good, array( 'post_status' => 'draft' ) );
		$this->assert_written( "/wp/v2/posts/$id/autosaves", compact( 'status' ) + array( 'content' => $this->bad ) );
		$this->assertSame( array( 'draft', array( 'alt@0' ) ), array( get_post_status( $id ), $this->brief( wp_validation_validate_post( $id ) ) ) );
	}

	public function test_content_is_judged_after_kses() {
		$this->register(
			'block',
			'core/button',
			'link',
			array(
				'attribute' => 'url',
				'rule'      => array( 'format' => 'uri' ),
			)
		);
		$post = $this->publish( array( 'content' => Markup::block( 'button', '<div><a href="whatsapp://send?text=hi">Chat</a></div>' ) ) );
		$this->assert_written( '/wp/v2/posts', $post );
		$this->log_in( 'author' );
		$this->assert_refused( array( 'link@0' ), '/wp/v2/posts', $post );
	}

	public function test_meta_that_core_will_reject_does_not_count() {
		$this->register_meta( 'short', array( 'show_in_rest' => array( 'schema' => array( 'maxLength' => 3 ) ) ) );
		$this->log_in( 'editor' );
		$this->register_meta( '_locked' );
		$this->register_meta( 'guarded', array( 'auth_callback' => fn( $allowed, $key, $id ) => 'Allowed' === get_post( $id )->post_title ) );
		$draft = '/wp/v2/posts/' . $this->post( '', array( 'post_status' => 'draft' ) );
		$live  = 0;
		add_action(
			'publish_post',
			static function () use ( &$live ) {
				++$live;
			}
		);

		foreach ( array(
			'short'   => 'must be at most 3 characters',
			'_locked' => 'not allowed to edit',
			'guarded' => 'guarded failed',
		) as $key => $cause ) {
			$this->require_value( 'meta', 'post', $key );
			foreach ( array( '/wp/v2/posts', $draft ) as $route ) {
				$this->assertStringContainsString( $cause, $this->assert_refused( array( $key ), $route, $this->publish( array( 'meta' => array( $key => 'Too long' ) ) ) )['message'] );
			}
			wp_unregister_meta_validation_check( 'post', $key, $key );
		}
		$this->assertSame( 0, $live );

		$this->require_value( 'meta', 'post', 'guarded' );
		$allowed = array(
			'title' => 'Allowed',
			'meta'  => array( 'guarded' => 'A' ),
		);
		$this->assertSame( array( 'publish', 1 ), array( $this->assert_written( '/wp/v2/posts', $this->publish( $allowed ) )['status'], $live ) );
	}

	public function test_default_terms_count() {
		register_taxonomy(
			'desk',
			'post',
			array(
				'default_term' => 'News',
				'show_in_rest' => true,
			)
		);
		$this->require_value( 'editor', 'post', 'terms:category' );
		$this->require_value( 'editor', 'post', 'terms:desk' );
		$this->assert_written( '/wp/v2/posts', $this->publish( array() ) );
		// Core stores the defaults first, and then these.
		$this->assert_refused( array( 'terms:category', 'terms:desk' ), '/wp/v2/posts', $this->publish( array_fill_keys( array( 'categories', 'desk' ), array() ) ) );
	}

	public function test_a_check_for_all_types_applies_where_its_field_can_be_filled_in() {
		$this->register_meta( 'subtitle' );
		$this->require_value( 'editor', '*', 'excerpt' );
		$this->require_value( 'editor', '*', 'terms:wp_pattern_category' );
		$this->require_value( 'meta', '*', 'subtitle' );
		$this->register( 'editor', '*', 'teaser', array( 'validate_callback' => fn( $context ) => '' !== $context->field( 'excerpt' ) ) );

		$this->assert_refused( array( 'subtitle', 'excerpt', 'teaser' ), '/wp/v2/posts', $this->publish( array() ) );
		foreach ( array( 'pages', 'blocks', 'navigation', 'templates', 'template-parts' ) as $base ) {
			$this->assert_written( "/wp/v2/$base", $this->publish( array( 'slug' => 'mine' ) ) );
		}

		$this->require_value( 'editor', 'page', 'excerpt' );
		$page = $this->assert_written( '/wp/v2/pages', $this->publish( array() ) )['id'];
		$this->assertSame( array( 'excerpt' ), $this->brief( wp_validation_validate_post( $page ) ) );

		$this->require_value( 'editor', 'wp_block', 'excerpt' );
		$this->assert_refused( array( 'excerpt' ), '/wp/v2/blocks', $this->publish( array() ) );
	}

	public function test_meta_that_rest_does_not_carry_is_judged_as_stored() {
		$this->require_value( 'meta', 'post', 'key' );
		$this->assertSame( array( 'key' ), $this->assert_refused( array( 'key' ), '/wp/v2/posts', $this->publish( array() ) )['data']['meta_keys'] );

		$id = $this->post( '', array( 'post_status' => 'draft' ) );
		$this->assertSame( 400, $this->rest( 'POST', "/wp/v2/posts/$id", $this->publish( array() ) )->status );
		$this->assertSame( array( 'draft', 'A' ), array( get_post_status( $id ), get_post( $id )->post_title ) );

		add_action( 'rest_insert_post', fn( $post ) => update_post_meta( $post->ID, 'key', 'Worked out' ) );
		$this->assertSame( 'publish', $this->assert_written( '/wp/v2/posts', $this->publish( array() ) )['status'] );
	}

	public function test_a_field_of_another_plugin_is_stored_first() {
		$this->require_value( 'meta', 'post', 'key' );
		register_rest_field( 'post', 'acme', array( 'update_callback' => fn( $value, $post ) => update_post_meta( $post->ID, 'key', $value ) ) );
		$this->assert_refused( array( 'key' ), '/wp/v2/posts', $this->publish( array( 'acme' => '' ) ) );

		$post = $this->assert_written( '/wp/v2/posts', $this->publish( array( 'acme' => 'A' ) ) );
		$this->assertSame( array( 'publish', 'a' ), array( $post['status'], $post['slug'] ) );
		$this->assert_refused( array( 'key' ), "/wp/v2/posts/$post[id]", array( 'acme' => '' ), array( 'postmeta' ) );
	}

	public function test_a_live_post_that_is_refused_late_is_left_as_it_was() {
		$this->require_value( 'meta', 'post', 'key' );
		$this->register_meta( 'other' );
		register_rest_field( 'post', 'acme', array( 'update_callback' => fn( $value, $post ) => update_post_meta( $post->ID, 'key', $value ) ) );
		$id      = $this->post( $this->good, array( 'meta_input' => array( 'key' => 'A' ) ) );
		$before  = Snapshot::of( $id );
		$request = array(
			'acme'           => '',
			'title'          => 'New',
			'categories'     => array( wp_create_category( 'News' ) ),
			'meta'           => array( 'other' => 'New' ),
			'featured_media' => $this->picture(),
			'sticky'         => true,
			'format'         => 'aside',
		);
		$this->assertStringStartsWith( 'Not updated.', $this->assert_refused( array( 'key' ), "/wp/v2/posts/$id", $request, array() )['message'] );
		$this->assertSame( array( $before, false ), array( Snapshot::of( $id ), is_sticky( $id ) ) );
	}

	public function test_a_post_that_goes_live_late_is_announced_as_live() {
		$this->require_value( 'meta', 'post', 'key' );
		register_rest_field( 'post', 'acme', array( 'update_callback' => fn( $value, $post ) => update_post_meta( $post->ID, 'key', $value ) ) );
		$seen = array();
		add_action(
			'rest_after_insert_post',
			static function ( $post ) use ( &$seen ) {
				$seen[] = $post->post_status;
			}
		);
		$this->assert_written( '/wp/v2/posts', $this->publish( array( 'acme' => 'A' ) ) );
		$this->assertSame( array( 'draft', 'publish' ), $seen );
	}

	public function test_a_post_without_a_category_is_about_to_get_the_default_one() {
		$news = wp_create_category( 'News' );
		$this->register( 'editor', 'post', 'sorted', array( 'validate_callback' => fn( $context ) => ! in_array( 1, $context->field( 'terms:category' ), true ) ) );
		$id = $this->post( $this->good, array( 'post_category' => array( $news ) ) );
		$this->assert_refused( array( 'sorted' ), "/wp/v2/posts/$id", array( 'categories' => array() ) );

		// One that came to have none in another way can still be edited.
		$this->require_value( 'editor', 'post', 'terms:category' );
		wp_set_object_terms( $id, array(), 'category' );
		$this->assert_written( "/wp/v2/posts/$id", array( 'categories' => array() ) );
		$this->assertSame( array( 1 ), $this->assert_written( "/wp/v2/posts/$id", array( 'title' => 'A typo fixed' ) )['categories'] );
	}

	public function test_another_plugin_s_route_answers_with_what_was_not_saved() {
		// As a shop's route, which takes no notice of what wp_update_post() returns.
		$save  = fn( $request ) => array_map( 'wp_update_post', wp_slash( $request['posts'] ) );
		add_action( 'rest_api_init', fn() => register_rest_route( 'acme/v1', '/batch', array_combine( array( 'methods', 'callback', 'permission_callback' ), array( 'POST', $save, '__return_true' ) ) ) );
		$ids   = array_map( fn() => $this->post( $this->good ), range( 0, 24 ) );
		$posts = array_map( fn( $id ) => array_combine( array( 'ID', 'post_content' ), array( $id, in_array( $id, array( $ids[0], $ids[24] ), true ) ? $this->bad : 'New' ) ), $ids );

		add_filter( 'wp_validation_gate_direct_writes', '__return_true' );
		$refusal = $this->assert_refused( array( 'alt@0', 'alt@0' ), '/acme/v1/batch', compact( 'posts' ), array() );
		$this->assertSame( array( $ids[0], $ids[24] ), array_column( $refusal['data']['posts'], 'id' ) );
		$this->assertStringStartsWith( "Post $ids[0]: Not updated.", $refusal['message'] );
		$this->assertSame( array( $this->good, 'New' ), array( get_post( $ids[0] )->post_content, get_post( $ids[1] )->post_content ) );
		$this->assert_written( '/acme/v1/batch', array( 'posts' => array( $posts[1] ) ) );
	}

	public function test_other_plugins_filter_a_row_once_whether_it_is_stored_or_refused() {
		$this->require_value( 'meta', 'post', 'key' );
		register_rest_field( 'post', 'acme', array( 'update_callback' => fn( $value, $post ) => update_post_meta( $post->ID, 'key', $value ) ) );
		$route = '/wp/v2/posts/' . $this->post( $this->good, array( 'post_status' => 'draft' ) );
		$calls = 0;
		add_filter(
			'wp_insert_post_data',
			static function ( $data ) use ( &$calls ) {
				$calls += 'post' === $data['post_type'] ? 1 : 0;
				return $data;
			}
		);
		$this->assert_written( $route, $this->publish( array( 'acme' => 'A' ) ) );
		$this->assertSame( 1, $calls );
		$this->assert_refused( array( 'alt@0' ), $route, array( 'content' => $this->bad ) );
		$this->assertSame( 2, $calls );
	}

	public function test_a_callback_that_reads_meta_by_itself_gets_the_request_s() {
		$this->register_meta( 'key' );
		$this->register( 'editor', 'post', 'own', array( 'validate_callback' => fn( $context ) => '' !== get_post_meta( $context->post_id, 'key', true ) ) );
		$route = '/wp/v2/posts/' . $this->post( '', array( 'post_status' => 'draft' ) );
		$this->assert_written( $route, $this->publish( array( 'meta' => array( 'key' => 'A' ) ) ) );
		$this->assert_refused( array( 'own' ), $route, array( 'meta' => array( 'key' => null ) ) );
	}

	public function test_the_row_is_judged_as_other_plugins_filter_it() {
		$this->require_value( 'editor', 'post', 'title' );
		$title = 'Made up';
		add_filter(
			'wp_insert_post_data',
			static function ( $data ) use ( &$title ) {
				return array( 'post_title' => $title ) + $data;
			}
		);
		$id = $this->assert_written(
			'/wp/v2/posts',
			$this->publish(
				array(
					'title'   => '',
					'content' => 'A',
				)
			)
		)['id'];

		$title = '';
		$this->assert_refused( array( 'title' ), '/wp/v2/posts', $this->publish( array() ) );
		$this->assert_refused( array( 'title' ), "/wp/v2/posts/$id", array( 'title' => 'B' ), array( 'posts' ) );
	}

	public function test_a_controller_that_is_called_directly_is_gated() {
		rest_get_server();
		$request = new \WP_REST_Request( 'POST' );
		$request->set_body_params( $this->publish( array( 'content' => $this->bad ) ) );
		$this->assertSame( 'wp_validation_failed', ( new \WP_REST_Posts_Controller( 'post' ) )->create_item( $request )->get_error_code() );
	}

	public function test_what_never_refuses() {
		$this->require_value( 'editor', 'post', 'title', array( 'level' => 'warning' ) );
		$this->require_value( 'editor', 'post', 'excerpt', array( 'enforce' => false ) );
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
		wp_unregister_block_validation_check( 'core/image', 'alt' );
		$this->require_value( 'meta', 'page', 'key' );
		$id    = $this->post( Markup::paragraph( 'A' ) );
		$write = fn() => $this->assert_written( "/wp/v2/posts/$id", array( 'title' => wp_generate_uuid4() ) );
		$write();
		$gated = $this->count_queries( $write );
		$this->assertTrue( remove_filter( 'rest_pre_insert_post', array( Rest::class, 'prepare' ), PHP_INT_MAX ) && remove_filter( 'rest_request_before_callbacks', array( Rest::class, 'before_callbacks' ), PHP_INT_MIN ) );
		$this->assertLessThanOrEqual( $this->count_queries( $write ), $gated );
	}
}
