<?php
/**
 * The gate on other plugins' own saves.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

/**
 * Page builders and front-end forms call wp_insert_post() themselves. A site can choose to have that gated too.
 *
 * @internal
 */
final class Direct {

	/** A plugin may add meta after its write, so each stays open. One that writes many posts is done with the earlier ones. */
	private const MAX_OPEN = 20;

	/** @var list<Write> */
	private static array $open = array();

	/** @param array<string, mixed> $postarr A write of a post that no request of WordPress's own is saving. */
	public static function watch( array $postarr, string $type ): ?Write {
		/**
		 * Filters whether wp_insert_post() is gated when a plugin calls it in a logged-in user's admin, Ajax or REST request.
		 *
		 * @since 1.0.0
		 *
		 * @param bool   $gate      False by default.
		 * @param string $post_type The post type.
		 */
		if ( ! apply_filters( 'wp_validation_gate_direct_writes', false, $type ) || ! self::is_by_a_writer() || ! Policy::is_gated( (string) $postarr['post_status'], $type ) ) {
			return null;
		}
		// Undoing a move to the trash brings back what was live.
		$post = empty( $postarr['ID'] ) ? null : get_post( $postarr['ID'] );
		if ( $post && 'trash' === $post->post_status ) {
			return null;
		}

		if ( count( self::$open ) >= self::MAX_OPEN ) {
			self::close( array_shift( self::$open ) );
		}
		$channel               = ( new Channel() )->writes_from_here();
		$channel->aborts       = Channel::ABORT_LIVE;
		$channel->stores_later = array( 'meta', 'terms', 'featured_media' );
		$channel->stores_first = false;

		$write        = Writes::open( new Write( $post, $type, $channel ) );
		self::$open[] = $write;
		add_action( 'shutdown', array( self::class, 'close_all' ), PHP_INT_MAX );
		return $write;
	}

	public static function close_all(): void {
		while ( self::$open ) {
			self::close( array_shift( self::$open ) );
		}
	}

	private static function close( Write $write ): void {
		Writes::close( $write );
		$refusal = $write->refusal();
		if ( $refusal ) {
			Notices::add( $write->post_id, $refusal->message() );
		}
	}

	private static function is_by_a_writer(): bool {
		$is_set = fn( string $constant ) => defined( $constant ) && constant( $constant );
		return ( is_admin() || wp_doing_ajax() || wp_is_rest_endpoint() )
			&& ! wp_doing_cron() && ! $is_set( 'WP_CLI' ) && ! $is_set( 'WP_IMPORTING' ) && ! did_action( 'import_start' )
			&& is_user_logged_in();
	}
}
