<?php
/**
 * The route through which the block editor keeps a stopped writer's work.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\Kept;
use ValidationAPI\Gates\Snapshot;

class KeptRouteTest extends TestCase {

	private const ROUTE = '/wp-validation/v1/kept';

	private function keep( $id, $edits, $type = 'post', $reasons = array( 'Describe it.' ) ) {
		return $this->rest( 'POST', self::ROUTE, compact( 'id', 'type', 'reasons' ) + array( 'edits' => (object) $edits ) )->status;
	}

	private function kept( $id, $type = 'post' ) {
		return (array) $this->rest( 'GET', self::ROUTE, compact( 'id', 'type' ) )->data['edits'];
	}

	public function statuses() {
		return array( array( 'publish' ), array( 'private' ), array( 'draft' ) );
	}

	/** @dataProvider statuses */
	public function test_every_field_comes_back_and_the_post_is_unchanged( $status ) {
		$this->register_meta( 'subtitle' );
		$id     = $this->post( 'Old', array( 'post_status' => $status ) );
		$before = Snapshot::of( $id );
		$edits  = array(
			'title'          => 'C:\new “title”',
			'content'        => Markup::image( '' ),
			'excerpt'        => 'Short',
			'date'           => '2020-02-03T04:05:06',
			'tags'           => array( wp_insert_term( 'Maps', 'post_tag' )['term_id'] ),
			'meta'           => array( 'subtitle' => 'a:0:{}' ),
			'featured_media' => $this->picture(),
		);

		$this->assertSame( 200, $this->keep( $id, $edits ) );
		$this->assertSame( $edits, $this->kept( $id ) );
		$this->assertSame( $before, Snapshot::of( $id ) );
		$this->assertSame( $edits['content'], wp_get_post_autosave( $id )->post_content );
		$this->assertSame( 'Validation errors stopped your last save. Describe it.', Kept::find( $id )->message );
		$this->assertSame( array( $id ), array_column( Kept::posts(), 'id' ) );
	}

	public function test_edits_that_are_undone_are_dropped_from_the_autosave_too() {
		$id = $this->post( 'Old' );
		$this->keep( $id, array_fill_keys( array( 'title', 'content' ), 'New' ) );
		$this->keep( $id, array( 'content' => 'Newer' ) );
		$this->assertSame( array( 'content' => 'Newer' ), $this->kept( $id ) );
		$this->assertSame( 'A title', wp_get_post_autosave( $id )->post_title );

		$this->assertSame( 200, $this->keep( $id, array() ) );
		$this->assertSame( array( false, false ), array( Kept::exists( $id ), wp_get_post_autosave( $id ) ) );
	}

	public function test_only_a_save_from_the_editor_that_showed_the_work_replaces_it() {
		$this->require_value( 'editor', 'post', 'title' );
		$id = $this->post( 'Old' );
		$this->rest( 'POST', '/wp-validation/v1/kept', array_combine( array( 'id', 'type', 'edits' ), array( $id, 'post', array( 'content' => 'Stopped' ) ) ) );

		$this->rest( 'POST', "/wp/v2/posts/$id", array( 'content' => 'From a second tab' ) );
		$this->assertSame( array( 'post_content' => 'Stopped' ), Kept::find( $id )->values );
		$this->rest( 'POST', "/wp/v2/posts/$id", array_combine( array( 'content', 'validation_replaces_kept' ), array( 'Fixed', true ) ) );
		$this->assertNull( Kept::find( $id ) );
	}

	public function test_a_meta_box_s_kept_value_stays() {
		$id = $this->post( 'Old' );
		Kept::for_post( $id )->replace( array( 'meta:mood' => array( 'Glad' ) ), array( 'From a form.' ) );
		$this->keep( $id, array( 'title' => 'New' ), 'post', array() );
		$this->assertSame( array( 'post_title', 'meta:mood' ), array_keys( Kept::find( $id )->values ) );
		$this->assertSame( 'Validation errors stopped your last save. From a form.', Kept::find( $id )->message );
	}

	public function test_a_post_that_was_never_saved_becomes_a_draft() {
		$id = $this->post( '', array( 'post_status' => 'auto-draft' ) );
		$this->keep(
			$id,
			array(
				'content' => 'New',
				'excerpt' => 'Short',
				'status'  => 'publish',
			)
		);
		$this->assertSame( array( 'draft', 'New' ), array( get_post_status( $id ), get_post( $id )->post_content ) );
		$this->assertSame( array( 'excerpt' => 'Short' ), $this->kept( $id ) );
	}

	public function test_each_user_has_their_own_and_gets_what_a_save_would_store() {
		$this->register_meta( 'locked', array( 'auth_callback' => '__return_false' ) );
		$author = $this->log_in( 'author' );
		$id     = $this->post( 'Old' );
		$edits  = array(
			'content' => '<p onclick="a()">New</p>',
			'meta'    => array( 'locked' => 'Mine' ),
		);
		$this->keep( $id, $edits );

		wp_set_current_user( 1 );
		$this->assertSame( array( array(), array() ), array( $this->kept( $id ), Kept::posts() ) );
		$this->keep( $id, array() );
		wp_set_current_user( $author );
		$this->assertSame( array( 'content' => '<p>New</p>' ), $this->kept( $id ) );
	}

	public function test_it_needs_the_right_to_edit_and_sound_input() {
		$id    = $this->post( 'Old' );
		$edits = array( 'title' => 'New' );
		$this->keep( $id, $edits );
		$this->assertSame( array( 400, 403, 403 ), array( $this->keep( $id, array( 'title' => array() ) ), $this->keep( $id, $edits, 'page' ), $this->keep( 0, $edits ) ) );
		$this->assertSame( $edits, $this->kept( $id ) );

		$this->log_in( 'author' );
		$this->assertSame( array( 403, 403 ), array( $this->keep( $id, $edits ), $this->keep( get_stylesheet() . '//footer', $edits, 'wp_template_part' ) ) );
		wp_set_current_user( 0 );
		$this->assertSame( 401, $this->keep( $id, $edits ) );
	}

	public function test_a_failure_to_store_is_reported() {
		$id = $this->post( 'Old' );
		add_filter( 'add_post_metadata', '__return_false' );
		$this->assertSame( 500, $this->keep( $id, array( 'title' => 'New' ) ) );
	}

	public function test_a_part_that_is_still_the_theme_s_file() {
		$id    = get_stylesheet() . '//footer';
		$type  = 'wp_template_part';
		$edits = array(
			'content'     => 'New',
			'description' => 'Below',
		);
		$this->assertSame( 200, $this->keep( $id, $edits, $type ) );
		$this->assertSame( $edits, $this->kept( $id, $type ) );
		$this->assertSame( array( compact( 'type', 'id' ) ), Kept::posts() );
		$this->assertSame( 'theme', get_block_template( $id, $type )->source );

		$this->keep( $id, array(), $type );
		$this->assertSame( array(), Kept::posts() );
	}
}
