<?php
/**
 * The totals of past days.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use ValidationAPISettings\Store;

defined( 'ABSPATH' ) || exit;

/**
 * An option, since it is the one part of the report that can't be rebuilt. docs/stored-data.md has its format.
 * It is kept in groups, so that a user is shown only the sums of those in which they may edit every post.
 *
 * @internal
 * @phpstan-type Group array{type: string, status: string, privacy: bool, checked: int, clean: int, errors: int, warnings: int}
 */
final class History {

	public const NAME = 'validation_api_history';

	private const VERSION = 1;
	private const DAYS    = 366;

	/** Summing a large site takes a moment, so the hourly event does it and not every save. */
	private const INTERVAL = 50 * MINUTE_IN_SECONDS;

	private const BLANK = array(
		'type'     => '',
		'status'   => '',
		'privacy'  => false,
		'checked'  => 0,
		'clean'    => 0,
		'errors'   => 0,
		'warnings' => 0,
	);

	/** What is summed, over some rows of the posts table. */
	public const SUMS = "SUM(signature <> '') AS checked, SUM(signature <> '' AND errors + warnings + broken = 0) AS clean, SUM(errors) AS errors, SUM(warnings) AS warnings";

	/** @return array<string, list<Group>> By day, the oldest first. What is damaged is left out. */
	public static function read(): array {
		$is_group = fn( $group ) => is_array( $group ) && ! array_diff_assoc( array_map( 'gettype', self::BLANK ), array_map( 'gettype', $group ) );
		$days     = array();
		foreach ( self::parse( get_option( self::NAME ) )['days'] as $day => $groups ) {
			if ( preg_match( '/^\d{4}-(0[1-9]|1[0-2])-([0-2]\d|3[01])$/D', (string) $day ) && is_array( $groups ) ) {
				$days[ (string) $day ] = array_values( array_filter( $groups, $is_group ) );
			}
		}
		ksort( $days );
		return $days;
	}

	/** Notes today's totals. Call it only while no post waits. */
	public static function record(): void {
		$stored = self::parse( get_option( self::NAME ) );
		$today  = (string) wp_date( 'Y-m-d' );
		if ( self::VERSION !== $stored['version'] || ( isset( $stored['days'][ $today ] ) && abs( time() - (int) $stored['time'] ) < self::INTERVAL ) ) {
			return;
		}
		$privacy = (int) get_option( 'wp_page_for_privacy_policy' );
		$groups  = array();
		foreach ( array( "post_id <> $privacy", "post_id = $privacy" ) as $is_privacy => $where ) {
			foreach ( Db::rows( 'SELECT post_type, post_status, ' . self::SUMS . ' FROM ' . Tables::name( 'posts' ) . " WHERE $where GROUP BY post_type, post_status" ) as $row ) {
				$groups[] = array(
					'type'    => $row['post_type'],
					'status'  => $row['post_status'],
					'privacy' => (bool) $is_privacy,
				) + array_map( 'intval', array_intersect_key( $row, self::BLANK ) );
			}
		}
		$add = static function ( ?string $old ) use ( $today, $groups ): string {
			$days = array_replace( self::parse( $old )['days'], array( $today => $groups ) );
			ksort( $days );
			return (string) wp_json_encode(
				array(
					'version' => self::VERSION,
					'time'    => time(),
					'days'    => array_slice( $days, -self::DAYS ),
				)
			);
		};
		if ( $groups ) {
			Store::swap( self::NAME, $add );
		}
	}

	/**
	 * @param mixed $text The option.
	 * @return array{version: mixed, time: mixed, days: array<mixed>}
	 */
	private static function parse( $text ): array {
		$stored = is_string( $text ) ? json_decode( $text, true ) : null;
		return array(
			'version' => $stored['version'] ?? self::VERSION,
			'time'    => $stored['time'] ?? 0,
			'days'    => is_array( $stored['days'] ?? null ) ? $stored['days'] : array(),
		);
	}
}
