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

	public function test_inspecting_a_post_gives_the_text_at_fault() {
		$this->register( 'block', '*', 'links', json_decode( '{"selector":"a","rule":{"not":{"enum":["here"]},"required":true}}', true ) );
		$this->register( 'block', 'core/heading', 'short', json_decode( '{"attribute":"content","rule":{"maxLength":3}}', true ) );
		$this->register( 'editor', 'post', 'style', json_decode( '{"field":"content","rule":{"avoid":["utilise"]}}', true ) );
		$this->require_value( 'editor', 'post', 'title', array( 'rule' => array( 'maxLength' => 3 ) ) );
		$this->require_value( 'editor', 'post', 'excerpt' );
		foreach ( array( 'open', '_secret' ) as $key ) {
			$this->require_value( 'meta', 'post', $key, array( 'rule' => array( 'maxLength' => 3 ) ) );
		}
		$id = $this->post(
			'<!-- wp:image --><figure><img src="/hill.png" alt=""/></figure><!-- /wp:image --><p>We Utilise <a href="/a">here</a> and <a href="/b"></a>.</p><!-- wp:heading --><h2>' . str_repeat( 'é', 130 ) . '</h2><!-- /wp:heading -->',
			array( 'meta_input' => array_fill_keys( array( 'open', '_secret' ), '<four>' ) )
		);
		$this->assertSame(
			array( '/hill.png', 'here', '/b', str_repeat( 'é', 120 ) . '…', '<four>', null, 'Utilise', 'A title', null ),
			array_map( fn( $issue ) => $issue['excerpt'] ?? null, wp_validation_inspect_post( $id )['issues'] )
		);
		$this->assertSame( array( 'wp_validation_invalid_post', 'wp_validation_invalid_post' ), array_map( fn( $none ) => wp_validation_inspect_post( $none )->get_error_code(), array( 0, $id + 9 ) ) );
	}

	public function test_inspecting_a_post_tells_what_the_result_rests_on() {
		$this->require_value( 'editor', 'post', 'featured_media:alt' );
		$this->register( 'editor', 'post', 'own', array( 'validate_callback' => fn( $context ) => ! get_post_meta( $context->post_id, 'flag', true ) ) );
		$inner   = $this->pattern( 'A', array( 'post_status' => 'draft' ) );
		$outer   = $this->pattern( Markup::synced( $inner ) );
		$picture = $this->picture();
		$found   = wp_validation_inspect_post( $this->post( Markup::synced( $outer ), array( 'meta_input' => array( '_thumbnail_id' => $picture ) ) ) );

		$this->assertEqualsCanonicalizing( array( $inner, $outer, $picture ), $found['post_ids'] );
		$this->assertEqualsCanonicalizing( array( '_thumbnail_id', '_wp_attachment_image_alt', 'flag' ), $found['meta_keys'] );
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
