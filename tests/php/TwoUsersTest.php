<?php
/**
 * Two users who save one post at the same time.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\Kept;
use ValidationAPI\Gates\Mutex;

// phpcs:disable WordPress.DB

/**
 * Here the second request runs inside the first, which is the case of one that has taken the lock over.
 * tests/e2e/two-users.spec.js has requests that wait for their turn.
 */
class TwoUsersTest extends TestCase {

	use Channels;

	private $editor;

	protected function setUp(): void {
		parent::setUp();
		$this->editor = $this->log_in( 'editor' );
		wp_set_current_user( 1 );
		$this->register_meta( 'subtitle' );
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->require_value( 'meta', 'post', 'subtitle' );
	}

	private function stored( $post_status ) {
		return $this->post( 'A tpyo', compact( 'post_status' ) + array( 'meta_input' => array( 'subtitle' => 'Old' ) ) );
	}

	private function save_at( $hook, $id, $fields, &$status ) {
		$this->at_next(
			$hook,
			function () use ( $id, $fields, &$status ) {
				$status = $this->meanwhile( $this->editor, fn() => $this->rest( 'POST', "/wp/v2/posts/$id", $fields )->status );
			}
		);
	}

	private function locks() {
		global $wpdb;
		return $wpdb->get_col( "SELECT option_name FROM $wpdb->options WHERE option_name LIKE '" . Mutex::PREFIX . "%'" );
	}

	/**
	 * @testWith ["wp_insert_post_empty_content"]
	 *           ["wp_insert_post_data"]
	 *           ["save_post"]
	 *           ["wp_after_insert_post"]
	 */
	public function test_a_refused_form_leaves_another_user_s_correction( $hook ) {
		$id      = $this->stored( 'publish' );
		$content = Markup::photo( 'new', '' );
		$this->save_at( $hook, $id, array_combine( array( 'content', 'meta' ), array( 'A typo', array( 'subtitle' => 'New' ) ) ), $status );

		$this->assertStringStartsWith( 'Not updated.', $this->classic( $id, compact( 'content' ) ) );
		$this->assertSame( array( 200, 'A typo', 'New' ), array( $status, get_post( $id )->post_content, get_post( $id )->subtitle ) );
		$this->assertSame( array( array( 'post_content' => $content ), array() ), array( Kept::find( $id )->values, $this->locks() ) );
	}

	/**
	 * @testWith ["rest_pre_insert_post"]
	 *           ["wp_insert_post_data"]
	 *           ["save_post"]
	 */
	public function test_no_post_goes_live_with_a_field_that_another_user_has_just_emptied( $hook ) {
		$publish = array( 'status' => 'publish' );
		$empty   = array( 'meta' => array( 'subtitle' => '' ) );
		foreach ( array( array( $publish, $empty ), array( $empty, $publish ) ) as list( $first, $second ) ) {
			$id = $this->stored( 'draft' );
			$this->save_at( $hook, $id, $second, $status );
			$first_status = $this->rest( 'POST', "/wp/v2/posts/$id", $first )->status;
			$this->assertNotSame( array( 'publish', '' ), array( get_post_status( $id ), get_post( $id )->subtitle ) );
			$this->assertContains( 200, array( $first_status, $status ) );
		}
	}

	public function test_a_request_that_is_refused_late_undoes_only_its_own_changes() {
		register_rest_field( 'post', 'acme', array( 'update_callback' => fn( $value, $post ) => update_post_meta( $post->ID, 'subtitle', $value ) ) );
		$id = $this->stored( 'publish' );
		$this->save_at( 'rest_insert_post', $id, array( 'content' => 'A typo' ), $status );

		$refused = $this->rest( 'POST', "/wp/v2/posts/$id", array_combine( array( 'title', 'acme' ), array( 'New', '' ) ) )->status;
		$post    = get_post( $id );
		$this->assertSame( array( 400, 200, 'A title', 'A typo', 'Old' ), array( $refused, $status, $post->post_title, $post->post_content, $post->subtitle ) );
	}

	public function test_the_lock_of_a_request_that_was_killed_stops_no_save() {
		$id = $this->stored( 'publish' );
		add_option( Mutex::PREFIX . $id, ( time() - Mutex::SECONDS ) . ' killed', '', false );
		$this->assertSame( array( 200, array() ), array( $this->rest( 'POST', "/wp/v2/posts/$id", array( 'title' => 'New' ) )->status, $this->locks() ) );
	}

	public function test_a_plugin_s_write_that_had_to_wait_leaves_what_was_saved_meanwhile() {
		global $wpdb;
		add_filter( 'wp_validation_gate_direct_writes', '__return_true' );
		$id = $this->stored( 'publish' );
		// Another process doesn't clear this one's cache.
		get_post( $id );
		$wpdb->update( $wpdb->posts, array( 'post_content' => 'A typo' ), array( 'ID' => $id ) );

		$this->page_builder( fn() => wp_update_post( array_combine( array( 'ID', 'post_title' ), array( $id, 'New' ) ) ) );
		$this->assertSame( array( 'New', 'A typo' ), array( get_post( $id )->post_title, get_post( $id )->post_content ) );
	}
}
