<?php
/**
 * Work that was refused.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Keeps a user's refused fields with the post, until that user saves or discards them. docs/stored-data.md has the format.
 *
 * @internal
 */
final class Kept {

	public const PREFIX = '_wp_validation_kept_';

	/** A template may be a theme's file, with no post to hold meta. Its work is in the user's meta, after the site's prefix. */
	public const TEMPLATE_PREFIX = 'wp_validation_kept_';

	/** How much of the kept work a form showed, and so has sent again or dropped on purpose. */
	public const SHOWN_ALL  = 'all';
	public const SHOWN_META = 'meta';
	public const SHOWN_NONE = 'none';

	private const VERSION = 1;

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

	private JsonMeta $record;

	private function __construct( int $post_id ) {
		$this->post_id = $post_id;
		$this->record  = JsonMeta::of_post( $post_id, self::key(), self::VERSION );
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
		$kept->record   = JsonMeta::of_user( get_current_user_id(), self::template_prefix() . "$template->post_type:$id", self::VERSION );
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
	 * @param string       $shown   One of the SHOWN_ constants.
	 * @param list<string> $changed The names of the values that the save has changed.
	 */
	public static function after_save( int $post_id, string $shown, array $changed, ?Refusal $refusal ): void {
		$post = get_post( $post_id );
		if ( ! $post || ( ! $refusal && ! self::exists( $post_id ) ) ) {
			return;
		}
		$kept         = self::SHOWN_ALL === $shown ? new self( $post_id ) : self::for_post( $post_id );
		$was_in_boxes = fn( string $name ) => self::SHOWN_META === $shown && 0 === strpos( $name, 'meta:' ) && Post::THUMBNAIL !== $name;
		$is_left      = fn( string $name ) => ! in_array( $name, $changed, true ) && ! $was_in_boxes( $name );
		$kept->values = array_filter( $kept->values, $is_left, ARRAY_FILTER_USE_KEY );

		$values = $refusal ? self::worth_keeping( $post, $refusal->values ) : array();
		if ( ! $refusal || ! $values ) {
			$kept->store();
			return;
		}
		$text                  = wp_array_slice_assoc( $values, Autosave::TEXT );
		$refusal->has_autosave = Autosave::can_store( $post, $text );

		$kept->values  = $values + $kept->values;
		$kept->message = $refusal->message();
		$kept->time    = time();
		$kept->store();
		// This comes last, since kses may take all the time that is left.
		$refusal->has_autosave = $refusal->has_autosave && Autosave::store( $post, $text );
	}

	/**
	 * A refused Publish isn't kept: the writer must click it again. Private is kept, since that is a field of the form.
	 *
	 * @param array<string, mixed> $values Those that a save was refused.
	 * @return array<string, mixed>
	 */
	public static function worth_keeping( WP_Post $post, array $values ): array {
		if ( ! Policy::is_live( $post->post_status ) && 'private' !== ( $values['post_status'] ?? '' ) ) {
			unset( $values['post_status'] );
		}
		return $values;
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
	public function matches_autosave( WP_Post $autosave ): bool {
		$post = (array) get_post( $this->post_id );
		return get_current_user_id() === (int) $autosave->post_author && ! array_diff_assoc( wp_array_slice_assoc( $this->values + $post, Autosave::TEXT ), wp_array_slice_assoc( $autosave->to_array(), Autosave::TEXT ) );
	}

	public function discard(): void {
		$autosave = wp_get_post_autosave( $this->post_id, get_current_user_id() );
		if ( $autosave && $this->matches_autosave( $autosave ) ) {
			wp_delete_post_revision( $autosave );
		}
		$this->record->delete();
	}

	/**
	 * Keeps these values in the place of the present ones. Says whether they are stored.
	 *
	 * @param array<string, mixed> $values  Unsaved fields. Those that the post has already are left out.
	 * @param list<string>         $reasons The messages of the errors that stopped them. With none, the earlier ones stay.
	 */
	public function replace( array $values, array $reasons ): bool {
		$post = $this->post_id ? get_post( $this->post_id ) : null;
		if ( $post && $values && 'auto-draft' === $post->post_status ) {
			self::make_draft( $post, $values );
			$post = get_post( $this->post_id );
		}
		/* translators: %s: One or more sentences that say what is wrong. */
		$message = $reasons ? rtrim( sprintf( __( 'Validation errors stopped your last save. %s', 'validation-api' ), implode( ' ', $reasons ) ) ) : $this->message;
		$values  = Snapshot::differing( $values, $this->stored_values() );
		if ( $values && $values === $this->values && $message === $this->message ) {
			return true;
		}
		$text = wp_array_slice_assoc( $values, Autosave::TEXT );
		if ( $post && ! $text ) {
			$this->discard();
		}
		$this->values  = $values;
		$this->message = $message;
		$this->time    = time();
		$this->store();
		if ( $post && Autosave::can_store( $post, $text ) ) {
			Autosave::store( $post, $text + wp_array_slice_assoc( $post->to_array(), Autosave::TEXT ) );
		}
		return $this->load()->values === $values;
	}

	/**
	 * WordPress lists no post that was never saved, and deletes it after a week. An autosave makes it a draft too.
	 *
	 * @param array<string, mixed> $values Its unsaved fields.
	 */
	private static function make_draft( WP_Post $post, array $values ): void {
		$draft = array(
			'ID'           => $post->ID,
			'post_status'  => 'draft',
			'post_title'   => $values['post_title'] ?? '',
			'post_content' => $values['post_content'] ?? $post->post_content,
		);
		wp_update_post( wp_slash( $draft ) );
	}

	/** Reads what is stored, without the values that the post has by now. */
	private function load(): self {
		$record        = $this->record->read() ?? array();
		$values        = Snapshot::drop_invalid( $record['values'] ?? array() );
		$this->values  = $values ? Snapshot::differing( $values, $this->stored_values() ) : array();
		$this->fields  = array_filter( (array) ( $record['fields'] ?? array() ), 'is_string' );
		$this->message = is_string( $record['message'] ?? null ) ? $record['message'] : '';
		$this->time    = (int) ( $record['time'] ?? 0 );
		return $this;
	}

	/** @return array<string, mixed> */
	private function stored_values(): array {
		return $this->template ? Snapshot::columns( get_object_vars( $this->template ) ) : Snapshot::of( $this->post_id );
	}

	private function store(): void {
		if ( ! $this->values ) {
			$this->record->delete();
			return;
		}
		$this->record->write(
			array(
				'time'    => $this->time,
				'message' => $this->message,
				'values'  => $this->values,
				'fields'  => (object) $this->fields,
			)
		);
	}

	private static function key(): string {
		return self::PREFIX . get_current_user_id();
	}

	private static function template_prefix(): string {
		return $GLOBALS['wpdb']->get_blog_prefix() . self::TEMPLATE_PREFIX;
	}
}
