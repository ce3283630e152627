<?php
/**
 * Checks and a post in, issues out.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use Throwable;
use ValidationAPI\Check;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\LimitExceeded;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;
use ValidationAPI\Markup\Element;
use ValidationAPI\Markup\Markup;

defined( 'ABSPATH' ) || exit;

/**
 * The one place where the server runs checks: for the function, the route, the gates and the audit.
 *
 * @internal
 */
final class Validator {

	/** @var array<string, true> */
	private static array $logged = array();

	private Post $post;
	private Results $results;
	private bool $with_dismissed;
	private bool $explains     = false;
	private bool $reads_markup = false;

	/** @var list<string> */
	private array $dismissed = array();

	/** @var array<string, array<Check>> */
	private array $by_shape = array();

	/** @var array<array<string, mixed>> */
	private array $issues = array();

	/**
	 * The Subject of each error, by its key among the issues.
	 *
	 * @var array<int, string|null>
	 */
	private array $subjects = array();

	/**
	 * How many findings the running check has in each block, by dotted path.
	 *
	 * @var array<int>
	 */
	private array $counts = array();

	/**
	 * The keys of the issues that are past the number that is listed.
	 *
	 * @var array<int, true>
	 */
	private array $unlisted = array();

	/**
	 * Those of the present block that name a fault, by their keys among the issues.
	 *
	 * @var array<int, array{fault: string, span: array{int, int}, rank: int}>
	 */
	private array $faults = array();

	private function __construct( Post $post, bool $with_dismissed ) {
		$this->post           = $post;
		$this->results        = new Results( $post );
		$this->with_dismissed = $with_dismissed;
	}

	/** @param list<Check> $checks Active checks of the post's type. */
	public static function validate( Post $post, array $checks, bool $with_dismissed = false ): Results {
		return ( new self( $post, $with_dismissed ) )->run( $checks );
	}

	/**
	 * For a reader who doesn't have the post in sight: issues gain an `excerpt`, and dismissed ones stay, marked as such.
	 *
	 * @param list<Check> $checks Active checks of the post's type.
	 */
	public static function explain( Post $post, array $checks ): Results {
		$validator           = new self( $post, true );
		$validator->explains = true;
		return $validator->run( $checks );
	}

	/** @param list<Check> $checks Active checks of the post's type. */
	private function run( array $checks ): Results {
		$post      = $this->post;
		$checks    = array_filter( $checks, fn( Check $check ) => $check->runs_on_server() );
		$of_blocks = array_filter( $checks, fn( Check $check ) => 'block' === $check->scope );

		// Before reads are noted, since no check rests on this meta.
		if ( array_filter( array_diff_key( $checks, $of_blocks ), fn( Check $check ) => 'info' === $check->level() ) ) {
			$this->dismissed = PostDismissals::read( $post->id );
		}

		Limits::start();
		add_filter( 'get_post_metadata', array( $post, 'filter_meta' ), PHP_INT_MAX, 4 );
		try {
			if ( $of_blocks ) {
				$this->within_limits( $of_blocks, fn() => $this->check_blocks( $of_blocks ) );
			}
			foreach ( array_diff_key( $checks, $of_blocks ) as $check ) {
				$this->within_limits( array( $check ), fn() => $this->judge( $check, $check->level(), self::reader( $check ), null ) );
			}
		} finally {
			remove_filter( 'get_post_metadata', array( $post, 'filter_meta' ), PHP_INT_MAX );
			$post->forget_tree();
		}
		$this->results->reads += $post->reads;
		$this->fill_results();
		return $this->results;
	}

	private function fill_results(): void {
		$listed   = array_diff_key( $this->issues, $this->unlisted );
		$unlisted = array_intersect_key( $this->issues, $this->unlisted, $this->subjects );

		$this->results->issues = array_values( $listed );
		foreach ( array_keys( $listed + $unlisted ) as $index => $key ) {
			if ( isset( $unlisted[ $key ] ) ) {
				$this->results->unlisted[ $index ] = $unlisted[ $key ];
			}
			if ( array_key_exists( $key, $this->subjects ) ) {
				$this->results->subjects[ $index ] = $this->subjects[ $key ];
			}
		}
	}

	/**
	 * Past a limit, one error that names it takes the place of what these checks found.
	 *
	 * @param array<Check>     $checks Those that `$work` runs.
	 * @param callable(): void $work   Runs them.
	 */
	private function within_limits( array $checks, callable $work ): void {
		$count = count( $this->issues );
		try {
			$work();
		} catch ( LimitExceeded $limit ) {
			$issue = Results::limit_issue( $limit->getMessage() );

			$this->issues = array_slice( $this->issues, 0, $count, true ) + array( Results::LIMIT => $issue );
			foreach ( $checks as $check ) {
				$this->results->unanswered[ $check->id ] = array( '' => true );
			}
			$this->results->reads[ Results::reader( $issue ) ] = array_replace( array(), ...array_values( $this->post->reads ) );
		}
	}

	/** @param array<Check> $checks Block checks. */
	private function check_blocks( array $checks ): void {
		$levels  = array_map( fn( Check $check ) => $check->level(), $checks );
		$readers = array_map( array( self::class, 'reader' ), $checks );
		foreach ( $readers as $reader ) {
			$this->post->reader = $reader;
			$tree               = $this->post->tree();
		}

		$this->reads_markup = (bool) array_filter( $checks, fn( Check $check ) => $check->reads_markup );

		$by_type = array();
		foreach ( $tree->all ?? array() as $number => $block ) {
			Limits::memory();
			if ( 0 === $number % 64 ) {
				Limits::time();
			}
			$name               = $block->get_name();
			$by_type[ $name ] ??= array_filter( $checks, fn( Check $check ) => $check->applies_to_block( $name ) );
			foreach ( $this->matching( $by_type[ $name ], $block ) as $index => $check ) {
				$this->judge( $check, $levels[ $index ], $readers[ $index ], $block );
			}
			foreach ( count( $this->faults ) > 1 ? Faults::repeats( $this->faults ) : array() as $key ) {
				unset( $this->issues[ $key ] );
			}
			$this->faults = array();
			$block->saved()->forget();
		}
	}

	/**
	 * Most selectors match nothing in most blocks.
	 *
	 * @param array<Check> $checks Those for the block's type.
	 * @return array<Check> Without those that are known to have nothing to look at.
	 */
	private function matching( array $checks, Block $block ): array {
		$markup = $this->reads_markup ? Markup::if_fixed( $block, $this->post ) : null;
		$shape  = $markup ? $markup->shape() : null;
		if ( ! $markup || null === $shape ) {
			return $checks;
		}
		$key            = $block->get_name() . $shape;
		$this->by_shape = count( $this->by_shape ) < 512 ? $this->by_shape : array();
		if ( ! isset( $this->by_shape[ $key ] ) ) {
			foreach ( $checks as $index => $check ) {
				if ( $check->selector && $markup->rules_out( $check->selector ) ) {
					unset( $checks[ $index ] );
				}
			}
			$this->by_shape[ $key ] = $checks;
		}
		return $this->by_shape[ $key ];
	}

	private function judge( Check $check, string $level, string $reader, ?Block $block ): void {
		$this->post->reader = $reader;
		try {
			$findings = Decider::findings( $check, $this->post, $block );
			if ( $findings && null !== $check->meta_key && $this->post->acf()->hides( $this->post, $check->meta_key ) ) {
				return;
			}
			$this->counts = array();
			foreach ( $findings as $finding ) {
				$this->add( $check, $level, $block, $finding );
			}
		} catch ( LimitExceeded $limit ) {
			throw $limit;
		} catch ( Throwable $error ) {
			$this->results->unanswered[ $check->id ][ $block ? $block->dotted_path() : '' ] = true;
			if ( ! $error instanceof Unreadable ) {
				$this->add_broken( $check, $error );
			}
		}
	}

	/** @param array<string, mixed> $finding What the check found. */
	private function add( Check $check, string $level, ?Block $block, array $finding ): void {
		Limits::memory();
		$text      = fn( $value ) => is_string( $value ) && '' !== $value ? $value : null;
		$attribute = $text( $finding['attribute'] ?? null ) ?? $check->config['attribute'] ?? null;
		$element   = ( $finding['element'] ?? null ) instanceof Element ? $finding['element'] : null;
		$words     = $text( $finding['text'] ?? null );
		if ( 'editor' === $check->scope && ( $element || is_array( $finding['path'] ?? null ) ) ) {
			$block = $element ? $element->block() : $this->post->tree()->at( $finding['path'] );
		}
		if ( 'error' === $level && $element && isset( $check->config['placeholder'] ) && $this->post->is_template() && $element->matches( $check->config['placeholder'] ) ) {
			$level = 'warning';
		}

		$this->issues[] = self::issue(
			$check,
			array(
				'level'       => $level,
				'message'     => $text( $finding['message'] ?? null ) ?? $check->config[ 'error' === $level ? 'error_msg' : 'warning_msg' ],
				'block_type'  => $block ? $block->get_name() : null,
				'path'        => $block ? $block->get_path() : null,
				'attribute'   => $attribute,
				'field'       => $check->config['field'] ?? null,
				'element'     => $element ? $element->span()[0] : null,
				'address'     => $element ? $text( $element->address() ) : null,
				'text'        => $words,
				'replacement' => null !== $words && is_string( $finding['replacement'] ?? null ) ? $finding['replacement'] : null,
				'help_url'    => $check->config['help_url'] ?? null,
				'fix'         => self::fix( $finding['fix'] ?? null ),
				'excerpt'     => $this->explains ? Excerpt::of( $check, $this->post, $block, $element, $words ) : null,
			)
		);

		$key = (int) array_key_last( $this->issues );
		$this->count_finding( $check, $block, $key );
		if ( 'error' === $level ) {
			$this->subjects[ $key ] = $text( $finding['subject'] ?? null ) ?? Subject::of( $check, $this->post, $block, $element, $attribute );
		}
		if ( $element && isset( $check->config['fault'] ) ) {
			$this->faults[ $key ] = array(
				'fault' => $check->config['_namespace'] . '/' . $check->config['fault'],
				'span'  => $element->span(),
				'rank'  => (int) array_search( $level, Check::ISSUE_LEVELS, true ),
			);
		}
		// Only now, so that dismissing a warning doesn't bring up another about the same fault.
		if ( 'error' === $level || ( $this->with_dismissed && ! $this->explains ) ) {
			return;
		}
		$is_dismissed = $block ? Dismissals::covers( $block, $check->id, $attribute, $element, $words ) : 'info' === $level && in_array( PostDismissals::fingerprint( $check, $words ), $this->dismissed, true );
		if ( $is_dismissed && $this->explains ) {
			$this->issues[ $key ]['dismissed'] = true;
		} elseif ( $is_dismissed ) {
			unset( $this->issues[ $key ] );
		}
	}

	/** @param int $key That of the finding's issue. */
	private function count_finding( Check $check, ?Block $block, int $key ): void {
		$path                  = $block ? $block->dotted_path() : '';
		$this->counts[ $path ] = ( $this->counts[ $path ] ?? 0 ) + 1;
		if ( $this->counts[ $path ] > Decider::MAX_LISTED ) {
			$this->unlisted[ $key ] = true;
		}
		if ( $this->counts[ $path ] >= Decider::MAX_ERRORS ) {
			$this->results->unfinished[ $check->id ][ $path ] = true;
		}
	}

	/**
	 * @param mixed $fix What a callback offers.
	 * @return array<string, mixed>|null
	 */
	private static function fix( $fix ): ?array {
		if ( ! is_array( $fix ) || ! is_string( $fix['label'] ?? null ) || '' === $fix['label'] ) {
			return null;
		}
		if ( is_array( $fix['attributes'] ?? null ) ) {
			return wp_array_slice_assoc( $fix, array( 'label', 'attributes' ) );
		}
		$input = $fix['input'] ?? null;
		return true === $input || is_array( $input ) ? wp_array_slice_assoc( $fix, array( 'label', 'input' ) ) : null;
	}

	/** The cause goes to the log alone: it may hold paths and other things that a writer shouldn't see. */
	private function add_broken( Check $check, Throwable $error ): void {
		if ( ! isset( self::$logged[ $check->id ] ) ) {
			self::$logged[ $check->id ] = true;
			// phpcs:ignore WordPress.PHP.DevelopmentFunctions -- Needed on production sites too.
			error_log( sprintf( 'Validation API: %s could not run: %s (%s:%d)', $check->id, $error->getMessage(), $error->getFile(), $error->getLine() ) );
		}
		$this->issues[ 'broken ' . $check->id ] = self::issue(
			$check,
			array(
				'level'   => 'warning',
				/* translators: %s: A check's id, such as acme/alt_text. */
				'message' => sprintf( __( 'The check %s could not run.', 'validation-api' ), $check->id ),
				'broken'  => true,
			)
		);
	}

	/** The name under which a post notes what a check reads. */
	public static function reader( Check $check ): string {
		return Results::reader( self::issue( $check, array() ) );
	}

	/**
	 * @param array<string, mixed> $details Null values are left out.
	 * @return array<string, mixed>
	 */
	private static function issue( Check $check, array $details ): array {
		$issue = array(
			'id'         => $check->id,
			'scope'      => $check->scope,
			'check_name' => $check->name,
			'meta_key'   => $check->meta_key,
		);
		return array_filter( $issue + $details, fn( $value ) => null !== $value );
	}
}
