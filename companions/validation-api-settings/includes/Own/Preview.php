<?php
/**
 * What a check would do, before it is saved.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * Registers the check for the length of one audit batch.
 *
 * @internal
 */
final class Preview {

	private const POSTS = 200;
	private const BATCH = 50;
	private const NAME  = 'preview';

	/**
	 * @param Entry $entry One without errors.
	 * @param int   $after The `next` of the last batch, or 0.
	 * @return array<string, mixed>|WP_Error
	 */
	public static function run( Entry $entry, int $after ) {
		$found = new References( $entry );
		if ( ! $found->can_run ) {
			return new WP_Error( 'validation_api_settings_outdated', implode( ' ', $found->notes() ), array( 'status' => 400 ) );
		}
		$registrations = Compiler::registrations( $entry->id, array( 'level' => 'error' ) + $found->data, self::NAME );
		$ids           = array_unique( array_map( fn( $registration ) => Entry::OWNER . '/' . $registration['args']['name'], $registrations ) );
		array_map( array( Compiler::class, 'register' ), $registrations );
		try {
			$types = $found->data['post_types'];
			$idle  = array_filter( $types, fn( $type ) => ! array_intersect( $ids, array_column( wp_validation_get_checks( $type ), 'id' ) ) );
			$batch = self::audit( array_diff( $types, $idle ), $ids, $after );
		} finally {
			array_map( array( Compiler::class, 'unregister' ), $registrations );
		}
		if ( is_wp_error( $batch ) ) {
			return $batch;
		}

		$first = Compiler::parts( $entry->id, $found->data )[0];
		return $batch + array(
			'title'   => $first['title'],
			'message' => $first['error_msg'],
			'idle'    => array_values( array_map( fn( $type ) => get_post_type_object( $type )->label ?? $type, $idle ) ),
		);
	}

	/**
	 * @param array<string> $types  The post types.
	 * @param array<string> $checks The ids of the checks.
	 * @return array<string, mixed>|WP_Error
	 */
	private static function audit( array $types, array $checks, int $after ) {
		$query = array(
			'post_type'   => $types,
			'post_status' => array( 'publish', 'future', 'private' ),
			'numberposts' => self::POSTS, // phpcs:ignore WordPress.WP.PostsPerPage -- Only their ids.
			'orderby'     => 'date ID',
			'fields'      => 'ids',
		);
		$last  = $types ? get_posts( $query ) : array();
		$batch = $last ? wp_validation_audit_posts(
			array(
				'include'   => $last,
				'post_type' => $types,
				'check'     => $checks,
				'after'     => $after,
				'per_page'  => self::BATCH,
			)
		) : array();
		if ( is_wp_error( $batch ) ) {
			return $batch;
		}

		$failed = array();
		foreach ( $batch['posts'] ?? array() as $post ) {
			// Of a post that the administrator can't edit, only the fact that it fails is told.
			$failed[] = current_user_can( 'edit_post', $post['id'] ) ? array(
				'title'   => $post['title'],
				'link'    => get_edit_post_link( $post['id'], 'raw' ),
				'message' => $post['issues'][0]['message'],
				'text'    => $post['issues'][0]['text'] ?? $post['issues'][0]['address'] ?? null,
			) : null;
		}
		return array(
			'total'  => count( $last ),
			'failed' => $failed,
			'next'   => $batch['next'] ?? null,
		);
	}
}
