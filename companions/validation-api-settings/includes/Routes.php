<?php
/**
 * The routes behind the screen.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use WP_Error;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Routes {

	private const AUDIT_BATCH = 50;

	public static function register(): void {
		self::route( '/checks', 'GET', fn() => array_values( Rows::all() ) );
		self::route( '/export', 'GET', array( Transfer::class, 'export' ) );
		self::route( '/import', 'POST', array( self::class, 'import' ) );
		self::route(
			'/checks',
			'POST',
			array( self::class, 'save' ),
			array(
				'levels' => array(
					'description'          => __( 'New levels, by the key of each check. "default" resets one.', 'validation-api-settings' ),
					'type'                 => 'object',
					'required'             => true,
					'additionalProperties' => array(
						'type' => 'string',
						'enum' => array( ...Overrides::LEVELS, 'default' ),
					),
				),
			)
		);
		self::route(
			'/audit',
			'GET',
			array( self::class, 'audit' ),
			array(
				'after'  => array(
					'type'    => 'integer',
					'minimum' => 0,
					'default' => 0,
				),
				'drafts' => array( 'type' => 'boolean' ),
			)
		);
	}

	/**
	 * Takes only the checks that changed, so that two administrators don't undo each other's work.
	 *
	 * @return list<array<string, mixed>>|WP_Error
	 */
	public static function save( WP_REST_Request $request ) {
		$rows    = Rows::all();
		$changes = array();
		foreach ( $request['levels'] as $key => $level ) {
			if ( ! isset( $rows[ $key ] ) ) {
				/* translators: %s: A check's scope and address. */
				return new WP_Error( 'validation_api_settings_unknown_check', sprintf( __( 'There is no check %s. Its plugin may have been switched off.', 'validation-api-settings' ), $key ), array( 'status' => 400 ) );
			}
			if ( $rows[ $key ]['isLocked'] ) {
				/* translators: %s: A check's id. */
				return new WP_Error( 'validation_api_settings_locked', sprintf( __( 'The level of %s cannot be changed.', 'validation-api-settings' ), $rows[ $key ]['id'] ), array( 'status' => 403 ) );
			}
			$changes[ $key ] = in_array( $level, array( 'default', $rows[ $key ]['defaultLevel'] ), true ) ? null : $level;
		}
		return self::store( fn( array $stored ) => array_filter( array_replace( $stored, $changes ) ) );
	}

	/**
	 * Replaces all levels with those of the file in the request's body.
	 *
	 * @return list<array<string, mixed>>|WP_Error
	 */
	public static function import( WP_REST_Request $request ) {
		$levels = Transfer::parse( (string) $request->get_body() );
		if ( is_wp_error( $levels ) ) {
			return $levels;
		}
		// Accessibility Lab's levels change only where the file names their check.
		$others = array_diff_key( Lab::levels( get_option( Option::NAME ) ), $levels );
		// The levels of unknown checks are kept for when their plugins arrive.
		foreach ( array_intersect_key( Rows::all(), $levels ) as $key => $row ) {
			if ( $row['isLocked'] || $row['defaultLevel'] === $levels[ $key ] ) {
				unset( $levels[ $key ] );
			}
		}
		return self::store( fn() => $levels + $others );
	}

	/** @return array<string, mixed>|WP_Error */
	public static function audit( WP_REST_Request $request ) {
		$batch = wp_validation_audit_posts(
			array(
				'after'       => $request['after'],
				'per_page'    => self::AUDIT_BATCH,
				'post_status' => $request['drafts'] ? 'any' : array(),
			)
		);
		if ( is_wp_error( $batch ) ) {
			return $batch;
		}

		$posts = array();
		foreach ( $batch['posts'] as $post ) {
			if ( current_user_can( 'edit_post', $post['id'] ) ) {
				$post['typeLabel'] = get_post_type_object( $post['type'] )->labels->singular_name ?? $post['type'];
				$post['issues']    = array_map( fn( $issue ) => $issue + array( 'link' => wp_validation_get_issue_link( $post['id'], $issue ) ), $post['issues'] );
				$posts[]           = $post;
			}
		}
		$hidden = count( $batch['posts'] ) - count( $posts );
		return compact( 'posts', 'hidden' ) + $batch;
	}

	/**
	 * @param callable(array<string, string>): array<string, string> $change As for Option::update().
	 * @return list<array<string, mixed>>|WP_Error
	 */
	private static function store( callable $change ) {
		$result = Option::update( $change );
		return is_wp_error( $result ) ? $result : array_values( Rows::all() );
	}

	/**
	 * @param non-falsy-string     $path The route.
	 * @param array<string, mixed> $args Its parameters.
	 */
	private static function route( string $path, string $methods, callable $callback, array $args = array() ): void {
		register_rest_route(
			'validation-api-settings/v1',
			$path,
			compact( 'methods', 'callback', 'args' ) + array( 'permission_callback' => fn() => current_user_can( 'manage_options' ) )
		);
	}
}
