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
		$flag   = array( 'type' => 'boolean' );
		$levels = array(
			'type'                 => 'object',
			'required'             => true,
			'additionalProperties' => array(
				'type' => 'string',
				'enum' => array( ...Overrides::LEVELS, 'default' ),
			),
		);
		Own\Controller::register();
		Tasks\Controller::register();
		Report\Progress::register();
		self::route( '/checks', 'GET', fn() => array_values( Rows::all() ) );
		self::route( '/export', 'GET', array( Transfer::class, 'export' ) );
		self::route( '/import', 'POST', fn( $request ) => self::rows_after( Transfer::import( (string) $request->get_body() ) ) );
		self::route( '/checks', 'POST', array( self::class, 'save' ), array( 'levels' => array( 'description' => __( 'New levels, by the key of each check. "default" resets one.', 'validation-api-settings' ) ) + $levels ) );
		self::route(
			'/roles',
			'POST',
			fn( $request ) => self::rows_after( Roles::save( $request ) ),
			array(
				'levels' => $levels,
				'check'  => array(
					'type'     => 'string',
					'required' => true,
				),
			)
		);
		self::route( '/policy', 'GET', array( Policy::class, 'describe' ) );
		self::route(
			'/policy',
			'POST',
			array( Policy::class, 'save' ),
			array(
				'statuses'  => array(
					'type'                 => 'object',
					'additionalProperties' => $flag,
				),
				'inherited' => $flag,
				'direct'    => $flag,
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
				'drafts' => $flag,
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
		$own     = array();
		foreach ( $request['levels'] as $key => $level ) {
			if ( ! isset( $rows[ $key ] ) ) {
				/* translators: %s: A check's scope and address. */
				return new WP_Error( 'validation_api_settings_unknown_check', sprintf( __( 'There is no check %s. Its plugin may have been switched off.', 'validation-api-settings' ), $key ), array( 'status' => 400 ) );
			}
			if ( $rows[ $key ]['isLocked'] ) {
				/* translators: %s: A check's id. */
				return new WP_Error( 'validation_api_settings_locked', sprintf( __( 'The level of %s cannot be changed.', 'validation-api-settings' ), $rows[ $key ]['id'] ), array( 'status' => 403 ) );
			}
			$level = in_array( $level, array( 'default', $rows[ $key ]['defaultLevel'] ), true ) ? null : $level;
			if ( isset( $rows[ $key ]['own'] ) ) {
				$own[ $rows[ $key ]['own']['id'] ] = $level;
			} else {
				$changes[ $key ] = $level;
			}
		}
		foreach ( array_filter( $own ) as $id => $level ) {
			$result = Own\Entries::set_level( (string) $id, $level );
			if ( is_wp_error( $result ) ) {
				return $result;
			}
		}
		return self::rows_after( Option::update( fn( array $stored ) => array_filter( array_replace( $stored, $changes ) ) ) );
	}

	/**
	 * One batch of an audit, for programs. The screens read the stored report.
	 *
	 * @return array<string, mixed>|WP_Error
	 */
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
	 * @param true|WP_Error $result That of a change.
	 * @return list<array<string, mixed>>|WP_Error
	 */
	public static function rows_after( $result ) {
		return is_wp_error( $result ) ? $result : array_values( Rows::all() );
	}

	/**
	 * @param non-falsy-string     $path       The route.
	 * @param array<string, mixed> $args       Its parameters.
	 * @param callable|null        $is_allowed By default, administrators are.
	 */
	public static function route( string $path, string $methods, callable $callback, array $args = array(), ?callable $is_allowed = null ): void {
		register_rest_route(
			'validation-api-settings/v1',
			$path,
			compact( 'methods', 'callback', 'args' ) + array( 'permission_callback' => $is_allowed ?? fn() => current_user_can( 'manage_options' ) )
		);
	}
}
