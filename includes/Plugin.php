<?php
/**
 * Boot.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

defined( 'ABSPATH' ) || exit;

/**
 * Hooks each part in, on the requests that need it. Passed to the lifecycle actions.
 *
 * @since 1.0.0
 */
final class Plugin {

	private string $file;

	/** @internal */
	public function __construct( string $file ) {
		$this->file = $file;
	}

	/** @internal */
	public function add_hooks(): void {
		add_action( 'init', array( $this, 'init' ) );
		add_filter( 'register_block_type_args', array( Block\Metadata::class, 'register_checks' ), PHP_INT_MAX, 2 );
		add_filter( 'block_editor_settings_all', array( Editor\Settings::class, 'add' ), 10, 2 );
		add_action( 'admin_init', fn() => ( new Editor\Assets( $this->file ) )->add_hooks() );
		add_action( 'admin_init', array( Editor\KeptWork::class, 'add_hooks' ) );
		add_action( 'admin_init', array( Classic\Box::class, 'add_hooks' ) );
		add_action( 'add_meta_boxes', array( Editor\MetaBoxes::class, 'open' ), 10, 2 );
		add_action( 'admin_notices', array( Gates\Notices::class, 'show' ) );
		add_filter( 'wp_insert_post_empty_content', array( Gates\Gate::class, 'abort' ), PHP_INT_MAX, 2 );
		add_filter( 'wp_insert_post_data', array( Gates\Gate::class, 'filter_row' ), PHP_INT_MAX, 2 );
		add_action( 'wp_trash_post', array( Gates\Trash::class, 'remember' ) );
		add_filter( 'wp_untrash_post_status', array( Gates\Trash::class, 'filter_status' ), PHP_INT_MAX, 2 );
		add_action( 'transition_post_status', array( Gates\Trash::class, 'forget' ), 10, 3 );
		add_action( 'load-edit.php', array( Gates\AjaxForms::class, 'add_script' ) );
		add_filter( 'xmlrpc_methods', array( Gates\XmlRpc::class, 'wrap_methods' ), PHP_INT_MAX );
		add_action( 'rest_api_init', array( $this, 'init_rest' ) );
		add_action( 'wp_abilities_api_categories_init', array( Abilities::class, 'register_category' ) );
		add_action( 'wp_abilities_api_init', array( Abilities::class, 'register' ) );
		add_action( 'cli_init', fn() => \WP_CLI::add_command( 'validation', Cli\Command::class ) );
		if ( is_admin() ) {
			add_action( 'wp_loaded', array( Gates\AdminForms::class, 'watch_request' ), PHP_INT_MIN );
		}
	}

	/** @internal */
	public function init(): void {
		load_plugin_textdomain( 'validation-api', false, dirname( plugin_basename( $this->file ) ) . '/languages' );

		/**
		 * Fires on `init`, once the plugin is loaded, before its other two actions.
		 *
		 * @since 1.0.0
		 *
		 * @param Plugin $plugin The plugin.
		 */
		do_action( 'wp_validation_initialized', $this );

		/**
		 * Fires on `init`, for code that registers block checks on the registry itself.
		 *
		 * @since 1.0.0
		 *
		 * @param Block\Registry $registry The registry of block checks.
		 * @param Plugin         $plugin   The plugin.
		 */
		do_action( 'wp_validation_ready', Block\Registry::get_instance(), $this );

		/**
		 * Fires on `init`, for code that registers editor checks on the registry itself.
		 *
		 * @since 1.0.0
		 *
		 * @param Editor\Registry $registry The registry of editor checks.
		 * @param Plugin          $plugin   The plugin.
		 */
		do_action( 'wp_validation_editor_checks_ready', Editor\Registry::get_instance(), $this );
	}

	/** @internal */
	public function init_rest(): void {
		( new Rest\ChecksController() )->register_routes();
		( new Rest\ValidateController() )->register_routes();
		( new Rest\KeptController() )->register_routes();
		Gates\Rest::add_hooks();
		Validation\PostDismissals::register_field();
		add_filter( 'rest_pre_dispatch', array( Abilities::class, 'accept_get' ), 10, 3 );
	}
}
