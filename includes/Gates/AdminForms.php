<?php
/**
 * The gate on the admin's saving screens.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.Security.NonceVerification, WordPress.Security.ValidatedSanitizedInput -- This only watches, and takes numbers. Core checks the nonce before it writes.

/**
 * Watches the posts that a form names, and tells the user what came of it in the way that each form shows.
 *
 * @internal
 */
final class AdminForms {

	/** Runs before the admin's own hooks, from which other plugins may write the post. */
	public static function watch_request(): void {
		if ( wp_doing_ajax() ) {
			self::ajax( is_string( $_REQUEST['action'] ?? null ) ? $_REQUEST['action'] : '' );
		} elseif ( 'post.php' === $GLOBALS['pagenow'] && $_POST ) {
			self::post_form();
		} elseif ( 'edit.php' === $GLOBALS['pagenow'] && isset( $_REQUEST['bulk_edit'], $_REQUEST['post'] ) ) {
			self::bulk_edit();
		} elseif ( 'revision.php' === $GLOBALS['pagenow'] && is_string( $_REQUEST['action'] ?? null ) && 'restore' === sanitize_text_field( $_REQUEST['action'] ) ) {
			self::restore_revision();
		} elseif ( 'media-upload.php' === $GLOBALS['pagenow'] && is_array( $_POST['attachments'] ?? null ) ) {
			// The old media form writes the text of whatever post it is given.
			array_map( fn( $id ) => self::watch( $id, new Channel() ), array_keys( $_POST['attachments'] ) );
		}
	}

	/** The classic form with its Preview, Quick Draft, and the meta boxes of the block editor. */
	private static function post_form(): void {
		$is_meta_boxes        = isset( $_GET['meta-box-loader'] );
		$channel              = self::form();
		$channel->is_autosave = 'dopreview' === ( $_POST['wp-preview'] ?? '' );
		$channel->shows_kept  = $is_meta_boxes ? 'meta' : 'all';

		if ( isset( $_POST['post_ID'] ) || ! empty( $_POST['ID'] ) ) {
			$write = self::watch( $_POST['post_ID'] ?? $_POST['ID'], $channel );
		} else {
			// Core then creates a post, of the type of the one in the address if there is one.
			$type  = empty( $_GET['post'] ) ? sanitize_key( $_POST['post_type'] ?? '' ) : get_post_type( (int) $_GET['post'] );
			$write = Writes::open( new Write( null, $type ? $type : 'post', $channel->writes_from_here() ) );
		}
		if ( ! $write ) {
			return;
		}

		self::before_redirect(
			static function ( string $location ) use ( $write, $is_meta_boxes ): string {
				Writes::close( $write );
				$refusal = $write->channel->is_autosave ? null : $write->refusal();
				if ( $refusal && $is_meta_boxes ) {
					// A failed request would hang the editor.
					wp_send_json( array( 'validationRefusal' => $refusal->message() ) );
				}
				if ( $refusal ) {
					self::keep_new_custom_field( $write->post_id, $refusal );
					return self::explain( $write, $location );
				}
				return $write->is_released ? self::after_release( $write->post_id, $location ) : $location;
			}
		);
	}

	private static function bulk_edit(): void {
		$writes = array_map( fn( $id ) => self::watch( $id, self::form() ), array_unique( array_map( 'intval', (array) $_REQUEST['post'] ) ) );
		self::before_redirect(
			static function ( string $location ) use ( $writes ): string {
				$count = 0;
				foreach ( array_filter( $writes ) as $write ) {
					$location = self::explain( $write, $location );
					$count   += $write->refusal() ? 1 : 0;
				}
				// Core counts every post that it tried.
				wp_parse_str( (string) wp_parse_url( $location, PHP_URL_QUERY ), $query );
				return $count ? add_query_arg( 'updated', max( 0, (int) ( $query['updated'] ?? 0 ) - $count ), $location ) : $location;
			}
		);
	}

	private static function restore_revision(): void {
		$id       = absint( empty( $_REQUEST['revision'] ) ? $_REQUEST['to'] ?? 0 : $_REQUEST['revision'] );
		$revision = $id ? wp_get_post_revision( $id ) : null;
		$write    = $revision ? self::watch( $revision->post_parent, ( new Channel() )->writes_from_here()->restore( $revision ) ) : null;
		if ( $write ) {
			self::before_redirect( fn( string $location ) => self::explain( $write, $location ) );
		}
	}

	private static function ajax( string $action ): void {
		$channel = self::form();
		switch ( $action ) {
			case 'heartbeat':
				$channel->is_autosave  = true;
				$channel->stores_later = array();
				self::watch( $_POST['data']['wp_autosave']['post_id'] ?? 0, $channel, false );
				return;
			case 'inline-save':
			case 'wp-fullscreen-save-post':
				$write = self::watch( $_POST['post_ID'] ?? 0, $channel );
				break;
			case 'add-meta':
			case 'set-post-thumbnail':
				$channel->keeps = false;
				$row            = is_array( $_POST['meta'] ?? null ) && ! isset( $_POST['metakeyselect'] ) && ! isset( $_POST['metakeyinput'] ) ? get_metadata_by_mid( 'post', (int) key( $_POST['meta'] ) ) : null;
				$write          = self::watch( 'add-meta' === $action && $row ? $row->post_id : $_POST['post_id'] ?? 0, $channel );
				break;
			case 'delete-meta':
				self::delete_custom_field( (int) ( $_POST['id'] ?? 0 ) );
				return;
			default:
				return;
		}
		if ( ! $write ) {
			return;
		}

		// Quick Edit loads the list table right after it has saved, to answer with the post's row.
		add_filter(
			'wp_list_table_class_name',
			static function ( $name ) use ( $write ) {
				if ( did_action( 'pre_post_update' ) && doing_action( 'wp_ajax_inline-save' ) && ! doing_action( 'save_post' ) ) {
					Writes::close( $write );
				}
				return $name;
			}
		);
		// These forms show an answer of plain text as an error, and stay open.
		ob_start(
			static function ( string $answer ) use ( $write ): string {
				$refusal = $write->refusal();
				if ( $refusal && ! headers_sent() ) {
					header( 'Content-Type: text/html; charset=' . get_option( 'blog_charset' ) );
				}
				return $refusal ? esc_html( $refusal->message() ) : $answer;
			}
		);
	}

	/** Is refused beforehand, since a row that was put back would have another id than the one in the form. */
	private static function delete_custom_field( int $meta_id ): void {
		$row  = get_metadata_by_mid( 'post', $meta_id );
		$post = $row && current_user_can( 'edit_post', (int) $row->post_id ) ? get_post( (int) $row->post_id ) : null;
		if ( ! $row || ! $post || ! Policy::is_live( $post->post_status ) ) {
			return;
		}
		require_once ABSPATH . 'wp-admin/includes/post.php';
		$rest    = array_filter( (array) has_meta( $post->ID ), fn( $other ) => $other['meta_key'] === $row->meta_key && (int) $other['meta_id'] !== $meta_id );
		$channel = new Channel();

		$channel->aborts = Channel::ABORT_LIVE;
		$channel->announce_rows( $post->post_type, $row->meta_key, array_map( 'maybe_unserialize', array_column( $rest, 'meta_value' ) ) );
		$write   = new Write( $post, $post->post_type, $channel );
		$refusal = $write->refuses( wp_slash( $post->to_array() ) ) ? $write->refusal() : null;
		if ( $refusal ) {
			wp_die( esc_html( $refusal->message() ) );
		}
	}

	/** What only a meta box's own code can make of its fields isn't known before it has run. */
	private static function form(): Channel {
		$channel               = new Channel();
		$channel->stores_later = array( 'meta' );
		return $channel;
	}

	/**
	 * @param mixed $id       A post's id, as the form has it.
	 * @param bool  $is_eager False for a request that seldom writes the post.
	 */
	private static function watch( $id, Channel $channel, bool $is_eager = true ): ?Write {
		$post = (int) $id ? get_post( (int) $id ) : null;
		if ( ! $post || ! current_user_can( 'edit_post', $post->ID ) ) {
			return null;
		}
		$write = Writes::open( new Write( $post, $post->post_type, $channel ) );
		if ( $is_eager ) {
			$write->begin();
		}
		return $write;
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
	private static function explain( Write $write, string $location ): string {
		Writes::close( $write );
		$refusal = $write->refusal();
		if ( $refusal ) {
			Notices::add( $write->post_id, $refusal->message() );
		}
		return $refusal ? remove_query_arg( array( 'message', 'revision' ), $location ) : $location;
	}

	/** Core chose its message, and skipped a step, while the post still had its old status. */
	private static function after_release( int $post_id, string $location ): string {
		_fix_attachment_links( $post_id );
		if ( ! isset( $_POST['save'] ) && ! isset( $_POST['publish'] ) ) {
			return $location;
		}
		$published = isset( $_POST['publish'] ) ? 6 : 1;
		return Policy::is_live( (string) get_post_status( $post_id ) ) ? add_query_arg( 'message', 'future' === get_post_status( $post_id ) ? 9 : $published, $location ) : $location;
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
