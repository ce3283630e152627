<?php
/**
 * Tasks to tick.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class TasksTest extends TestCase {

	use OwnChecks;

	private const TEXT = '<!-- wp:paragraph {"align":"left"} --><p style="color:red;">Fish &amp; <a href="/a?b&amp;c">chips</a></p><!-- /wp:paragraph -->';

	private function task( $lapses = true ) {
		return $this->add(
			compact( 'lapses' ) + array(
				'kind'  => 'task',
				'task'  => 'Legal has read this',
				'roles' => array( 'editor' ),
			)
		);
	}

	private function publish( $post, $more = array() ) {
		return $this->rest( 'POST', "/wp/v2/posts/$post", array( 'status' => 'publish' ) + $more )->status;
	}

	public function test_only_a_chosen_role_ticks_and_the_writer_cannot_forge_it() {
		$task   = $this->task();
		$author = $this->log_in( 'author' );
		$post   = $this->post( self::TEXT, array( 'post_status' => 'draft' ) );
		$other  = $this->post( self::TEXT, array( 'post_status' => 'draft' ) );
		$key    = "_validation_api_task_$task";
		$this->assertSame( array( 403, 400 ), array( $this->settings( 'POST', "/tasks/$post", compact( 'task' ) )->status, $this->publish( $post ) ) );
		$this->assertFalse( current_user_can( 'edit_post_meta', $post, $key ) );

		$this->log_in( 'editor' );
		$this->assertMatchesRegularExpression( '/^Ticked by editor on \w+ \d+, \d{4} at /', $this->settings( 'POST', "/tasks/$post", compact( 'task' ) )->data[0]['note'] );

		wp_set_current_user( $author );
		$record = get_post_meta( $post, $key, true );
		$forged = str_replace( "\"post\":$post", "\"post\":$other", $record );
		$this->assertSame( 400, $this->publish( $other, array( 'meta' => array( $key => $forged ) ) ) );
		// As a plugin that duplicates posts does.
		update_post_meta( $other, $key, $record );
		$this->assertSame( 400, $this->publish( $other ) );
		$this->assertSame( 403, $this->settings( 'POST', "/tasks/$post", compact( 'task' ) + array( 'done' => false ) )->status );
		$this->assertSame( array( 400, 200 ), array( $this->publish( $post, array( 'content' => 'Libel' ) ), $this->publish( $post, array( 'content' => self::TEXT ) ) ) );
		$this->assertSame( 400, $this->publish( $post, array( 'title' => 'Libel' ) ) );

		$this->log_in( 'contributor' );
		$this->assertSame( 403, $this->settings( 'POST', "/tasks/$post" )->status );
	}

	/**
	 * @testWith ["Fish", "Eels", false]
	 *           ["/a?b", "/b?b", false]
	 *           ["</p>", "<img src=\"/a.png\"></p>", false]
	 *           ["\"left\"", "\"left\",\"metadata\":{\"blockVisibility\":false}", false]
	 *           ["<!-- /wp:paragraph -->", "<!-- /wp:paragraph --><!-- wp:block {\"ref\":5} /-->", false]
	 *           ["<!-- /wp:paragraph -->", "<!-- /wp:paragraph --><textarea>Libel", false]
	 *           ["\"left\"", "\"left\",\"metadata\":{\"name\":\"A\",\"validationDismissed\":{\"a/b\":[\"c\"]}}", true]
	 *           ["<p style=\"color:red;\">Fish &amp;", "\n<p style='color:red'>Fish&nbsp;&#38;", true]
	 */
	public function test_a_tick_lapses_with_what_a_reader_gets( $old, $new, $holds ) {
		$task = $this->task();
		$post = $this->post( self::TEXT );
		$this->log_in( 'editor' );
		$this->settings( 'POST', "/tasks/$post", compact( 'task' ) );
		$changes = array( 'content' => str_replace( $old, $new, self::TEXT ) );
		$this->assertSame( array( $holds, $holds ), array( ! $this->messages( $changes, $post ), $this->settings( 'POST', "/tasks/$post", $changes )->data[0]['isDone'] ) );
	}

	public function test_a_tick_of_unsaved_changes_leaves_that_of_the_stored_post() {
		$task = $this->task();
		$post = $this->post( 'One' );
		$this->log_in( 'editor' );
		$holds = fn() => array_map( fn( $content ) => ! $this->messages( compact( 'content' ), $post ), array( 'One', 'Two', 'Three' ) );
		foreach ( array( 'One', 'Two', 'Three' ) as $content ) {
			$this->settings( 'POST', "/tasks/$post", compact( 'task', 'content' ) );
		}
		$this->assertSame( array( true, false, true ), $holds() );
		$this->settings( 'POST', "/tasks/$post", compact( 'task' ) + array( 'done' => false ) );
		$this->assertSame( array( false, false, false ), $holds() );
	}

	public function test_a_tick_is_of_the_post_as_kses_will_leave_it() {
		$task = $this->add( '{"kind":"task","task":"Read twice","roles":["author"],"lapses":true}' );
		$this->log_in( 'author' );
		$post    = $this->post( '', array( 'post_status' => 'draft' ) );
		$content = 'It\'s <iframe src="/a"></iframe> C:\\a & b';
		$this->settings( 'POST', "/tasks/$post", compact( 'task', 'content' ) );
		$this->assertSame( 200, $this->publish( $post, compact( 'content' ) ) );
	}

	public function test_a_task_that_does_not_lapse_stays_ticked() {
		$task = $this->task( false );
		$post = $this->post( 'One' );
		$this->log_in( 'editor' );
		$this->settings( 'POST', "/tasks/$post", compact( 'task' ) );
		$this->assertSame( array(), $this->messages( array( 'content' => 'Two' ), $post ) );
	}

	public function test_the_ticks_that_sites_hold_are_read() {
		$task   = $this->task();
		$post   = $this->post( self::TEXT );
		$record = compact( 'post' ) + json_decode( $this->fixture( 'ticks.json' ), true );
		update_post_meta( $post, "_validation_api_task_$task", wp_json_encode( $record ) );
		$this->assertSame( 'Ticked by admin on January 1, 2026 at 12:00 pm.', $this->settings( 'POST', "/tasks/$post" )->data[0]['note'] );
		$this->assertSame( array( '"Legal has read this" must be ticked, by: Editor.' ), $this->messages( array( 'excerpt' => 'More' ), $post ) );
	}

	public function test_an_old_tick_lapses_with_changes_that_its_hash_misses() {
		$task   = $this->task();
		$post   = $this->post( self::TEXT, array( 'post_status' => 'draft' ) );
		$record = compact( 'post' ) + json_decode( $this->fixture( 'ticks.json' ), true );
		update_post_meta( $post, "_validation_api_task_$task", wp_json_encode( $record ) );
		$content = str_replace( 'color:red', 'display:none', self::TEXT );
		$this->assertSame( 400, $this->publish( $post, compact( 'content' ) ) );
		$this->assertSame( 200, $this->rest( 'POST', "/wp/v2/posts/$post", compact( 'content' ) )->status );
		$this->assertSame( array( 400, 200 ), array( $this->publish( $post ), $this->publish( $post, array( 'content' => self::TEXT ) ) ) );
	}
}
