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
 * @phpstan-type Options array{
 *     aborts: self::ABORT_*,
 *     changes_after_row: array<string, mixed>,
 *     others_may_write: list<string>,
 *     final_keys: list<string>,
 *     waits_for_others: bool,
 *     is_autosave: bool,
 *     keeps_refused: bool,
 *     replaces_kept: bool,
 *     kept_work_in_form: string,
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

	/** For a way of saving whose own write is known by `post_ID` alone. */
	private const NO_HOOK_DEPTH = -1;

	private const DEFAULTS = array(
		'aborts'            => self::ABORT_NEVER,
		// The meta, terms and featured image that the request itself will store after the row.
		'changes_after_row' => array(),
		// What other code, such as a meta box, may store after the row: `meta`, `terms` or `featured_media`.
		'others_may_write'  => array(),
		// The meta keys that are exempt from that, as `meta:{key}`. REST carries them, so their values are final.
		'final_keys'        => array(),
		// Whether a post that passes so far goes live only once that other code has run.
		'waits_for_others'  => true,
		// An autosave or a preview stores whatever it is given, but can't take that live.
		'is_autosave'       => false,
		// False where the user still has what was refused, in a form that stays open.
		'keeps_refused'     => true,
		// Whether a field that the save changes loses the value that was kept for it earlier.
		'replaces_kept'     => true,
		'kept_work_in_form' => Kept::SHOWN_NONE,
		// How many hooks are running when the request's own write is made.
		'hook_depth'        => self::NO_HOOK_DEPTH,
	);

	/** @var Options */
	private array $options;

	/** @param array<string, mixed> $options Those that differ from the defaults. */
	private function __construct( array $options ) {
		/** @var Options $all */
		$all           = $options + self::DEFAULTS;
		$this->options = $all;
	}

	public static function classic_form(): self {
		return self::form( array( 'kept_work_in_form' => Kept::SHOWN_ALL ) );
	}

	/** The classic form without a post's id, for which core creates a post. Call from the hook before core's write. */
	public static function classic_form_for_new_post(): self {
		return self::form( array( 'hook_depth' => self::depth_outside_this_hook() ) );
	}

	/** The request in which the block editor sends the fields of meta boxes. */
	public static function meta_boxes(): self {
		return self::form( array( 'kept_work_in_form' => Kept::SHOWN_META ) );
	}

	public static function classic_preview(): self {
		return self::form( array( 'is_autosave' => true ) );
	}

	/** Quick Edit, and the buttons that store one custom field or the featured image. */
	public static function ajax_form(): self {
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
				'aborts'            => self::ABORT_LIVE,
				'changes_after_row' => array_filter( array( 'meta' => $meta ) ),
				'hook_depth'        => self::depth_outside_this_hook(),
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
		$options = array(
			'aborts'            => self::ABORT_ALWAYS,
			'changes_after_row' => $changes,
			'keeps_refused'     => false,
			// The block editor says so if it showed the kept work. In a second tab it didn't.
			'replaces_kept'     => ! empty( $request['validation_replaces_kept'] ),
			'hook_depth'        => self::depth_outside_this_hook(),
		);
		if ( Fields::has_additional( $post_type, $request ) ) {
			return new self( $options + array( 'others_may_write' => self::ALL_KINDS ) );
		}

		// A plugin may work out a meta value that REST doesn't carry while the post is being saved.
		$undecided = MetaFields::undecided( $post_type, $post_id, $changes['meta'] ?? array() );
		$carried   = array_values( array_diff( PostMeta::rest_names( $post_type ), $undecided ) );
		return new self(
			$options + array(
				'others_may_write' => array( 'meta' ),
				'final_keys'       => array_map( fn( $key ) => "meta:$key", $carried ),
				'waits_for_others' => (bool) $undecided,
			)
		);
	}

	/**
	 * Call from the action `xmlrpc_call`.
	 *
	 * @param list<string> $stored_later What the call stores after the row: `meta`, `featured_media` or both.
	 */
	public static function xmlrpc( array $stored_later = array() ): self {
		return new self(
			array(
				'others_may_write' => $stored_later,
				'hook_depth'       => self::depth_outside_this_hook(),
			)
		);
	}

	/** Another plugin's own call of wp_insert_post(). Call from a filter of that function. */
	public static function direct(): self {
		return new self(
			array(
				'aborts'           => self::ABORT_LIVE,
				'others_may_write' => self::ALL_KINDS,
				'waits_for_others' => false,
				'hook_depth'       => self::depth_outside_this_hook(),
			)
		);
	}

	/** Whether the caller takes a failed write of a post with this status for an answer. */
	public function may_abort( string $status ): bool {
		return self::ABORT_ALWAYS === $this->options['aborts']
			|| ( self::ABORT_LIVE === $this->options['aborts'] && Policy::is_live( $status ) );
	}

	/** Whether a refusal leaves a live post as it was in every part. Otherwise the parts that pass are stored. */
	public function is_all_or_nothing(): bool {
		return self::ABORT_ALWAYS === $this->options['aborts'];
	}

	public function is_autosave(): bool {
		return $this->options['is_autosave'];
	}

	public function keeps_refused(): bool {
		return $this->options['keeps_refused'];
	}

	public function replaces_kept(): bool {
		return $this->options['replaces_kept'];
	}

	/** @return string One of Kept's SHOWN_ constants. */
	public function kept_work_in_form(): string {
		return $this->options['kept_work_in_form'];
	}

	/**
	 * Tells the request's own write from another plugin's. Core's own call has `post_ID`, or is made at the depth of
	 * hooks at which the save was opened. A call from further inside a hook is another plugin's.
	 * Call from a filter of wp_insert_post().
	 *
	 * @param array<string, mixed> $postarr Its arguments. Core's forms pass on all their fields, `post_ID` among them.
	 */
	public function is_own_write( array $postarr ): bool {
		return isset( $postarr['post_ID'] ) || $this->is_at_own_depth();
	}

	public function is_at_own_depth(): bool {
		return self::depth_outside_this_hook() <= $this->options['hook_depth'];
	}

	/**
	 * Whether other code may yet store one of these values, such as a meta box once the row is written.
	 *
	 * @param list<string> $names Of values that checks read.
	 */
	public function others_may_write( array $names ): bool {
		$kind_of = fn( $name ) => Post::THUMBNAIL === $name ? 'featured_media' : strtok( $name, ':' );
		$kinds   = array_map( $kind_of, array_diff( $names, $this->options['final_keys'] ) );
		return (bool) array_intersect( $kinds, $this->options['others_may_write'] );
	}

	/** @param list<string> $names Of values that checks read. */
	public function must_wait_for( array $names ): bool {
		return $this->options['waits_for_others'] && $this->others_may_write( $names );
	}

	/**
	 * @param array<string, mixed> $changes What one write stores beside the row, as Post takes changes.
	 * @return array<string, mixed> With what the request is known to store after that.
	 */
	public function add_changes_after_row( array $changes ): array {
		foreach ( $this->options['changes_after_row'] as $name => $value ) {
			$changes[ $name ] = is_array( $value ) ? $value + ( $changes[ $name ] ?? array() ) : $value;
		}
		return $changes;
	}

	/**
	 * Only a meta box's own code knows what it makes of a form's fields.
	 *
	 * @param array<string, mixed> $options Those of one form.
	 */
	private static function form( array $options ): self {
		return new self( $options + array( 'others_may_write' => array( 'meta' ) ) );
	}

	private static function depth_outside_this_hook(): int {
		return count( $GLOBALS['wp_current_filter'] ) - 1;
	}
}
