<?php
/**
 * The gate on the admin's forms, and on other plugins' writes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\Kept;

class FormGateTest extends TestCase {

	use Channels;

	private const HELD = 'Your changes are saved, but the status was not changed. ';

	private $bad;
	private $good;

	/** The statuses that a post was saved with. */
	private $saves = array();

	protected function setUp(): void {
		parent::setUp();
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->add_meta_box( 'post_subtitle', 'subtitle' );
		$this->bad  = Markup::photo( 'new', '' );
		$this->good = Markup::photo( 'old', 'A' );
	}

	private function stored( $post_status, $fields = array() ) {
		$id = $this->post( $this->good, $fields + compact( 'post_status' ) + array( 'meta_input' => array( 'subtitle' => 'Old' ) ) );
		add_action( 'save_post_post', fn( $saved, $post ) => array_push( $this->saves, $post->post_status ), 0, 2 );
		return $id;
	}

	private function state( $id ) {
		return array( get_post_status( $id ), get_post( $id )->post_content, get_post_meta( $id, 'subtitle', true ) );
	}

	private function kept( $id ) {
		return Kept::find( $id )->values ?? array();
	}

	/** Writes the post once, from a hook, as another plugin would. */
	private function write_from( $hook, $fields ) {
		$this->at_next( $hook, fn() => wp_update_post( wp_slash( $fields ) ) );
	}

	public function test_a_refused_row_is_kept_whole_and_meta_boxes_are_saved() {
		$id   = $this->stored( 'publish', array( 'post_password' => 'secret' ) );
		$form = array(
			'post_title'    => 'It\'s C:\\new 😀',
			'content'       => $this->bad,
			'visibility'    => 'public',
			'post_subtitle' => 'New',
		);
		$this->assertSame( 'Updated, except for the title, the content, and the post’s settings. Image: alt failed.', $this->classic( $id, $form ) );
		$this->assertSame( array( 'publish', $this->good, 'New' ), $this->state( $id ) );
		$this->assertSame( 'secret', get_post( $id )->post_password );

		$kept = array(
			'post_title'    => $form['post_title'],
			'post_content'  => $this->bad,
			'post_password' => '',
		);
		$this->assertSame( $kept, $this->kept( $id ) );
		$this->heartbeat( $id, array( 'content' => 'Something else' ) );
		$this->quick_edit( $id, array( 'post_name' => 'other' ) );
		$this->assertSame( $kept, $this->kept( $id ) );

		$this->log_in( 'editor' );
		$this->assertSame( array(), $this->kept( $id ) );
		wp_set_current_user( 1 );
		$this->assertSame( '', $this->classic( $id, array( 'content' => $this->good ) ) );
		$this->assertFalse( Kept::exists( $id ) );
	}

	public function test_only_the_values_that_a_failing_check_read_are_put_back() {
		$this->require_value( 'meta', 'post', 'subtitle' );
		$this->add_meta_box( 'links', 'links' );
		$id   = $this->stored( 'publish' );
		$form = array(
			'content'       => $this->good . $this->good,
			'post_subtitle' => ' ',
			'links'         => array( 'a\\b', array( 'c' ) ),
		);
		$this->assertSame( 'Updated, except for “subtitle”. subtitle failed.', $this->classic( $id, $form ) );
		$this->assertSame( array( 'publish', $form['content'], 'Old' ), $this->state( $id ) );
		$this->assertSame( array( $form['links'], array( 'meta:subtitle' => array( ' ' ) ) ), array( get_post_meta( $id, 'links', true ), $this->kept( $id ) ) );

		// The autosave of refused text fires save_post, and the box stores its field again.
		$this->classic( $id, array( 'content' => $this->bad ) + $form );
		$this->assertSame( array( 'publish', $form['content'], 'Old' ), $this->state( $id ) );
	}

	public function test_a_title_is_judged_with_the_meta_that_came_with_it() {
		$this->register( 'editor', 'post', 'review', array( 'validate_callback' => fn( $context ) => 'Review' !== $context->field( 'title' ) || 'Five stars' === $context->meta( 'subtitle' ) ) );
		$id = $this->stored( 'publish' );
		add_action( 'post_updated', fn( $saved, $post ) => $this->assertSame( array(), wp_validation_validate_post( $id ) ), 10, 2 );

		$form = array( 'post_title' => 'Review' );
		$this->assertStringStartsWith( 'Not updated.', $this->classic( $id, $form + array( 'post_subtitle' => 'Bad' ) ) );
		$this->assertEquals( $form + array( 'meta:subtitle' => array( 'Bad' ) ), $this->kept( $id ) );
		$this->assertSame( '', $this->classic( $id, $form + array( 'post_subtitle' => 'Five stars' ) ) );
		$this->assertSame( 'Review', get_post( $id )->post_title );
	}

	public function test_a_post_is_saved_twice_only_if_a_check_reads_meta_and_no_row_is_doubled() {
		$this->add_meta_box( 'note', 'note', 'add_post_meta' );
		$this->require_value( 'editor', 'post', 'title' );
		$this->require_value( 'editor', 'post', 'terms:category' );
		$this->register( 'editor', 'post', 'own', array( 'validate_callback' => fn( $context ) => '' !== $context->post->post_title ) );
		$form = array(
			'publish' => 'Publish',
			'note'    => 'A',
		);

		$id = $this->stored( 'draft' );
		$this->classic( $id, $form );
		$this->assertSame( array( array( 'publish' ), array( 'A' ) ), array( array_splice( $this->saves, 0 ), get_post_meta( $id, 'note' ) ) );

		$this->require_value( 'meta', 'post', 'subtitle' );
		wp_update_post(
			array(
				'ID'          => $id,
				'post_status' => 'draft',
			)
		);
		$this->saves = array();
		$this->classic( $id, $form );
		$this->assertSame( array( array( 'draft', 'publish' ), array( 'A', 'A' ) ), array( $this->saves, get_post_meta( $id, 'note' ) ) );
	}

	public function test_a_held_post_keeps_its_visibility_and_its_date() {
		$id   = $this->stored( 'draft' );
		$form = array(
			'content'    => $this->bad,
			'visibility' => 'private',
		);
		$this->assertSame( self::HELD . 'Image: alt failed.', $this->classic( $id, $form ) );
		$this->assertSame( array( array( 'draft', $this->bad, 'Old' ), array( 'post_status' => 'private' ) ), array( $this->state( $id ), $this->kept( $id ) ) );

		$date = array_combine( array( 'aa', 'mm', 'jj', 'hh', 'mn', 'ss', 'edit_date', 'publish' ), array( '2099', '01', '02', '03', '04', '05', '1', 'Schedule' ) );
		$this->classic( $id, $date );
		$this->assertSame( array( 'draft', '2099-01-02 03:04:05', array() ), array( get_post_status( $id ), get_post( $id )->post_date_gmt, $this->kept( $id ) ) );
	}

	public function test_no_autosave_or_preview_takes_a_faulty_post_live() {
		foreach ( array( 'preview', 'heartbeat' ) as $channel ) {
			foreach ( array( array( 'visibility' => 'private' ), array( 'post_status' => 'publish' ) ) as $fields ) {
				$id = $this->stored( 'draft' );
				$this->assertSame( '', $this->$channel( $id, $fields + array( 'content' => $this->bad ) ) );
				$this->assertSame( array( 'draft', $this->bad, 'Old' ), $this->state( $id ) );
			}
		}

		// A box that saves for the preview's revision writes to the live post.
		$this->require_value( 'meta', 'post', 'subtitle' );
		$id = $this->stored( 'publish' );
		$this->preview( $id, array_fill_keys( array( 'post_subtitle', 'post_title', 'excerpt' ), '' ) + array( 'content' => $this->bad ) );
		$this->assertSame( array( array( 'publish', $this->good, 'Old' ), $this->bad ), array( $this->state( $id ), wp_get_post_autosave( $id )->post_content ) );
	}

	public function test_a_private_post_inherits_nothing_on_its_way_to_public() {
		$id   = $this->stored( 'private', array( 'post_content' => $this->bad ) );
		$form = array(
			'content'     => $this->bad . $this->good,
			'post_status' => 'publish',
		);
		$this->assertSame( self::HELD . 'Image: alt failed.', $this->classic( $id, $form ) );
		$this->assertSame( array( array( 'private', $form['content'], 'Old' ), array( 'post_status' => 'publish' ) ), array( $this->state( $id ), $this->kept( $id ) ) );
	}

	public function test_a_strict_site_allows_no_inherited_error_but_lets_a_post_go_offline() {
		add_filter( 'wp_validation_allow_inherited_errors', fn( $allow, $type ) => 'post' !== $type, 10, 2 );
		$id   = $this->stored( 'publish', array( 'post_content' => $this->bad ) );
		$form = array_fill_keys( array( 'post_title', 'post_subtitle' ), 'New' );
		$this->assertStringStartsWith( 'Not updated.', $this->classic( $id, $form ) );
		$this->assertSame( array( 'A title', 'Old' ), array( get_post( $id )->post_title, get_post( $id )->subtitle ) );
		$this->assertSame( '', $this->classic( $id, $form + array( 'post_status' => 'draft' ) ) );
		$this->assertSame( array( 'draft', $this->bad, 'New' ), $this->state( $id ) );
	}

	/**
	 * @testWith ["draft"]
	 *           ["publish"]
	 */
	public function test_another_plugin_s_write_does_not_stand_in_for_the_writer_s( $status ) {
		$form = array(
			'content' => $this->bad,
			'publish' => 'Publish',
		);
		foreach ( array( 'acme_early', 'save_post', 'wp_after_insert_post' ) as $hook ) {
			$id = $this->stored( $status );
			$this->write_from(
				$hook,
				array(
					'ID'         => $id,
					'menu_order' => 7,
				)
			);
			$this->assertStringEndsWith( 'alt failed.', $this->classic( $id, $form, fn() => do_action( 'acme_early' ) ) );
			$this->assertSame( array( $status, 7 ), array( get_post_status( $id ), get_post( $id )->menu_order ) );
			$this->assertSame( 'draft' === $status ? array( $this->bad, array() ) : array( $this->good, array( 'post_content' => $this->bad ) ), array( get_post( $id )->post_content, $this->kept( $id ) ) );
		}
	}

	public function test_a_held_post_keeps_the_status_that_the_writer_saw() {
		$id = $this->stored( 'draft', array( 'post_content' => $this->bad ) );
		$this->write_from(
			'acme_early',
			array(
				'ID'          => $id,
				'post_status' => 'pending',
			)
		);
		$this->classic( $id, array( 'publish' => 'Publish' ), fn() => do_action( 'acme_early' ) );
		$this->assertSame( 'draft', get_post_status( $id ) );
	}

	public function test_another_plugin_s_write_is_judged_too() {
		$id = $this->stored( 'publish' );
		$this->write_from(
			'save_post',
			array(
				'ID'           => $id,
				'post_content' => $this->bad,
			)
		);
		$this->assertSame( 'A change that another plugin made was not saved. Image: alt failed.', $this->classic( $id, array( 'post_title' => 'New' ) ) );
		$this->assertSame( array( 'New', $this->good, array() ), array( get_post( $id )->post_title, get_post( $id )->post_content, $this->kept( $id ) ) );
	}

	public function test_what_gets_past_the_row_is_caught_at_the_end() {
		global $wpdb;
		$id = $this->stored( 'draft', array( 'post_content' => $this->bad ) );
		$this->assertSame( self::HELD . 'Image: alt failed.', $this->classic( $id, array(), fn() => add_action( 'added_post_meta', fn( $row, $post, $key ) => '_edit_lock' === $key && wp_publish_post( $id ), 10, 3 ) ) );
		$this->assertSame( 'draft', get_post_status( $id ) );

		$id = $this->stored( 'publish' );
		// phpcs:ignore WordPress.DB.DirectDatabaseQuery
		$this->assertStringStartsWith( 'Not updated.', $this->classic( $id, array(), fn() => array( $wpdb->update( $wpdb->posts, array( 'post_content' => $this->bad ), array( 'ID' => $id ) ), clean_post_cache( $id ) ) ) );
		$this->assertSame( array( $this->good, $this->bad ), array( get_post( $id )->post_content, $this->kept( $id )['post_content'] ) );
	}

	public function test_a_form_that_names_no_post_is_gated() {
		$form = array(
			'post_type' => 'post',
			'content'   => $this->bad,
			'publish'   => 'Publish',
		);
		$this->assertStringContainsString( self::HELD, $this->request( 'post.php', $form, fn() => apply_filters( 'redirect_post_location', '', write_post() ) ) );
		$this->assertSame( $this->bad, get_posts( array( 'post_status' => 'draft' ) )[0]->post_content );
	}

	public function test_the_old_media_form_is_gated() {
		$id   = $this->stored( 'publish' );
		$form = array(
			'attachments' => array( $id => array( 'post_content' => $this->bad ) ),
			'_wpnonce'    => wp_create_nonce( 'media-form' ),
		);
		$this->assertStringEndsWith( 'alt failed.', $this->request( 'media-upload.php', $form, 'media_upload_form_handler' ) );
		$this->assertSame( $this->good, get_post( $id )->post_content );
	}

	public function test_restoring_a_revision_is_a_write() {
		$id       = $this->stored( 'publish', array( 'post_content' => $this->bad ) );
		$revision = _wp_put_post_revision( $id );
		$this->post( $this->good, array( 'ID' => $id ) );
		$this->assertStringContainsString( 'Not updated.', $this->restore( $revision ) );
		$this->assertSame( array( $this->good, $this->bad ), array( get_post( $id )->post_content, $this->kept( $id )['post_content'] ) );
	}

	public function test_the_buttons_of_the_custom_fields_box_are_gated() {
		$this->require_value( 'meta', 'post', 'subtitle' );
		$id  = $this->stored( 'publish' );
		$row = (int) array_column( has_meta( $id ), 'meta_id', 'meta_key' )['subtitle'];

		$update = array(
			'post_id'              => 0,
			'meta'                 => array(
				$row => array(
					'key'   => 'subtitle',
					'value' => '',
				),
			),
			'_ajax_nonce-add-meta' => wp_create_nonce( 'add-meta' ),
		);
		$this->assertStringEndsWith( 'subtitle failed.', $this->ajax( 'add-meta', $update, fn() => update_metadata_by_mid( 'post', $row, '' ) ) );
		$this->assertStringEndsWith(
			'subtitle failed.',
			$this->ajax(
				'delete-meta',
				array(
					'id'          => $row,
					'_ajax_nonce' => wp_create_nonce( "delete-meta_$row" ),
				)
			)
		);
		$this->assertSame( 'Old', get_metadata_by_mid( 'post', $row )->meta_value );
	}

	public function test_direct_writes_are_gated_only_where_a_site_asks_for_it() {
		$this->require_value( 'meta', 'post', 'subtitle' );
		$create = function ( $content ) use ( &$id ) {
			$id = $this->post( $content );
			update_post_meta( $id, 'subtitle', 'Added after' );
		};
		$this->assertSame( array( '', 'publish' ), array( $this->page_builder( fn() => $create( $this->bad ) ), get_post_status( $id ) ) );

		add_filter( 'wp_validation_gate_direct_writes', fn( $gate, $type ) => 'post' === $type, 10, 2 );
		$this->assertSame( '“A title”: ' . self::HELD . 'Image: alt failed.', $this->page_builder( fn() => $create( $this->bad ) ) );
		$this->assertSame( array( 'draft', $this->bad, 'Added after' ), $this->state( $id ) );
		$this->assertSame( array( '', 'publish' ), array( $this->page_builder( fn() => $create( $this->good ) ), get_post_status( $id ) ) );

		$spoil = fn() => $this->post( $this->bad, array( 'ID' => $id ) );
		$this->assertStringContainsString( 'The live version is unchanged, and your text is kept', $this->page_builder( $spoil ) );
		$this->assertSame( array( $this->good, $this->bad ), array( get_post( $id )->post_content, $this->kept( $id )['post_content'] ) );

		// Code outside such a request, cron, a visitor and an importer.
		foreach ( array(
			$spoil,
			fn() => $this->page_builder( fn() => add_filter( 'wp_doing_cron', '__return_true' ) && $spoil() ),
			fn() => $this->page_builder( fn() => array( wp_set_current_user( 0 ), $spoil(), wp_set_current_user( 1 ) ) ),
			fn() => $this->page_builder( fn() => array( do_action( 'import_start' ), $spoil() ) ),
		) as $write ) {
			$this->post( $this->good, array( 'ID' => $id ) );
			$write();
			$this->assertSame( array( 'alt@0' ), $this->brief( wp_validation_validate_post( $id ) ) );
		}
	}

	public function test_meta_that_is_stored_before_the_row_is_no_part_of_the_live_version() {
		$this->register( 'editor', 'post', 'own', array( 'validate_callback' => fn( $context ) => array( '' ) !== get_post_meta( $context->post_id )['subtitle'] ) );
		$id   = $this->stored( 'publish' );
		$row  = array_column( has_meta( $id ), 'meta_id', 'meta_key' )['subtitle'];
		$form = array( 'meta' => array( $row => array_combine( array( 'key', 'value' ), array( 'subtitle', '' ) ) ) );
		$this->assertStringEndsWith( 'own failed.', $this->classic( $id, $form ) );
		$this->assertSame( 'Old', get_post( $id )->subtitle );
	}

	public function test_held_text_that_the_database_rejects_is_kept() {
		$this->register( 'editor', 'post', 'review', array( 'validate_callback' => fn( $context ) => 'Review' !== $context->field( 'title' ) || 'Five stars' === $context->meta( 'subtitle' ) ) );
		$id   = $this->stored( 'publish' );
		$fail = fn() => add_filter( 'query', fn( $sql ) => preg_match( "/^UPDATE .*`post_title` = 'Review'/", $sql ) ? '' : $sql );
		$this->assertStringEndsWith( 'The database did not accept the change.', $this->classic( $id, array_combine( array( 'post_title', 'post_subtitle' ), array( 'Review', 'Five stars' ) ), $fail ) );
		$this->assertSame( array( 'post_title' => 'Review' ), $this->kept( $id ) );
	}

	public function test_a_shop_s_importer_is_not_gated() {
		add_filter( 'wp_validation_gate_direct_writes', '__return_true' );
		$id = $this->stored( 'publish' );
		$this->page_builder( fn() => array( do_action( 'woocommerce_product_import_before_process_item' ), $this->post( $this->bad, array( 'ID' => $id ) ) ) );
		$this->assertSame( $this->bad, get_post( $id )->post_content );
	}

	public function test_a_refused_quick_edit_keeps_nothing_for_the_editor() {
		$this->require_value( 'editor', 'post', 'title' );
		$id = $this->stored( 'publish' );
		$this->assertStringStartsWith( 'Not updated.', $this->quick_edit( $id, array( 'post_title' => '' ) ) );
		$this->assertSame( array( 'A title', false, false ), array( get_post( $id )->post_title, Kept::exists( $id ), wp_get_post_autosave( $id ) ) );
	}

	public function test_other_plugins_filter_a_row_once_however_many_steps_it_is_stored_in() {
		$this->register( 'editor', 'post', 'review', array( 'validate_callback' => fn( $context ) => 'Review' !== $context->field( 'title' ) || 'Five stars' === $context->meta( 'subtitle' ) ) );
		$this->require_value( 'meta', 'post', 'subtitle' );
		$posts = array( $this->stored( 'draft' ), $this->stored( 'publish' ) );
		$calls = 0;
		add_filter(
			'wp_insert_post_data',
			static function ( $data ) use ( &$calls ) {
				$calls += 'post' === $data['post_type'] ? 1 : 0;
				return array( 'post_excerpt' => "$data[post_excerpt] (sponsored)" ) + $data;
			}
		);
		$form = array(
			'post_title'    => 'Review',
			'excerpt'       => 'Good',
			'post_subtitle' => 'Five stars',
			'publish'       => 'Publish',
		);
		foreach ( $posts as $id ) {
			$calls = 0;
			$this->assertSame( '', $this->classic( $id, $form ) );
			$this->assertSame( array( 1, 'publish', 'Review', 'Good (sponsored)' ), array( $calls, get_post_status( $id ), get_post( $id )->post_title, get_post( $id )->post_excerpt ) );
		}
	}

	public function test_posts_that_are_held_together_get_slugs_of_their_own() {
		$this->require_value( 'meta', 'post', 'subtitle' );
		$ids = array( $this->stored( 'draft' ), $this->stored( 'draft' ), $this->stored( 'draft', array( 'post_title' => '' ) ) );
		$this->assertSame( '', $this->bulk_edit( $ids, array( '_status' => 'publish' ) ) );
		$this->assertSame( array( 'a-title', 'a-title-2', (string) $ids[2] ), array_map( fn( $id ) => get_post( $id )->post_name, $ids ) );
	}

	public function test_a_post_that_was_held_is_scheduled_with_cron() {
		$this->require_value( 'meta', 'post', 'subtitle' );
		$id   = $this->stored( 'draft' );
		$date = array_combine( array( 'aa', 'mm', 'jj', 'hh', 'mn', 'ss', 'edit_date', 'publish' ), array( '2099', '01', '02', '03', '04', '05', '1', 'Schedule' ) );
		$this->assertSame( '', $this->classic( $id, $date ) );
		$this->assertSame( strtotime( '2099-01-02 03:04:05 UTC' ), wp_next_scheduled( 'publish_future_post', array( $id ) ) );
	}

	public function test_the_stored_form_of_kept_work() {
		$id   = $this->stored( 'publish' );
		$json = str_replace( '"post": 1,', "\"post\": $id,", file_get_contents( dirname( __DIR__ ) . '/fixtures/kept.json' ) );
		update_post_meta( $id, '_wp_validation_kept_1', wp_slash( $json ) );
		$kept = Kept::find( $id );
		$this->assertSame(
			json_decode( $json, true ),
			array(
				'version' => 1,
				'post'    => $id,
				'time'    => $kept->time,
				'message' => $kept->message,
				'values'  => $kept->values,
				'fields'  => $kept->fields,
			)
		);

		$copy = $this->post( '', array( 'meta_input' => array( '_wp_validation_kept_1' => $json ) ) );
		$this->assertNull( Kept::find( $copy ) );
		foreach ( array( '{', array( 5 ), "{\"version\":1,\"post\":$id,\"values\":{\"post_title\":[],\"meta:a\":5,\"7\":[]}}" ) as $damaged ) {
			update_post_meta( $id, '_wp_validation_kept_1', $damaged );
			$this->assertNull( Kept::find( $id ) );
		}
	}

	public function test_long_work_is_kept_whole() {
		$id      = $this->stored( 'publish' );
		$content = $this->bad . str_repeat( 'It\'s C:\\new, "森" ', 40000 );
		$this->classic( $id, compact( 'content' ) );
		$this->assertGreaterThan( 3, count( get_post_meta( $id, '_wp_validation_kept_1' ) ) );
		$this->assertSame( md5( $content ), md5( $this->kept( $id )['post_content'] ) );
	}

	public function test_a_save_runs_the_checks_once_for_each_version() {
		$calls = 0;
		$this->register(
			'block',
			'core/image',
			'counted',
			array(
				'validate_callback' => static function () use ( &$calls ) {
					return (bool) ++$calls;
				},
			)
		);
		$id = $this->stored( 'publish' );
		$this->quick_edit( $id, array( 'post_title' => 'New' ) );
		$this->assertSame( 1, $calls );
		$this->rest( 'POST', "/wp/v2/posts/$id", array( 'content' => Markup::image( 'B' ) ) );
		$this->assertSame( 3, $calls );
		$this->heartbeat( $id, array( 'content' => $this->bad ) );
		$this->rest( 'POST', "/wp/v2/posts/$id/autosaves", array( 'content' => $this->good ) );
		$this->assertSame( 3, $calls );
	}
}
