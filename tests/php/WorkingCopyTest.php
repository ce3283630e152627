<?php
/**
 * Copies that are written over a live post when they are published.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class WorkingCopyTest extends TestCase {

	use Channels;

	private const STATUS = 'dp-rewrite-republish';

	private $old;
	private $original;
	private $copy;

	/** Stands in for Yoast Duplicate Post: a copy gets a status of its own in place of `publish`, and is then written over. */
	protected function setUp(): void {
		parent::setUp();
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->old      = Markup::photo( 'old', '' );
		$this->original = $this->post( $this->old );
		$this->copy     = $this->post( $this->old, array( 'post_status' => 'draft' ) );
		update_post_meta( $this->copy, '_dp_is_rewrite_republish_copy', 1 );
		update_post_meta( $this->copy, '_dp_original', $this->original );

		register_post_status( self::STATUS );
		$is_going = fn( $data, $postarr ) => ( $postarr['ID'] ?? 0 ) === $this->copy && 'publish' === $data['post_status'];
		add_filter( 'wp_insert_post_data', fn( $data, $postarr ) => $is_going( $data, $postarr ) ? array( 'post_status' => self::STATUS ) + $data : $data, 1, 2 );
		$republish = fn( $post ) => self::STATUS === $post->post_status && $this->post( $post->post_content, array( 'ID' => $this->original ) );
		add_action( 'rest_after_insert_post', $republish );
		add_action( 'wp_insert_post', fn( $id, $post ) => wp_is_rest_endpoint() || $republish( $post ), PHP_INT_MAX, 2 );
	}

	protected function tearDown(): void {
		unset( $GLOBALS['wp_post_statuses'][ self::STATUS ] );
		parent::tearDown();
	}

	/** Says whether that was refused. */
	private function republish( $way, $content ) {
		$fields = compact( 'content' ) + array(
			'publish' => 'Publish',
			'status'  => 'publish',
			'acme'    => 'A',
		);
		return 'form' === $way ? '' !== $this->classic( $this->copy, $fields ) : 200 !== $this->rest( 'POST', "/wp/v2/posts/$this->copy", $fields )->status;
	}

	/**
	 * @testWith ["rest", false]
	 *           ["form", false]
	 *           ["rest", true]
	 *           ["form", true]
	 */
	public function test_a_copy_is_judged_against_the_post_that_it_replaces( $way, $is_in_two_steps ) {
		if ( $is_in_two_steps ) {
			$this->require_value( 'meta', 'post', 'key' );
			register_rest_field( 'post', 'acme', array( 'update_callback' => fn( $value, $post ) => update_post_meta( $post->ID, 'key', $value ) ) );
			add_filter( 'wp_validation_gate_direct_writes', '__return_true' );
		}
		$this->assertTrue( $this->republish( $way, $this->old . Markup::photo( 'new', '' ) ) );
		$this->assertSame( array( $this->old, 'draft' ), array( get_post( $this->original )->post_content, get_post_status( $this->copy ) ) );

		$sound = $this->old . Markup::photo( 'new', 'A' );
		$this->assertFalse( $this->republish( $way, $sound ) );
		$this->assertSame( $sound, get_post( $this->original )->post_content );
	}

	public function test_the_original_s_errors_are_listed_as_inherited_while_it_is_live() {
		$inherited = fn() => array_column( wp_validation_validate_post( $this->copy ), 'inherited' );
		$this->assertSame( array( true ), $inherited() );
		$this->post( $this->old, array_combine( array( 'ID', 'post_status' ), array( $this->original, 'draft' ) ) );
		$this->assertSame( array(), $inherited() );
	}

	public function test_another_plugin_names_its_copies_with_a_filter() {
		$copy    = $this->post( $this->old, array( 'post_status' => 'draft' ) );
		$publish = fn() => $this->rest( 'POST', "/wp/v2/posts/$copy", array( 'status' => 'publish' ) )->status;
		$this->assertSame( 400, $publish() );
		add_filter( 'wp_validation_original_post_id', fn( $id, $post ) => $post->ID === $copy ? $this->original : $id, 10, 2 );
		$this->assertSame( array( $this->original, 200 ), array( wp_validation_get_original_post( $copy )->ID, $publish() ) );
	}
}
