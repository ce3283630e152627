<?php
/**
 * The result of one validation.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Content\Post;

defined( 'ABSPATH' ) || exit;

/**
 * The issues of a post, and what the gates need to know of how they were found.
 *
 * @internal
 * @phpstan-type Issue array<string, mixed>
 */
final class Results {

	public const LIMIT = 'validation-api/limit';

	public Post $post;

	/**
	 * Those of blocks in document order, then of meta, then of the document.
	 *
	 * @var list<array<string, mixed>>
	 */
	public array $issues = array();

	/**
	 * The errors past the number that is listed for one check in one block. Their indexes go on from those of the issues.
	 *
	 * @var array<int, array<string, mixed>>
	 */
	public array $unlisted = array();

	/**
	 * The Subject of each error, listed or not, by its index.
	 *
	 * @var array<int, string|null>
	 */
	public array $subjects = array();

	/**
	 * Where a check stopped looking for more errors: by its id, the dotted paths of blocks.
	 *
	 * @var array<string, array<string, true>>
	 */
	public array $unfinished = array();

	/**
	 * Where a check gave no answer: by its id, the dotted paths of blocks, or '' for the whole post.
	 *
	 * @var array<string, array<string, true>>
	 */
	public array $unanswered = array();

	/**
	 * The names of the values that each check read, as Post::value() takes them.
	 *
	 * @var array<string, array<string, true>>
	 */
	public array $reads = array();

	public function __construct( Post $post ) {
		$this->post = $post;
	}

	/** @return array<string, mixed> The error that takes the place of checks which could not be run to the end. */
	public static function limit_issue( string $message ): array {
		return array(
			'id'         => self::LIMIT,
			'scope'      => 'editor',
			'check_name' => 'limit',
			'level'      => 'error',
			'message'    => $message,
		);
	}

	public function is_past_a_limit(): bool {
		return in_array( self::LIMIT, array_column( $this->issues, 'id' ), true );
	}

	/** @return array<int, array<string, mixed>> By their index among the issues. */
	public function errors(): array {
		return array_filter( $this->issues, fn( $issue ) => 'error' === $issue['level'] );
	}

	/**
	 * @param array<array<string, mixed>>|null $issues Some of the issues. By default, every check counts.
	 * @return list<string> The names of the values that their checks read.
	 */
	public function names_read( ?array $issues = null ): array {
		$reads = null === $issues ? $this->reads : array_intersect_key( $this->reads, array_flip( array_map( array( self::class, 'reader' ), $issues ) ) );
		return array_map( 'strval', array_keys( array_replace( array(), ...array_values( $reads ) ) ) );
	}

	/**
	 * The key of a check in `$reads`. One id may be in use for several meta keys, or in several scopes.
	 *
	 * @param array<string, mixed> $issue An issue of the check.
	 */
	public static function reader( array $issue ): string {
		return "$issue[scope] $issue[id] " . ( $issue['meta_key'] ?? '' );
	}
}
