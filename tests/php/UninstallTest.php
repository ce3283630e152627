<?php
/**
 * Deleting the three plugins leaves the database as it was.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

// phpcs:disable WordPress.DB, WordPress.PHP.DiscouragedPHPFunctions

/**
 * Each step is a process of its own, as on a real site, so it has no transaction.
 *
 * @group network
 */
class UninstallTest extends \PHPUnit\Framework\TestCase {

	private const CORE     = 'validation-api/validation-api.php';
	private const SETTINGS = 'validation-api-settings/validation-api-settings.php';
	private const CHECKS   = 'validation-api-checks/validation-api-checks.php';

	/** WordPress's own options, which change as it runs. */
	private const NOISE = '/^(active_plugins|active_sitewide_plugins|recently_activated|blog_count|_site_transient_.*|_transient_(timeout_)?(wp_|doing_cron).*)$/';

	/** The ids of the sites, by their paths. */
	private $sites = array( '/' => 1 );

	private $posts = array();

	protected function setUp(): void {
		require_once dirname( __DIR__, 2 ) . '/companions/validation-api-settings/includes/autoload.php';
		\ValidationAPISettings\Scan\Tables::drop();
		$_SERVER['REMOTE_ADDR'] = '127.0.0.1';
		foreach ( is_multisite() ? array( '/stays/', '/goes/' ) : array() as $path ) {
			$this->sites[ $path ] = wpmu_create_blog( '127.0.0.1', $path, $path, 1 );
		}
		$images = str_repeat( Markup::image( '' ), 600 );
		foreach ( array_keys( $this->sites ) as $path ) {
			$this->posts[ $path ] = $this->step( "foreach ( array( 1, 2 ) as \$n ) { echo wp_insert_post( array( 'post_title' => 'A', 'post_content' => '$images' ) ), ' '; }", $path );
		}
	}

	protected function tearDown(): void {
		$this->step( 'activate_plugin( "' . self::CORE . '" ); array_map( fn( $id ) => wp_delete_post( $id, true ), wp_parse_id_list( "' . $this->posts['/'] . '" ) );' );
		wp_cache_flush();
		if ( is_multisite() ) {
			array_map( 'wp_delete_site', array_slice( $this->sites, 1 ) );
		}
	}

	private function step( $code, $path = '/' ) {
		$start   = "\$_SERVER += array( 'HTTP_HOST' => '127.0.0.1', 'SERVER_NAME' => '127.0.0.1', 'REQUEST_URI' => '$path' );"
			. 'require "' . ABSPATH . 'wp-load.php"; require_once ABSPATH . "wp-admin/includes/admin.php"; wp_set_current_user( 1 );';
		$process = proc_open( array( PHP_BINARY ), array( array( 'pipe', 'r' ), array( 'pipe', 'w' ) ), $pipes );
		fwrite( $pipes[0], "<?php $start $code" );
		fclose( $pipes[0] );
		$output = stream_get_contents( $pipes[1] );
		$this->assertSame( 0, proc_close( $process ), $output );
		return $output;
	}

	/** Every table by name, and every row of the options and the meta. Of the cron events, the plugins' own. */
	private function database() {
		global $wpdb;
		$tables = $wpdb->get_col( 'SHOW TABLES' );
		$found  = $tables;
		foreach ( preg_grep( '/(options|meta)$/', $tables ) as $table ) {
			$columns = str_ends_with( $table, 'options' ) ? 'option_name, option_value' : 'meta_key, meta_value';
			foreach ( $wpdb->get_results( "SELECT $columns FROM $table", ARRAY_N ) as list( $name, $value ) ) {
				if ( ! preg_match( self::NOISE, $name ) && ( 'cron' !== $name || str_contains( $value, 'validation' ) ) ) {
					$found[] = "$table $name " . substr( (string) $value, 0, 80 );
				}
			}
		}
		return $found;
	}

	public static function orders() {
		$delete = fn( $plugin ) => "uninstall_plugin( '$plugin' );";
		$off    = 'deactivate_plugins( array( "' . implode( '", "', array( self::SETTINGS, self::CHECKS, self::CORE ) ) . '" ) );';
		return array(
			'the core first'             => array( array( $off, $delete( self::CORE ), $delete( self::CHECKS ), $delete( self::SETTINGS ) ) ),
			// As `wp plugin uninstall --deactivate` does, while the plugins are loaded.
			'the core last, all at once' => array( array( $off . $delete( self::SETTINGS ) . $delete( self::CHECKS ) . $delete( self::CORE ) ) ),
		);
	}

	/** @dataProvider orders */
	public function test_nothing_is_left( $steps ) {
		$before = $this->database();
		$this->step( 'activate_plugins( array( "' . implode( '", "', array( self::CORE, self::SETTINGS, self::CHECKS ) ) . '" ), "", is_multisite() );' );
		foreach ( $this->posts as $path => $ids ) {
			$this->step( '$draft = ' . (int) $ids . '; require "' . __DIR__ . '/stores-everything.php";', $path );
		}
		$stored = implode( "\n", array_diff( $this->database(), $before ) );
		foreach ( array( 'api_settings', 'api_policy', 'api_check_', 'api_task_', 'api_report', 'api_history', 'api_counts_', 'report_posts' ) as $name ) {
			$this->assertGreaterThanOrEqual( count( $this->sites ), substr_count( $stored, "validation_$name" ), $name );
		}

		if ( is_multisite() ) {
			// This process doesn't run Settings, so that site's report stays behind.
			wp_delete_site( array_pop( $this->sites ) );
		}
		array_map( array( $this, 'step' ), $steps );
		$this->assertSame( array(), array_values( array_diff( $this->database(), $before ) ) );
	}

	public function test_deleting_a_spare_copy_leaves_the_data_of_the_one_that_runs() {
		$post  = (int) $this->posts['/'];
		$spare = WP_PLUGIN_DIR . '/spare';
		mkdir( $spare );
		copy( dirname( __DIR__, 2 ) . '/uninstall.php', "$spare/uninstall.php" );
		$kept = $this->step( "add_post_meta( $post, '_wp_validation_kept_1', 'Work' ); uninstall_plugin( 'spare/spare.php' ); echo get_post_meta( $post, '_wp_validation_kept_1', true );" );
		unlink( "$spare/uninstall.php" );
		rmdir( $spare );
		$this->assertSame( 'Work', $kept );
	}
}
