<?php
/**
 * Which writes are refused, on every path.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Content\Post;
use ValidationAPI\Validation\Inheritance;
use ValidationAPI\Validation\Results;
use ValidationAPI\Validation\Validator;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * The live version and the post as it would be stored go in, and the errors that stop the write come out.
 * tests/fixtures/inherited.json is its table of cases.
 *
 * @internal
 */
final class Policy {

	private const LIVE = array( 'publish', 'future', 'private' );

	/** An upload can't be held back, and global styles keep JSON in their content. */
	private const UNGATED_TYPES = array( 'attachment', 'wp_global_styles' );

	/** @return list<string> */
	public static function gated_statuses( string $post_type ): array {
		/**
		 * Filters the statuses that an error stops a post from being saved with.
		 *
		 * @since 1.0.0
		 *
		 * @param string[] $statuses  By default `publish`, `future` and `private`.
		 * @param string   $post_type The post type.
		 */
		$statuses = apply_filters( 'wp_validation_gated_statuses', self::LIVE, $post_type );
		return is_array( $statuses )
			? array_values( array_diff( array_filter( $statuses, 'is_string' ), array( 'trash', 'auto-draft', 'inherit' ) ) )
			: self::LIVE;
	}

	public static function is_gated( string $status, string $post_type ): bool {
		return in_array( WorkingCopy::status_for_readers( $status ), self::gated_statuses( $post_type ), true );
	}

	/** A post that hasn't been saved yet counts as a draft. */
	public static function current_status( ?WP_Post $post ): string {
		return self::status_while_held( $post->post_status ?? 'draft' );
	}

	/** The status that a post stays under while it is held. Those that it only passes through count as `draft`. */
	public static function status_while_held( string $status ): string {
		return 'auto-draft' === $status || WorkingCopy::is_republishing( $status ) ? 'draft' : $status;
	}

	/** The version whose errors a post may inherit: the original of a working copy, or else the post if it is live. */
	public static function live_version( ?WP_Post $post ): ?WP_Post {
		return $post ? WorkingCopy::original( $post->ID ) ?? ( self::is_live( $post->post_status ) ? $post : null ) : null;
	}

	public static function is_live( string $status ): bool {
		return in_array( $status, self::LIVE, true );
	}

	/** Whether a post would reach readers who haven't had it: it wasn't live, or it was private and is no longer. */
	public static function is_going_live( string $from, string $to ): bool {
		return ! self::is_live( $from ) || ( 'private' === $from && in_array( $to, array( 'publish', 'future' ), true ) );
	}

	/** Whether a post type has a check that the server runs, at whatever level. Another user's level may differ. */
	public static function has_checks( string $post_type ): bool {
		return ! in_array( $post_type, self::UNGATED_TYPES, true )
			&& array_filter( Checks::all(), fn( Check $check ) => $check->runs_on_server() && $check->applies_to( $post_type ) );
	}

	/**
	 * The checks that can refuse the current user's write.
	 *
	 * @return list<Check>
	 */
	public static function checks( string $post_type ): array {
		if ( in_array( $post_type, self::UNGATED_TYPES, true ) ) {
			return array();
		}
		return array_values(
			array_filter( Checks::for_writers( $post_type ), fn( Check $check ) => $check->runs_on_server() && $check->config['enforce'] && 'error' === $check->level() )
		);
	}

	/**
	 * @param Results|null $live The stored version, if there is one.
	 * @param Results      $next The post as it would be stored.
	 * @return array<int, array<string, mixed>> The errors that are not inherited, by their index among the issues.
	 */
	public static function errors( ?Results $live, Results $next ): array {
		$errors = $live && self::may_inherit( $live->post, $next->post ) ? Inheritance::new_errors( $live, $next ) : $next->errors();
		return self::that_stop( $errors, $next->post->column( 'status' ) );
	}

	/**
	 * @param array<int, array<string, mixed>> $errors Some errors that are not inherited.
	 * @return array<int, array<string, mixed>> Those that stop a save with this gated status.
	 */
	public static function that_stop( array $errors, string $status ): array {
		$exempt = $errors && ! self::is_live( $status ) ? self::live_only_ids() : array();
		return array_filter( $errors, fn( $error ) => ! in_array( $error['id'], $exempt, true ) );
	}

	/** @return list<string> The ids of the checks whose errors stop the current user only from taking a post live. */
	public static function live_only_ids(): array {
		$checks = array_filter( Checks::all(), fn( Check $check ) => ! $check->stops_submission() );
		return array_values( array_unique( array_column( $checks, 'id' ) ) );
	}

	/**
	 * The issues of a post with unsaved changes, with its inherited errors marked.
	 *
	 * @param list<Check> $checks Those to run.
	 * @return list<array<string, mixed>>
	 */
	public static function issues( Post $post, array $checks, bool $with_dismissed = false ): array {
		$next   = Validator::validate( $post, $checks, $with_dismissed );
		$issues = $next->issues;
		$stored = $next->errors() ? $post->as_stored( WorkingCopy::original( $post->id ) ) : null;
		if ( $stored && self::may_inherit( $stored, $post ) ) {
			$live = $post->has_changes() || $stored->id !== $post->id ? Validator::validate( $stored, $checks ) : $next;
			foreach ( array_diff_key( $next->errors(), Inheritance::new_errors( $live, $next ) ) as $index => $error ) {
				$issues[ $index ] = $error + array( 'inherited' => true );
			}
		}
		return array_values( $issues );
	}

	public static function allows_inherited( string $post_type ): bool {
		/**
		 * Filters whether a live post may be saved with the errors that it already has.
		 *
		 * @since 1.1.0
		 *
		 * @param bool   $allow     False makes every error stop a save.
		 * @param string $post_type The post type.
		 */
		return (bool) apply_filters( 'wp_validation_allow_inherited_errors', true, $post_type );
	}

	private static function may_inherit( Post $stored, Post $next ): bool {
		return ! self::is_going_live( $stored->column( 'status' ), $next->column( 'status' ) ) && self::allows_inherited( $next->type );
	}
}
