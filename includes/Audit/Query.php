<?php
/**
 * Which posts an audit covers.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Audit;

use InvalidArgumentException;
use ValidationAPI\Checks;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.DB -- WP_Query can page neither by id nor by shard. Every value goes through prepare().

/**
 * Pages by id and not by offset, so that posts which come and go during a run shift no others.
 *
 * @internal
 */
final class Query {

	/** @var list<string> */
	public array $post_types;

	private string $where;

	/**
	 * @param array<string, mixed> $args Those of wp_validation_audit_posts().
	 * @throws InvalidArgumentException Naming the argument at fault.
	 */
	public function __construct( array $args ) {
		global $wpdb;

		$ids = wp_parse_id_list( $args['include'] ?? array() );

		$this->post_types = self::known( 'post_type', $args, get_post_types() ) ?? self::default_post_types();
		$statuses         = self::known( 'post_status', $args, get_post_stati() + array( 'any' ) ) ?? ( $ids ? array( 'any' ) : array( 'publish', 'future', 'private' ) );
		if ( in_array( 'any', $statuses, true ) ) {
			$statuses = array_keys( get_post_stati( $ids ? array() : array( 'internal' => false ) ) );
		}

		$among = fn( string $column, array $values ) => $wpdb->prepare( "$column IN (" . implode( ',', array_fill( 0, count( $values ), 'ID' === $column ? '%d' : '%s' ) ) . ')', $values );
		$where = array( $among( 'post_status', $statuses ), $among( 'post_type', $this->post_types ) );
		if ( $ids ) {
			$where[] = $among( 'ID', $ids );
		}
		if ( isset( $args['shard'] ) ) {
			if ( ! is_string( $args['shard'] ) || ! preg_match( '~^([1-9]\d{0,8})/(\d{1,9})$~D', $args['shard'], $shard ) || (int) $shard[1] > (int) $shard[2] ) {
				throw new InvalidArgumentException( __( 'shard must be like 2/8: a part, from 1, and the number of parts.', 'validation-api' ) );
			}
			$where[] = sprintf( 'MOD(ID, %d) = %d', $shard[2], (int) $shard[1] - 1 );
		}
		$this->where = implode( ' AND ', $where );
	}

	public function count(): int {
		global $wpdb;
		return (int) $this->rows( "SELECT COUNT(*) FROM $wpdb->posts WHERE $this->where" )[0][0];
	}

	/** @return array<int> The length of each post's content, by id. */
	public function lengths( int $after, int $limit ): array {
		global $wpdb;
		return array_map( 'intval', array_column( $this->rows( "SELECT ID, LENGTH(post_content) FROM $wpdb->posts WHERE $this->where AND ID > $after ORDER BY ID LIMIT $limit" ), 1, 0 ) );
	}

	/**
	 * Reads an argument that lists names.
	 *
	 * @param array<string, mixed> $args  All arguments.
	 * @param array<mixed>         $known The names that exist.
	 * @return list<string>|null
	 */
	public static function known( string $key, array $args, array $known ): ?array {
		$given = $args[ $key ] ?? array();
		$names = array_values( array_map( 'strval', wp_parse_list( is_array( $given ) ? $given : (string) $given ) ) );
		foreach ( array_diff( $names, $known ) as $name ) {
			/* translators: 1: An argument's name. 2: Its value. */
			throw new InvalidArgumentException( sprintf( __( 'Unknown %1$s: %2$s.', 'validation-api' ), $key, $name ) );
		}
		return $names ? $names : null;
	}

	/**
	 * A query that fails must not pass for a clean site.
	 *
	 * @return list<list<string>>
	 */
	private function rows( string $sql ): array {
		global $wpdb;
		$rows = $wpdb->get_results( $sql, ARRAY_N );
		if ( $wpdb->last_error ) {
			throw new \RuntimeException( __( 'The database could not list the posts.', 'validation-api' ) );
		}
		return $rows;
	}

	/** @return list<string> */
	private static function default_post_types(): array {
		$written = array_merge( get_post_types( array( 'show_ui' => true ) ), get_post_types( array( '_builtin' => false ) ), array( 'wp_template', 'wp_template_part' ) );
		$checked = array_filter( array_unique( $written ), fn( $type ) => 'attachment' !== $type && Checks::active( $type ) );
		return array_values( array_unique( array( 'post', 'page', ...array_values( $checked ) ) ) );
	}
}
