<?php
/**
 * The route by which both editors read and tick tasks.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use ValidationAPISettings\Routes;
use WP_Error;
use WP_Post;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Controller {

	public static function register(): void {
		$args = array_fill_keys( array( ...Fingerprint::FIELDS, 'task' ), array( 'type' => 'string' ) ) + array(
			'done' => array(
				'type'    => 'boolean',
				'default' => true,
			),
		);
		Routes::route( '/tasks/(?P<post>[1-9]\d*)', 'POST', array( self::class, 'answer' ), $args, fn( $request ) => current_user_can( 'edit_post', (int) $request->get_url_params()['post'] ) );
	}

	/**
	 * Gives the state of a post's tasks for its unsaved fields. With `task`, it first ticks that one, or takes its tick back.
	 *
	 * @return list<array<string, mixed>>|WP_Error
	 */
	public static function answer( WP_REST_Request $request ) {
		$post  = get_post( (int) $request->get_url_params()['post'] );
		$tasks = $post ? Task::of( $post->post_type ) : array();
		if ( ! $post || ( isset( $request['task'] ) && ! isset( $tasks[ $request['task'] ] ) ) ) {
			return new WP_Error( 'validation_api_settings_unknown_task', __( 'This post has no such task.', 'validation-api-settings' ), array( 'status' => 404 ) );
		}
		$known = null;
		$hash  = static function () use ( &$known, $post, $request ): string {
			return $known ??= self::fingerprint( $post, $request );
		};

		$task = $tasks[ $request['task'] ?? '' ] ?? null;
		if ( $task && ! $task->may_tick() ) {
			/* translators: %s: One or more roles. */
			return new WP_Error( 'validation_api_settings_not_your_task', sprintf( __( 'Who can tick this: %s.', 'validation-api-settings' ), $task->role_names() ), array( 'status' => 403 ) );
		}
		// Undo would bring a scheduled post back as scheduled, whatever had become of its tick.
		if ( $task && 'trash' === $post->post_status ) {
			return new WP_Error( 'validation_api_settings_in_trash', __( 'This post is in the Trash. Restore it first.', 'validation-api-settings' ), array( 'status' => 409 ) );
		}
		if ( $task && ! ( $request['done'] ? $task->tick( $post, $hash() ) : $task->withdraw( $post ) ) ) {
			return new WP_Error( 'validation_api_settings_not_saved', __( 'The database did not accept the change.', 'validation-api-settings' ), array( 'status' => 500 ) );
		}
		return array_values( array_map( fn( Task $each ) => $each->state( $post->ID, $hash ), $tasks ) );
	}

	/** Of the post as this user would store it: kses may take something out. */
	private static function fingerprint( WP_Post $post, WP_REST_Request $request ): string {
		$values = array();
		foreach ( array( 'title', 'excerpt', 'content' ) as $name ) {
			$stored   = $post->{"post_$name"};
			$given    = $request[ $name ] ?? $stored;
			$values[] = $given === $stored ? $stored : wp_unslash( sanitize_post_field( "post_$name", wp_slash( $given ), $post->ID, 'db' ) );
		}
		$footnotes = isset( $request['footnotes'] ) ? sanitize_meta( 'footnotes', $request['footnotes'], 'post', $post->post_type ) : get_post_meta( $post->ID, 'footnotes', true );
		return Fingerprint::of( $values[0], $values[1], $values[2], is_string( $footnotes ) ? $footnotes : '' );
	}
}
