<?php
/**
 * Tasks to tick.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\Snapshot;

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

	private function tick( $post, $task, $done = true ) {
		$writer = get_current_user_id();
		wp_set_current_user( get_user_by( 'login', 'editor' )->ID ?? $this->log_in( 'editor' ) );
		$response = $this->settings( 'POST', "/tasks/$post", compact( 'task', 'done' ) );
		wp_set_current_user( $writer );
		return $response;
	}

	public function test_a_refused_update_of_a_live_post_writes_nothing() {
		$task = $this->task();
		$this->register_meta( 'subtitle' );
		$this->log_in( 'author' );
		$post = $this->post( 'One' );
		$this->tick( $post, $task );
		$more = array(
			'content'        => 'Two',
			'categories'     => array( $this->term( 'News' ) ),
			'meta'           => array( 'subtitle' => 'New' ),
			'featured_media' => $this->picture(),
		);

		$before = array( Snapshot::of( $post ), did_action( 'save_post' ), did_action( 'set_object_terms' ) );
		$this->assertSame( 400, $this->publish( $post, $more ) );
		$this->assertSame( $before, array( Snapshot::of( $post ), did_action( 'save_post' ), did_action( 'set_object_terms' ) ) );
	}

	public function test_a_scheduled_post_whose_tick_is_taken_back_becomes_a_draft() {
		$task    = $this->task();
		$content = '<iframe src="/map"></iframe>';
		$post    = $this->post(
			$content,
			array(
				'post_status' => 'future',
				'post_date'   => '2099-01-01 00:00:00',
				'post_author' => $this->log_in( 'author' ),
			)
		);
		$GLOBALS['wpdb']->update( $GLOBALS['wpdb']->posts, array( 'post_content' => $content ), array( 'ID' => $post ) );
		clean_post_cache( $post );
		add_filter( 'map_meta_cap', fn( $caps, $cap ) => 'unfiltered_html' === $cap ? array( 'do_not_allow' ) : $caps, 10, 2 );
		$this->tick( $post, $task );

		$this->assertStringContainsString( 'The post is no longer scheduled.', $this->tick( $post, $task, false )->data[0]['note'] );
		$this->assertSame( array( 'draft', '2099-01-01 00:00:00', $content ), array( get_post_status( $post ), get_post( $post )->post_date, get_post( $post )->post_content ) );
		$this->assertFalse( wp_next_scheduled( 'publish_future_post', array( $post ) ) );
		$this->assertSame( 400, $this->publish( $post, array( 'date' => '2020-01-01T00:00:00' ) ) );
	}

	public function test_a_scheduled_working_copy_does_not_go_out_on_a_tick_that_was_taken_back() {
		$task     = $this->task( false );
		$original = $this->post( 'One' );
		$copy     = $this->post( 'Two', array( 'post_date' => '2099-01-01 00:00:00' ) );
		$other    = $this->post( 'Three', array( 'post_date' => '2099-01-01 00:00:00' ) );
		add_filter( 'wp_validation_original_post_id', fn( $id, $post ) => $post->ID === $copy ? $original : $id, 10, 2 );
		$this->tick( $original, $task );
		$this->tick( $original, $task, false );
		$this->assertSame( array( 'publish', 'draft', 'future' ), array_map( 'get_post_status', array( $original, $copy, $other ) ) );
	}

	public function test_a_task_that_only_warns_leaves_a_post_scheduled() {
		$task = $this->add( '{"kind":"task","task":"Read twice","roles":["editor"],"level":"warning"}' );
		$post = $this->post( 'One', array( 'post_date' => '2099-01-01 00:00:00' ) );
		$this->tick( $post, $task );
		$this->tick( $post, $task, false );
		$this->assertSame( 'future', get_post_status( $post ) );
	}

	/**
	 * @testWith [true]
	 *           [false]
	 */
	public function test_taking_back_a_live_post_s_tick_does_not_free_its_text( $lapses ) {
		$task = $this->task( $lapses );
		$this->log_in( 'author' );
		list( $older, $post ) = array( $this->post( 'One' ), $this->post( 'One' ) );
		$this->tick( $post, $task );
		$this->tick( $post, $task, false );

		$this->assertSame( 200, $this->publish( $older, array( 'content' => 'Two' ) ) );
		$this->assertSame( 400, $this->publish( $post, array( 'content' => 'Two' ) ) );
		$this->assertSame( 200, $this->publish( $post, array( 'categories' => array( $this->term( 'News' ) ) ) ) );
	}

	public function test_a_tick_stays_as_it_is_in_the_trash() {
		$task = $this->task();
		$post = $this->post( 'One', array( 'post_date' => '2099-01-01 00:00:00' ) );
		$this->tick( $post, $task );
		wp_trash_post( $post );
		$this->assertSame( 409, $this->tick( $post, $task, false )->status );
	}

	/**
	 * @testWith ["contributor", 200]
	 *           ["author", 200]
	 *           ["editor", 400]
	 */
	public function test_a_task_holds_a_submission_only_for_those_who_can_tick_it( $role, $expected ) {
		$this->task();
		$this->require_value( 'editor', 'post', 'title' );
		add_filter( 'wp_validation_gated_statuses', fn( $statuses ) => array( ...$statuses, 'pending' ) );
		$this->log_in( $role );
		$post = $this->post( 'One', array( 'post_status' => 'draft' ) );
		$save = fn( $fields ) => $this->rest( 'POST', "/wp/v2/posts/$post", $fields + array( 'status' => 'pending' ) )->status;

		$this->assertSame( array( 400, $expected ), array( $save( array( 'title' => '' ) ), $save( array() ) ) );
		$this->assertSame( 'contributor' === $role ? 403 : 400, $this->publish( $post ) );
	}

	public function test_a_working_copy_and_its_original_share_ticks() {
		$task     = $this->task();
		$original = $this->post( 'One' );
		$copy     = $this->post( 'One', array( 'post_status' => 'draft' ) );
		add_filter( 'wp_validation_original_post_id', fn( $id, $post ) => $post->ID === $copy ? $original : $id, 10, 2 );
		$this->tick( $original, $task );
		$this->assertSame( array( 0, 1 ), array( count( $this->messages( array(), $copy ) ), count( $this->messages( array( 'content' => 'Two' ), $copy ) ) ) );

		$this->post( 'Two', array( 'ID' => $copy ) );
		$this->tick( $copy, $task );
		$this->post( 'Two', array( 'ID' => $original ) );
		update_post_meta( $original, "_validation_api_task_$task", get_post_meta( $copy, "_validation_api_task_$task", true ) );
		$this->assertSame( array(), $this->messages( array(), $original ) );
	}
}
