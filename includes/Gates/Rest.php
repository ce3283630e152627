<?php
/**
 * The gate on REST writes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Rest\Fields;
use ValidationAPI\Rest\MetaFields;
use WP_Error;
use WP_REST_Autosaves_Controller;
use WP_REST_Posts_Controller;
use WP_REST_Request;
use WP_REST_Response;

defined( 'ABSPATH' ) || exit;

/**
 * Watches one request while it is dispatched, in a batch too, and answers a refusal with an error.
 *
 * @internal
 */
final class Rest {

	private const TEMPLATES = array( 'wp_template', 'wp_template_part' );

	/**
	 * The requests that are being dispatched, by their object ids.
	 *
	 * @var array<int, self>
	 */
	private static array $dispatching = array();

	private WP_REST_Request $request;

	/** Null until the request's post is known, and for other plugins' routes. */
	private ?Save $save = null;

	private bool $was_sticky = false;

	/** What Direct::count() gave as the request began. */
	private int $direct_count;

	private function __construct( WP_REST_Request $request ) {
		$this->request      = $request;
		$this->direct_count = Direct::count();
	}

	public static function add_hooks(): void {
		array_map( array( self::class, 'hook_post_type' ), get_post_types() );
		add_action( 'registered_post_type', array( self::class, 'hook_post_type' ) );
		add_filter( 'rest_request_before_callbacks', array( self::class, 'before_callbacks' ), PHP_INT_MIN, 3 );
		add_filter( 'rest_request_after_callbacks', array( self::class, 'after_callbacks' ), PHP_INT_MIN, 3 );
	}

	public static function hook_post_type( string $post_type ): void {
		add_filter( "rest_pre_insert_$post_type", array( self::class, 'prepare' ), PHP_INT_MAX, 2 );
	}

	/**
	 * Starts early where the route names the post, since other plugins may write it before the controller does.
	 *
	 * @param mixed                $response Returned as it came.
	 * @param array<string, mixed> $handler  The route's.
	 * @return mixed
	 */
	public static function before_callbacks( $response, array $handler, WP_REST_Request $request ) {
		if ( is_wp_error( $response ) || ! in_array( $request->get_method(), array( 'POST', 'PUT', 'PATCH' ), true ) ) {
			return $response;
		}
		$dispatch = new self( $request );

		self::$dispatching[ spl_object_id( $request ) ] = $dispatch;

		$id   = $dispatch->is_posts_route() && is_numeric( $request['id'] ) ? (int) $request['id'] : 0;
		$type = $id > 0 ? get_post_type( $id ) : false;
		if ( $type && Policy::has_checks( $type ) ) {
			$dispatch->save       = Gate::open_if_editable( $id, $dispatch->save_method( $type, $id ) );
			$dispatch->was_sticky = 'post' === $type && isset( $request['sticky'] ) && is_sticky( $id );
		}
		return $response;
	}

	/**
	 * Filters `rest_pre_insert_{$post_type}`, which is the first that is known of a new post or a template.
	 *
	 * @param mixed $prepared The columns about to be written, or another plugin's error.
	 * @return mixed
	 */
	public static function prepare( $prepared, WP_REST_Request $request ) {
		$type = substr( (string) current_filter(), strlen( 'rest_pre_insert_' ) );
		if ( ! is_object( $prepared ) || is_wp_error( $prepared ) || ! Policy::checks( $type ) ) {
			return $prepared;
		}
		$id            = (int) ( $prepared->ID ?? 0 );
		$is_dispatched = isset( self::$dispatching[ spl_object_id( $request ) ] );
		$is_template   = in_array( $type, self::TEMPLATES, true );
		$dispatch      = self::$dispatching[ spl_object_id( $request ) ] ?? new self( $request );

		// Other plugins' filters may have changed the request since it was opened.
		$method = $dispatch->save_method( $type, $id );
		$save   = $dispatch->save;
		if ( $save ) {
			$save->replace_method( $method );
		} else {
			// The first save of a theme's template creates a post, and so does a new template that takes its name.
			$name           = $request['id'] ?? ( $request['theme'] ?? get_stylesheet() ) . '//' . $request['slug'];
			$save           = new Save( $id, $type, $method, $is_template && ! $id ? Fields::template( $name, $type ) : null );
			$dispatch->save = $is_dispatched ? Gate::open( $save ) : $save;
		}

		// The template controller carries on after a failed write, and one that code calls by itself is never closed.
		if ( $is_template || ! $is_dispatched ) {
			$stored  = $id ? (array) get_post( $id ) : array( 'post_type' => $type );
			$postarr = sanitize_post( wp_slash( array( 'filter' => 'raw' ) + (array) $prepared + $stored ), 'db' );
			if ( $save->should_abort( (array) $postarr, false ) ) {
				return $dispatch->error( $save );
			}
		}
		return $prepared;
	}

	/**
	 * @param mixed                $response What the controller answered.
	 * @param array<string, mixed> $handler  The route's.
	 * @return mixed
	 */
	public static function after_callbacks( $response, array $handler, WP_REST_Request $request ) {
		$dispatch = self::$dispatching[ spl_object_id( $request ) ] ?? null;
		unset( self::$dispatching[ spl_object_id( $request ) ] );
		if ( $dispatch && $dispatch->save ) {
			return $dispatch->answer( $dispatch->save, $response );
		}
		return $dispatch && ! $dispatch->is_posts_route() ? $dispatch->answer_for_other_plugin( $response ) : $response;
	}

	/**
	 * @param mixed $response What the controller answered.
	 * @return mixed
	 */
	private function answer( Save $save, $response ) {
		Gate::close( $save );
		$post = $save->post_id() ? get_post( $save->post_id() ) : null;

		if ( $save->refusal() && ! $save->method()->is_autosave() ) {
			$error = $this->error( $save );
			if ( $post && $save->is_new() ) {
				// A client that is refused expects no new post, and would leave a draft behind on every try.
				wp_delete_post( $post->ID, true );
			} elseif ( $post && 'post' === $post->post_type && isset( $this->request['sticky'] ) && Policy::is_live( $post->post_status ) ) {
				$this->was_sticky ? stick_post( $post->ID ) : unstick_post( $post->ID );
			}
			return $error;
		}

		$controller = $this->controller();
		if ( $post && $save->was_stored_late() && $response instanceof WP_REST_Response && $controller instanceof WP_REST_Posts_Controller ) {
			// Plugins that act on a post's status from this hook have seen only the old one.
			/** This action is documented in wp-includes/rest-api/endpoints/class-wp-rest-posts-controller.php */
			do_action( "rest_after_insert_{$post->post_type}", $post, $this->request, false );
			$response->set_data( rest_ensure_response( $controller->prepare_item_for_response( $post, $this->request ) )->get_data() );
		}
		return $response;
	}

	/**
	 * Another plugin's route may not notice that its write failed, and answer as if all were saved.
	 *
	 * @param mixed $response What the route answered.
	 * @return mixed
	 */
	private function answer_for_other_plugin( $response ) {
		$refused = Direct::close_after( $this->direct_count );
		if ( ! $refused ) {
			return $response;
		}
		$messages = array_map( fn( $post ) => Refusal::name_post( $post['id'], $post['message'] ), $refused );
		return new WP_Error(
			'wp_validation_failed',
			implode( ' ', $messages ),
			array(
				'status' => 400,
				'issues' => array_merge( ...array_column( $refused, 'issues' ) ),
				'posts'  => $refused,
			)
		);
	}

	private function error( Save $save ): WP_Error {
		$refusal = $save->refusal() ?? new Refusal();
		$names   = array_diff( $refusal->names_read, array( Post::THUMBNAIL, 'meta:' ) );
		$keys    = array_map( 'strval', array_keys( Snapshot::of_kind( array_fill_keys( $names, array() ), 'meta' ) ) );
		$causes  = wp_array_slice_assoc( MetaFields::rejected( $save->post_type(), $save->post_id(), $this->request ), $keys );
		$message = $refusal->is_aborted || $save->is_new()
			/* translators: %s: One or more sentences that say what is wrong. */
			? sprintf( __( 'The content did not pass validation. %s', 'validation-api' ), $refusal->reasons() )
			: $refusal->message();

		return new WP_Error(
			'wp_validation_failed',
			implode( ' ', array( $message, ...array_values( $causes ) ) ),
			array(
				'status' => 400,
				'issues' => $refusal->errors,
			) + ( $keys ? array( 'meta_keys' => $keys ) : array() )
		);
	}

	private function save_method( string $post_type, int $post_id ): SaveMethod {
		return $this->controller() instanceof WP_REST_Autosaves_Controller
			? SaveMethod::autosave()
			: SaveMethod::rest( $post_type, $post_id, $this->request );
	}

	private function is_posts_route(): bool {
		$controller = $this->controller();
		return $controller instanceof WP_REST_Posts_Controller || $controller instanceof WP_REST_Autosaves_Controller;
	}

	/** @return mixed */
	private function controller() {
		$callback = $this->request->get_attributes()['callback'] ?? null;
		return is_array( $callback ) ? $callback[0] : null;
	}
}
