<?php
/**
 * The post being validated.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use ValidationAPI\Acf\Fields;
use ValidationAPI\Markup\Fields as MarkupFields;
use ValidationAPI\Markup\Fragment;
use ValidationAPI\Markup\References;
use ValidationAPI\Markup\Shape;
use WP_Error;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * A stored post, or none, with unsaved changes laid over it. Nothing is read until a check asks.
 *
 * What the checks read is noted by name: a column such as `post_title`, `meta:{key}` or `terms:{taxonomy}`.
 *
 * @internal
 * @phpstan-type Changes array<string, mixed>
 */
final class Post {

	/** The fields of the posts table, which changes may also name by their columns. */
	public const COLUMNS = array(
		'type'    => 'post_type',
		'title'   => 'post_title',
		'content' => 'post_content',
		'excerpt' => 'post_excerpt',
		'status'  => 'post_status',
		'slug'    => 'post_name',
	);

	/** The name of the featured image. */
	public const THUMBNAIL = 'meta:_thumbnail_id';

	/** The meta key of the footnotes, which are part of the content. */
	public const FOOTNOTES = 'footnotes';

	/** The name for whatever a check may have looked up by itself. */
	public const ANYTHING = '*';

	public int $id;
	public string $type;

	/** Leave out the patterns that the current user can't read. */
	public bool $as_current_user = false;

	/** The check that is running. */
	public string $reader = '';

	/**
	 * The names that each check has read.
	 *
	 * @var array<string, array<string, true>>
	 */
	public array $reads = array();

	/**
	 * The other posts that the checks have read, such as synced patterns and images, each with the meta keys that they read of it.
	 *
	 * @var array<int, array<string, true>>
	 */
	public array $others = array();

	private ?WP_Post $stored;
	private ?Fields $acf            = null;
	private ?References $references = null;

	/** @var Tree|LimitExceeded|null */
	private $tree;

	/** @var array<string, mixed> */
	private array $changes;

	/**
	 * The rows of the changed meta keys that have been read.
	 *
	 * @var array<list<mixed>|null>
	 */
	private array $rows = array();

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

	/**
	 * The post without the changes.
	 *
	 * @param WP_Post|null $other Another post to read in the same way, in this one's place.
	 */
	public function as_stored( ?WP_Post $other = null ): ?self {
		if ( ! $this->stored ) {
			return null;
		}
		$post                  = new self( $other ?? $this->stored );
		$post->as_current_user = $this->as_current_user;
		return $post;
	}

	/** @param array<string, list<int>> $terms Ids by taxonomy, which take the place of the post's. */
	public function with_terms( array $terms ): self {
		return new self( $this->stored, array( 'terms' => $terms + ( $this->changes['terms'] ?? array() ) ) + $this->changes );
	}

	/** @return array<string, mixed> The changes to its terms, meta and featured image. */
	public function changes_beside_row(): array {
		return array_diff_key( $this->changes, self::COLUMNS );
	}

	public function has_changes(): bool {
		return (bool) $this->changes;
	}

	public function is_template(): bool {
		return in_array( $this->type, array( 'wp_template', 'wp_template_part', 'wp_block' ), true );
	}

	public function has_unsaved_fields(): bool {
		return (bool) array_diff( array_keys( $this->changes ), array( 'type', 'content', 'status', 'slug' ) );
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

	public function note( string $name ): void {
		$this->reads[ $this->reader ][ $name ] = true;
	}

	/** @throws LimitExceeded Past a limit. */
	public function tree(): Tree {
		$this->note( 'post_content' );
		try {
			$this->tree ??= new Tree( $this, $this->as_current_user );
		} catch ( LimitExceeded $limit ) {
			// Without its trace, which may hold the blocks that were read so far.
			$this->tree = new LimitExceeded( $limit->getMessage() );
		}
		if ( $this->tree instanceof LimitExceeded ) {
			throw $this->tree;
		}
		return $this->tree;
	}

	public function references(): References {
		return $this->references ??= new References( $this );
	}

	/** The tree refers back to the post, so its memory would otherwise wait for the cycle collector. */
	public function forget_tree(): void {
		$this->tree       = null;
		$this->references = null;
		Fragment::forget();
		Shape::forget();
	}

	/** @return mixed */
	public function meta( string $key ) {
		$this->note( "meta:$key" );
		$value = PostMeta::from_rows( $this->type, $key, $this->changed_rows( $key ) ?? ( $this->id ? array_values( get_metadata_raw( 'post', $this->id, $key ) ?? array() ) : array() ) );
		return '' === ( $value ?? '' ) ? $this->acf()->group( $this, $key ) ?? $value : $value;
	}

	public function acf(): Fields {
		// The meta that ACF reads to choose its field groups is no check's own.
		$reader       = $this->reader;
		$this->reader = '';
		$this->acf  ??= new Fields( $this );
		$this->reader = $reader;
		return $this->acf;
	}

	/**
	 * The meta keys that one check has read. The featured image and the footnotes don't count.
	 *
	 * @return list<string>
	 */
	public function meta_keys_read( string $reader ): array {
		$names = array_diff( array_keys( $this->reads[ $reader ] ?? array() ), array( self::THUMBNAIL, 'meta:' . self::FOOTNOTES ) );
		return array_values( preg_filter( '/^meta:(?=.)/s', '', $names ) );
	}

	/**
	 * Filters `get_post_metadata`, for callbacks and binding sources that read this post's meta by themselves.
	 *
	 * @param mixed $value  Null, or another plugin's answer.
	 * @param mixed $id     A post's id.
	 * @param mixed $key    A key, or '' for all.
	 * @param mixed $single Whether only the first row is wanted.
	 * @return mixed
	 */
	public function filter_meta( $value, $id, $key, $single ) {
		if ( ! is_string( $key ) ) {
			return $value;
		}
		if ( $id !== $this->id ) {
			$this->others[ (int) $id ][ $key ] = true;
			return $value;
		}
		$this->note( "meta:$key" );
		if ( '' === $key ) {
			$this->note( self::ANYTHING );
			return empty( $this->changes['meta'] ) || $single ? $value : $this->all_meta( $value );
		}
		$rows = $this->changed_rows( $key );
		return null === $rows ? $value : PostMeta::as_filtered( $rows, (bool) $single );
	}

	/**
	 * @param string $field    One that the post type has.
	 * @param bool   $to_count Whether the content is wanted as its words are counted.
	 * @return mixed
	 */
	public function field( string $field, bool $to_count = false ) {
		list( $kind, $name ) = explode( ':', $field, 2 ) + array( '', '' );
		switch ( $kind ) {
			case 'blocks':
				return $this->tree()->named( $name );
			case 'content':
				return MarkupFields::content( $this->whole(), $to_count );
			case 'elements':
				return MarkupFields::elements( $this->whole(), $name );
			case 'links':
				return MarkupFields::links( $this->whole(), $name );
			case 'anchors':
				return MarkupFields::anchors( $this->whole() );
			case 'slug':
				// WordPress makes the missing one from the title as the post goes live.
				$this->note( 'post_name' );
				return urldecode( sanitize_title( '' === $this->column( 'slug' ) ? $this->field( 'title' ) : $this->column( 'slug' ) ) );
			case 'terms':
				$this->note( $field );
				return array_values( $this->changes['terms'][ $name ] ?? self::stored_terms( $this->id, $name ) );
			case 'featured_media':
				$this->note( self::THUMBNAIL );
				$media = (int) ( $this->changes['featured_media'] ?? ( $this->id ? get_post_thumbnail_id( $this->id ) : 0 ) );
				return $media > 0 ? $this->of_media( $media, $name ) : null;
			default:
				$this->note( self::COLUMNS[ $kind ] );
				$is_placeholder = ! isset( $this->changes[ $kind ] ) && 'auto-draft' === ( $this->stored->post_status ?? '' );
				return $is_placeholder ? '' : $this->column( $kind );
		}
	}

	/**
	 * What a check gets for one of the names that are noted.
	 *
	 * @return mixed
	 */
	public function value( string $name ) {
		if ( self::THUMBNAIL === $name ) {
			return $this->field( 'featured_media' );
		}
		if ( 0 === strpos( $name, 'meta:' ) ) {
			return $this->meta( substr( $name, strlen( 'meta:' ) ) );
		}
		return 'post_content' === $name ? $this->content() : $this->field( array_flip( self::COLUMNS )[ $name ] ?? $name );
	}

	/** @throws Unreadable If the editor may find more content in it. */
	private function whole(): self {
		if ( ! $this->tree()->is_whole() ) {
			throw new Unreadable();
		}
		return $this;
	}

	/** @return mixed */
	private function of_media( int $id, string $detail ) {
		$this->others[ $id ] ??= array();
		switch ( $detail ) {
			case '':
				return $id;
			case 'alt':
				return get_post_meta( $id, '_wp_attachment_image_alt', true );
			case 'caption':
				return get_post( $id )->post_excerpt ?? null;
			default:
				return wp_get_attachment_metadata( $id )[ $detail ] ?? null;
		}
	}

	/**
	 * @param mixed $stored Another plugin's answer, or null.
	 * @return array<list<mixed>> What get_post_meta() gives without a key, with the changes.
	 */
	private function all_meta( $stored ): array {
		$meta = $stored ?? ( (array) update_meta_cache( 'post', array( $this->id ) ) )[ $this->id ] ?? array();
		foreach ( array_keys( $this->changes['meta'] ) as $key ) {
			$rows         = $this->changed_rows( (string) $key );
			$meta[ $key ] = null === $rows ? $meta[ $key ] ?? array() : array_map( fn( $row ) => (string) maybe_serialize( $row ), $rows );
		}
		return array_filter( $meta );
	}

	/** @return list<mixed>|null */
	private function changed_rows( string $key ): ?array {
		if ( array_key_exists( $key, $this->changes['meta'] ?? array() ) && ! array_key_exists( $key, $this->rows ) ) {
			// Until then the stored rows answer, since a sanitize_callback may read its own key.
			$this->rows[ $key ] = null;
			$this->rows[ $key ] = PostMeta::to_rows( $this->type, $key, $this->changes['meta'][ $key ] );
		}
		return $this->rows[ $key ] ?? null;
	}

	/** @return array<int> */
	public static function stored_terms( int $post_id, string $taxonomy ): array {
		$terms = $post_id ? get_the_terms( $post_id, $taxonomy ) : false;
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
