<?php
/**
 * The work of a writer whom the block editor has stopped.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Rest;

use ValidationAPI\Editor\KeptWork;
use ValidationAPI\Gates\Kept;
use ValidationAPI\Gates\Snapshot;
use WP_Error;
use WP_Post;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * GET and POST /wp-validation/v1/kept, which read and replace the current user's Kept work. Only the editor uses them.
 *
 * @internal
 */
final class KeptController {

	private const NUMBERS = array( 'author', 'parent', 'menu_order', 'featured_media' );

	public function register_routes(): void {
		$post = array(
			'id'   => array(
				'type'     => array( 'integer', 'string' ),
				'required' => true,
			),
			'type' => array(
				'type'     => 'string',
				'required' => true,
			),
		);
		register_rest_route(
			'wp-validation/v1',
			'/kept',
			array(
				array(
					'methods'             => 'GET',
					'args'                => $post,
					'callback'            => array( $this, 'read' ),
					'permission_callback' => array( $this, 'authorize' ),
					'show_in_index'       => false,
				),
				array(
					'methods'             => 'POST',
					'args'                => $post + self::work_arguments(),
					'callback'            => array( $this, 'replace' ),
					'permission_callback' => array( $this, 'authorize' ),
					'show_in_index'       => false,
				),
			)
		);
	}

	/** @return true|WP_Error */
	public function authorize( WP_REST_Request $request ) {
		$post = self::find_post( $request );
		if ( $post && ( is_numeric( $request['id'] ) ? current_user_can( 'edit_post', $post->ID ) : current_user_can( 'edit_theme_options' ) ) ) {
			return true;
		}
		return new WP_Error( 'rest_forbidden', __( 'Sorry, you are not allowed to edit this post.', 'validation-api' ), array( 'status' => rest_authorization_required_code() ) );
	}

	/** @return array{edits: object, message: string} */
	public function read( WP_REST_Request $request ): array {
		$post = self::find_post( $request );
		$kept = $post ? self::find_work( $post, $request ) : null;
		return $post && $kept && $kept->values ? KeptWork::describe( $post->ID ? get_post( $post->ID ) ?? $post : $post, $kept ) : array(
			'edits'   => (object) array(),
			'message' => '',
		);
	}

	/** @return true|WP_Error */
	public function replace( WP_REST_Request $request ) {
		$post = self::find_post( $request );
		if ( $post ) {
			$values = self::values( $post, $request['edits'] );
			$kept   = self::find_work( $post, $request );
			if ( $kept->replace( $values + self::of_meta_boxes( $post, $kept ), $request['reasons'] ) ) {
				return true;
			}
		}
		return new WP_Error( 'wp_validation_not_kept', __( 'The changes could not be stored.', 'validation-api' ), array( 'status' => 500 ) );
	}

	/** @return array{edits: array<string, mixed>, reasons: array<string, mixed>} */
	private static function work_arguments(): array {
		$fields = array_fill_keys( self::NUMBERS, array( 'type' => 'integer' ) )
			+ array(
				'meta' => array( 'type' => 'object' ),
				'date' => array( 'type' => array( 'string', 'null' ) ),
			)
			+ array_fill_keys( array( 'description', ...array_values( Fields::COLUMNS ) ), array( 'type' => 'string' ) );
		return array(
			'edits'   => array(
				'type'       => 'object',
				'required'   => true,
				'properties' => $fields,
			),
			'reasons' => array(
				'type'    => 'array',
				'default' => array(),
				'items'   => array( 'type' => 'string' ),
			),
		);
	}

	private static function find_post( WP_REST_Request $request ): ?WP_Post {
		$id   = $request['id'];
		$post = is_numeric( $id ) ? ( $id > 0 ? get_post( (int) $id ) : null ) : Fields::template( (string) $id, $request['type'] );
		return $post && $post->post_type === $request['type'] && 'revision' !== $post->post_type ? $post : null;
	}

	private static function find_work( WP_Post $post, WP_REST_Request $request ): Kept {
		return is_numeric( $request['id'] ) ? Kept::for_post( $post->ID ) : Kept::for_template( $post, (string) $request['id'] );
	}

	/**
	 * @param array<string, mixed> $edits The editor's, by the names of their REST fields.
	 * @return array<string, mixed> The fields that a save would store.
	 */
	private static function values( WP_Post $post, array $edits ): array {
		$edits['excerpt'] ??= $edits['description'] ?? null;
		$edits['date']      = rest_get_date_with_gmt( $edits['date'] ?? '' )[0] ?? null;

		$values = array();
		foreach ( Fields::COLUMNS as $column => $field ) {
			if ( isset( $edits[ $field ] ) ) {
				// This runs kses for a user without unfiltered_html.
				$values[ $column ] = wp_unslash( (string) sanitize_post_field( $column, wp_slash( (string) $edits[ $field ] ), $post->ID, 'db' ) );
			}
		}
		$save = new WP_REST_Request( 'POST' );
		$save->set_body_params( $edits );
		return Kept::worth_keeping( $post, $values ) + Snapshot::from_changes( $post->post_type, Fields::changes( $post->post_type, $post->ID, $save ) );
	}

	/** @return array<string, mixed> The kept meta and terms that the editor has no field for, and so can't have sent again. */
	private static function of_meta_boxes( WP_Post $post, Kept $kept ): array {
		$is_unsent = fn( $value, $name ) => ! Fields::edits( $post->post_type, array( $name => $value ) );
		return array_filter( Snapshot::without_columns( $kept->values ), $is_unsent, ARRAY_FILTER_USE_BOTH );
	}
}
