<?php
/**
 * The gate on other plugins' own saves.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

/**
 * Page builders, shops and front-end forms call wp_insert_post() themselves. A site can choose to have that gated too.
 *
 * Nothing tells when such a plugin is done with a post, so each save stays open until the request has been answered.
 *
 * @internal
 * @phpstan-type Refused array{id: int, message: string, issues: list<array<string, mixed>>}
 */
final class Direct {

	/** A plugin that writes more posts than this is done with the earlier ones. */
	private const MAX_OPEN = 20;

	/** The actions that tell of an import which doesn't set WP_IMPORTING. */
	private const IMPORT_ACTIONS = array( 'import_start', 'woocommerce_product_import_before_process_item' );

	/** How many saves the request has opened. Each has its number as its key below. */
	private static int $count = 0;

	/** @var array<int, Save> */
	private static array $open = array();

	/**
	 * The refusals that nobody has been told of.
	 *
	 * @var array<int, Refused>
	 */
	private static array $refused = array();

	/** @param array<string, mixed> $postarr A write of a post that no request of WordPress's own is saving. */
	public static function watch( array $postarr ): ?Save {
		$type = PostArray::type( $postarr );
		$id   = (int) ( $postarr['ID'] ?? 0 );

		/**
		 * Filters whether wp_insert_post() is gated when a plugin calls it in a logged-in user's admin, Ajax or REST request.
		 *
		 * @since 1.1.0
		 *
		 * @param bool   $gate      False by default.
		 * @param string $post_type The post type.
		 */
		if ( ! apply_filters( 'wp_validation_gate_direct_writes', false, $type ) || ! self::is_by_a_writer() ) {
			return null;
		}
		if ( ! Policy::is_gated( (string) $postarr['post_status'], $type ) || ( $id && self::is_checked_elsewhere( $id ) ) ) {
			return null;
		}

		if ( count( self::$open ) >= self::MAX_OPEN ) {
			self::close( (int) array_key_first( self::$open ) );
		}
		add_action( 'shutdown', array( self::class, 'close_all' ), PHP_INT_MAX );
		$save                         = Gate::open( new Save( $id, $type, SaveMethod::direct() ) );
		self::$open[ ++self::$count ] = $save;
		return $save;
	}

	/** How many saves have been opened so far, for close_after(). */
	public static function count(): int {
		return self::$count;
	}

	/**
	 * Closes the saves that were opened since count() gave this number.
	 *
	 * @return list<Refused> Those that were refused. The caller tells the user.
	 */
	public static function close_after( int $count ): array {
		$is_later = fn( int $number ) => $number > $count;
		foreach ( array_filter( array_keys( self::$open ), $is_later ) as $number ) {
			self::close( $number );
		}
		$refused       = array_filter( self::$refused, $is_later, ARRAY_FILTER_USE_KEY );
		self::$refused = array_diff_key( self::$refused, $refused );
		return array_values( $refused );
	}

	/** Runs as PHP ends. The user is told of refusals on their next admin screen. */
	public static function close_all(): void {
		foreach ( self::close_after( 0 ) as $refused ) {
			Notices::add( $refused['id'], $refused['message'] );
		}
	}

	private static function close( int $number ): void {
		$save = self::$open[ $number ] ?? null;
		unset( self::$open[ $number ] );
		if ( ! $save ) {
			return;
		}
		Gate::close( $save );
		$refusal = $save->refusal();
		if ( $refusal ) {
			self::$refused[ $number ] = array(
				'id'      => $save->post_id(),
				'message' => $refusal->message(),
				'issues'  => $refusal->errors,
			);
		}
	}

	/** Trash has checked a post that wp_untrash_post() is restoring, and a working copy stands in for its original. */
	private static function is_checked_elsewhere( int $post_id ): bool {
		$is_being_restored = 'trash' === get_post_status( $post_id ) && ! metadata_exists( 'post', $post_id, '_wp_trash_meta_status' );
		return $is_being_restored || Gate::is_saving_copy_of( $post_id );
	}

	private static function is_by_a_writer(): bool {
		$is_set    = fn( string $constant ) => defined( $constant ) && constant( $constant );
		$is_import = $is_set( 'WP_IMPORTING' ) || array_filter( self::IMPORT_ACTIONS, fn( $action ) => did_action( $action ) > 0 );
		return ( is_admin() || wp_doing_ajax() || wp_is_rest_endpoint() )
			&& ! wp_doing_cron() && ! $is_set( 'WP_CLI' ) && ! $is_import
			&& is_user_logged_in();
	}
}
