<?php
/**
 * What a user hasn't been told yet.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

/**
 * Messages about posts, which wait in the user's options for the next admin screen.
 *
 * @internal
 */
final class Notices {

	private const OPTION = 'wp_validation_notices';

	/** A bulk edit takes at most this many posts. */
	private const MAX = 999;

	/** @param string $message Plain text. It replaces any earlier one about the post. */
	public static function add( int $post_id, string $message ): void {
		update_user_option( get_current_user_id(), self::OPTION, wp_slash( array_slice( array_replace( self::all(), array( $post_id => $message ) ), -self::MAX, null, true ) ) );
	}

	/**
	 * @param int $post_id The post on the screen, which needs no name. Its message is left out if Kept shows the same.
	 * @return list<string> Plain text.
	 */
	public static function waiting( int $post_id ): array {
		$messages = array();
		foreach ( self::all() as $id => $message ) {
			if ( $id !== $post_id ) {
				$title = $id ? wp_validation_get_text( get_post_field( 'post_title', $id, 'raw' ) ) : '';
				/* translators: 1: A post's title. 2: Why it was not changed. */
				$messages[] = sprintf( __( '“%1$s”: %2$s', 'validation-api' ), '' === $title ? "#$id" : $title, $message );
			} elseif ( ( Kept::find( $id )->message ?? null ) !== $message ) {
				$messages[] = $message;
			}
		}
		return $messages;
	}

	/** The post editor has them from its settings by now. */
	public static function show(): void {
		$screen = get_current_screen();
		// The block editor's meta box request is answered with a whole screen, which nobody sees.
		if ( ! self::all() || ! $screen || wp_is_json_request() || ( $screen->is_block_editor() && 'post' !== $screen->base ) ) {
			return;
		}
		$messages = $screen->is_block_editor() ? array() : self::waiting( 'post' === $screen->base ? (int) get_the_ID() : -1 );
		delete_user_option( get_current_user_id(), self::OPTION );
		foreach ( $messages as $message ) {
			wp_admin_notice( esc_html( $message ), array( 'type' => 'error' ) );
		}
	}

	/** @return array<int, string> By post id. */
	private static function all(): array {
		$waiting = get_user_option( self::OPTION );
		return is_array( $waiting ) ? array_filter( $waiting, 'is_string' ) : array();
	}
}
