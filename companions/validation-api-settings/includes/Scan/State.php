<?php
/**
 * What all workers must agree on.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use RuntimeException;
use ValidationAPISettings\Store;

defined( 'ABSPATH' ) || exit;

/**
 * An autoloaded option, so that a write learns without a query whether it concerns the report.
 *
 * - `signatures`: for each post type that the report covers, a hash of its checks. A result with another is outdated.
 * - `checks`: for each of those types, the keys of the checks that the report covers. See View.
 * - `views`: for each kind of request, a hash of all the checks that it last saw.
 * - `compared`: the kinds of request that Coverage has seen since the checks last changed.
 * - `salt`: part of each signature. A new one outdates every result.
 * - `meta_keys`: those that any check has read, with `#` for each number.
 * - `sweep`: the id below which Sweep has yet to look, -1 before it has begun, or 0. `round` counts the sweeps.
 *
 * @internal
 * @phpstan-type Stored array{
 *     signatures: array<string, string>, checks: array<string, list<string>>, views: array<string, string>,
 *     compared: list<string>, salt: string, meta_keys: list<string>, sweep: int, round: int
 * }
 */
final class State {

	public const NAME = 'validation_api_report';

	/** What stands for all meta keys. */
	public const ANY_KEY = '';

	private const MAX_KEYS = 200;

	private const BLANK = array(
		'signatures' => array(),
		'checks'     => array(),
		'views'      => array(),
		'compared'   => array(),
		'salt'       => '',
		'meta_keys'  => array(),
		'sweep'      => 0,
		'round'      => 0,
	);

	/** @return Stored As it was when the request began. Before the first scan, its salt is ''. */
	public static function cached(): array {
		// Asking for an option that doesn't exist would cost a visitor a query.
		return self::parse( wp_load_alloptions()[ self::NAME ] ?? null );
	}

	/** @return Stored As it is now. */
	public static function current(): array {
		return self::parse( Db::rows( "SELECT option_value FROM {$GLOBALS['wpdb']->options} WHERE option_name = " . Db::quote( self::NAME ) )[0]['option_value'] ?? null );
	}

	/**
	 * @param callable(Stored): array<string, mixed> $change Gives the entries that change.
	 * @return Stored
	 */
	public static function update( callable $change ): array {
		$state   = self::BLANK;
		$rewrite = static function ( ?string $old ) use ( $change, &$state ): string {
			$state = self::parse( $old );
			$state = self::parse( (string) wp_json_encode( $change( $state ) + $state ) );
			return (string) wp_json_encode( $state );
		};
		$result  = Store::swap( self::NAME, $rewrite, true );
		if ( is_wp_error( $result ) ) {
			throw new RuntimeException( $result->get_error_message() );
		}
		return $state;
	}

	/** Outdates every result, for when writes go unnoticed. */
	public static function forget(): void {
		if ( isset( wp_load_alloptions()[ self::NAME ] ) ) {
			delete_option( self::NAME );
		}
	}

	/** @param list<string> $keys Meta keys that checks have read. */
	public static function add_meta_keys( array $keys ): void {
		$keys = array_unique( array_map( array( self::class, 'key_pattern' ), $keys ) );
		$with = fn( array $known ) => array_values( array_unique( array_merge( $known, count( $known ) + count( array_diff( $keys, $known ) ) > self::MAX_KEYS ? array( self::ANY_KEY ) : $keys ) ) );
		if ( $with( self::cached()['meta_keys'] ) !== self::cached()['meta_keys'] ) {
			self::update( fn( array $state ) => array( 'meta_keys' => $with( $state['meta_keys'] ) ) );
		}
	}

	/** Repeating fields have a key for each row. */
	public static function key_pattern( string $key ): string {
		return (string) preg_replace( '/\d+/', '#', $key );
	}

	/**
	 * @param mixed $text The option.
	 * @return Stored A damaged one is blank, which starts a new scan.
	 */
	private static function parse( $text ): array {
		$state = is_string( $text ) ? json_decode( $text, true ) : null;
		$state = is_array( $state ) ? array_replace( self::BLANK, $state ) : self::BLANK;
		// @phpstan-ignore return.type (The comparison has checked the shape.)
		return array_map( 'gettype', $state ) === array_map( 'gettype', self::BLANK ) ? $state : self::BLANK;
	}
}
