<?php
/**
 * Work that was refused.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Keeps a user's refused Values with the post, until that user saves or discards them. docs/stored-data.md has the format.
 *
 * @internal
 */
final class Kept {

	public const PREFIX = '_wp_validation_kept_';

	/** A template may be a theme's file, with no post to hold meta. Its work is in the user's meta, after the site's prefix. */
	public const TEMPLATE_PREFIX = 'wp_validation_kept_';

	private const VERSION = 1;
	private const TEXT    = array( 'post_title', 'post_content', 'post_excerpt' );

	/** A query takes many times its length in memory, so long work is stored in several rows. */
	private const ROW_LENGTH       = 256 * KB_IN_BYTES;
	private const COPIES_PER_QUERY = 16;

	/** @var array<string, mixed> */
	public array $values = array();

	/**
	 * Fields of the classic form that stand for no stored value, by name.
	 *
	 * @var array<string, string>
	 */
	public array $fields = array();

	/** Why they were refused. */
	public string $message = '';

	/** When, in seconds since 1970. */
	public int $time = 0;

	/** 0 for a template. */
	private int $post_id;

	private ?WP_Post $template = null;

	/**
	 * Where it is stored: the type of meta, the id of its post or user, and the key.
	 *
	 * @var array{'post'|'user', int, string}
	 */
	private array $place;

	private function __construct( int $post_id ) {
		$this->post_id = $post_id;
		$this->place   = array( 'post', $post_id, self::key() );
	}

	public static function exists( int $post_id ): bool {
		return $post_id && metadata_exists( 'post', $post_id, self::key() );
	}

	/** The current user's, without the values that the post has by now. Null if that leaves none. */
	public static function find( int $post_id ): ?self {
		$kept = self::for_post( $post_id );
		return $kept->values ? $kept : null;
	}

	/** The current user's, which may have no values. */
	public static function for_post( int $post_id ): self {
		return ( new self( $post_id ) )->load();
	}

	/**
	 * The current user's, which may have no values.
	 *
	 * @param WP_Post $template A template or part, as it is stored or as the theme has it.
	 * @param string  $id       Its theme and slug, as in REST.
	 */
	public static function for_template( WP_Post $template, string $id ): self {
		$kept           = new self( 0 );
		$kept->template = $template;
		$kept->place    = array( 'user', get_current_user_id(), self::template_prefix() . "$template->post_type:$id" );
		return $kept->load();
	}

	/** @return list<array{type: string, id: int|string}> The posts and templates for which the current user has stored work. */
	public static function posts(): array {
		$query = array(
			'post_type'   => get_post_types( array( 'show_in_rest' => true ) ),
			'post_status' => 'any',
			'meta_key'    => self::key(),
			'fields'      => 'ids',
			'numberposts' => -1,
		);
		$posts = array();
		foreach ( get_posts( $query ) as $id ) {
			$posts[] = array(
				'type' => (string) get_post_type( $id ),
				'id'   => $id,
			);
		}
		foreach ( array_keys( (array) get_user_meta( get_current_user_id() ) ) as $key ) {
			if ( preg_match( '/^' . preg_quote( self::template_prefix(), '/' ) . '(\w+):(.+)/', (string) $key, $found ) ) {
				$posts[] = array(
					'type' => $found[1],
					'id'   => $found[2],
				);
			}
		}
		return $posts;
	}

	/**
	 * Drops what a save has replaced, and adds what it was refused.
	 *
	 * @param string       $shown   As Channel::$shows_kept.
	 * @param list<string> $changed The names of the values that the save has changed.
	 */
	public static function after_save( int $post_id, string $shown, array $changed, ?Refusal $refusal ): void {
		$post = get_post( $post_id );
		if ( ! $post || ( ! $refusal && ! self::exists( $post_id ) ) ) {
			return;
		}
		$kept         = ( 'all' === $shown ? null : self::find( $post_id ) ) ?? new self( $post_id );
		$is_left      = fn( string $name ) => ! in_array( $name, $changed, true ) && ( 'meta' !== $shown || 0 !== strpos( $name, 'meta:' ) || Post::THUMBNAIL === $name );
		$kept->values = array_filter( $kept->values, $is_left, ARRAY_FILTER_USE_KEY );

		if ( $refusal ) {
			$values = $refusal->values;
			// Publish is a button, but a post's visibility is a field.
			if ( ! Policy::is_live( $post->post_status ) && 'private' !== ( $values['post_status'] ?? '' ) ) {
				unset( $values['post_status'] );
			}
			$refusal->has_autosave = self::copy_to_autosave( $post, wp_array_slice_assoc( $values, self::TEXT ) );

			$kept->values  = $values + $kept->values;
			$kept->message = $values ? $refusal->message() : $kept->message;
			$kept->time    = $values ? time() : $kept->time;
		}
		$kept->store();
	}

	/** @param array<string, string> $fields As for `$fields`. */
	public static function add_fields( int $post_id, array $fields ): void {
		$kept = self::find( $post_id );
		if ( $kept ) {
			$kept->fields = $fields;
			$kept->store();
		}
	}

	/** Whether the user's autosave holds nothing but the kept text. */
	public function is_all_of( WP_Post $autosave ): bool {
		$post = (array) get_post( $this->post_id );
		return get_current_user_id() === (int) $autosave->post_author && ! array_diff_assoc( wp_array_slice_assoc( $this->values + $post, self::TEXT ), wp_array_slice_assoc( $autosave->to_array(), self::TEXT ) );
	}

	public function discard(): void {
		$autosave = wp_get_post_autosave( $this->post_id, get_current_user_id() );
		if ( $autosave && $this->is_all_of( $autosave ) ) {
			wp_delete_post_revision( $autosave );
		}
		delete_metadata( ...$this->place );
	}

	/**
	 * Keeps these values in the place of the present ones. Says whether they are stored.
	 *
	 * @param array<string, mixed> $values  Unsaved Values. Those that the post has already are left out.
	 * @param string               $message Why they were refused.
	 */
	public function replace( array $values, string $message ): bool {
		$values = Values::differing( $values, $this->stored_values() );
		if ( $values && $values === $this->values && $message === $this->message ) {
			return true;
		}
		$post = $this->post_id ? get_post( $this->post_id ) : null;
		$text = wp_array_slice_assoc( $values, self::TEXT );
		if ( $post && $text ) {
			self::copy_to_autosave( $post, $text + wp_array_slice_assoc( $post->to_array(), self::TEXT ) );
		} elseif ( $post ) {
			$this->discard();
		}
		$this->values  = $values;
		$this->message = $message;
		$this->time    = time();
		$this->store();
		return $this->load()->values === $values;
	}

	/** Reads what is stored, without the values that the post has by now. */
	private function load(): self {
		$data = json_decode( implode( '', array_filter( (array) get_metadata( ...$this->place ), 'is_string' ) ), true );
		// A copy of a post gets its meta too.
		if ( ! is_array( $data ) || self::VERSION !== ( $data['version'] ?? null ) || ( $data['post'] ?? null ) !== $this->post_id ) {
			$this->values = array();
			return $this;
		}

		$this->values  = Values::differing( Values::sound( $data['values'] ?? array() ), $this->stored_values() );
		$this->fields  = array_filter( (array) ( $data['fields'] ?? array() ), 'is_string' );
		$this->message = is_string( $data['message'] ?? null ) ? $data['message'] : '';
		$this->time    = (int) ( $data['time'] ?? 0 );
		return $this;
	}

	/** @return array<string, mixed> */
	private function stored_values(): array {
		return $this->template ? Values::columns( get_object_vars( $this->template ) ) : Values::of( $this->post_id );
	}

	private function store(): void {
		list( $type, $id, $key ) = $this->place;
		delete_metadata( $type, $id, $key );
		if ( ! $this->values ) {
			return;
		}
		// JSON is ASCII, which a table of any character set takes.
		$data = array(
			'version' => self::VERSION,
			'post'    => $this->post_id,
			'time'    => $this->time,
			'message' => $this->message,
			'values'  => $this->values,
			'fields'  => (object) $this->fields,
		);
		$json = (string) wp_json_encode( $data, JSON_UNESCAPED_SLASHES );
		for ( $at = 0; isset( $json[ $at ] ); $at += self::ROW_LENGTH ) {
			add_metadata( $type, $id, $key, wp_slash( substr( $json, $at, self::ROW_LENGTH ) ) );
		}
	}

	private static function key(): string {
		return self::PREFIX . get_current_user_id();
	}

	private static function template_prefix(): string {
		return $GLOBALS['wpdb']->get_blog_prefix() . self::TEMPLATE_PREFIX;
	}

	/**
	 * An autosave can be previewed and compared, and outlives this plugin. Says whether one was stored.
	 *
	 * @param array<string, string> $text The refused title, content and excerpt.
	 */
	private static function copy_to_autosave( WP_Post $post, array $text ): bool {
		Limits::start();
		if ( ! $text || ! Limits::has_room( self::COPIES_PER_QUERY * strlen( $text['post_content'] ?? $post->post_content ) ) ) {
			return false;
		}
		// Quick Edit sends no content, and must not wipe what an earlier autosave holds.
		$earlier = wp_get_post_autosave( $post->ID, get_current_user_id() );
		$text   += wp_array_slice_assoc( ( $earlier && $earlier->post_modified_gmt >= $post->post_modified_gmt ? $earlier : $post )->to_array(), self::TEXT );

		// The block editor deletes an autosave that isn't at least a second newer than its post.
		$time   = gmdate( 'Y-m-d H:i:s', max( time(), (int) strtotime( "$post->post_modified_gmt UTC" ) + 1 ) );
		$stamp  = fn( $data ) => 'revision' !== $data['post_type'] ? $data : array(
			'post_modified'     => get_date_from_gmt( $time ),
			'post_modified_gmt' => $time,
		) + $data;
		$before = Values::of( $post->ID );
		add_filter( 'wp_insert_post_data', $stamp );
		$result = $earlier
			? wp_update_post( wp_slash( array( 'ID' => $earlier->ID ) + $text ) )
			: _wp_put_post_revision( $text + wp_array_slice_assoc( $post->to_array(), array( 'ID', 'post_type' ) ), true );
		remove_filter( 'wp_insert_post_data', $stamp );

		// update_post_meta() on a revision writes to its post, so a careless meta box has just stored the form again.
		Values::restore( $post->ID, $before, array_keys( Values::changed( $post->ID, $before ) ) );
		return is_int( $result ) && $result > 0;
	}
}
