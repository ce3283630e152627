<?php
/**
 * One step of an audit.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Audit;

use InvalidArgumentException;
use RuntimeException;
use Throwable;
use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Content\Post;
use ValidationAPI\Validation\Results;
use ValidationAPI\Validation\Validator;
use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * Loads a batch of posts in a fixed number of queries, and validates each.
 *
 * @internal
 */
final class Batch {

	public const SIZE = 100;

	/** A batch ends early once its posts hold this much content. */
	private const BYTES = 4 * MB_IN_BYTES;

	/** While it is true, checks have the site's levels and not the current user's. */
	public static bool $is_running = false;

	/** The post that a batch is checking right now, or 0. */
	public static int $post_id = 0;

	/**
	 * @param array<string, mixed> $args Those of wp_validation_audit_posts().
	 * @return array<string, mixed>|WP_Error
	 */
	public static function run( array $args ) {
		return self::at_site_levels( fn() => self::scan( $args ) );
	}

	/** @return array{issues: list<array<string, mixed>>, meta_keys: list<string>, post_ids: list<int>} */
	public static function inspect( Post $post ): array {
		$issues = self::at_site_levels( fn() => self::issues( fn() => Validator::explain( $post, Checks::reported( $post->type, null ) ) ) );
		$own    = preg_filter( '/^meta:/', '', array_keys( array_replace( array(), ...array_values( $post->reads ) ) ) );
		return array(
			'issues'    => $issues,
			'meta_keys' => array_map( 'strval', array_keys( array_replace( array_flip( $own ), ...array_values( $post->others ) ) ) ),
			'post_ids'  => array_keys( $post->others ),
		);
	}

	/**
	 * @template T
	 * @param callable(): T $work Runs checks.
	 * @return T
	 */
	private static function at_site_levels( callable $work ) {
		$was_running      = self::$is_running;
		self::$is_running = true;
		try {
			return $work();
		} finally {
			self::$is_running = $was_running;
		}
	}

	/**
	 * @param array<string, mixed> $args Those of wp_validation_audit_posts().
	 * @return array<string, mixed>|WP_Error
	 */
	private static function scan( array $args ) {
		$after = (int) ( $args['after'] ?? 0 );
		$size  = max( 1, (int) ( $args['per_page'] ?? self::SIZE ) );
		try {
			$only   = Query::known( 'check', $args, wp_list_pluck( Checks::all(), 'id' ) );
			$levels = Query::known( 'level', $args, Check::ISSUE_LEVELS );
			$query  = new Query( $args );
			$found  = $query->lengths( $after, $size );
			$total  = $after ? null : $query->count();
		} catch ( InvalidArgumentException | RuntimeException $error ) {
			return new WP_Error( 'wp_validation_audit_failed', $error->getMessage(), array( 'status' => $error instanceof RuntimeException ? 500 : 400 ) );
		}

		$ids    = self::within_size( $found );
		$wanted = fn( Check $check ) => ! $only || in_array( $check->id, $only, true );
		$checks = array();
		$posts  = array();
		$loader = new Loader();
		foreach ( $loader->load( $ids ) as $post ) {
			self::$post_id = $post->ID;

			$checks[ $post->post_type ] ??= array_values( array_filter( Checks::reported( $post->post_type, $levels ), $wanted ) );

			$issues = self::issues( fn() => Validator::validate( new Post( $post ), $checks[ $post->post_type ] ) );
			if ( $issues ) {
				$posts[] = array(
					'id'     => $post->ID,
					'type'   => $post->post_type,
					'status' => $post->post_status,
					'title'  => wp_validation_get_text( $post->post_title ),
					'issues' => $issues,
				);
			}
		}
		self::$post_id = 0;
		$loader->free();

		return array(
			'posts'   => $posts,
			'scanned' => count( $ids ),
			'next'    => count( $found ) === $size || count( $ids ) < count( $found ) ? end( $ids ) : null,
			'total'   => $total,
			'not_run' => Checks::not_run( $query->post_types, $levels ),
		);
	}

	/**
	 * @param array<int> $lengths The lengths of posts, by id.
	 * @return list<int> The first ids.
	 */
	private static function within_size( array $lengths ): array {
		$ids   = array();
		$bytes = 0;
		foreach ( $lengths as $id => $length ) {
			$bytes += $length;
			if ( $ids && $bytes > self::BYTES ) {
				break;
			}
			$ids[] = (int) $id;
		}
		return $ids;
	}

	/**
	 * @param callable(): Results $validate Validates one post.
	 * @return list<array<string, mixed>>
	 */
	private static function issues( callable $validate ): array {
		try {
			return $validate()->issues;
		} catch ( Throwable $error ) {
			return array(
				array(
					'id'         => 'validation-api/unreadable',
					'scope'      => 'editor',
					'check_name' => 'unreadable',
					'level'      => 'warning',
					/* translators: %s: An error message. */
					'message'    => sprintf( __( 'This post could not be read: %s', 'validation-api' ), $error->getMessage() ),
					'broken'     => true,
				),
			);
		}
	}
}
