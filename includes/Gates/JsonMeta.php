<?php
/**
 * A long record in meta.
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

	private string $meta_type;
	private int $object_id;
	private string $key;

	/**
	 * What each record begins with.
	 *
	 * @var array{version: int, post: int}
	 */
	private array $head;

	private function __construct( string $meta_type, int $object_id, string $key, int $version ) {
		$this->meta_type = $meta_type;
		$this->object_id = $object_id;
		$this->key       = $key;
		$this->head      = array(
			'version' => $version,
			'post'    => 'post' === $meta_type ? $object_id : 0,
		);
	}

	public static function of_post( int $post_id, string $key, int $version ): self {
		return new self( 'post', $post_id, $key, $version );
	}

	public static function of_user( int $user_id, string $key, int $version ): self {
		return new self( 'user', $user_id, $key, $version );
	}

	/** @return array<mixed>|null Null if there is none, or it is damaged, of another version or copied from another post. */
	public function read(): ?array {
		$rows   = array_filter( (array) get_metadata( $this->meta_type, $this->object_id, $this->key ), 'is_string' );
		$record = json_decode( implode( '', $rows ), true );
		return is_array( $record ) && wp_array_slice_assoc( $record, array_keys( $this->head ) ) === $this->head ? $record : null;
	}

	/** @param array<string, mixed> $record It replaces the stored one. */
	public function write( array $record ): void {
		$json = (string) wp_json_encode( $this->head + $record, JSON_UNESCAPED_SLASHES );
		$rows = (array) get_metadata( $this->meta_type, $this->object_id, $this->key );
		// One query replaces a short record, so there is no moment without one.
		if ( count( $rows ) <= 1 && strlen( $json ) <= self::ROW_LENGTH ) {
			update_metadata( $this->meta_type, $this->object_id, $this->key, wp_slash( $json ) );
			return;
		}
		$this->delete();
		for ( $at = 0; isset( $json[ $at ] ); $at += self::ROW_LENGTH ) {
			add_metadata( $this->meta_type, $this->object_id, $this->key, wp_slash( substr( $json, $at, self::ROW_LENGTH ) ) );
		}
	}

	public function delete(): void {
		delete_metadata( $this->meta_type, $this->object_id, $this->key );
	}
}
