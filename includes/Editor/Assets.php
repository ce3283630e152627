<?php
/**
 * The editor script and style.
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
		$dir   = dirname( $this->file );
		$asset = require "$dir/build/validation-api.asset.php";

		wp_register_script( 'validation-api-script', plugin_dir_url( $this->file ) . 'build/validation-api.js', $asset['dependencies'], $asset['version'], true );
		wp_set_script_translations( 'validation-api-script', 'validation-api', "$dir/languages" );
		wp_register_style( 'validation-api-style', plugin_dir_url( $this->file ) . 'build/validation-api.css', array(), $asset['version'] );

		add_action( 'enqueue_block_editor_assets', array( $this, 'enqueue_script' ) );
		add_action( 'enqueue_block_assets', array( $this, 'enqueue_style' ) );
	}

	public function enqueue_script(): void {
		if ( $this->is_needed() ) {
			wp_enqueue_script( 'validation-api-script' );
		}
	}

	/** Styles reach the canvas iframe through `enqueue_block_assets` alone. */
	public function enqueue_style(): void {
		if ( $this->is_needed() ) {
			wp_enqueue_style( 'validation-api-style' );
		}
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
