<?php
/**
 * What the Validation box has to say about a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Classic;

use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Content\Post;
use ValidationAPI\Gates\Policy;
use ValidationAPI\Validation\Results;
use ValidationAPI\Validation\Validator;

defined( 'ABSPATH' ) || exit;

/**
 * A post's issues, and the checks that gave no answer.
 *
 * @internal
 */
final class Report {

	/**
	 * By `error`, `warning`, `inherited` and `info`.
	 *
	 * @var array<string, list<array<string, mixed>>>
	 */
	public array $issues = array();

	/**
	 * The checks that read a value which only saving the form can give.
	 *
	 * @var array<string, Check>
	 */
	public array $waiting = array();

	/**
	 * The ids of the checks that broke, or that exist only in JavaScript.
	 *
	 * @var list<string>
	 */
	public array $not_run = array();

	/**
	 * Every meta key that a check read, for the script to look for its field.
	 *
	 * @var list<string>
	 */
	public array $meta_keys = array();

	/** Whether an error stops a save with the post's status. */
	public bool $stops;

	/** @param list<string>|null $known The meta keys whose fields the script found. Null for a post as it is stored. */
	public function __construct( Post $post, ?array $known = null ) {
		$post->as_current_user = true;

		$checks = Checks::for_writers( $post->type );
		$issues = Policy::issues( $post, $checks );
		foreach ( $checks as $check ) {
			$read            = $post->meta_keys_read( Validator::reader( $check ) );
			$this->meta_keys = array_values( array_unique( array_merge( $this->meta_keys, $read ) ) );
			if ( ! $check->runs_on_server() ) {
				$this->not_run[] = $check->id;
			} elseif ( array_diff( $read, $known ?? $read ) ) {
				$this->waiting[ Validator::reader( $check ) ] = $check;
			}
		}
		foreach ( $issues as $issue ) {
			if ( isset( $issue['broken'] ) ) {
				$this->not_run[] = $issue['id'];
			} elseif ( ! isset( $this->waiting[ Results::reader( $issue ) ] ) ) {
				$this->issues[ isset( $issue['inherited'] ) ? 'inherited' : (string) $issue['level'] ][] = $issue;
			}
		}
		// The date decides between these two, and is left to the gate.
		$dated       = array( 'publish', 'future' );
		$statuses    = in_array( $post->column( 'status' ), $dated, true ) ? $dated : array( $post->column( 'status' ) );
		$this->stops = Policy::that_stop( $this->issues['error'] ?? array(), $statuses[0] ) && ! array_diff( $statuses, Policy::gated_statuses( $post->type ) );
	}
}
