<?php
/**
 * The post being validated.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_Error;
use WP_Post;

/**
 * A stored post, or none, with unsaved changes laid over it. Nothing is read until a check asks.
 *
 * @internal
 */
final class Post {

	/** The fields of the posts table, which changes may also name by their columns. */
	public const COLUMNS = array(
		'type'    => 'post_type',
		'title'   => 'post_title',
		'content' => 'post_content',
		'excerpt' => 'post_excerpt',
		'status'  => 'post_status',
	);

	public int $id;
	public string $type;

	/** Leave out the patterns that the current user can't read. */
	public bool $as_current_user = false;

	/** Meta that REST doesn't carry may yet arrive, with the meta box request. */
	public bool $rest_meta_only = false;

	private ?WP_Post $stored;
	private ?Tree $tree = null;

	/** @var array<string, mixed> */
	private array $changes;

	/** @param array<string, mixed> $changes Known to be well formed. */
	public function __construct( ?WP_Post $stored, array $changes = array() ) {
		$this->stored  = $stored;
		$this->changes = $changes;
		$this->id      = $stored->ID ?? 0;
		$this->type    = $changes['type'] ?? $stored->post_type ?? 'post';
	}

	/**
	 * Builds one from a caller's arguments.
	 *
	 * @param mixed $post    An id, a post, or 0.
	 * @param mixed $changes Unsaved fields.
	 * @return self|WP_Error
	 */
	public static function create( $post, $changes ) {
		$stored = $post instanceof WP_Post || ( is_numeric( $post ) && $post > 0 ) ? get_post( $post instanceof WP_Post ? $post : (int) $post ) : null;
		if ( ! $stored && ! in_array( $post, array( 0, '0', null ), true ) ) {
			return new WP_Error( 'wp_validation_invalid_post', __( 'There is no such post.', 'validation-api' ), array( 'status' => 404 ) );
		}

		$clean = array();
		foreach ( is_array( $changes ) ? $changes : array( $changes ) as $key => $value ) {
			$name = array_flip( self::COLUMNS )[ $key ] ?? (string) $key;
			if ( ! self::accepts( $name, $value ) ) {
				/* translators: %s: A field's name. */
				return new WP_Error( 'wp_validation_invalid_change', sprintf( __( 'The change to "%s" is not a known field, or has a wrong value.', 'validation-api' ), $key ), array( 'status' => 400 ) );
			}
			$clean[ $name ] = $value;
		}
		return new self( $stored, $clean );
	}

	public function is_template(): bool {
		return in_array( $this->type, array( 'wp_template', 'wp_template_part', 'wp_block' ), true );
	}

	public function has_unsaved_fields(): bool {
		return (bool) array_diff( array_keys( $this->changes ), array( 'type', 'content', 'status' ) );
	}

	public function content(): string {
		return $this->column( 'content' );
	}

	public function column( string $name ): string {
		return $this->changes[ $name ] ?? $this->stored->{self::COLUMNS[ $name ]} ?? '';
	}

	/** A copy of the post, as it would be saved. */
	public function to_wp_post(): WP_Post {
		$row = array(
			'ID'        => $this->id,
			'post_type' => $this->type,
			'filter'    => 'raw',
		);
		foreach ( self::COLUMNS as $name => $column ) {
			$row += array( $column => $this->column( $name ) );
		}
		return new WP_Post( (object) ( $row + (array) $this->stored ) );
	}

	public function tree(): Tree {
		return $this->tree ??= new Tree( $this, $this->as_current_user );
	}

	/** The tree refers back to the post, so its memory would otherwise wait for the cycle collector. */
	public function forget_tree(): void {
		$this->tree = null;
	}

	/** @return mixed */
	public function meta( string $key ) {
		if ( array_key_exists( $key, $this->changes['meta'] ?? array() ) ) {
			return PostMeta::from_change( $this->type, $key, $this->changes['meta'][ $key ] );
		}
		if ( $this->rest_meta_only && ! PostMeta::is_in_rest( $this->type, $key ) ) {
			throw new Unreadable();
		}
		return PostMeta::from_rows( $this->type, $key, $this->id ? array_values( get_metadata_raw( 'post', $this->id, $key ) ?? array() ) : array() );
	}

	/**
	 * @return mixed
	 * @throws Unreadable For a field that the post type doesn't have.
	 */
	public function field( string $field ) {
		list( $kind, $name ) = explode( ':', $field, 2 ) + array( '', '' );
		if ( 'blocks' === $kind ) {
			return $this->tree()->named( $name );
		}
		if ( 'terms' === $kind && is_object_in_taxonomy( $this->type, $name ) ) {
			return array_values( $this->changes['terms'][ $name ] ?? $this->stored_terms( $name ) );
		}
		if ( 'featured_media' === $kind && post_type_supports( $this->type, 'thumbnail' ) ) {
			$media = (int) ( $this->changes['featured_media'] ?? ( $this->id ? get_post_thumbnail_id( $this->id ) : 0 ) );
			return $media > 0 ? $media : null;
		}
		// REST gives posts and pages an excerpt whatever they support.
		if ( in_array( $kind, array( 'title', 'excerpt' ), true ) && ( post_type_supports( $this->type, $kind ) || 'page' === $this->type ) ) {
			$is_placeholder = ! isset( $this->changes[ $kind ] ) && 'auto-draft' === ( $this->stored->post_status ?? '' );
			return $is_placeholder ? '' : $this->column( $kind );
		}
		throw new Unreadable();
	}

	/** @return array<int> */
	private function stored_terms( string $taxonomy ): array {
		$terms = $this->id ? get_the_terms( $this->id, $taxonomy ) : false;
		return is_array( $terms ) ? wp_list_pluck( $terms, 'term_id' ) : array();
	}

	/** @param mixed $value A change. */
	private static function accepts( string $name, $value ): bool {
		switch ( $name ) {
			case 'type':
				return is_string( $value ) && post_type_exists( $value );
			case 'featured_media':
				return is_numeric( $value );
			case 'meta':
				return is_array( $value );
			case 'terms':
				return is_array( $value ) && array_filter( $value, 'is_array' ) === $value;
			default:
				return isset( self::COLUMNS[ $name ] ) && is_string( $value );
		}
	}
}
