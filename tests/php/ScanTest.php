<?php
/**
 * Workers as real processes, which run at once, crash and are killed.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPISettings\Scan\Tables;

// phpcs:disable WordPress.DB, WordPress.PHP.DiscouragedPHPFunctions

/**
 * Other processes must see its posts, so it has no transaction, and removes them itself.
 *
 * @group network
 */
class ScanTest extends \PHPUnit\Framework\TestCase {

	private const ROOT = __DIR__ . '/../..';

	private $folder;
	private $last_id;

	protected function setUp(): void {
		global $wpdb;
		require_once self::ROOT . '/companions/validation-api-settings/includes/autoload.php';
		$this->folder  = sys_get_temp_dir() . '/scan-' . wp_generate_uuid4();
		$this->last_id = (int) $wpdb->get_var( "SELECT MAX(ID) FROM $wpdb->posts" );
		mkdir( $this->folder );
		symlink( __DIR__ . '/scanned.php', WPMU_PLUGIN_DIR . '/scanned.php' );
		$wpdb->query( "UPDATE $wpdb->posts SET post_status = 'trash' WHERE ID = 1" );
		Tables::drop();
	}

	protected function tearDown(): void {
		global $wpdb;
		$this->uninstall();
		unlink( WPMU_PLUGIN_DIR . '/scanned.php' );
		array_map( 'unlink', array_merge( glob( "$this->folder/*" ), glob( WP_CONTENT_DIR . '/debug.log' ) ) );
		rmdir( $this->folder );
		$wpdb->query( "DELETE FROM $wpdb->posts WHERE ID > $this->last_id" );
		$wpdb->query( "UPDATE $wpdb->posts SET post_status = 'publish' WHERE ID = 1" );
		wp_cache_flush();
	}

	private function add_posts( ...$titles ) {
		global $wpdb;
		foreach ( array_chunk( $titles, 100 ) as $chunk ) {
			$wpdb->query( "INSERT INTO $wpdb->posts (post_title, post_content, post_excerpt, to_ping, pinged, post_content_filtered) VALUES " . implode( ',', array_map( fn( $title ) => "('$title', '', '', '', '', '')", $chunk ) ) );
		}
	}

	private function start( $words, $env = array() ) {
		$output = tempnam( $this->folder, 'output' );
		$env   += array( 'SCAN_FOLDER' => $this->folder ) + getenv();
		return array( proc_open( array( PHP_BINARY, ...$words ), array_fill( 1, 2, array( 'file', $output, 'a' ) ), $pipes, null, $env ), $output );
	}

	private function finish( $started ) {
		// WordPress's own files for networks have syntax that PHP 8 calls deprecated.
		return array( proc_close( $started[0] ), preg_replace( '~^.*Deprecated: .*/wp-includes/ms-.*\n~m', '', file_get_contents( $started[1] ) ) );
	}

	private function scan( ...$flags ) {
		return array( self::ROOT . '/vendor/wp-cli/wp-cli/php/boot-fs.php', '--allow-root', '--path=' . ABSPATH, '--require=' . self::ROOT . '/tests/e2e/support/wp-cli.php', 'validation', 'scan', ...$flags );
	}

	private function run_scan( ...$flags ) {
		return $this->finish( $this->start( $this->scan( ...$flags ) ) );
	}

	private function run_php( $code ) {
		return $this->finish( $this->start( array( '-r', 'require "' . self::ROOT . "/tools/site/load.php\"; $code" ) ) );
	}

	/** Runs WordPress's own wp-cron.php, two minutes from now. Says whether a scan's event was waiting. */
	private function run_cron() {
		wp_cache_flush();
		$events = array_merge( ...array_column( _get_cron_array(), 'validation_api_settings_scan' ) );
		$before = get_option( 'cron' );
		_set_cron_array( array( 1 => array( 'validation_api_settings_scan' => $events ) ) );
		delete_transient( 'doing_cron' );
		$this->end_leases();
		$this->finish( $this->start( array( '-r', '$_SERVER += array( "HTTP_HOST" => "127.0.0.1", "REQUEST_URI" => "/" ); require "' . ABSPATH . 'wp-cron.php";' ) ) );
		wp_cache_flush();
		_set_cron_array( array_replace( array_map( fn( $hooks ) => array_diff_key( $hooks, array( 'validation_api_settings_scan' => 1 ) ), array_diff_key( $before, array( 'version' => 1 ) ) ), array_map( fn( $hooks ) => wp_array_slice_assoc( $hooks, array( 'validation_api_settings_scan' ) ), _get_cron_array() ) ) );
		return (bool) $events;
	}

	private function end_leases() {
		global $wpdb;
		$this->tables() && $wpdb->query( 'UPDATE ' . Tables::name( 'posts' ) . ' SET lease = 1 WHERE lease > 0' );
	}

	private function uninstall() {
		return $this->run_php( 'uninstall_plugin( "validation-api-settings/validation-api-settings.php" );' );
	}

	/** The titles that each process has checked. */
	private function take_checked() {
		$files  = glob( "$this->folder/checked-*" );
		$titles = array_map( fn( $file ) => file( $file, FILE_IGNORE_NEW_LINES ), $files );
		array_map( 'unlink', $files );
		return $titles;
	}

	/** The stored issues, as titles by the name of their check. */
	private function stored() {
		global $wpdb;
		$stored = array();
		foreach ( $wpdb->get_results( 'SELECT check_id, title FROM ' . Tables::name( 'posts' ) . ' r JOIN ' . Tables::name( 'issues' ) . ' i ON i.post_id = r.post_id AND i.result = r.result WHERE stale = 0 ORDER BY r.post_id' ) as $row ) {
			$stored[ basename( $row->check_id ) ][] = $row->title;
		}
		return $stored;
	}

	private function tables() {
		return $GLOBALS['wpdb']->get_col( "SHOW TABLES LIKE '%validation%'" );
	}

	/**
	 * @testWith [[[], []]]
	 *           [[["--shard=1/2"], ["--shard=2/2"]]]
	 */
	public function test_two_workers_at_once_do_each_post_once( $flags ) {
		$titles = array_map( fn( $number ) => "Post $number", range( 1, 450 ) );
		$this->add_posts( ...$titles );
		$results = array_map( array( $this, 'finish' ), array_map( fn( $own ) => $this->start( $this->scan( ...$own ), array( 'SCAN_WORKERS' => 2 ) ), $flags ) );

		$checked = $this->take_checked();
		$this->assertSame( array( 0, 0 ), array_column( $results, 0 ), implode( '', array_column( $results, 1 ) ) );
		$this->assertCount( 2, $checked );
		$this->assertEqualsCanonicalizing( $titles, array_merge( ...$checked ) );
		$this->assertSame( array( 'seen' => $titles ), $this->stored() );
	}

	public function test_a_worker_that_is_killed_halfway_loses_one_batch_and_blames_no_post() {
		$titles = array_replace( array_map( fn( $number ) => "Post $number", range( 0, 109 ) ), array( 5 => 'Wait' ) );
		$this->add_posts( ...$titles );
		$worker = $this->start( $this->scan() );
		while ( ! preg_grep( '/Wait/', array_map( 'file_get_contents', glob( "$this->folder/checked-*" ) ) ) && proc_get_status( $worker[0] )['running'] ) {
			usleep( 10000 );
		}
		proc_terminate( $worker[0], 9 );
		$this->finish( $worker );
		$done = $this->stored()['seen'];
		$this->assertNotContains( 'Wait', $done );
		$this->take_checked();

		touch( "$this->folder/go" );
		$this->end_leases();
		$this->assertSame( 0, $this->run_scan()[0] );
		$this->assertEqualsCanonicalizing( array_diff( $titles, $done ), $this->take_checked()[0] );
		$this->assertSame( array( 'seen' => $titles ), $this->stored() );
	}

	public function test_cron_steps_over_the_posts_that_end_php_and_names_them() {
		$this->add_posts( 'A', 'Crash', 'B', 'Memory', 'C', 'Exit', 'D' );
		$this->run_php( 'do_action( "activate_validation-api-settings/validation-api-settings.php" );' );
		$runs = 0;
		while ( $this->run_cron() ) {
			$this->assertLessThan( 10, ++$runs );
		}
		$wanted = array(
			'seen'  => array( 'A', 'B', 'C', 'D' ),
			'fatal' => array( 'Crash', 'Memory', 'Exit' ),
		);
		$this->assertSame( $wanted, $this->stored() );
		$this->assertSame( 3, preg_match_all( '/PHP stopped while post \d+ was/', file_get_contents( WP_CONTENT_DIR . '/debug.log' ) ) );
	}

	public function test_the_command_names_the_post_that_ended_it() {
		$this->add_posts( 'A', 'Memory', 'B' );
		list( $status, $output ) = $this->run_scan();
		$this->assertNotSame( 0, $status );
		$this->assertMatchesRegularExpression( '/Warning: PHP stopped while post \d+ was being checked/', $output );
		$this->assertSame( array( 0, "Success: Checked 1 post.\n" ), $this->run_scan() );
		$this->assertSame( array( 1, "Error: shard must be like 2/8: a part, from 1, and the number of parts.\n" ), $this->run_scan( '--shard=3/2' ) );
	}

	public function test_an_import_pays_for_no_validation_and_a_script_for_one() {
		$this->run_scan();
		$this->run_php( 'define( "WP_IMPORTING", true ); wp_insert_post( array( "post_title" => "Imported" ) );' );
		$this->run_php( 'wp_insert_post( array( "post_title" => "Saved", "tags_input" => array() ) );' );
		$this->assertSame( array( array( 'Saved' ) ), $this->take_checked() );
		$this->run_cron();
		$this->assertSame( array( 'seen' => array( 'Imported', 'Saved' ) ), $this->stored() );
	}

	public function test_the_tables_are_only_a_cache() {
		global $wpdb;
		$this->add_posts( 'A', 'B' );
		$this->run_scan();
		$this->assertSame( array( "Success: Checked 0 posts.\n", "Success: Checked 2 posts.\n" ), array( $this->run_scan()[1], $this->run_scan( '--all' )[1] ) );

		$wpdb->query( 'DROP TABLE ' . Tables::name( 'issues' ) );
		$this->assertSame( array( 0, '' ), $this->run_php( 'wp_insert_post( array( "post_title" => "C" ) );' ) );
		$this->run_cron();
		$this->assertSame( array( 'seen' => array( 'A', 'B', 'C' ) ), $this->stored() );
		$this->assertSame( array(), preg_grep( '/database error|Validation API/', array_map( 'file_get_contents', glob( WP_CONTENT_DIR . '/debug.log' ) ) ) );

		$this->uninstall();
		$this->assertSame( array( array(), array() ), array( $this->tables(), $wpdb->get_col( "SELECT option_name FROM $wpdb->options WHERE option_name LIKE 'validation_api%' OR (option_name = 'cron' AND option_value LIKE '%validation_api%')" ) ) );
	}

	public function test_each_site_of_a_network_has_its_own_report() {
		if ( ! is_multisite() ) {
			$this->markTestSkipped( 'It needs WP_MULTISITE.' );
		}
		$_SERVER['REMOTE_ADDR'] = '127.0.0.1';

		$sites = array_map( fn( $name ) => wpmu_create_blog( '127.0.0.1', "/$name/", $name, 1 ), array( 'two', 'three' ) );
		$this->add_posts( 'First' );
		array_map( fn( $path ) => $this->run_scan( "--url=127.0.0.1/$path" ), array( '', 'two/', 'three/' ) );

		$this->run_php( "switch_to_blog( $sites[0] ); wp_insert_post( array( 'post_title' => 'Second' ) ); restore_current_blog();" );
		switch_to_blog( $sites[0] );
		$waiting = $GLOBALS['wpdb']->get_col( 'SELECT title FROM ' . Tables::name( 'posts' ) . ' WHERE stale > 0' );
		$this->run_scan( '--url=127.0.0.1/two/' );
		$second = $this->stored();
		restore_current_blog();
		$this->assertSame( array( array( 'First' ), array( 'Second' ), array( 'Hello world!', 'Second' ) ), array( $this->stored()['seen'], $waiting, $second['seen'] ) );

		$this->assertCount( 9, $this->tables() );
		$this->run_php( "wp_delete_site( $sites[1] );" );
		$this->assertCount( 6, $this->tables() );
		$this->uninstall();
		$this->assertSame( array(), $this->tables() );
		wp_delete_site( $sites[0] );
	}
}
