<?php
/**
 * Checks and a post in, issues out.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use Throwable;
use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\LimitExceeded;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;

/**
 * The one place where the server runs checks: for the function, the route, the gates and the audit.
 *
 * @internal
 */
final class Validator {

	/** @var array<string, true> */
	private static array $logged = array();

	private Post $post;
	private bool $with_dismissed;

	/** @var array<array<string, mixed>> */
	private array $issues = array();

	private function __construct( Post $post, bool $with_dismissed ) {
		$this->post           = $post;
		$this->with_dismissed = $with_dismissed;
	}

	/**
	 * @param list<Check>|null $checks Active checks of the post's type. All of them by default.
	 * @return list<array<string, mixed>> Those of blocks in document order, then of meta, then of the document.
	 */
	public static function issues( Post $post, ?array $checks = null, bool $with_dismissed = false ): array {
		$validator = new self( $post, $with_dismissed );
		try {
			$validator->run( $checks ?? Checks::active( $post->type ) );
		} catch ( LimitExceeded $limit ) {
			return array(
				array(
					'id'         => 'validation-api/limit',
					'scope'      => 'editor',
					'check_name' => 'limit',
					'level'      => 'error',
					'message'    => $limit->getMessage(),
				),
			);
		} finally {
			$post->forget_tree();
		}
		return array_values( $validator->issues );
	}

	/** @param list<Check> $checks Active checks. */
	private function run( array $checks ): void {
		$checks   = array_filter( $checks, fn( Check $check ) => $check->runs_on_server() );
		$levels   = array_map( fn( Check $check ) => $check->level(), $checks );
		$of_block = array_filter( $checks, fn( Check $check ) => 'block' === $check->scope );

		$by_type = array();
		foreach ( $of_block ? $this->post->tree()->all : array() as $block ) {
			$name               = $block->get_name();
			$by_type[ $name ] ??= array_filter( $of_block, fn( Check $check ) => $name === $check->address[0] || '*' === $check->address[0] );
			foreach ( $by_type[ $name ] as $index => $check ) {
				$this->judge( $check, $levels[ $index ], $block );
			}
		}
		foreach ( array_diff_key( $checks, $of_block ) as $index => $check ) {
			$this->judge( $check, $levels[ $index ], null );
		}
	}

	private function judge( Check $check, string $level, ?Block $block ): void {
		try {
			foreach ( Verdict::findings( $check, $this->post, $block ) as $finding ) {
				$this->report( $check, $level, $block, $finding );
			}
		} catch ( Unreadable $unknown ) {
			return;
		} catch ( LimitExceeded $limit ) {
			throw $limit;
		} catch ( Throwable $error ) {
			$this->report_broken( $check, $error );
		}
	}

	/** @param array<string, mixed> $finding What the check found. */
	private function report( Check $check, string $level, ?Block $block, array $finding ): void {
		$text      = fn( $value ) => is_string( $value ) && '' !== $value ? $value : null;
		$attribute = $text( $finding['attribute'] ?? null ) ?? $check->config['attribute'] ?? null;
		if ( 'editor' === $check->scope && is_array( $finding['path'] ?? null ) ) {
			$block = $this->post->tree()->at( $finding['path'] );
		}
		if ( $block && 'warning' === $level && ! $this->with_dismissed && Dismissals::covers( $block, $check->id, $attribute ) ) {
			return;
		}

		$fix            = is_array( $finding['fix'] ?? null ) ? $finding['fix'] : array();
		$this->issues[] = self::issue(
			$check,
			array(
				'level'      => $level,
				'message'    => $text( $finding['message'] ?? null ) ?? $check->config[ "{$level}_msg" ],
				'block_type' => $block ? $block->get_name() : null,
				'path'       => $block ? $block->get_path() : null,
				'attribute'  => $attribute,
				'field'      => $check->config['field'] ?? null,
				'help_url'   => $check->config['help_url'] ?? null,
				'fix'        => $text( $fix['label'] ?? null ) && is_array( $fix['attributes'] ?? null ) ? wp_array_slice_assoc( $fix, array( 'label', 'attributes' ) ) : null,
			)
		);
	}

	/** The cause goes to the log alone: it may hold paths and other things that a writer shouldn't see. */
	private function report_broken( Check $check, Throwable $error ): void {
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

	/**
	 * @param array<string, mixed> $details Null values are left out.
	 * @return array<string, mixed>
	 */
	private static function issue( Check $check, array $details ): array {
		$issue = array(
			'id'         => $check->id,
			'scope'      => $check->scope,
			'check_name' => $check->name,
			'meta_key'   => 'meta' === $check->scope ? $check->address[1] : null,
		);
		return array_filter( $issue + $details, fn( $value ) => null !== $value );
	}
}
