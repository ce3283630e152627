<?php
/**
 * The settings companion. tests/e2e/settings.spec.js covers its screen.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class SettingsTest extends TestCase {

	private const ROUTE  = '/validation-api-settings/v1';
	private const OPTION = 'validation_api_settings';
	private const ALT    = '["block","core\/image","alt"]';
	private const KEY    = '["meta","post","key","key"]';
	private const LOCKED = '["editor","post","title"]';

	protected function setUp(): void {
		parent::setUp();
		$this->load_companion( 'validation-api-settings', 'plugins_loaded' );
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->require_value( 'meta', 'post', 'key' );
		$this->require_value( 'editor', 'post', 'title', array( 'configurable' => false ) );
	}

	private function save( $levels ) {
		return $this->rest( 'POST', self::ROUTE . '/checks', compact( 'levels' ) );
	}

	private function levels() {
		return array_column( wp_validation_get_checks(), 'effective_level' );
	}

	private function sample() {
		return file_get_contents( dirname( __DIR__ ) . '/fixtures/levels.json' );
	}

	public function test_the_option_that_sites_hold_is_honoured_and_kept() {
		$stored = json_decode( $this->sample(), true );
		update_option( self::OPTION, $stored );
		$this->assertSame( array( 'warning', 'none', 'error' ), $this->levels() );

		$this->save(
			array(
				self::ALT => 'error',
				self::KEY => 'default',
			)
		);
		unset( $stored['block']['core/image'] );
		$this->assertSame( array_replace( $stored, array( 'meta' => array() ) ), get_option( self::OPTION ) );
		$this->assertSame( array( 'error', 'error', 'error' ), $this->levels() );
	}

	public function test_a_check_can_be_made_a_suggestion() {
		$this->save( array( self::ALT => 'info' ) );
		$this->assertSame( array( 'core/image' => array( 'alt' => 'info' ) ), get_option( self::OPTION )['block'] );
		$this->assertSame( array( 'info', 'error', 'error' ), $this->levels() );
	}

	public function test_the_levels_of_accessibility_lab_are_honoured_and_kept() {
		$theirs = array(
			'block__acme__core/image__alt' => 'warning',
			'meta__acme__post__key__key'   => 'none',
			'editor__acme__post__title'    => 'none',
			'editor__gone__page__a__b'     => 'warning',
		);
		$flat   = fn() => array_diff_key( get_option( self::OPTION ), array_flip( array( 'block', 'meta', 'editor' ) ) );
		update_option( self::OPTION, $theirs );
		$this->assertSame( array( 'warning', 'none', 'error' ), $this->levels() );
		$this->assertSame( array( 'warning', 'none', null ), array_column( $this->rest( 'GET', self::ROUTE . '/checks' )->data, 'override' ) );
		$this->assertSame( array( 'alt' => 'warning' ), $this->rest( 'GET', self::ROUTE . '/export' )->data['block']->{'core/image'} );

		$this->rest( 'POST', self::ROUTE . '/import', '{"block":{"other/block":{"a":"none"}}}' );
		$this->assertSame( $theirs, $flat() );

		$this->save(
			array(
				self::ALT => 'none',
				self::KEY => 'default',
			)
		);
		unset( $theirs['meta__acme__post__key__key'] );
		$theirs['block__acme__core/image__alt'] = 'none';
		$this->assertSame( array( array( 'none', 'error', 'error' ), $theirs ), array( $this->levels(), $flat() ) );
	}

	public function test_a_save_that_comes_in_between_is_not_overwritten() {
		$this->save( array( self::ALT => 'none' ) );
		$interrupt = function ( $query ) use ( &$interrupt ) {
			if ( 0 === strpos( $query, 'UPDATE' ) ) {
				remove_filter( 'query', $interrupt );
				$this->save( array( self::KEY => 'warning' ) );
			}
			return $query;
		};
		add_filter( 'query', $interrupt );
		$this->save( array( self::ALT => 'warning' ) );
		$this->assertSame( array( 'warning', 'warning', 'error' ), $this->levels() );
	}

	public function test_a_wrong_save_changes_nothing() {
		$this->assertSame(
			403,
			$this->save(
				array(
					self::ALT    => 'none',
					self::LOCKED => 'none',
				)
			)->status
		);
		$this->assertSame(
			400,
			$this->save(
				array(
					self::ALT           => 'none',
					'["block","x","y"]' => 'none',
				)
			)->status
		);
		$this->assertSame( 400, $this->save( array( self::ALT => 'fatal' ) )->status );
		$this->assertFalse( get_option( self::OPTION ) );
	}

	public function test_every_route_needs_manage_options() {
		$this->log_in( 'editor' );
		$statuses = array_map( fn( $path ) => $this->rest( 'GET', self::ROUTE . $path )->status, array( '/checks', '/export', '/audit' ) );
		array_push( $statuses, $this->save( array( self::ALT => 'none' ) )->status, $this->rest( 'POST', self::ROUTE . '/import', $this->sample() )->status );
		$this->assertSame( array( 403, 403, 403, 403, 403 ), $statuses );
	}

	public function test_the_audit_route_gives_a_batch_with_links() {
		$id    = $this->post( Markup::image( '' ) );
		$posts = array_column( $this->rest( 'GET', self::ROUTE . '/audit' )->data['posts'], null, 'id' );
		$this->assertStringContainsString( "post=$id&action=edit&validation-issue=acme%2Falt", $posts[ $id ]['issues'][0]['link'] );
	}

	public function test_a_damaged_option_is_ignored() {
		foreach ( array(
			'text',
			new \stdClass(),
			array(
				'block' => 5,
				7       => array(),
			),
			array(
				'block' => array( 'core/image' => array( 'alt' => array( 'none' ) ) ),
				'meta'  => array( 'post' => 'none' ),
			),
		) as $damaged ) {
			update_option( self::OPTION, $damaged );
			$this->assertSame( array( 'error', 'error', 'error' ), $this->levels() );
			$this->save( array( self::ALT => 'none' ) );
			$this->assertSame( array( 'none', 'error', 'error' ), $this->levels() );
		}
	}

	public function test_import_and_export() {
		$windows = "\u{FEFF}" . str_replace( "\n", "\r\n", $this->sample() );
		foreach ( array( $this->sample(), $windows, mb_convert_encoding( $windows, 'UTF-16LE', 'UTF-8' ) ) as $file ) {
			update_option( self::OPTION, array( 'block' => array( 'old/block' => array( 'a' => 'none' ) ) ) );
			$this->assertSame( 200, $this->rest( 'POST', self::ROUTE . '/import', $file )->status );
			$this->assertSame(
				'{"block":{"core\/image":{"alt":"warning"},"caf\u00e9\/menu":{"prices":"none"}},"meta":{"post":{"key":{"key":"none"}}},"editor":{}}',
				wp_json_encode( $this->rest( 'GET', self::ROUTE . '/export' )->data )
			);
		}
	}

	/**
	 * @testWith ["", "is empty"]
	 *           ["{\"block\":", "not JSON"]
	 *           ["[1]", "not an export"]
	 *           ["{}", "not an export"]
	 *           ["{\"block\":{},\"blocks\":{}}", "\"blocks\" does not"]
	 *           ["{\"block\":{\"a/b\":{\"c\":\"none\",\"d\":\"off\"}}}", "\"block > a/b > d\" does not"]
	 *           ["{\"meta\":{\"post\":{\"key\":\"none\"}}}", "\"meta > post > key\" does not"]
	 */
	public function test_a_wrong_file_changes_nothing_and_names_the_cause( $file, $cause ) {
		$this->save( array( self::ALT => 'none' ) );
		$before = get_option( self::OPTION );
		$this->assertStringContainsString( $cause, $this->rest( 'POST', self::ROUTE . '/import', $file )->data['message'] );
		$this->assertSame( $before, get_option( self::OPTION ) );
	}

	public function test_uninstalling_removes_all_that_was_stored() {
		$this->save( array( self::ALT => 'none' ) );
		$this->rest( 'POST', self::ROUTE . '/import', file_get_contents( dirname( __DIR__ ) . '/fixtures/own-checks.json' ) );
		$post = $this->post( '', array( 'meta_input' => array( '_validation_api_task_a1' => '{}' ) ) );
		$held = fn() => array_filter( array( ...array_map( 'get_option', array( self::OPTION, 'validation_api_policy', 'validation_api_check_a1b2c3d4' ) ), get_post_meta( $post, '_validation_api_task_a1' ) ) );
		$this->assertCount( 4, $held() );
		// Dropping a table would commit this test's transaction. ScanTest sees the tables go.
		add_filter( 'query', fn( $query ) => str_starts_with( $query, 'DROP' ) ? 'SELECT 1' : $query );
		$this->assertTrue( uninstall_plugin( 'validation-api-settings/validation-api-settings.php' ) );
		$this->assertSame( array(), $held() );

		$theirs = array( 'block__acme__core/image__alt' => 'none' );
		update_option( self::OPTION, $theirs + json_decode( $this->sample(), true ) );
		require dirname( __DIR__, 2 ) . '/companions/validation-api-settings/uninstall.php';
		$this->assertSame( $theirs, get_option( self::OPTION ) );
	}
}
