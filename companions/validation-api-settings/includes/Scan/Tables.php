<?php
/**
 * The tables of the report.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

defined( 'ABSPATH' ) || exit;

/**
 * They are only a cache, and each site of a network has its own.
 *
 * A post's row is also its place in the queue: see Queue. Its `result` names the claim under which its issues and
 * dependencies were written. Rows of any other claim are not read, so a worker that dies halfway leaves no half result.
 *
 * @internal
 */
final class Tables {

	private const COLUMNS = array(
		'issues' => '
			post_id bigint unsigned NOT NULL,
			result int unsigned NOT NULL,
			place int unsigned NOT NULL,
			check_id varchar(191) NOT NULL,
			level varchar(10) NOT NULL,
			is_first tinyint NOT NULL,
			path varchar(500) NOT NULL,
			message varchar(500) NOT NULL,
			excerpt varchar(200) NOT NULL,
			PRIMARY KEY (post_id, result, place)',
		'uses'   => '
			post_id bigint unsigned NOT NULL,
			result int unsigned NOT NULL,
			used_id bigint unsigned NOT NULL,
			PRIMARY KEY (post_id, result, used_id),
			KEY used_id (used_id, post_id)',
		'posts'  => "
			post_id bigint unsigned NOT NULL,
			post_type varchar(20) NOT NULL,
			post_status varchar(20) NOT NULL,
			post_author bigint unsigned NOT NULL,
			modified varchar(19) NOT NULL,
			title varchar(200) NOT NULL,
			stale tinyint NOT NULL DEFAULT 0,
			claim int unsigned NOT NULL DEFAULT 0,
			lease bigint NOT NULL DEFAULT 0,
			tries tinyint NOT NULL DEFAULT 0,
			result int unsigned NOT NULL DEFAULT 0,
			signature varchar(12) NOT NULL DEFAULT '',
			errors int unsigned NOT NULL DEFAULT 0,
			warnings int unsigned NOT NULL DEFAULT 0,
			broken int unsigned NOT NULL DEFAULT 0,
			PRIMARY KEY (post_id),
			KEY queue (stale, post_id),
			KEY lease (lease),
			KEY totals (post_type, post_status, post_author, stale, result, signature, errors, warnings, broken)",
	);

	/** @param 'posts'|'issues'|'uses' $part Which table. */
	public static function name( string $part ): string {
		return $GLOBALS['wpdb']->prefix . "validation_report_$part";
	}

	/**
	 * Creates the tables that are missing. The others are then emptied, as they are of no use alone.
	 *
	 * @return bool Whether any was missing.
	 */
	public static function ensure(): bool {
		global $wpdb;

		$found = array_map( fn( $row ) => strtolower( (string) reset( $row ) ), Db::rows( 'SHOW TABLES LIKE ' . Db::quote( $wpdb->esc_like( $wpdb->prefix . 'validation_report_' ) . '%' ) ) );
		if ( ! array_diff( array_map( 'strtolower', self::names() ), $found ) ) {
			return false;
		}
		foreach ( self::COLUMNS as $part => $columns ) {
			$name = self::name( $part );
			Db::query( in_array( strtolower( $name ), $found, true ) ? "TRUNCATE TABLE $name" : "CREATE TABLE IF NOT EXISTS $name ($columns) " . $wpdb->get_charset_collate() );
		}
		return true;
	}

	public static function drop(): void {
		foreach ( self::names() as $name ) {
			Db::query( "DROP TABLE IF EXISTS $name" );
		}
	}

	/** WordPress leaves a deleted site's tables unless this plugin ran in that request. Call it once all sites have dropped theirs. */
	public static function drop_of_deleted_sites(): void {
		global $wpdb;

		$pattern = '/^' . preg_quote( $wpdb->base_prefix, '/' ) . '\d+_validation_report_(' . implode( '|', array_keys( self::COLUMNS ) ) . ')$/i';
		foreach ( is_multisite() ? Db::rows( "SHOW TABLES LIKE '%validation%'" ) : array() as $row ) {
			$name = (string) reset( $row );
			if ( preg_match( $pattern, $name ) ) {
				Db::query( "DROP TABLE IF EXISTS $name" );
			}
		}
	}

	/**
	 * Filters `wpmu_drop_tables`, while the site that is being deleted is the current one.
	 *
	 * @param array<string> $tables Its tables.
	 * @return array<string>
	 */
	public static function add_names( array $tables ): array {
		return array_merge( $tables, self::names() );
	}

	/** @return list<string> */
	private static function names(): array {
		return array_map( array( self::class, 'name' ), array_keys( self::COLUMNS ) );
	}
}
