<?php
/**
 * Refused work, back in the editor.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\Content\PostMeta;
use ValidationAPI\Gates\Kept;
use ValidationAPI\Gates\Snapshot;
use ValidationAPI\Rest\Fields;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Opens a post with the user's Kept values in their fields, in either editor.
 *
 * Meta boxes are given the kept meta in place of the stored, so each shows it in its own way, whatever its fields are called.
 *
 * @internal
 */
final class KeptWork {

	private const DISCARD = 'wp_validation_discard';

	private WP_Post $post;
	private Kept $kept;

	private function __construct( WP_Post $post, Kept $kept ) {
		$this->post = $post;
		$this->kept = $kept;
	}

	public static function add_hooks(): void {
		// By then the block editor has loaded the post as it is stored.
		add_action( 'add_meta_boxes', array( self::class, 'open' ), PHP_INT_MIN, 2 );
		add_action( 'admin_post_' . self::DISCARD, array( self::class, 'discard' ) );
		add_filter( 'block_editor_settings_all', array( self::class, 'list_posts' ), 11 );
	}

	/**
	 * The block editor opens other posts without a page load, and asks for the work of those that are listed.
	 *
	 * @param array<string, mixed> $settings The block editor's.
	 * @return array<string, mixed>
	 */
	public static function list_posts( $settings ) {
		if ( isset( $settings['validationApi'] ) ) {
			$settings['validationApi']['keptPosts'] = Kept::posts();
		}
		return $settings;
	}

	/** @return array{edits: object, message: string} The work as the block editor takes it. */
	public static function describe( WP_Post $post, Kept $kept ): array {
		return array(
			'edits'   => (object) Fields::edits( $post->post_type, $kept->values ),
			'message' => ( new self( $post, $kept ) )->message(),
		);
	}

	/**
	 * @param mixed $type What is being edited.
	 * @param mixed $post A post, or a comment or link.
	 */
	public static function open( $type, $post = null ): void {
		$kept = $post instanceof WP_Post && 'GET' === ( $_SERVER['REQUEST_METHOD'] ?? '' ) ? Kept::find( $post->ID ) : null; // phpcs:ignore WordPress.Security.ValidatedSanitizedInput
		if ( ! $kept ) {
			return;
		}
		$work = new self( $post, $kept );
		add_filter( 'get_post_metadata', array( $work, 'filter_meta' ), PHP_INT_MAX, 4 );
		add_filter( 'block_editor_settings_all', array( $work, 'add_to_settings' ), 11 );
		add_action( 'admin_notices', array( $work, 'show_notice' ) );
		add_action( 'edit_form_top', fn( $shown ) => ClassicForm::refill( $shown, $kept ), PHP_INT_MIN );
	}

	public static function discard(): void {
		$id = absint( $_GET['post'] ?? 0 );
		check_admin_referer( self::DISCARD . "_$id" );
		if ( ! current_user_can( 'edit_post', $id ) ) {
			wp_die( esc_html__( 'Sorry, you are not allowed to edit this post.', 'validation-api' ), 403 );
		}
		$kept = Kept::find( $id );
		if ( $kept ) {
			$kept->discard();
		}
		wp_safe_redirect( (string) get_edit_post_link( $id, 'raw' ) );
		exit;
	}

	/**
	 * @param mixed $value  Null, or another plugin's answer.
	 * @param mixed $id     A post's id.
	 * @param mixed $key    A key, or '' for all.
	 * @param mixed $single Whether only the first row is wanted.
	 * @return mixed
	 */
	public function filter_meta( $value, $id, $key, $single ) {
		$meta = $id === $this->post->ID ? Snapshot::of_kind( $this->kept->values, 'meta' ) : array();
		if ( $meta && ! $key && ! $single ) {
			return array_filter( array_replace( $value ?? ( (array) update_meta_cache( 'post', array( $id ) ) )[ $id ], $meta ) );
		}
		return is_scalar( $key ) && isset( $meta[ (string) $key ] ) ? PostMeta::as_filtered( array_map( 'maybe_unserialize', $meta[ (string) $key ] ), (bool) $single ) : $value;
	}

	/**
	 * @param array<string, mixed> $settings The block editor's.
	 * @return array<string, mixed>
	 */
	public function add_to_settings( $settings ) {
		if ( isset( $settings['validationApi'] ) && wp_script_is( 'validation-api-script', 'registered' ) ) {
			wp_enqueue_script( 'validation-api-script' );
			$settings['validationApi']['kept'] = self::describe( $this->post, $this->kept ) + array(
				'postId'     => $this->post->ID,
				'discardUrl' => $this->discard_url(),
			);
			if ( $this->repeats_autosave() ) {
				unset( $settings['autosave'] );
			}
		}
		return $settings;
	}

	public function show_notice(): void {
		$screen = get_current_screen();
		if ( $screen && ! $screen->is_block_editor() ) {
			wp_admin_notice(
				sprintf( '%s <a href="%s">%s</a>', esc_html( $this->message() ), esc_url( $this->discard_url() ), esc_html__( 'Discard what was not saved', 'validation-api' ) ),
				array( 'type' => 'error' )
			);
			if ( $this->repeats_autosave() ) {
				// The form has no filter for its notice of an autosave.
				$GLOBALS['notice'] = false; // phpcs:ignore WordPress.WP.GlobalVariablesOverride
			}
		}
	}

	private function message(): string {
		$is_stale = strtotime( "{$this->post->post_modified_gmt} UTC" ) > $this->kept->time;
		return $this->kept->message . ' ' . __( 'What was not saved is back in its fields.', 'validation-api' )
			. ( $is_stale ? ' ' . __( 'The post has been saved since, so saving these may replace newer work.', 'validation-api' ) : '' );
	}

	/** Core would offer the autosave as newer than what is on the screen. */
	private function repeats_autosave(): bool {
		$autosave = wp_get_post_autosave( $this->post->ID );
		return $autosave && $this->kept->matches_autosave( $autosave );
	}

	private function discard_url(): string {
		$args = array(
			'action'   => self::DISCARD,
			'post'     => $this->post->ID,
			'_wpnonce' => wp_create_nonce( self::DISCARD . "_{$this->post->ID}" ),
		);
		return add_query_arg( $args, admin_url( 'admin-post.php' ) );
	}
}
