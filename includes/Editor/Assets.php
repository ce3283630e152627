<?php
/**
 * The editors' scripts and styles.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\Checks;

defined( 'ABSPATH' ) || exit;

/**
 * The handles always exist in the admin, for others to depend on. They load only where there is a check to run.
 *
 * @internal
 */
final class Assets {

	private string $file;

	public function __construct( string $file ) {
		$this->file = $file;
	}

	public function add_hooks(): void {
		$this->register( 'validation-api', 'validation-api-script', 'validation-api-style' );
		$this->register( 'classic', 'validation-api-classic', 'validation-api-classic' );
		wp_set_script_translations( 'validation-api-script', 'validation-api', dirname( $this->file ) . '/languages' );

		add_action( 'enqueue_block_editor_assets', array( $this, 'enqueue_script' ) );
		add_action( 'enqueue_block_assets', array( $this, 'enqueue_style' ) );
	}

	public function enqueue_script(): void {
		if ( $this->is_needed() ) {
			wp_enqueue_script( 'validation-api-script' );
			// The script loads this file by itself. WordPress.org gives its texts a translation file of their own.
			wp_register_script( 'validation-api-list', plugin_dir_url( $this->file ) . 'build/list.js', array(), VALIDATION_API_VERSION, true );
			wp_set_script_translations( 'validation-api-list', 'validation-api', dirname( $this->file ) . '/languages' );
			wp_add_inline_script( 'validation-api-script', (string) wp_scripts()->print_translations( 'validation-api-list', false ), 'before' );
		}
	}

	/** Styles reach the canvas iframe through `enqueue_block_assets` alone. */
	public function enqueue_style(): void {
		if ( $this->is_needed() ) {
			wp_enqueue_style( 'validation-api-style' );
		}
	}

	/** @param non-empty-string $script The script's handle. */
	private function register( string $name, string $script, string $style ): void {
		$asset = require dirname( $this->file ) . "/build/$name.asset.php";
		wp_register_script( $script, plugin_dir_url( $this->file ) . "build/$name.js", $asset['dependencies'], $asset['version'], true );
		wp_register_style( $style, plugin_dir_url( $this->file ) . "build/$name.css", array(), $asset['version'] );
	}

	/** The widget editors fire the same actions, but hold no post. */
	private function is_needed(): bool {
		$screen = get_current_screen();
		return $screen
			&& in_array( $screen->base, array( 'post', 'site-editor' ), true )
			&& $screen->is_block_editor()
			&& Checks::all();
	}
}
