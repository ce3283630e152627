<?php
/**
 * The gate on the admin's forms that are sent by Ajax.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\PostMeta;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.Security.NonceVerification, WordPress.Security.ValidatedSanitizedInput -- This only watches, and takes numbers. Core checks the nonce before it writes.

/**
 * Quick Edit, the Custom Fields box, the featured image and the classic editor's autosave.
 * These forms show an answer of plain text as an error, and stay open.
 *
 * @internal
 */
final class AjaxForms {

	/** Quick Edit fills its form from the post's row in the list, so a save that is refused in part must renew that row. */
	private const RENEW_ROW = 'jQuery( document ).on( "ajaxSuccess", function ( event, request ) {
		var found = /<input class="validation-api-row"[^>]*>$/.exec( request.responseText || "" );
		if ( found ) {
			var row = jQuery( jQuery.parseHTML( jQuery( found[ 0 ] ).val() ) ).filter( "tr" );
			var old = jQuery( document.getElementById( row.attr( "id" ) ) );
			old.replaceWith( row.toggle( old.is( ":visible" ) ) );
		}
	} );';

	/** Runs on the Posts list. */
	public static function add_script(): void {
		wp_add_inline_script( 'inline-edit-post', self::RENEW_ROW );
	}

	public static function watch( string $action ): void {
		switch ( $action ) {
			case 'heartbeat':
				Gate::open_if_editable( (int) ( $_POST['data']['wp_autosave']['post_id'] ?? 0 ), SaveMethod::autosave() );
				break;
			case 'inline-save':
			case 'wp-fullscreen-save-post':
				self::watch_form( (int) ( $_POST['post_ID'] ?? 0 ) );
				break;
			case 'add-meta':
				self::watch_form( self::post_of_custom_field() );
				break;
			case 'set-post-thumbnail':
				self::watch_form( (int) ( $_POST['post_id'] ?? 0 ) );
				break;
			case 'delete-meta':
				self::delete_custom_field( (int) ( $_POST['id'] ?? 0 ) );
				break;
		}
	}

	private static function watch_form( int $post_id ): void {
		$save = Gate::open_if_editable( $post_id, SaveMethod::ajax_form() );
		if ( ! $save ) {
			return;
		}
		// Quick Edit loads the list table right after it has saved, to answer with the post's row.
		add_filter(
			'wp_list_table_class_name',
			static function ( $name ) use ( $save ) {
				if ( did_action( 'pre_post_update' ) && doing_action( 'wp_ajax_inline-save' ) && ! doing_action( 'save_post' ) ) {
					Gate::close( $save );
				}
				return $name;
			}
		);
		ob_start( fn( string $answer ) => self::explain( $save, $answer ) );
	}

	/** Replaces core's answer with the reason for a refusal, if there is one. */
	private static function explain( Save $save, string $answer ): string {
		$refusal = $save->refusal();
		if ( ! $refusal ) {
			return $answer;
		}
		if ( ! headers_sent() ) {
			header( 'Content-Type: text/html; charset=' . get_option( 'blog_charset' ) );
		}
		// Quick Edit takes any answer with a row's tag for a success, and strips other tags. So the row goes in an attribute.
		$has_row = 0 === strpos( ltrim( $answer ), '<tr' );
		$row     = sprintf( '<input class="validation-api-row" type="hidden" value="%s">', esc_textarea( $answer ) );
		return esc_html( $refusal->message() ) . ( $has_row ? $row : '' );
	}

	/** The box names the post for a new field, and only the field's id for a stored one. */
	private static function post_of_custom_field(): int {
		$is_stored = is_array( $_POST['meta'] ?? null ) && ! isset( $_POST['metakeyselect'] ) && ! isset( $_POST['metakeyinput'] );
		$field     = $is_stored ? get_metadata_by_mid( 'post', (int) key( $_POST['meta'] ) ) : null;
		return (int) ( $field ? $field->post_id : $_POST['post_id'] ?? 0 );
	}

	/** This is refused beforehand, since a field that was put back would have another id than the one in the form. */
	private static function delete_custom_field( int $meta_id ): void {
		$field = get_metadata_by_mid( 'post', $meta_id );
		if ( ! $field ) {
			return;
		}
		require_once ABSPATH . 'wp-admin/includes/post.php';
		$post_id = (int) $field->post_id;
		$save    = Gate::open_if_editable( $post_id, SaveMethod::ajax_form() );
		$checker = $save ? $save->checker() : null;
		$post    = get_post( $post_id );
		if ( ! $checker || ! $post || ! Policy::is_live( $post->post_status ) ) {
			return;
		}

		$is_left = fn( $row ) => $row['meta_key'] === $field->meta_key && (int) $row['meta_id'] !== $meta_id;
		$rows    = array_map( 'maybe_unserialize', array_column( array_filter( (array) has_meta( $post_id ), $is_left ), 'meta_value' ) );
		$meta    = array( $field->meta_key => PostMeta::as_change( $post->post_type, $field->meta_key, $rows ) );
		$errors  = $checker->errors( $post, array(), array( 'meta' => $meta ) );
		if ( $errors ) {
			$refusal = new Refusal();
			$refusal->add( $errors, array(), array() );
			wp_die( esc_html( $refusal->message() ) );
		}
	}
}
