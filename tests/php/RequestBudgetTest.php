<?php
/**
 * Saves in a request that has used up its time for checks.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Content\Limits;
use ValidationAPI\Gates\Kept;

// phpcs:disable WordPress.PHP.IniSet

class RequestBudgetTest extends TestCase {

	use Channels;

	private const REASON = 'more than can be checked within the server’s time limit';

	protected function setUp(): void {
		parent::setUp();
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->require_value( 'editor', 'post', 'title' );
		// The request began to save an hour ago, and may take an hour and a half.
		ini_set( 'max_execution_time', (string) ( 90 * MINUTE_IN_SECONDS ) );
		self::set_start( -HOUR_IN_SECONDS );
	}

	protected function tearDown(): void {
		ini_set( 'max_execution_time', '0' );
		self::set_start( null );
		parent::tearDown();
	}

	private static function set_start( $seconds ) {
		$start = new \ReflectionProperty( Limits::class, 'saving_since' );
		$start->setAccessible( true );
		$start->setValue( null, $seconds );
	}

	public function test_a_draft_is_stored_and_stays_a_draft() {
		$id = $this->post( 'One', array( 'post_status' => 'draft' ) );
		$this->assertStringContainsString( self::REASON, $this->classic( $id, array_combine( array( 'content', 'publish' ), array( 'Two', 'Publish' ) ) ) );
		$this->assertSame( array( 'draft', 'Two' ), array( get_post_status( $id ), get_post( $id )->post_content ) );
	}

	public function test_a_live_post_s_new_content_is_kept_and_does_not_pass_as_inherited() {
		$id      = $this->post( 'One' );
		$content = Markup::image( '' );
		$this->assertStringContainsString( self::REASON, $this->classic( $id, compact( 'content' ) ) );
		$this->assertSame( array( 'One', $content ), array( get_post( $id )->post_content, Kept::find( $id )->values['post_content'] ) );
	}

	public function test_a_live_post_s_other_fields_are_checked_and_saved() {
		$route = '/wp/v2/posts/' . $this->post( Markup::image( '' ) );
		$save  = fn( $fields ) => $this->rest( 'POST', $route, $fields )->status;
		$this->assertSame( array( 200, 200, 400 ), array_map( $save, array( array( 'sticky' => false ), array( 'title' => 'New' ), array( 'title' => '' ) ) ) );
	}

	public function test_a_validation_that_is_no_gate_has_its_own_time() {
		$this->assertSame( array( 'alt@0' ), $this->brief( wp_validation_inspect_post( $this->post( Markup::image( '' ) ) )['issues'] ) );
	}
}
