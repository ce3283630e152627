<?php
/**
 * One way of saving a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Content\PostMeta;
use ValidationAPI\Rest\Fields;
use ValidationAPI\Rest\MetaFields;
use WP_Post;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * All that a Save knows of the screen or API behind it. It can't be changed, and each way has its own constructor.
 *
 * The errors that stop a save are the same for all ways. They differ in what they store after the post's row,
 * and in what can be done about an error.
 *
 * @internal
 * @phpstan-type Traits array{
 *     aborts: self::ABORT_*,
 *     known_changes: array<string, mixed>,
 *     unknown_kinds: list<string>,
 *     known_names: list<string>,
 *     waits: bool,
 *     is_autosave: bool,
 *     keeps_refused: bool,
 *     shows_kept: string,
 *     hook_depth: int,
 * }
 */
final class SaveMethod {

	/** The caller can't report a failed wp_insert_post(), so what fails is held back, and the rest is stored. */
	private const ABORT_NEVER = 'never';

	/** The write of a live post fails. Any other post is stored under its old status. */
	private const ABORT_LIVE = 'live';

	/** The write of any post fails. */
	private const ABORT_ALWAYS = 'always';

	private const ALL_KINDS = array( 'meta', 'terms', 'featured_media' );

	private const DEFAULTS = array(
		'aborts'        => self::ABORT_NEVER,
		// What the request is known to store after the row, as Post takes changes.
		'known_changes' => array(),
		// The kinds of value that other code may store after the row, and the names among them that it won't.
		'unknown_kinds' => array(),
		'known_names'   => array(),
		// Whether a post that passes so far waits for those before it goes live.
		'waits'         => true,
		// An autosave or a preview stores whatever it is given, but can't take that live.
		'is_autosave'   => false,
		// False where the user still has what was refused, in a form that stays open.
		'keeps_refused' => true,
		// Which of the work that was kept earlier the form showed: `all`, `meta` or `none`. The save replaces that.
		'shows_kept'    => 'none',
		// How many hooks are running round the request's own write. Other plugins write from further in.
		'hook_depth'    => -1,
	);

	/** @var Traits */
	private array $traits;

	/** @param array<string, mixed> $traits Those that differ from the defaults. */
	private function __construct( array $traits ) {
		/** @var Traits $all */
		$all          = $traits + self::DEFAULTS;
		$this->traits = $all;
	}

	public static function classic_form(): self {
		return self::form( array( 'shows_kept' => 'all' ) );
	}

	/** The classic form without a post's id, for which core creates a post. Call from the hook before core's write. */
	public static function classic_form_for_new_post(): self {
		return self::form( array( 'hook_depth' => self::depth_outside_this_hook() ) );
	}

	/** The request in which the block editor sends the fields of meta boxes. */
	public static function meta_boxes(): self {
		return self::form( array( 'shows_kept' => 'meta' ) );
	}

	public static function classic_preview(): self {
		return self::form( array( 'is_autosave' => true ) );
	}

	/** Quick Edit, and the buttons that store one custom field or the featured image. */
	public static function open_form(): self {
		return self::form( array( 'keeps_refused' => false ) );
	}

	public static function bulk_edit(): self {
		return self::form( array() );
	}

	/** The old media form, which writes the text of whatever post it is given. */
	public static function media_form(): self {
		return new self( array() );
	}

	/** An autosave of either editor. Call from the hook before its write. */
	public static function autosave(): self {
		return new self(
			array(
				'is_autosave' => true,
				'hook_depth'  => self::depth_outside_this_hook(),
			)
		);
	}

	/** Core stores a revision's meta after the row, and only if the row was written. Call from the hook before that. */
	public static function revision( WP_Post $revision ): self {
		$type = (string) get_post_type( $revision->post_parent );
		$meta = array();
		foreach ( wp_post_revision_meta_keys( $type ) as $key ) {
			$rows         = array_values( get_metadata_raw( 'post', $revision->ID, $key ) ?? array() );
			$meta[ $key ] = PostMeta::as_change( $type, $key, $rows );
		}
		return new self(
			array(
				'aborts'        => self::ABORT_LIVE,
				'known_changes' => array_filter( array( 'meta' => $meta ) ),
				'hook_depth'    => self::depth_outside_this_hook(),
			)
		);
	}

	/**
	 * Call from a filter that the REST server or the controller runs.
	 *
	 * @param int $post_id 0 for a new post.
	 */
	public static function rest( string $post_type, int $post_id, WP_REST_Request $request ): self {
		$changes = Fields::changes( $post_type, $post_id, $request );
		$traits  = array(
			'aborts'        => self::ABORT_ALWAYS,
			'known_changes' => $changes,
			'keeps_refused' => false,
			'hook_depth'    => self::depth_outside_this_hook(),
		);
		if ( Fields::has_additional( $post_type, $request ) ) {
			return new self( $traits + array( 'unknown_kinds' => self::ALL_KINDS ) );
		}

		// A plugin may work out a meta value that REST doesn't carry while the post is being saved.
		$undecided = MetaFields::undecided( $post_type, $post_id, $changes['meta'] ?? array() );
		$carried   = array_values( array_diff( PostMeta::rest_names( $post_type ), $undecided ) );
		return new self(
			$traits + array(
				'unknown_kinds' => array( 'meta' ),
				'known_names'   => array_map( fn( $key ) => "meta:$key", $carried ),
				'waits'         => (bool) $undecided,
			)
		);
	}

	/**
	 * Call from the action `xmlrpc_call`.
	 *
	 * @param list<string> $unknown_kinds What the call stores after the row: `meta`, `featured_media` or both.
	 */
	public static function xmlrpc( array $unknown_kinds = array() ): self {
		return new self(
			array(
				'unknown_kinds' => $unknown_kinds,
				'hook_depth'    => self::depth_outside_this_hook(),
			)
		);
	}

	/** Another plugin's own call of wp_insert_post(). Call from a filter of that function. */
	public static function direct(): self {
		return new self(
			array(
				'aborts'        => self::ABORT_LIVE,
				'unknown_kinds' => self::ALL_KINDS,
				'waits'         => false,
				'hook_depth'    => self::depth_outside_this_hook(),
			)
		);
	}

	/** Whether the caller takes a failed write of a post with this status for an answer. */
	public function may_abort( string $status ): bool {
		return self::ABORT_ALWAYS === $this->traits['aborts']
			|| ( self::ABORT_LIVE === $this->traits['aborts'] && Policy::is_live( $status ) );
	}

	/** Whether a refusal leaves a live post as it was in every part. Otherwise the parts that pass are stored. */
	public function is_all_or_nothing(): bool {
		return self::ABORT_ALWAYS === $this->traits['aborts'];
	}

	public function is_autosave(): bool {
		return $this->traits['is_autosave'];
	}

	public function keeps_refused(): bool {
		return $this->traits['keeps_refused'] && ! $this->is_autosave();
	}

	/** @return string `all`, `meta` or `none`. */
	public function shows_kept(): string {
		return $this->traits['shows_kept'];
	}

	/**
	 * Tells the request's own write from another plugin's. Call from a filter of wp_insert_post().
	 *
	 * @param array<string, mixed> $postarr Its arguments. Core's forms pass on all their fields, `post_ID` among them.
	 */
	public function is_own_write( array $postarr ): bool {
		return isset( $postarr['post_ID'] ) || self::depth_outside_this_hook() <= $this->traits['hook_depth'];
	}

	/**
	 * Whether other code may yet store one of these values, such as a meta box once the row is written.
	 *
	 * @param list<string> $names Of values that checks read.
	 */
	public function may_store_later( array $names ): bool {
		$kind_of = fn( $name ) => Post::THUMBNAIL === $name ? 'featured_media' : strtok( $name, ':' );
		$kinds   = array_map( $kind_of, array_diff( $names, $this->traits['known_names'] ) );
		return (bool) array_intersect( $kinds, $this->traits['unknown_kinds'] );
	}

	/** @param list<string> $names Of values that checks read. */
	public function must_wait_for( array $names ): bool {
		return $this->traits['waits'] && $this->may_store_later( $names );
	}

	/**
	 * @param array<string, mixed> $changes What one write stores beside the row, as Post takes changes.
	 * @return array<string, mixed> With what the request is known to store after that.
	 */
	public function add_known_changes( array $changes ): array {
		foreach ( $this->traits['known_changes'] as $name => $value ) {
			$changes[ $name ] = is_array( $value ) ? $value + ( $changes[ $name ] ?? array() ) : $value;
		}
		return $changes;
	}

	/**
	 * Only a meta box's own code knows what it makes of a form's fields.
	 *
	 * @param array<string, mixed> $traits Those of one form.
	 */
	private static function form( array $traits ): self {
		return new self( $traits + array( 'unknown_kinds' => array( 'meta' ) ) );
	}

	private static function depth_outside_this_hook(): int {
		return count( $GLOBALS['wp_current_filter'] ) - 1;
	}
}
