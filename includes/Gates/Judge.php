<?php
/**
 * The policy, applied to one post through one request.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Validation\Results;
use ValidationAPI\Validation\Validator;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * A save is judged at several points. The checks run again only when a value that they read has changed.
 *
 * @internal
 */
final class Judge {

	/** The post's status before the request. */
	public string $status;

	private ?Results $live = null;
	private ?Results $last = null;

	/**
	 * What the checks read for the last results, with texts as hashes. Null if they may have read anything.
	 *
	 * @var list<mixed>|null
	 */
	private ?array $values = null;

	/**
	 * The errors of the last results that stop a write, by status.
	 *
	 * @var array<string, list<array<string, mixed>>>
	 */
	private array $errors = array();

	/** @param WP_Post|null $stored The post before the request has written anything. */
	public function __construct( ?WP_Post $stored ) {
		$this->status = Policy::status( $stored );
		if ( Policy::is_live( $this->status ) ) {
			$this->live = $this->results( new Post( $stored ) );
		}
	}

	/**
	 * @param array<string, string> $row     Unsaved columns.
	 * @param array<string, mixed>  $changes Other unsaved changes, as Post takes them.
	 * @return list<array<string, mixed>> The errors that stop the post from being stored with these.
	 */
	public function errors( ?WP_Post $stored, array $row, array $changes = array() ): array {
		foreach ( Post::COLUMNS as $name => $column ) {
			// The title of an auto-draft is a placeholder, unless it is saved.
			if ( isset( $row[ $column ] ) && ( ! $stored || 'auto-draft' === $stored->post_status || $row[ $column ] !== $stored->$column ) ) {
				$changes[ $name ] = $row[ $column ];
			}
		}
		$post   = new Post( $stored, $changes );
		$status = $post->column( 'status' );
		if ( ! Policy::is_gated( $status, $post->type ) ) {
			return array();
		}
		$results = $this->results( $post );

		$this->errors[ $status ] ??= array_values( Policy::errors( $this->live, $results ) );
		// The write comes next, and takes more memory than any other step. No copy of the content stays for it.
		$results->post = new Post( null );
		return $this->errors[ $status ];
	}

	/**
	 * @param list<array<string, mixed>>|null $errors Some of the last errors. By default, every check counts.
	 * @return list<string> The names of the values that their checks read.
	 */
	public function names_read( ?array $errors = null ): array {
		return $this->last ? $this->last->names_read( $errors ) : array();
	}

	private function results( Post $post ): Results {
		if ( $this->last && null !== $this->values && $this->values_of( $post ) === $this->values ) {
			$this->last       = clone $this->last;
			$this->last->post = $post;
			return $this->last;
		}
		$this->errors = array();
		$this->last   = Validator::validate( $post, Policy::checks( $post->type ) );
		$this->values = $this->values_of( $post );
		return $this->last;
	}

	/** @return list<mixed>|null */
	private function values_of( Post $post ): ?array {
		$names = $this->names_read();
		$brief = fn( $value ) => is_string( $value ) ? hash( 'sha256', $value ) : $value;
		return in_array( Post::ANYTHING, $names, true ) ? null : array( $post->type, ...array_map( fn( $name ) => $brief( $post->value( $name ) ), $names ) );
	}
}
