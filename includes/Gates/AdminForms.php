<?php
/**
 * The gates on the classic form, Quick Edit and bulk edit.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Checks;

// phpcs:disable WordPress.Security.NonceVerification -- This only watches. Core checks the nonce before it writes.

/**
 * Puts a Write on each post that a form names, and tells the user what came of it.
 *
 * @internal
 */
final class AdminForms {

	private const FLAG = 'validation-held';

	public static function add_hooks(): void {
		add_action( 'load-post.php', array( self::class, 'classic_form' ) );
		add_action( 'load-edit.php', array( self::class, 'bulk_edit' ) );
		add_action( 'wp_ajax_inline-save', array( self::class, 'quick_edit' ), 0 );
		add_action( 'admin_notices', array( self::class, 'show_notice' ) );
		add_filter( 'removable_query_args', fn( $args ) => array_merge( $args, array( self::FLAG ) ) );
	}

	public static function classic_form(): void {
		// Refusing the block editor's meta box request would hang it.
		if ( ! isset( $_POST['post_ID'] ) || isset( $_GET['meta-box-loader'] ) || 'dopreview' === sanitize_key( $_POST['wp-preview'] ?? '' ) ) {
			return;
		}
		$writes = self::watch( array( (int) $_POST['post_ID'] ) );
		add_filter(
			'redirect_post_location',
			static function ( $location ) use ( $writes ) {
				$write = $writes[0] ?? null;
				if ( ! $write || '' === $write->message ) {
					return $location;
				}
				$typed = $write->refused ? FormFields::unsaved( $write->post_id ) : array();
				/* translators: %s: A list of form fields with their values. */
				$more = $typed ? array( sprintf( __( 'The form also held this, which was not saved: %s', 'validation-api' ), implode( '; ', $typed ) ) ) : array();
				return self::with_notice( remove_query_arg( 'message', $location ), array( $write->message, ...$more ) );
			}
		);
	}

	public static function quick_edit(): void {
		$writes = self::watch( array( intval( $_POST['post_ID'] ?? 0 ) ) );
		if ( $writes ) {
			// Quick Edit shows an answer that isn't a table row as an error, and keeps its form open.
			ob_start( fn( $row ) => $writes[0]->message ? esc_html( $writes[0]->message ) : $row );
		}
	}

	public static function bulk_edit(): void {
		if ( ! isset( $_REQUEST['bulk_edit'], $_REQUEST['post'] ) ) {
			return;
		}
		$writes = self::watch( array_map( 'intval', (array) $_REQUEST['post'] ) );
		add_filter(
			'wp_redirect',
			static function ( $location ) use ( $writes ) {
				$messages = array();
				foreach ( array_filter( $writes, fn( Write $write ) => '' !== $write->message ) as $write ) {
					$title = wp_validation_get_text( get_post_field( 'post_title', $write->post_id, 'raw' ) );
					/* translators: 1: A post's title. 2: Why it was not changed. */
					$messages[] = sprintf( __( '“%1$s”: %2$s', 'validation-api' ), '' === $title ? "#$write->post_id" : $title, $write->message );
				}
				if ( ! $messages ) {
					return $location;
				}
				// Core counts every post that it tried.
				wp_parse_str( (string) wp_parse_url( $location, PHP_URL_QUERY ), $query );
				return self::with_notice( add_query_arg( 'updated', max( 0, (int) ( $query['updated'] ?? 0 ) - count( $messages ) ), $location ), $messages );
			}
		);
	}

	public static function show_notice(): void {
		if ( ! isset( $_GET[ self::FLAG ] ) ) {
			return;
		}
		$key      = self::notice_key( sanitize_key( $_GET[ self::FLAG ] ) );
		$messages = get_transient( $key );
		delete_transient( $key );
		foreach ( is_array( $messages ) ? $messages : array() as $message ) {
			wp_admin_notice( esc_html( $message ), array( 'type' => 'error' ) );
		}
	}

	/**
	 * @param array<int> $ids The posts that the form names.
	 * @return list<Write>
	 */
	private static function watch( array $ids ): array {
		$writes = array();
		foreach ( Checks::all() ? array_unique( array_filter( $ids ) ) : array() as $id ) {
			if ( current_user_can( 'edit_post', $id ) ) {
				$writes[ $id ] = new Write( $id );
			}
		}

		// A write ends when the outermost save of its post does: meta boxes have saved by then.
		$open   = $writes;
		$finish = static function ( int $id ) use ( &$open ): void {
			$write = $open[ $id ] ?? null;
			if ( $write && $write->is_judged() && ! doing_action( 'save_post' ) && ! doing_action( 'save_post_' . get_post_type( $id ) ) ) {
				unset( $open[ $id ] );
				$write->finish();
			}
		};
		add_action( 'wp_after_insert_post', $finish, PHP_INT_MAX );
		return array_values( $writes );
	}

	/** @param array<string> $messages Plain text. */
	private static function with_notice( string $location, array $messages ): string {
		$token = strtolower( wp_generate_password( 8, false ) );
		set_transient( self::notice_key( $token ), $messages, 10 * MINUTE_IN_SECONDS );
		return add_query_arg( self::FLAG, $token, $location );
	}

	private static function notice_key( string $token ): string {
		return 'wp_validation_notice_' . get_current_user_id() . "_$token";
	}
}
