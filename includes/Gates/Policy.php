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
use ValidationAPI\Validation\Validator;
use WP_Block_Type_Registry;
use WP_Post;

/**
 * @internal
 */
final class Policy {

	private const LIVE = array( 'publish', 'future', 'private' );

	/** How many reasons a refusal's message spells out. */
	private const MAX_REASONS = 5;

	/** @return list<string> */
	public static function gated_statuses( string $post_type ): array {
		$statuses = apply_filters( 'wp_validation_gated_statuses', self::LIVE, $post_type );
		return is_array( $statuses )
			? array_values( array_diff( array_filter( $statuses, 'is_string' ), array( 'trash', 'auto-draft', 'inherit' ) ) )
			: self::LIVE;
	}

	public static function is_gated( string $status, string $post_type ): bool {
		return in_array( $status, self::gated_statuses( $post_type ), true );
	}

	public static function is_live( ?WP_Post $post ): bool {
		return $post && in_array( $post->post_status, self::LIVE, true );
	}

	/**
	 * The checks that can refuse a write.
	 *
	 * @return list<Check>
	 */
	public static function checks( string $post_type ): array {
		return array_values(
			array_filter( Checks::active( $post_type ), fn( Check $check ) => $check->runs_on_server() && $check->config['enforce'] && 'error' === $check->level() )
		);
	}

	/** @return list<array<string, mixed>> */
	public static function errors( Post $post ): array {
		return array_values( wp_list_filter( Validator::issues( $post, self::checks( $post->type ) ), array( 'level' => 'error' ) ) );
	}

	/**
	 * The errors of each kind that has grown in number. Places can't be compared, since blocks move and are edited.
	 *
	 * @param list<array<string, mixed>> $errors Those of the new version.
	 * @param list<array<string, mixed>> $known  Those of the live one.
	 * @return list<array<string, mixed>>
	 */
	public static function added( array $errors, array $known ): array {
		$kind   = fn( $issue ) => implode( ' ', wp_array_slice_assoc( $issue, array( 'id', 'block_type', 'meta_key' ) ) );
		$now    = array_count_values( array_map( $kind, $errors ) );
		$before = array_count_values( array_map( $kind, $known ) );
		return array_values( array_filter( $errors, fn( $issue ) => $now[ $kind( $issue ) ] > ( $before[ $kind( $issue ) ] ?? 0 ) ) );
	}

	/**
	 * Says what is wrong, in plain text.
	 *
	 * @param list<array<string, mixed>> $errors One or more.
	 */
	public static function reasons( array $errors ): string {
		$reasons = array();
		foreach ( $errors as $error ) {
			$title = WP_Block_Type_Registry::get_instance()->get_registered( $error['block_type'] ?? '' )->title ?? '';
			/* translators: 1: A block type's title. 2: What is wrong with the block. */
			$reasons[] = $title ? sprintf( __( '%1$s: %2$s', 'validation-api' ), $title, $error['message'] ) : $error['message'];
		}
		$reasons = array_unique( $reasons );
		$more    = count( $reasons ) - self::MAX_REASONS;
		/* translators: %d: A number of errors. */
		$rest = $more > 0 ? ' ' . sprintf( _n( 'There is %d more error.', 'There are %d more errors.', $more, 'validation-api' ), $more ) : '';
		return implode( ' ', array_slice( $reasons, 0, self::MAX_REASONS ) ) . $rest;
	}
}
