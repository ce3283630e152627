<?php
/**
 * The gate on REST writes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Content\PostMeta;
use ValidationAPI\Rest\Fields;
use ValidationAPI\Rest\MetaFields;
use WP_Error;
use WP_Post;
use WP_REST_Autosaves_Controller;
use WP_REST_Posts_Controller;
use WP_REST_Request;
use WP_REST_Response;

defined( 'ABSPATH' ) || exit;

/**
 * Watches the post of each request while it is dispatched, in a batch too, and answers a refusal with an error.
 *
 * @internal
 */
final class Rest {

	private const TEMPLATES = array( 'wp_template', 'wp_template_part' );

	/**
	 * The requests that are being dispatched, each with its Write once its post is known.
	 *
	 * @var array<int, Write|null>
	 */
	private static array $requests = array();

	public static function add_hooks(): void {
		array_map( array( self::class, 'guard' ), get_post_types() );
		add_action( 'registered_post_type', array( self::class, 'guard' ) );
		add_filter( 'rest_request_before_callbacks', array( self::class, 'open' ), PHP_INT_MIN, 3 );
		add_filter( 'rest_request_after_callbacks', array( self::class, 'close' ), PHP_INT_MIN, 3 );
	}

	public static function guard( string $post_type ): void {
		add_filter( "rest_pre_insert_$post_type", array( self::class, 'prepare' ), PHP_INT_MAX, 2 );
	}

	/**
	 * Starts early where the route names the post, since other plugins may write it before the controller does.
	 *
	 * @param mixed                $response Returned as it came.
	 * @param array<string, mixed> $handler  The route's.
	 * @return mixed
	 */
	public static function open( $response, array $handler, WP_REST_Request $request ) {
		if ( ! in_array( $request->get_method(), array( 'POST', 'PUT', 'PATCH' ), true ) ) {
			return $response;
		}
		$controller = self::controller( $request );
		$post       = ( $controller instanceof WP_REST_Posts_Controller || $controller instanceof WP_REST_Autosaves_Controller ) && is_numeric( $request['id'] ) && $request['id'] > 0 ? get_post( (int) $request['id'] ) : null;

		self::$requests[ spl_object_id( $request ) ] = $post && ! is_wp_error( $response ) && current_user_can( 'edit_post', $post->ID )
			? Writes::open( self::watch( $post, $post->post_type, $request ) )
			: null;
		return $response;
	}

	/**
	 * @param mixed $prepared The columns about to be written, or another plugin's error.
	 * @return mixed
	 */
	public static function prepare( $prepared, WP_REST_Request $request ) {
		$type = substr( (string) current_filter(), strlen( 'rest_pre_insert_' ) );
		if ( ! is_object( $prepared ) || is_wp_error( $prepared ) || ! Policy::checks( $type ) ) {
			return $prepared;
		}

		$key           = spl_object_id( $request );
		$is_dispatched = array_key_exists( $key, self::$requests );
		$write         = self::$requests[ $key ] ?? null;
		if ( ! $write ) {
			$write          = self::watch( empty( $prepared->ID ) ? self::replaced_template( $type, $request ) : get_post( $prepared->ID ), $type, $request );
			$write->post_id = (int) ( $prepared->ID ?? 0 );
			if ( $is_dispatched ) {
				self::$requests[ $key ] = Writes::open( $write );
			}
		}

		$channel = $write->channel->writes_from_here();
		if ( $channel->is_autosave ) {
			return $prepared;
		}
		$channel->announced = Fields::changes( $type, $write->post_id, $request );
		if ( Fields::has_additional( $type, $request ) ) {
			$channel->stores_later = array( 'meta', 'terms', 'featured_media' );
		} else {
			// A plugin may make the meta that REST doesn't carry while the post is saved.
			$undecided             = MetaFields::undecided( $type, $write->post_id, $channel->announced['meta'] ?? array() );
			$channel->stores_later = array( 'meta' );
			$channel->known        = array_map( fn( $key ) => "meta:$key", array_values( array_diff( PostMeta::rest_names( $type ), $undecided ) ) );
			$channel->stores_first = (bool) $undecided;
		}

		// The template controller carries on after a failed write, and one that is called directly is never closed.
		if ( ! $is_dispatched || in_array( $type, self::TEMPLATES, true ) ) {
			$channel->stores_later = array();
			$stored                = $write->post_id ? (array) get_post( $write->post_id ) : array( 'post_type' => $type );
			$postarr               = sanitize_post( wp_slash( array( 'filter' => 'raw' ) + (array) $prepared + $stored ), 'db' );
			return $write->refuses( (array) $postarr ) ? self::error( $write, $request ) : $prepared;
		}
		return $prepared;
	}

	/**
	 * @param mixed                $response What the controller answered.
	 * @param array<string, mixed> $handler  The route's.
	 * @return mixed
	 */
	public static function close( $response, array $handler, WP_REST_Request $request ) {
		$write = self::$requests[ spl_object_id( $request ) ] ?? null;
		unset( self::$requests[ spl_object_id( $request ) ] );
		if ( ! $write ) {
			return $response;
		}
		Writes::close( $write );

		if ( $write->refusal() && ! $write->channel->is_autosave ) {
			$error = self::error( $write, $request );
			// A client that is refused expects no new post, and would leave a draft behind on every try.
			if ( $write->is_new() && $write->post_id ) {
				wp_delete_post( $write->post_id, true );
			}
			return $error;
		}
		$controller = self::controller( $request );
		$post       = $write->is_released ? get_post( $write->post_id ) : null;
		if ( $post && $response instanceof WP_REST_Response && $controller instanceof WP_REST_Posts_Controller ) {
			$response->set_data( rest_ensure_response( $controller->prepare_item_for_response( $post, $request ) )->get_data() );
		}
		return $response;
	}

	/** The first save of a theme's template creates a post, and so does a new template that takes its name. */
	private static function replaced_template( string $type, WP_REST_Request $request ): ?WP_Post {
		return in_array( $type, self::TEMPLATES, true ) ? Fields::template( $request['id'] ?? ( $request['theme'] ?? get_stylesheet() ) . '//' . $request['slug'], $type ) : null;
	}

	private static function watch( ?WP_Post $post, string $type, WP_REST_Request $request ): Write {
		$channel              = new Channel();
		$channel->keeps       = false;
		$channel->is_autosave = self::controller( $request ) instanceof WP_REST_Autosaves_Controller;
		$channel->aborts      = $channel->is_autosave ? Channel::ABORT_NEVER : Channel::ABORT_ALWAYS;

		$write = new Write( $post, $type, $channel );
		if ( ! $channel->is_autosave ) {
			$write->begin();
		}
		return $write;
	}

	private static function error( Write $write, WP_REST_Request $request ): WP_Error {
		$refusal = $write->refusal() ?? new Refusal();
		$keys    = array_keys( Values::of_kind( array_fill_keys( array_diff( $refusal->names_read, array( Post::THUMBNAIL, 'meta:' ) ), array() ), 'meta' ) );
		$causes  = wp_array_slice_assoc( MetaFields::rejected( $write->post_type, $write->post_id, $request ), $keys );
		$message = $refusal->is_aborted || $write->is_new()
			/* translators: %s: One or more sentences that say what is wrong. */
			? sprintf( __( 'The content did not pass validation. %s', 'validation-api' ), $refusal->reasons() )
			: $refusal->message();

		return new WP_Error(
			'wp_validation_failed',
			implode( ' ', array( $message, ...array_values( $causes ) ) ),
			array(
				'status' => 400,
				'issues' => $refusal->errors,
			) + ( $keys ? array( 'meta_keys' => array_map( 'strval', $keys ) ) : array() )
		);
	}

	/** @return mixed */
	private static function controller( WP_REST_Request $request ) {
		$callback = $request->get_attributes()['callback'] ?? null;
		return is_array( $callback ) ? $callback[0] : null;
	}
}
