<?php
/**
 * What errors stop on this site, and whom.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use WP_Error;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * The option that holds the site's policy, and the levels that roles have for the checks of other plugins.
 *
 * @internal
 * @phpstan-type Stored array{statuses: list<string>, inherited: bool, direct: bool, roles: array<string, array<string, string>>}
 */
final class Policy {

	public const NAME = 'validation_api_policy';

	private const VERSION = 1;

	/** Errors always stop the first three, and never a draft. */
	private const FIXED_STATUSES = array( 'publish', 'future', 'private', 'draft' );

	/** The policy only adds to what code asks for. */
	public static function add_hooks(): void {
		add_filter( 'wp_validation_gated_statuses', fn( $statuses ) => is_array( $statuses ) ? array_values( array_unique( array_merge( $statuses, self::read()['statuses'] ) ) ) : $statuses, 20 );
		add_filter( 'wp_validation_allow_inherited_errors', fn( $allow ) => $allow && ! self::read()['inherited'], 20 );
		add_filter( 'wp_validation_gate_direct_writes', fn( $gate ) => $gate || self::read()['direct'], 20 );
	}

	/** @return Stored */
	public static function read(): array {
		$text = get_option( self::NAME );
		return self::clean( is_string( $text ) ? json_decode( $text, true ) : null );
	}

	/**
	 * @param mixed $given Anything that claims to be a policy.
	 * @return Stored What is damaged has its default.
	 */
	public static function clean( $given ): array {
		$list = fn( $value ) => is_array( $value ) ? $value : array();
		$only = fn( $levels ) => array_filter( $list( $levels ), fn( $level ) => in_array( $level, Overrides::LEVELS, true ) );

		$given = $list( $given );
		return array(
			'statuses'  => array_values( array_diff( array_filter( $list( $given['statuses'] ?? null ), 'is_string' ), self::FIXED_STATUSES ) ),
			'inherited' => true === ( $given['inherited'] ?? null ),
			'direct'    => true === ( $given['direct'] ?? null ),
			'roles'     => array_filter( array_map( $only, $list( $given['roles'] ?? null ) ) ),
		);
	}

	/**
	 * @param callable(Stored): array<string, mixed> $change From the policy to the new one.
	 * @return true|WP_Error
	 */
	public static function update( callable $change ) {
		return Store::swap( self::NAME, fn( ?string $old ) => (string) wp_json_encode( array( 'version' => self::VERSION ) + self::clean( $change( self::clean( json_decode( (string) $old, true ) ) ) ) ) );
	}

	/**
	 * Takes only what was changed, so that two administrators don't undo each other's work.
	 *
	 * @return array<string, mixed>|WP_Error
	 */
	public static function save( WP_REST_Request $request ) {
		$asked = (array) $request['statuses'];
		foreach ( array_diff( array_keys( $asked ), array_keys( self::statuses() ) ) as $status ) {
			/* translators: %s: A post status. */
			return new WP_Error( 'validation_api_settings_unknown_status', sprintf( __( 'The status "%s" cannot be chosen.', 'validation-api-settings' ), $status ), array( 'status' => 400 ) );
		}
		$result = self::update(
			fn( array $policy ) => array(
				'statuses'  => array_map( 'strval', array_keys( array_filter( array_replace( array_fill_keys( $policy['statuses'], true ), $asked ) ) ) ),
				'inherited' => $request['inherited'] ?? $policy['inherited'],
				'direct'    => $request['direct'] ?? $policy['direct'],
			) + $policy
		);
		return is_wp_error( $result ) ? $result : self::describe();
	}

	/** @return array<string, mixed> For the screen. */
	public static function describe(): array {
		$policy   = self::read();
		$statuses = array();
		foreach ( self::statuses() as $value => $label ) {
			$statuses[] = compact( 'value', 'label' ) + array( 'isGated' => in_array( (string) $value, $policy['statuses'], true ) );
		}
		return compact( 'statuses' ) + wp_array_slice_assoc( $policy, array( 'inherited', 'direct' ) );
	}

	/** @return array<string, string> The labels of the statuses that can be chosen, and of those that were. */
	private static function statuses(): array {
		$chosen = self::read()['statuses'];
		$labels = wp_list_pluck( get_post_stati( array( 'internal' => false ), 'objects' ), 'label' ) + (array) array_combine( $chosen, $chosen );
		return array_diff_key( $labels, array_flip( self::FIXED_STATUSES ) );
	}
}
