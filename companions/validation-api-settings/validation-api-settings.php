<?php
/**
 * Plugin Name:       Validation API Settings
 * Description:       Lets administrators add validation checks without code, set the level of every check, and see a report on the whole site.
 * Version:           1.2.0
 * Requires at least: 6.7
 * Requires PHP:      7.4
 * Requires Plugins:  validation-api
 * License:           GPL-2.0-or-later
 * License URI:       https://www.gnu.org/licenses/gpl-2.0.html
 * Text Domain:       validation-api-settings
 * Domain Path:       /languages
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

defined( 'ABSPATH' ) || exit;

require_once __DIR__ . '/includes/autoload.php';

register_activation_hook( __FILE__, array( Scan\Schedule::class, 'activate' ) );
register_deactivation_hook( __FILE__, array( Scan\Schedule::class, 'deactivate' ) );

add_action(
	'plugins_loaded',
	static function (): void {
		add_action( 'init', fn() => load_plugin_textdomain( 'validation-api-settings', false, dirname( plugin_basename( __FILE__ ) ) . '/languages' ) );
		if ( Core::is_too_old() ) {
			add_action( 'admin_notices', array( Core::class, 'show_notice' ) );
			add_action( 'network_admin_notices', array( Core::class, 'show_notice' ) );
			return;
		}
		add_filter( 'wpmu_drop_tables', array( Scan\Tables::class, 'add_names' ) );
		if ( ! Core::is_running() ) {
			Scan\Writes::add_hooks_without_core();
			return;
		}
		add_action( 'init', fn() => wp_register_validation_namespace( Own\Entry::OWNER, array( 'title' => 'Validation API Settings' ) ) );

		// After the levels that code sets at the default priority, so that the administrator has the last word.
		add_filter( 'wp_validation_check_level', array( Overrides::class, 'filter_level' ), 20, 2 );
		add_filter( 'wp_validation_user_check_level', array( Roles::class, 'filter_level' ), 20, 3 );
		Policy::add_hooks();
		Editors::add_hooks();
		( new Own\Registrar() )->add_hooks();
		add_action( 'pre_post_update', array( Tasks\Ticks::class, 'upgrade' ) );
		add_action( 'rest_api_init', array( Routes::class, 'register' ) );
		add_action( 'admin_menu', array( Page::class, 'register' ) );

		Scan\Writes::add_hooks();
		Scan\Schedule::add_hooks();
		add_action( 'cli_init', fn() => \WP_CLI::add_command( 'validation scan', Scan\Command::class ), 20 );
		add_action( 'admin_init', array( Report\PostsList::class, 'add_hooks' ) );
		add_action( 'wp_dashboard_setup', array( Report\Widget::class, 'register' ) );
		add_filter( 'set_screen_option_validation_api_issues_per_page', fn( $keep, $option, $value ) => max( 1, min( 999, (int) $value ) ), 10, 3 );
	}
);
