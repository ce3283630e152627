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

	private int $post_id;

	private function __construct( int $post_id ) {
		$this->post_id = $post_id;
	}

	public static function exists( int $post_id ): bool {
		return $post_id && metadata_exists( 'post', $post_id, self::key() );
	}

	/** The current user's, without the values that the post has by now. Null if that leaves none. */
	public static function find( int $post_id ): ?self {
		$data = json_decode( implode( '', array_filter( (array) get_post_meta( $post_id, self::key() ), 'is_string' ) ), true );
		// A copy of a post gets its meta too.
		if ( ! is_array( $data ) || self::VERSION !== ( $data['version'] ?? null ) || ( $data['post'] ?? null ) !== $post_id ) {
			return null;
		}
		$is_sound = fn( $value, $name ) => in_array( $name, Values::COLUMNS, true ) ? is_string( $value ) : is_string( $name ) && is_array( $value ) && array_filter( $value, 'is_scalar' ) === $value;

		$kept          = new self( $post_id );
		$kept->values  = Values::differing( array_filter( (array) ( $data['values'] ?? array() ), $is_sound, ARRAY_FILTER_USE_BOTH ), Values::of( $post_id ) );
		$kept->fields  = array_filter( (array) ( $data['fields'] ?? array() ), 'is_string' );
		$kept->message = is_string( $data['message'] ?? null ) ? $data['message'] : '';
		$kept->time    = (int) ( $data['time'] ?? 0 );
		return $kept->values ? $kept : null;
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
		delete_post_meta( $this->post_id, self::key() );
	}

	private function store(): void {
		delete_post_meta( $this->post_id, self::key() );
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
			add_post_meta( $this->post_id, self::key(), wp_slash( substr( $json, $at, self::ROW_LENGTH ) ) );
		}
	}

	private static function key(): string {
		return self::PREFIX . get_current_user_id();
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
