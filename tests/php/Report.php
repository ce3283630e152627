<?php
/**
 * What the tests of the site report share.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPISettings\Report\Access;
use ValidationAPISettings\Report\Filters;
use ValidationAPISettings\Report\Issues;
use ValidationAPISettings\Report\Totals;
use ValidationAPISettings\Scan\Coverage;
use ValidationAPISettings\Scan\Tables;
use ValidationAPISettings\Scan\Wording;
use ValidationAPISettings\Scan\Writes;

// phpcs:disable WordPress.NamingConventions.ValidFunctionName -- The names are PHPUnit's.

/**
 * A site with no posts, on which images need alternative text. It notes each post that is validated.
 */
trait Report {

	private $validated = array();

	/** Creating a table would commit a test's transaction. */
	public static function setUpBeforeClass(): void {
		require_once dirname( __DIR__, 2 ) . '/companions/validation-api-settings/includes/autoload.php';
		Tables::ensure();
	}

	protected function setUp(): void {
		parent::setUp();
		$GLOBALS['wpdb']->query( "DELETE FROM {$GLOBALS['wpdb']->posts}" );
		update_option( 'wp_page_for_privacy_policy', 0 );
		$this->load_companion( 'validation-api-settings', 'plugins_loaded' );
		$this->require_value( 'block', 'core/image', 'alt', array( 'title' => 'Images are described' ) );
		$this->register( 'editor', 'post', 'spy', array( 'validate_callback' => fn( $context ) => (bool) array_push( $this->validated, $context->post_id ) ) );
		Writes::finish();
		do_action( 'validation_api_settings_watch' );
		$this->cron();
	}

	protected function tearDown(): void {
		Writes::finish();
		parent::tearDown();
	}

	/** Ends the request, and runs the scan's events as WP-Cron does, until none is due. */
	private function cron() {
		Writes::finish();
		for ( $due = $this->due(); $due; $due = $this->due() ) {
			wp_unschedule_event( ...$due[0] );
			do_action_ref_array( $due[0][1], $due[0][2] );
		}
	}

	private function due() {
		$due = array();
		foreach ( wp_get_ready_cron_jobs() as $time => $hooks ) {
			foreach ( $hooks['validation_api_settings_scan'] ?? array() as $event ) {
				$due[] = array( $time, 'validation_api_settings_scan', $event['args'] );
			}
		}
		return $due;
	}

	private function take_validated() {
		return array_splice( $this->validated, 0 );
	}

	private function issues( $query = array() ) {
		return new Issues( new Access( Access::types() ), new Filters( $query + array( 'drafts' => 1 ) ), new Wording() );
	}

	private function listed( $column, $query = array() ) {
		return array_map( fn( $cell ) => 'post_id' === $column ? (int) $cell : $cell, array_column( $this->issues( $query )->page( 1, 100 ), $column ) );
	}

	private function totals( $statuses = null ) {
		return new Totals( new Access( Access::types() ), $statuses ?? Coverage::statuses() );
	}

	/** The oracle is an audit, which stores nothing. */
	private function assert_current() {
		$this->cron();
		$before = $this->validated;
		$wanted = array();
		$audit  = wp_validation_audit_posts( array( 'post_status' => 'any' ) );
		foreach ( array_reverse( $audit['posts'] ) as $post ) {
			array_push( $wanted, ...array_map( fn( $issue ) => "$post[id] $post[status] $issue[level] $issue[message]", $post['issues'] ) );
		}
		$this->validated = $before;
		$this->assertSame( $wanted, array_map( fn( $row ) => "$row[post_id] $row[post_status] $row[level] $row[message]", $this->issues()->page( 1, 100 ) ) );
		$this->assertSame( array( $audit['total'], 0 ), array( $this->totals()->all['posts'], $this->totals()->all['waiting'] ) );
		return $wanted;
	}
}
