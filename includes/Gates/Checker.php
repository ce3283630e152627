<?php
/**
 * Runs the checks for one save.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Validation\Results;
use ValidationAPI\Validation\Validator;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Applies the Policy to each version that a post goes through in one request.
 * The checks run again only when a value that they read has changed.
 *
 * WordPress gives a post that has no category the default one, at its next save if not at this one. So versions are
 * compared with their default terms, and one that lacks them is also checked as it is.
 *
 * @internal
 */
final class Checker {

	/** The live version, until it has been checked. */
	private ?WP_Post $live_post;

	/** @var array<string, mixed> */
	private array $live_values;

	/** The results of the live version as it is stored, and with its default terms. */
	private ?Results $live               = null;
	private ?Results $live_with_defaults = null;

	/** The live version's content, if the request ran out of time before that was checked. */
	private ?string $unchecked_content = null;

	/** The post that the checks are running on. */
	private ?Post $running = null;

	private ?Results $last = null;

	/**
	 * What the checks read for the last results.
	 *
	 * @var list<mixed>
	 */
	private array $last_inputs = array();

	/**
	 * The errors that the last results gave, by the status and the live results that they were compared with.
	 *
	 * @var array<string, list<array<string, mixed>>>
	 */
	private array $last_errors = array();

	/**
	 * @param WP_Post|null         $live   The version that readers get, before the request has written anything.
	 * @param array<string, mixed> $values Its fields then, if the request may change them.
	 */
	public function __construct( ?WP_Post $live, array $values ) {
		$this->live_post   = $live ? clone $live : null;
		$this->live_values = $values;
	}

	/**
	 * @param array<string, string> $row     Unsaved columns.
	 * @param array<string, mixed>  $changes Other unsaved changes, as Post takes them.
	 * @return list<array<string, mixed>> The errors that stop the post from being stored with these.
	 */
	public function errors( ?WP_Post $stored, array $row = array(), array $changes = array() ): array {
		foreach ( Post::COLUMNS as $name => $column ) {
			// The title of an auto-draft is a placeholder, unless it is saved.
			if ( isset( $row[ $column ] ) && ( ! $stored || 'auto-draft' === $stored->post_status || $row[ $column ] !== $stored->$column ) ) {
				$changes[ $name ] = $row[ $column ];
			}
		}
		$changes['status'] = WorkingCopy::status_for_readers( $changes['status'] ?? $stored->post_status ?? '' );

		$post = new Post( $stored, $changes );
		if ( ! Policy::is_gated( $changes['status'], $post->type ) ) {
			return array();
		}
		$this->check_live_version();
		$defaults = PostArray::missing_default_terms( $post );
		if ( ! $defaults ) {
			return $this->compare( $this->live_with_defaults, $post );
		}
		$errors = $this->compare( $this->live, $post );
		return $errors ? $errors : $this->compare( $this->live_with_defaults, $post->with_terms( $defaults ) );
	}

	/**
	 * @param list<array<string, mixed>>|null $errors Some of the last errors. By default, every check counts.
	 * @return list<string> The names of the values that their checks read.
	 */
	public function names_read( ?array $errors = null ): array {
		return $this->last ? $this->last->names_read( $errors ) : array();
	}

	/** Call as PHP ends. Says whether that happened while the checks were running, and cleans up after them. */
	public function stop(): bool {
		if ( $this->running ) {
			remove_filter( 'get_post_metadata', array( $this->running, 'filter_meta' ), PHP_INT_MAX );
		}
		return (bool) $this->running;
	}

	/** Runs at the first write and no sooner, so that the writer's text can be kept if PHP ends here. */
	private function check_live_version(): void {
		$live = $this->live_post;
		if ( ! $live ) {
			return;
		}
		// Some forms store meta or terms before the row.
		$earlier  = $this->live_values ? Snapshot::old_values_of_changed( $live->ID, $this->live_values ) : array();
		$post     = new Post( $live, Snapshot::to_changes( $live->post_type, $earlier ) );
		$defaults = PostArray::missing_default_terms( $post );

		$this->live_post          = null;
		$this->live               = $this->results( $post );
		$this->live_with_defaults = $defaults ? $this->results( $post->with_terms( $defaults ) ) : $this->live;
		if ( $this->live_with_defaults->is_past_a_limit() && Limits::is_request_out_of_time() ) {
			$this->unchecked_content = $live->post_content;
		}
	}

	/** @return list<array<string, mixed>> The errors that stop the post. */
	private function compare( ?Results $live, Post $post ): array {
		$results = $this->results( $post );
		// If the live version ran out of time, its errors are unknown, so changed content inherits none.
		if ( null !== $this->unchecked_content && $post->content() !== $this->unchecked_content ) {
			$live = null;
		}

		$key                         = $post->column( 'status' ) . ' ' . ( $live ? spl_object_id( $live ) : '' );
		$this->last_errors[ $key ] ??= Limits::for_gate( fn() => array_values( Policy::errors( $live, $results ) ) );
		// Drop the copy of the content, to free memory for the write to the database.
		$results->post = new Post( null );
		return $this->last_errors[ $key ];
	}

	private function results( Post $post ): Results {
		if ( $this->last && $this->inputs( $post ) === $this->last_inputs ) {
			$this->last       = clone $this->last;
			$this->last->post = $post;
			return $this->last;
		}
		$this->running     = $post;
		$results           = Limits::for_gate( fn() => Validator::validate( $post, Policy::checks( $post->type ) ) );
		$this->running     = null;
		$this->last        = $results;
		$this->last_inputs = $this->inputs( $post );
		$this->last_errors = array();
		return $results;
	}

	/** @return list<mixed> The values of the post that the last results rest on, with texts as hashes. */
	private function inputs( Post $post ): array {
		$names  = $this->names_read();
		$values = array_map( array( $post, 'value' ), array_values( array_diff( $names, array( Post::ANYTHING ) ) ) );
		// A callback that has the post's id may look up anything that is stored of it.
		if ( in_array( Post::ANYTHING, $names, true ) ) {
			$stored   = $post->id ? Snapshot::of( $post->id ) : array();
			$columns  = array_map( array( $post, 'column' ), array_keys( Post::COLUMNS ) );
			$values   = array_merge( $values, $columns, array_values( $stored ) );
			$values[] = array_keys( $stored );
			$values[] = $post->changes_beside_row();
		}
		return array( $post->type, ...array_map( fn( $value ) => is_string( $value ) ? hash( 'sha256', $value ) : $value, $values ) );
	}
}
