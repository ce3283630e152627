<?php
/**
 * The classic editor's Validation box.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Classic;

use ValidationAPI\Checks;
use ValidationAPI\Content\Post;
use ValidationAPI\Gates\Kept;
use ValidationAPI\Gates\Refusal;
use ValidationAPI\Gates\Snapshot;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Lists the saved post's issues. Its script, src/classic, then keeps it up to date with the form.
 *
 * @internal
 */
final class Box {

	private const ID     = 'validation-api-box';
	private const ACTION = 'wp_validation_check_form';

	public static function add_hooks(): void {
		add_action( 'add_meta_boxes', array( self::class, 'add' ), 10, 2 );
		add_action( 'wp_ajax_' . self::ACTION, array( self::class, 'answer' ) );
	}

	/**
	 * @param mixed $type The post type, or the kind of another object with meta boxes.
	 * @param mixed $post The post.
	 */
	public static function add( $type, $post = null ): void {
		$screen = get_current_screen();
		if ( ! $post instanceof WP_Post || ! $screen || $screen->is_block_editor() || 'attachment' === $type || ! Checks::for_writers( $post->post_type ) ) {
			return;
		}
		add_meta_box( self::ID, esc_html__( 'Validation', 'validation-api' ), array( self::class, 'render' ), $screen, 'side', 'core' );
		wp_enqueue_script( 'validation-api-classic' );
		wp_enqueue_style( 'validation-api-classic' );

		// It goes right below the Publish box, which no priority can ask for. Above, it would move that button as issues come and go.
		$boxes = &$GLOBALS['wp_meta_boxes'][ $screen->id ]['side']['core'];
		$boxes = wp_array_slice_assoc( $boxes, array( 'submitdiv', self::ID ) ) + $boxes;
	}

	public static function render( WP_Post $post ): void {
		printf(
			'<div class="validation-api-box" tabindex="-1" role="group" aria-label="%s" data-action="%s" data-nonce="%s" data-kept="%s">',
			esc_attr__( 'Validation issues', 'validation-api' ),
			esc_attr( self::ACTION ),
			esc_attr( wp_create_nonce( self::ACTION . "_$post->ID" ) ),
			Kept::exists( $post->ID ) ? 'true' : ''
		);
		printf( '<p class="validation-api-box__stopped">%s</p>', esc_html__( 'Nothing was sent. Fix the errors first.', 'validation-api' ) );
		printf( '<p class="validation-api-box__kept">%s</p>', esc_html__( 'Your text, terms and featured image are kept for you. Changes in other boxes are not.', 'validation-api' ) );
		echo '<div class="validation-api-box__list">';
		// The form's own post object is escaped for editing, and may hold kept work.
		View::render( new Report( new Post( get_post( $post->ID ) ) ) );
		printf(
			'</div><p class="validation-api-box__pending">%s</p><p class="validation-api-box__failed">%s</p></div>',
			esc_html__( 'Checking…', 'validation-api' ),
			esc_html__( 'The form could not be checked just now. It is checked when you publish.', 'validation-api' )
		);
	}

	/** Answers the script with the list for what is in the form. It never changes a live post. */
	public static function answer(): void {
		$id = absint( $_POST['post_ID'] ?? 0 );
		check_ajax_referer( self::ACTION . "_$id" );
		$stored = $id && current_user_can( 'edit_post', $id ) ? get_post( $id ) : null;
		if ( ! $stored ) {
			wp_send_json_error( new \WP_Error( 'forbidden', __( 'Sorry, you are not allowed to edit this post.', 'validation-api' ) ), 403 );
		}
		$changes = Form::changes( $stored, $_POST );
		if ( is_wp_error( $changes ) ) {
			wp_send_json_error( $changes, 400 );
		}

		$report = new Report( new Post( $stored, $changes ), array_map( 'strval', array_keys( $changes['meta'] ) ) );
		ob_start();
		View::render( $report );
		wp_send_json(
			array(
				'html'     => ob_get_clean(),
				'summary'  => View::summary( $report ),
				'stops'    => $report->stops,
				'metaKeys' => $report->meta_keys,
				'isKept'   => self::keep( $stored, $changes, $report, sanitize_key( $_POST['validation_keep'] ?? '' ) ),
			)
		);
	}

	/**
	 * Keeps the work of a writer who is stopped, and says whether it is kept.
	 *
	 * @param array<string, mixed> $changes What is in the form, as Post takes changes.
	 * @param string               $when    `if_stopped` for a click on the button, `if_kept` for what is typed after that.
	 */
	private static function keep( WP_Post $stored, array $changes, Report $report, string $when ): bool {
		$is_stopped = 'if_stopped' === $when && $report->stops;
		if ( ! $is_stopped && ( 'if_kept' !== $when || ! Kept::exists( $stored->ID ) ) ) {
			return false;
		}
		// Only a meta box's own code knows what it would store for its fields.
		$fields = Snapshot::from_changes( $stored->post_type, wp_array_slice_assoc( $changes, array( 'terms', 'featured_media' ) ) );
		foreach ( wp_array_slice_assoc( $changes, array( 'title', 'content', 'excerpt', 'slug' ) ) as $name => $text ) {
			$fields[ Post::COLUMNS[ $name ] ] = $text;
		}
		$kept = Kept::for_post( $stored->ID );
		return $kept->replace( $fields + $kept->values, $is_stopped ? array( Refusal::describe( $report->issues['error'] ) ) : array() );
	}
}
