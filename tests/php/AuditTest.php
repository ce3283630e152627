<?php
/**
 * Tests wp_validation_audit_posts(). tests/e2e/cli.spec.js covers the commands.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class AuditTest extends TestCase {

	protected function setUp(): void {
		parent::setUp();
		$this->require_value( 'block', 'core/image', 'alt' );
	}

	private function ids( $args = array() ) {
		$ids   = array();
		$after = 0;
		do {
			$batch = wp_validation_audit_posts( compact( 'after' ) + $args + array( 'per_page' => 2 ) );
			$ids   = array_merge( $ids, array_column( $batch['posts'], 'id' ) );
			$after = $batch['next'];
		} while ( $after );
		return $ids;
	}

	public function test_what_it_covers() {
		$this->require_value( 'editor', 'page', 'title', array( 'level' => 'warning' ) );
		$bad     = Markup::image( '' );
		$post    = $this->post( $bad );
		$draft   = $this->post( $bad, array( 'post_status' => 'draft' ) );
		$trashed = $this->post( $bad, array( 'post_status' => 'trash' ) );
		$page    = $this->post(
			'A',
			array(
				'post_type'  => 'page',
				'post_title' => '',
			)
		);
		$pattern = $this->pattern( $bad );

		$this->assertSame( array( $post, $page, $pattern ), $this->ids() );
		$this->assertSame(
			array( $post, $draft ),
			$this->ids(
				array(
					'post_type'   => 'post',
					'post_status' => 'any',
				)
			)
		);
		$this->assertSame( array( $draft, $trashed ), $this->ids( array( 'include' => array( $trashed, $draft ) ) ) );
		$this->assertSame( array( $page ), $this->ids( array( 'level' => 'warning' ) ) );
		$this->assertSame( array( $post, $pattern ), $this->ids( array( 'check' => 'acme/alt' ) ) );
	}

	public function test_a_batch_of_long_posts_ends_early() {
		$all = array_map( fn() => $this->post( str_pad( Markup::image( '' ), 1.5 * MB_IN_BYTES ) ), range( 1, 3 ) );
		$this->assertSame( $all[1], wp_validation_audit_posts( array( 'include' => $all ) )['next'] );
		$this->assertSame( $all, $this->ids( array( 'per_page' => 100 ) ) );
	}

	public function test_shards_are_disjoint_and_complete() {
		$all    = array_map( fn() => $this->post( Markup::image( '' ) ), range( 1, 7 ) );
		$shards = array_map( fn( $part ) => $this->ids( array( 'shard' => "$part/3" ) ), array( 1, 2, 3 ) );
		$this->assertEqualsCanonicalizing( $all, array_merge( ...$shards ) );
		$this->assertEqualsCanonicalizing( array( 2, 2, 3 ), array_map( 'count', $shards ) );
	}

	/**
	 * @testWith ["shard", "0/2"]
	 *           ["shard", "3/2"]
	 *           ["shard", "1/0"]
	 *           ["post_type", "post,po'sts"]
	 *           ["post_status", "live"]
	 *           ["check", "acme/none"]
	 *           ["level", "fatal"]
	 */
	public function test_a_wrong_argument_is_named( $key, $value ) {
		$this->assertStringContainsString( $key, wp_validation_audit_posts( array( $key => $value ) )->get_error_message() );
	}

	public function test_queries_go_by_batch() {
		$this->require_value( 'meta', 'post', 'key' );
		$this->require_value( 'editor', 'post', 'terms:post_tag' );
		$add   = fn() => $this->post( Markup::synced( $this->pattern( Markup::image( '' ) ) ), array( 'tags_input' => wp_generate_uuid4() ) );
		$audit = fn() => wp_validation_audit_posts( array( 'post_type' => 'post' ) );
		$add();
		$few   = $this->count_queries( $audit );
		array_map( $add, range( 1, 10 ) );
		$this->assertSame( $few, $this->count_queries( $audit ) );
	}
}
