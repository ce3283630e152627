<?php
/**
 * Long records in post meta.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

/**
 * Stores a JSON object, with its format's version and its post's id. JSON is ASCII, which a table of any character set takes.
 *
 * @internal
 */
final class JsonMeta {

	/** A query takes many times its length in memory, so a long record is stored in several rows. */
	private const ROW_LENGTH = 256 * KB_IN_BYTES;

	/** @return array<mixed>|null Null if there is none, or it is damaged, of another version or copied from another post. */
	public static function read( int $post_id, string $key, int $version ): ?array {
		$record = json_decode( implode( '', array_filter( (array) get_post_meta( $post_id, $key ), 'is_string' ) ), true );
		return is_array( $record ) && ( $record['version'] ?? null ) === $version && ( $record['post'] ?? null ) === $post_id ? $record : null;
	}

	/** @param array<string, mixed> $record It replaces the stored one. */
	public static function write( int $post_id, string $key, int $version, array $record ): void {
		$head = array(
			'version' => $version,
			'post'    => $post_id,
		);
		$json = (string) wp_json_encode( $head + $record, JSON_UNESCAPED_SLASHES );
		delete_post_meta( $post_id, $key );
		for ( $at = 0; isset( $json[ $at ] ); $at += self::ROW_LENGTH ) {
			add_post_meta( $post_id, $key, wp_slash( substr( $json, $at, self::ROW_LENGTH ) ) );
		}
	}
}
