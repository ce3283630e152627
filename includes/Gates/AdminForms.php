<?php
/**
 * The gate on the admin's forms that end in a redirect.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.Security.NonceVerification, WordPress.Security.ValidatedSanitizedInput -- This only watches, and takes numbers. Core checks the nonce before it writes.

/**
 * Watches the posts that a form names. The user is told of a refusal on the screen that they are sent to.
 *
 * @internal
 */
final class AdminForms {

	/** The numbers of core's messages above the classic form. */
	private const MESSAGE_UPDATED   = 1;
	private const MESSAGE_PUBLISHED = 6;
	private const MESSAGE_SCHEDULED = 9;

	/** Runs before the admin's own hooks, from which other plugins may write the post. */
	public static function watch_request(): void {
		$page   = $GLOBALS['pagenow'];
		$action = is_string( $_REQUEST['action'] ?? null ) ? $_REQUEST['action'] : '';
		if ( wp_doing_ajax() ) {
			AjaxForms::watch( $action );
		} elseif ( 'post.php' === $page && $_POST ) {
			self::post_form();
		} elseif ( 'edit.php' === $page && isset( $_REQUEST['bulk_edit'], $_REQUEST['post'] ) ) {
			self::bulk_edit();
		} elseif ( 'revision.php' === $page && 'restore' === sanitize_text_field( $action ) ) {
			self::restore_revision();
		} elseif ( 'media-upload.php' === $page && is_array( $_POST['attachments'] ?? null ) ) {
			array_map( fn( $id ) => Gate::open_if_editable( $id, SaveMethod::media_form() ), array_keys( $_POST['attachments'] ) );
		}
	}

	/** The classic form with its Preview, Quick Draft, and the meta boxes of the block editor. */
	private static function post_form(): void {
		$is_meta_boxes = isset( $_GET['meta-box-loader'] );
		$method        = $is_meta_boxes ? SaveMethod::meta_boxes() : SaveMethod::classic_form();
		if ( 'dopreview' === ( $_POST['wp-preview'] ?? '' ) ) {
			$method = SaveMethod::classic_preview();
		}

		if ( isset( $_POST['post_ID'] ) || ! empty( $_POST['ID'] ) ) {
			$save = Gate::open_if_editable( (int) ( $_POST['post_ID'] ?? $_POST['ID'] ), $method );
		} else {
			// Core then creates a post, of the type of the one in the address if there is one.
			$type = empty( $_GET['post'] ) ? sanitize_key( $_POST['post_type'] ?? '' ) : get_post_type( (int) $_GET['post'] );
			$save = Gate::open( new Save( 0, $type ? $type : 'post', SaveMethod::classic_form_for_new_post() ) );
		}
		if ( ! $save ) {
			return;
		}

		self::before_redirect(
			static function ( string $location ) use ( $save, $is_meta_boxes ): string {
				Gate::close( $save );
				$refusal = $save->method()->is_autosave() ? null : $save->refusal();
				if ( $refusal && $is_meta_boxes ) {
					// A failed request would hang the editor.
					wp_send_json( array( 'validationRefusal' => $refusal->message() ) );
				}
				if ( $refusal ) {
					self::keep_new_custom_field( $save->post_id(), $refusal );
					return self::explain( $save, $location );
				}
				return $save->was_stored_late() ? self::fix_success_message( $save->post_id(), $location ) : $location;
			}
		);
	}

	private static function bulk_edit(): void {
		$ids   = array_unique( array_map( 'intval', (array) $_REQUEST['post'] ) );
		$saves = array_filter( array_map( fn( $id ) => Gate::open_if_editable( $id, SaveMethod::bulk_edit() ), $ids ) );
		self::before_redirect(
			static function ( string $location ) use ( $saves ): string {
				$refused = 0;
				foreach ( $saves as $save ) {
					$location = self::explain( $save, $location );
					$refused += $save->refusal() ? 1 : 0;
				}
				// Core counts every post that it tried.
				wp_parse_str( (string) wp_parse_url( $location, PHP_URL_QUERY ), $query );
				return $refused ? add_query_arg( 'updated', max( 0, (int) ( $query['updated'] ?? 0 ) - $refused ), $location ) : $location;
			}
		);
	}

	private static function restore_revision(): void {
		$id       = absint( empty( $_REQUEST['revision'] ) ? $_REQUEST['to'] ?? 0 : $_REQUEST['revision'] );
		$revision = $id ? wp_get_post_revision( $id ) : null;
		$save     = $revision ? Gate::open_if_editable( $revision->post_parent, SaveMethod::revision( $revision ) ) : null;
		if ( $save ) {
			self::before_redirect( fn( string $location ) => self::explain( $save, $location ) );
		}
	}

	/** @param callable(string): string $finish Runs once, before other plugins see where the user is sent. */
	private static function before_redirect( callable $finish ): void {
		$is_done = false;
		$once    = static function ( $location ) use ( &$is_done, $finish ) {
			$is_first = ! $is_done;
			$is_done  = true;
			return $is_first ? $finish( (string) $location ) : $location;
		};
		add_filter( 'redirect_post_location', $once, PHP_INT_MIN );
		add_filter( 'wp_redirect', $once, PHP_INT_MIN );
	}

	/** Replaces core's message of success with the reason for a refusal, if there is one. */
	private static function explain( Save $save, string $location ): string {
		Gate::close( $save );
		$refusal = $save->refusal();
		if ( ! $refusal ) {
			return $location;
		}
		Notices::add( $save->post_id(), $refusal->message() );
		return remove_query_arg( array( 'message', 'revision' ), $location );
	}

	/** Core chose its message, and skipped a step, while the post still had its old status. */
	private static function fix_success_message( int $post_id, string $location ): string {
		_fix_attachment_links( $post_id );
		$status = (string) get_post_status( $post_id );
		if ( ! Policy::is_live( $status ) || ( ! isset( $_POST['save'] ) && ! isset( $_POST['publish'] ) ) ) {
			return $location;
		}
		$message = isset( $_POST['publish'] ) ? self::MESSAGE_PUBLISHED : self::MESSAGE_UPDATED;
		return add_query_arg( 'message', 'future' === $status ? self::MESSAGE_SCHEDULED : $message, $location );
	}

	/** The Custom Fields box shows only the rows that are stored, so a new one comes back where it was typed. */
	private static function keep_new_custom_field( int $post_id, Refusal $refusal ): void {
		$key = wp_unslash( empty( $_POST['metakeyinput'] ) ? $_POST['metakeyselect'] ?? '' : $_POST['metakeyinput'] );
		if ( is_string( $key ) && is_string( $_POST['metavalue'] ?? null ) && isset( $refusal->values[ 'meta:' . trim( $key ) ] ) ) {
			Kept::add_fields(
				$post_id,
				array(
					'metakeyinput' => trim( $key ),
					'metavalue'    => wp_unslash( $_POST['metavalue'] ),
				)
			);
		}
	}
}
