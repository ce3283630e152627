<?php
/**
 * The gate on XML-RPC.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class XmlRpcGateTest extends TestCase {

	use Channels;

	protected function setUp(): void {
		parent::setUp();
		$this->require_value( 'block', 'core/image', 'alt' );
	}

	public function methods() {
		$login = array( 'admin', 'password' );
		return array(
			'wp'         => array(
				fn( $content ) => array(
					'wp.newPost',
					1,
					...$login,
					...array(
						array(
							'post_status'  => 'publish',
							'post_content' => $content,
						),
					),
				),
				fn( $id, $content ) => array(
					'wp.editPost',
					1,
					...$login,
					...array(
						$id,
						array(
							'post_status'  => 'publish',
							'post_content' => $content,
						),
					),
				),
			),
			'pages'      => array(
				fn( $content ) => array(
					'wp.newPage',
					1,
					...$login,
					...array(
						array(
							'title'       => 'A',
							'description' => $content,
						),
						true,
					),
				),
				fn( $id, $content ) => array( 'wp.editPage', 1, $id, ...$login, ...array( array( 'description' => $content ), true ) ),
			),
			'metaWeblog' => array(
				fn( $content ) => array(
					'metaWeblog.newPost',
					1,
					...$login,
					...array(
						array(
							'title'       => 'A',
							'description' => $content,
						),
						true,
					),
				),
				fn( $id, $content ) => array( 'metaWeblog.editPost', $id, ...$login, ...array( array( 'description' => $content ), true ) ),
			),
			'blogger'    => array(
				fn( $content ) => array( 'blogger.newPost', '', 1, ...$login, ...array( "<title>A</title>$content", true ) ),
				fn( $id, $content ) => array( 'blogger.editPost', '', $id, ...$login, ...array( "<title>A</title>$content", true ) ),
			),
		);
	}

	/** @dataProvider methods */
	public function test_both_ways( $create, $edit ) {
		$state = fn( $id ) => array( get_post_status( $id ), get_post( $id )->post_content );
		$bad   = Markup::image( '', array(), 'It\'s C:\\new' );
		$good  = Markup::image( 'A' );

		$error = $this->xmlrpc( ...$create( $bad ) );
		$this->assertSame( 1, preg_match( '/^Post (\d+): Your changes are saved, but the status was not changed\. Image: alt failed\.$/', $error->message, $found ) );
		$this->assertSame( array( 'draft', $bad ), $state( $found[1] ) );

		$id = (int) $this->xmlrpc( ...$create( $good ) );
		$this->assertSame( array( 'publish', $good ), $state( $id ) );
		$this->assertStringContainsString( 'kept as an autosave. Image: alt failed.', $this->xmlrpc( ...$edit( $id, $bad ) )->message );
		$this->assertSame( array( 'publish', $good ), $state( $id ) );
		$this->assertSame( $bad, wp_get_post_autosave( $id, 1 )->post_content );
		$this->assertGreaterThan( get_post( $id )->post_modified_gmt, wp_get_post_autosave( $id, 1 )->post_modified_gmt );

		$this->assertTrue( $this->xmlrpc( ...$edit( $id, $good . $good ) ) );
		$this->assertSame( array( 'publish', $good . $good ), $state( $id ) );
	}

	public function test_another_plugin_s_new_post_does_not_take_the_place_of_the_call_s() {
		add_action( 'xmlrpc_call', fn() => $this->post( Markup::image( '' ), array( 'post_title' => 'A log' ) ) );
		$error = $this->xmlrpc( 'blogger.newPost', '', 1, 'admin', 'password', '<title>Mine</title>' . Markup::image( '' ), true );
		$this->assertStringContainsString( 'the status was not changed', $error->message );
		$this->assertEqualsCanonicalizing( array( 'A log', 'Hello world!' ), array_column( get_posts(), 'post_title' ) );
	}

	public function test_publishing_a_stored_draft() {
		$bad  = $this->post( Markup::image( '' ), array( 'post_status' => 'pending' ) );
		$good = $this->post( Markup::image( 'A' ), array( 'post_status' => 'pending' ) );
		$this->assertSame( 403, $this->xmlrpc( 'mt.publishPost', $bad, 'admin', 'wrong' )->code );
		$this->assertSame( 400, $this->xmlrpc( 'mt.publishPost', $bad, 'admin', 'password' )->code );
		$this->assertSame( $good, $this->xmlrpc( 'mt.publishPost', $good, 'admin', 'password' ) );
		$this->assertSame( array( 'pending', 'publish' ), array_map( 'get_post_status', array( $bad, $good ) ) );
		$this->assertSame( array( '', '0000-00-00 00:00:00' ), array( get_post( $bad )->post_name, get_post( $bad )->post_date_gmt ) );
	}

	public function test_meta_counts_whether_it_is_written_before_the_row_or_after() {
		$this->require_value( 'meta', 'post', 'key' );
		$fields = fn( $field ) => array(
			'title'         => 'A',
			'custom_fields' => array( $field + array( 'key' => 'key' ) ),
		);
		$id     = $this->post(
			'A',
			array(
				'post_status'   => 'draft',
				'post_date'     => '2099-01-01 00:00:00',
				'post_date_gmt' => '2099-01-01 00:00:00',
			)
		);

		$this->assertTrue( $this->xmlrpc( 'metaWeblog.editPost', $id, 'admin', 'password', $fields( array( 'value' => 'A' ) ), true ) );
		$this->assertSame( array( 'future', '2099-01-01 00:00:00', 'a' ), array( get_post_status( $id ), get_post( $id )->post_date, get_post( $id )->post_name ) );

		$emptied = fn() => $fields(
			array(
				'value' => ' ',
				'id'    => array_column(
					has_meta( $id ),
					'meta_id',
					'meta_key'
				)['key'],
			)
		);
		$this->assertStringContainsString( 'The live version is unchanged', $this->xmlrpc( 'wp.editPost', 1, 'admin', 'password', $id, $emptied() )->message );
		$this->assertSame( array( 'A' ), get_post_meta( $id, 'key' ) );
		$this->assertStringContainsString( 'Updated, except for “key”.', $this->xmlrpc( 'metaWeblog.editPost', $id, 'admin', 'password', array( 'title' => 'B' ) + $emptied(), true )->message );
		$this->assertSame( array( 'future', array( 'A' ) ), array( get_post_status( $id ), get_post_meta( $id, 'key' ) ) );
	}

	public function test_an_old_error_does_not_stop_an_edit_and_the_gate_ends_with_the_call() {
		$id = $this->post( Markup::image( '' ) );
		$this->assertTrue( $this->xmlrpc( 'wp.editPost', 1, 'admin', 'password', $id, array( 'post_title' => 'New' ) ) );
		$this->assertSame( 'New', get_post( $id )->post_title );
		$this->assertSame( 'publish', get_post_status( $this->post( Markup::image( '' ) ) ) );
	}

	public function test_categories_and_revisions_are_writes_too() {
		$this->register(
			'editor',
			'post',
			'one',
			array(
				'field' => 'terms:category',
				'rule'  => array( 'maxItems' => 1 ),
			)
		);
		$id       = $this->post( Markup::image( '' ) );
		$revision = _wp_put_post_revision( $id );
		$this->post( Markup::image( 'A' ), array( 'ID' => $id ) );

		$two = array( array( 'categoryId' => 1 ), array( 'categoryId' => wp_create_category( 'News' ) ) );
		$this->assertSame( 400, $this->xmlrpc( 'mt.setPostCategories', $id, 'admin', 'password', $two )->code );
		$this->assertSame( 400, $this->xmlrpc( 'wp.restoreRevision', 1, 'admin', 'password', $revision )->code );
		$this->assertSame( array( array( 1 ), Markup::image( 'A' ) ), array( wp_get_post_categories( $id ), get_post( $id )->post_content ) );
	}
}
