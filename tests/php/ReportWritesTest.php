<?php
/**
 * The stored report follows what is written, and costs a write little.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPISettings\Scan\Schedule;
use ValidationAPISettings\Scan\State;
use ValidationAPISettings\Scan\Tables;
use ValidationAPISettings\Scan\Worker;
use ValidationAPISettings\Scan\Writes;

// phpcs:disable WordPress.DB

class ReportWritesTest extends TestCase {
	use Report;

	private function edit( $id, $fields ) {
		wp_update_post( wp_slash( array( 'ID' => $id ) + $fields ) );
	}

	private function stored_rows() {
		return array_map( fn( $part ) => (int) $GLOBALS['wpdb']->get_var( 'SELECT COUNT(*) FROM ' . Tables::name( $part ) ), array( 'posts', 'issues', 'uses' ) );
	}

	public function test_each_kind_of_write_changes_the_report() {
		global $wpdb;
		$this->require_value( 'meta', 'post', 'row_1_text' );
		$this->require_value( 'editor', 'post', 'terms:post_tag' );
		$this->require_value( 'editor', 'post', 'featured_media:alt' );
		$this->require_value( 'editor', 'post', 'featured_media:caption' );
		$this->register( 'editor', 'post', 'own', array( 'validate_callback' => fn( $context ) => ! get_post_meta( $context->post_id, 'flag', true ) ) );
		$inner   = $this->pattern( 'A' );
		$outer   = $this->pattern( Markup::synced( $inner ) );
		$picture = $this->picture();
		$id      = $this->post( Markup::synced( $outer ) );

		$writes = array(
			'meta added'          => fn() => add_post_meta( $id, 'row_1_text', 'A' ),
			'meta changed'        => fn() => update_post_meta( $id, 'row_1_text', '' ),
			'a callback’s meta'   => fn() => add_post_meta( $id, 'flag', 1 ),
			'meta deleted'        => fn() => delete_post_meta( $id, 'flag' ),
			'meta back'           => fn() => add_post_meta( $id, 'flag', 1 ),
			'deleted everywhere'  => fn() => delete_post_meta_by_key( 'flag' ),
			'a tag added'         => fn() => wp_set_post_tags( $id, 'Walks' ),
			'the tag deleted'     => fn() => wp_delete_term( term_exists( 'Walks' ), 'post_tag' ),
			'a described image'   => fn() => add_post_meta( $picture, '_wp_attachment_image_alt', 'A hill' ) && add_post_meta( $id, '_thumbnail_id', $picture ),
			'its alt text'        => fn() => delete_post_meta( $picture, '_wp_attachment_image_alt' ),
			'its caption'         => fn() => $this->edit( $picture, array( 'post_excerpt' => 'In June' ) ),
			'the image deleted'   => fn() => wp_delete_attachment( $picture, true ),
			'a nested pattern'    => fn() => $this->edit( $inner, array( 'post_content' => Markup::image( '' ) ) ),
			'the pattern trashed' => fn() => wp_trash_post( $inner ),
			'the pattern back'    => fn() => wp_publish_post( $inner ),
			'a pattern deleted'   => fn() => wp_delete_post( $outer, true ),
			'a page builder'      => fn() => $wpdb->update( $wpdb->posts, array( 'post_content' => Markup::image( '' ) ), array( 'ID' => $id ) ) && clean_post_cache( $id ),
			'a status'            => fn() => $this->edit( $id, array( 'post_status' => 'draft' ) ),
			'a type'              => fn() => set_post_type( $id, 'page' ),
			'trashed'             => fn() => wp_trash_post( $id ),
			'untrashed'           => fn() => wp_untrash_post( $id ),
			'deleted'             => fn() => wp_delete_post( $id, true ),
			'the last deleted'    => fn() => wp_delete_post( $inner, true ),
		);
		$last   = $this->assert_current();
		foreach ( $writes as $name => $write ) {
			$write();
			$now = $this->assert_current();
			$this->assertNotSame( $last, $now, $name );
			$last = $now;
		}
		$this->assertSame( array( 0, 0, 0 ), $this->stored_rows() );
	}

	public function test_a_save_pays_for_one_validation() {
		$this->require_value( 'meta', 'post', 'key' );
		$this->register_meta( 'key' );
		$id = $this->post( '', array( 'post_status' => 'draft' ) );
		$this->cron();
		$this->take_validated();

		$save = array(
			'content' => Markup::image( '' ),
			'meta'    => array( 'key' => 'A' ),
			'tags'    => array( wp_insert_term( 'Walks', 'post_tag' )['term_id'] ),
		);
		$this->assertSame( 200, $this->rest( 'POST', "/wp/v2/posts/$id", $save )->status );
		Writes::finish();
		$this->assertSame( array( array( $id ), array( 'acme/alt' ) ), array( $this->take_validated(), $this->listed( 'check_id' ) ) );
		$this->cron();
		$this->assertSame( array( array(), array( 1, 1, 0 ) ), array( $this->take_validated(), $this->stored_rows() ) );
	}

	public function test_many_posts_in_one_request_are_left_to_the_background() {
		wp_suspend_cache_invalidation();
		$ids = array_map( fn() => $this->post( Markup::image( '' ) ), range( 1, 3 ) );
		wp_suspend_cache_invalidation( false );
		Writes::finish();
		$this->assertSame( array( array(), 3 ), array( $this->take_validated(), $this->totals()->all['waiting'] ) );
		$this->assert_current();
		$this->assertEqualsCanonicalizing( $ids, $this->take_validated() );
	}

	public function test_meta_that_an_import_adds_after_the_post_was_checked_is_seen() {
		$this->require_value( 'meta', 'post', 'key' );
		$id = $this->post();
		( new Worker() )->run( 10 );
		// As the importer's own process has it.
		State::update( fn() => array( 'meta_keys' => array() ) );
		add_post_meta( $id, 'key', 'A' );
		$this->assertSame( array(), $this->assert_current() );
	}

	public function test_meta_that_no_check_reads_costs_nothing() {
		$this->require_value( 'meta', 'post', 'key' );
		$id = $this->post();
		$this->cron();
		wp_load_alloptions();
		$before = get_num_queries();
		do_action( 'updated_post_meta', 1, $id, 'views', 5 );
		Writes::finish();
		$this->assertSame( $before, get_num_queries() );
	}

	public function test_a_check_that_reads_all_meta_follows_any_key_but_the_lock() {
		$this->register( 'editor', 'post', 'all', array( 'validate_callback' => fn( $context ) => ! isset( get_post_meta( $context->post_id )['flag'] ) ) );
		$id = $this->post();
		$this->cron();
		$this->take_validated();
		wp_set_post_lock( $id );
		$this->cron();
		$this->assertSame( array(), $this->take_validated() );
		add_post_meta( $id, 'flag', 1 );
		$this->assertCount( 1, $this->assert_current() );
	}

	/**
	 * @testWith ["post"]
	 *           ["pattern"]
	 */
	public function test_a_write_during_a_check_is_not_lost( $which ) {
		$pattern = $this->pattern( 'A' );
		$this->cron();
		$id    = $this->post( Markup::synced( $pattern ) );
		$once  = array( 'post' === $which ? $id : $pattern );
		$write = function () use ( &$once ) {
			array_map( fn( $other ) => $this->edit( $other, array( 'post_content' => Markup::image( '' ) ) ), array_splice( $once, 0 ) );
			Writes::flush();
			return true;
		};
		$this->register( 'editor', 'post', 'racer', array( 'validate_callback' => $write ) );
		$this->assertContains( "$id publish error alt failed.", $this->assert_current() );
		$this->assertSame( 'post' === $which ? 1 : 2, $this->stored_rows()[1] );
	}

	public function test_a_changed_check_starts_a_scan_of_its_post_types() {
		$post = $this->post( Markup::image( '' ) );
		$this->post( Markup::image( '' ), array( 'post_type' => 'page' ) );
		$this->cron();
		$this->take_validated();

		$this->require_value( 'editor', 'page', 'slug', array( 'rule' => array( 'maxLength' => 1 ) ) );
		Schedule::review();
		$this->assertSame( 1, $this->totals()->all['waiting'] );
		$this->assertCount( 3, $this->assert_current() );
		$this->assertSame( array(), $this->take_validated() );

		$this->rest( 'POST', '/validation-api-settings/v1/checks', array( 'levels' => array( '["block","core\/image","alt"]' => 'warning' ) ) );
		$this->assertContains( "$post publish warning alt failed.", $this->assert_current() );

		$check = json_decode( '{"check":{"kind":"words","min":5,"post_types":["post"]}}', true );
		$this->rest( 'POST', '/validation-api-settings/v1/own', $check );
		$this->assertCount( 4, $this->assert_current() );
	}

	public function test_other_wording_needs_no_scan() {
		$this->post( Markup::image( '' ) );
		$this->cron();
		$this->take_validated();
		$this->require_value( 'block', 'core/image', 'alt', array( 'error_msg' => 'Beschreibe das Bild.' ) );
		Schedule::review();
		$this->assertSame( array( array(), array( 'Beschreibe das Bild.' ) ), array( $this->due(), $this->listed( 'message' ) ) );
	}

	public function test_results_are_the_same_whoever_saves() {
		add_filter( 'wp_validation_check_level', fn( $level ) => is_user_logged_in() ? 'none' : $level );
		$id = $this->post( Markup::image( '' ) );
		Writes::finish();
		$this->assertSame( array( array( $id ), 1 ), array( $this->listed( 'post_id' ), get_current_user_id() ) );
	}

	public function test_an_update_of_a_checks_plugin_starts_a_scan() {
		$id = $this->post();
		foreach ( array( 'other/other.php', 'acme/acme.php' ) as $plugin ) {
			$this->cron();
			$this->take_validated();
			Schedule::note_update( null, array( 'plugins' => array( $plugin ) ) );
			$this->cron();
			$this->assertSame( 'acme/acme.php' === $plugin ? array( $id ) : array(), $this->take_validated() );
		}
	}

	public function test_the_daily_sweep_finds_what_was_written_past_the_hooks() {
		global $wpdb;
		$ids = array_map( fn() => $this->post( Markup::image( '' ) ), range( 1, 3 ) );
		$this->cron();
		$this->take_validated();
		$wpdb->query( "UPDATE $wpdb->posts SET ID = ID + 5000 WHERE ID = $ids[0]" );
		$wpdb->query( "UPDATE $wpdb->posts SET post_content = 'A', post_modified = '2020-01-01 00:00:00' WHERE ID = $ids[1]" );
		do_action( 'validation_api_settings_sweep' );
		$this->assertCount( 2, $this->assert_current() );
		$this->assertSame( array( $ids[0] + 5000, $ids[1] ), $this->take_validated() );
	}

	public function test_a_deletion_checks_only_the_posts_that_it_touches() {
		$this->require_value( 'editor', 'post', 'featured_media' );
		$this->require_value( 'meta', 'post', 'key' );
		$picture = $this->picture();
		$ids     = array_map( fn() => $this->post(), range( 0, 4 ) );
		add_post_meta( $ids[0], '_thumbnail_id', $picture );
		add_post_meta( $ids[1], '_thumbnail_id', $picture );
		add_post_meta( $ids[2], '_thumbnail_id', $this->picture() );
		add_post_meta( $ids[2], 'key', 'A' );
		add_post_meta( $ids[3], 'key', 'B' );
		$checked_after = function ( $delete ) {
			$this->cron();
			$this->take_validated();
			$delete();
			$this->assert_current();
			return $this->take_validated();
		};
		$this->assertSame( array( $ids[1], $ids[0] ), $checked_after( fn() => wp_delete_attachment( $picture, true ) ) );
		$this->assertSame( array( $ids[3], $ids[2] ), $checked_after( fn() => delete_post_meta_by_key( 'key' ) ) );
	}

	public function test_only_the_active_themes_styles_start_a_scan() {
		$id = $this->post();
		foreach ( array( 'another', get_stylesheet() ) as $theme ) {
			$styles = $this->post( '{}', array( 'post_type' => 'wp_global_styles' ) );
			wp_set_object_terms( $styles, $theme, 'wp_theme' );
			foreach ( array( fn() => $this->edit( $styles, array( 'post_content' => '{"version":3}' ) ), fn() => wp_delete_post( $styles, true ) ) as $change ) {
				$this->cron();
				$this->take_validated();
				$change();
				$this->cron();
				$this->assertSame( 'another' === $theme ? array() : array( $id ), $this->take_validated() );
			}
		}
	}

	/**
	 * @testWith ["post_content = 'A', post_modified = '2020-01-01 00:00:00'"]
	 *           ["post_status = 'trash'"]
	 */
	public function test_opening_a_screen_notices_a_pattern_that_changed_past_the_hooks( $change ) {
		global $wpdb;
		$pattern = $this->pattern( Markup::image( '' ) );
		$this->post( Markup::synced( $pattern ) );
		$this->assertCount( 2, $this->assert_current() );
		$wpdb->query( "UPDATE $wpdb->posts SET $change WHERE ID = $pattern" );
		Schedule::review();
		$this->assertSame( array(), $this->assert_current() );
	}

	public function test_a_sweep_goes_through_more_posts_than_it_reads_at_once() {
		global $wpdb;
		foreach ( range( 1, 9 ) as $part ) {
			$wpdb->query( "INSERT INTO $wpdb->posts (post_type, post_title, post_content, post_excerpt, to_ping, pinged, post_content_filtered) VALUES ('post', '', '', '', '', '', '')" . str_repeat( ",('revision', '', '', '', '', '', '')", 249 ) );
		}
		do_action( 'validation_api_settings_sweep' );
		$this->assert_current();
		$this->assertCount( 9, $this->take_validated() );
	}

	public function test_a_status_that_only_the_admin_knows_is_scanned() {
		$id = $this->post( Markup::image( '' ), array( 'post_status' => 'pitch' ) );
		do_action( 'validation_api_settings_sweep' );
		$this->cron();
		register_post_status( 'pitch', array( 'protected' => true ) );
		$listed = $this->listed( 'post_id' );
		unset( $GLOBALS['wp_post_statuses']['pitch'] );
		$this->assertSame( array( $id ), $listed );
	}

	public function test_opening_a_screen_notices_an_emptied_table() {
		$this->post( Markup::image( '' ) );
		$this->cron();
		$GLOBALS['wpdb']->query( 'DELETE FROM ' . Tables::name( 'posts' ) );
		Schedule::review();
		$this->assertCount( 1, $this->assert_current() );
	}

	public function test_a_failing_database_fails_no_save_and_passes_for_no_clean_site() {
		$break = fn( $query ) => preg_match( '/validation\W*_report\W*_/', $query ) ? '' : $query;
		add_filter( 'query', $break );
		$id    = $this->post( Markup::image( '' ) );
		$this->cron();
		$this->assertSame( 'publish', get_post_status( $id ) );
		$this->assertStringContainsString( 'The database refused a query of the report', $this->take_log() );
		$this->assertSame( 500, $this->rest( 'GET', '/validation-api-settings/v1/scan' )->status );

		remove_filter( 'query', $break );
		Schedule::review();
		$this->assertCount( 1, $this->assert_current() );
	}

	public function test_a_scans_queries_go_by_batch() {
		$scan = function ( $count ) {
			array_map( fn() => $this->post( Markup::image( '' ) ), range( 1, $count ) );
			$this->cron();
			Schedule::renew();
			return $this->count_queries( fn() => $this->cron() );
		};
		$this->assertSame( $scan( 2 ), $scan( 20 ) );
	}
}
