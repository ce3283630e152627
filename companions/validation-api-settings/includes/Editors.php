<?php
/**
 * What writers get of the checks that administrators made.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use ValidationAPISettings\Own\Entry;
use ValidationAPISettings\Own\Registrar;
use ValidationAPISettings\Tasks\Task;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Most kinds are rules, and need nothing here. Tasks and forbidden blocks have a script, which loads only where there is one.
 *
 * @internal
 */
final class Editors {

	public static function add_hooks(): void {
		add_action( 'enqueue_block_editor_assets', array( self::class, 'enqueue' ), 20 );
		add_action( 'add_meta_boxes', array( self::class, 'add_box' ), 10, 2 );
	}

	public static function enqueue(): void {
		$checks = array();
		foreach ( wp_script_is( 'validation-api-script' ) ? Registrar::running() : array() as $entry => $data ) {
			if ( in_array( $data['kind'], array( 'task', 'forbidden' ), true ) ) {
				$checks[] = array(
					'id'        => $entry->id,
					'check'     => Entry::OWNER . '/' . $entry->name(),
					'kind'      => $data['kind'],
					'postTypes' => $data['post_types'],
				);
			}
		}
		if ( $checks ) {
			wp_add_inline_script( Assets::enqueue_script( 'editor' ), 'window.validationApiSettings = ' . wp_json_encode( $checks, JSON_HEX_TAG ) . ';', 'before' );
		}
	}

	/**
	 * @param mixed $type The post type, or the kind of another object with meta boxes.
	 * @param mixed $post The post.
	 */
	public static function add_box( $type, $post = null ): void {
		$screen = get_current_screen();
		if ( $post instanceof WP_Post && $screen && ! $screen->is_block_editor() && Task::of( $post->post_type ) ) {
			$render = static function () use ( $post ): void {
				printf( '<div id="validation-api-tasks" data-post="%d"></div><p class="hide-if-js">%s</p>', (int) $post->ID, esc_html__( 'Ticking a task needs JavaScript.', 'validation-api-settings' ) );
			};
			add_meta_box( 'validation-api-tasks-box', esc_html__( 'Tasks', 'validation-api-settings' ), $render, $screen, 'side' );
			Assets::enqueue_script( 'classic' );
		}
	}
}
