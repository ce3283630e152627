<?php
/**
 * Posts that come back from the trash.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class TrashGateTest extends TestCase {

	use Channels;

	protected function setUp(): void {
		parent::setUp();
		$this->register_meta( 'subtitle' );
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->require_value( 'meta', 'post', 'subtitle' );
		$this->require_value( 'editor', 'post', 'terms:post_tag' );
		$this->require_value( 'editor', 'post', 'featured_media' );
		$this->register(
			'editor',
			'post',
			'slug',
			array(
				'field' => 'slug',
				'rule'  => array( 'maxLength' => 10 ),
			)
		);
		$this->log_in( 'author' );
	}

	/** A post whose first image has always lacked its text. */
	private function trashed( $post_status = 'publish' ) {
		$id = $this->post(
			Markup::photo( 'old', '' ),
			array(
				'post_status' => $post_status,
				'post_date'   => 'future' === $post_status ? '2099-01-01 00:00:00' : '2020-01-01 00:00:00',
				'tags_input'  => array( 'hills' ),
				'meta_input'  => array( 'subtitle' => 'In June' ),
			)
		);
		set_post_thumbnail( $id, $this->picture() );
		$this->assertSame( 200, $this->rest( 'DELETE', "/wp/v2/posts/$id" )->status );
		return $id;
	}

	/**
	 * @testWith ["publish"]
	 *           ["future"]
	 *           ["private"]
	 *           ["pending"]
	 */
	public function test_an_unchanged_post_comes_back_as_it_was_even_on_a_strict_site( $status ) {
		add_filter( 'wp_validation_allow_inherited_errors', '__return_false' );
		add_filter( 'wp_validation_gated_statuses', fn( $statuses ) => array( ...$statuses, 'pending' ) );
		add_filter( 'wp_validation_gate_direct_writes', '__return_true' );
		$id = $this->trashed( $status );
		$this->assertSame( array( '', $status ), array( $this->undo_trash( $id ), get_post_status( $id ) ) );
		$this->assertFalse( metadata_exists( 'post', $id, '_wp_validation_trashed' ) );
	}

	public function edits() {
		$old = Markup::photo( 'old', '' );
		return array(
			'a typo'             => array( array( 'content' => Markup::paragraph( 'New' ) . $old ), '' ),
			'an image'           => array( array( 'content' => $old . Markup::photo( 'new', '' ) ), 'Image: alt failed.' ),
			'meta'               => array( array( 'meta' => array( 'subtitle' => null ) ), 'subtitle failed.' ),
			'terms'              => array( array( 'tags' => array() ), 'terms:post_tag failed.' ),
			'the featured image' => array( array( 'featured_media' => 0 ), 'featured_media failed.' ),
		);
	}

	/** @dataProvider edits */
	public function test_a_post_with_a_new_error_comes_back_as_a_draft( $edit, $reason ) {
		$id = $this->trashed();
		$this->assertSame( 200, $this->rest( 'POST', "/wp/v2/posts/$id", $edit )->status );
		$told = $reason ? "“A title”: Restored as a draft, because it has new errors. $reason" : '';
		$this->assertSame( array( $told, $reason ? 'draft' : 'publish' ), array( $this->undo_trash( $id ), get_post_status( $id ) ) );
	}

	public function test_a_post_that_left_the_trash_as_a_draft_inherits_nothing_from_its_first_stay() {
		$id = $this->trashed();
		$this->rest( 'POST', "/wp/v2/posts/$id", array_combine( array( 'status', 'content' ), array( 'draft', Markup::photo( 'new', '' ) ) ) );
		$this->rest( 'DELETE', "/wp/v2/posts/$id" );
		$this->assertStringEndsWith( 'alt failed.', $this->undo_trash( $id ) );
		$this->assertSame( 'draft', get_post_status( $id ) );
	}

	public function test_the_stored_form_of_a_trashed_post() {
		$json = file_get_contents( dirname( __DIR__ ) . '/fixtures/trashed.json' );
		foreach ( array(
			array( $json, 'publish' ),
			array( str_replace( '"version": 1', '"version": 99', $json ), 'draft' ),
			array( '{', 'draft' ),
		) as list( $stored, $status ) ) {
			$id = $this->trashed();
			update_post_meta( $id, '_wp_validation_trashed', wp_slash( str_replace( '"post": 1,', "\"post\": $id,", $stored ) ) );
			$this->undo_trash( $id );
			$this->assertSame( $status, get_post_status( $id ) );
			wp_delete_post( $id, true );
		}
	}
}
