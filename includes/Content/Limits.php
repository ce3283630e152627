<?php
/**
 * How much content the server will read.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

defined( 'ABSPATH' ) || exit;

/**
 * Each method throws LimitExceeded past its limit. PHP's own limits end the request, so reading stops short of those too.
 *
 * @internal
 */
final class Limits {

	public const BLOCK_DEPTH = 100;
	public const BLOCKS      = 20000;
	public const BYTES       = 10 * MB_IN_BYTES;

	/** Chromium's parser nests no deeper. */
	public const HTML_DEPTH = 512;

	/** What is left for the rest of the request. */
	private const SPARE_MEMORY = 8 * MB_IN_BYTES;

	/** The share of `max_execution_time` that one validation may take. */
	private const SHARE_OF_VALIDATION = 1 / 3;

	/** The share after which a request that saves validates no more. The rest is for storing the writer's work. */
	private const SHARE_OF_REQUEST = 1 / 2;

	private static int $ceiling    = PHP_INT_MAX;
	private static float $deadline = INF;

	/** The processor time at which the request began its first save. */
	private static ?float $saving_since = null;

	/** Whether the present validation is for a gate, and so counts against the request's share. */
	private static bool $is_for_gate = false;

	/** Reads PHP's limits, for one validation. */
	public static function start(): void {
		$memory         = wp_convert_hr_to_bytes( (string) ini_get( 'memory_limit' ) );
		$seconds        = (int) ini_get( 'max_execution_time' );
		self::$ceiling  = $memory > 0 ? $memory - self::SPARE_MEMORY : PHP_INT_MAX;
		self::$deadline = $seconds > 0 ? self::processor_time() + $seconds * self::SHARE_OF_VALIDATION : INF;
	}

	/** Starts the request's budget, unless an earlier save has. */
	public static function start_request_budget(): void {
		self::$saving_since ??= self::processor_time();
	}

	/**
	 * Runs a gate's validations. All those of a request share one budget.
	 *
	 * @template T
	 * @param callable(): T $work Validates.
	 * @return T
	 */
	public static function for_gate( callable $work ) {
		self::start_request_budget();
		$was_for_gate      = self::$is_for_gate;
		self::$is_for_gate = true;
		try {
			return $work();
		} finally {
			self::$is_for_gate = $was_for_gate;
		}
	}

	/** @phpstan-impure */
	public static function is_request_out_of_time(): bool {
		$seconds = (int) ini_get( 'max_execution_time' );
		return $seconds > 0 && null !== self::$saving_since && self::processor_time() > self::$saving_since + $seconds * self::SHARE_OF_REQUEST;
	}

	public static function block_depth( int $depth ): void {
		if ( $depth > self::BLOCK_DEPTH ) {
			/* translators: %s: A number. */
			throw new LimitExceeded( sprintf( __( 'These blocks are nested past the limit of %s levels, so they cannot be checked.', 'validation-api' ), number_format_i18n( self::BLOCK_DEPTH ) ) );
		}
	}

	public static function html_depth( int $depth ): void {
		if ( $depth > self::HTML_DEPTH ) {
			/* translators: %s: A number. */
			throw new LimitExceeded( sprintf( __( 'The HTML of a block is nested past the limit of %s levels, so it cannot be checked.', 'validation-api' ), number_format_i18n( self::HTML_DEPTH ) ) );
		}
	}

	public static function blocks( int $count ): void {
		if ( $count > self::BLOCKS ) {
			/* translators: %s: A number. */
			throw new LimitExceeded( sprintf( __( 'This content is over the limit of %s blocks, so it cannot be checked.', 'validation-api' ), number_format_i18n( self::BLOCKS ) ) );
		}
	}

	public static function bytes( int $count ): void {
		if ( $count > self::BYTES ) {
			/* translators: %s: A size, such as 10 MB. */
			throw new LimitExceeded( sprintf( __( 'This content is over the limit of %s, so it cannot be checked.', 'validation-api' ), size_format( self::BYTES ) ) );
		}
	}

	/** @phpstan-impure */
	public static function has_room( int $bytes ): bool {
		return memory_get_usage( true ) + $bytes <= self::$ceiling;
	}

	/** @param int $needed The bytes that the next step may take. */
	public static function memory( int $needed = 0 ): void {
		if ( self::has_room( $needed ) ) {
			return;
		}
		gc_collect_cycles();
		gc_mem_caches();
		if ( ! self::has_room( $needed ) ) {
			/* translators: %s: A size, such as 128 MB. */
			throw new LimitExceeded( sprintf( __( 'This content is too large to be checked within the server’s memory limit of %s.', 'validation-api' ), size_format( self::$ceiling + self::SPARE_MEMORY ) ) );
		}
	}

	public static function time(): void {
		if ( INF !== self::$deadline && self::processor_time() > self::$deadline ) {
			/* translators: %s: A number. */
			throw new LimitExceeded( sprintf( __( 'This content is too large to be checked within the server’s time limit of %s seconds.', 'validation-api' ), number_format_i18n( (int) ini_get( 'max_execution_time' ) ) ) );
		}
		if ( self::$is_for_gate && self::is_request_out_of_time() ) {
			/* translators: %s: A number. */
			throw new LimitExceeded( sprintf( __( 'This is more than can be checked within the server’s time limit of %s seconds. Save less at once.', 'validation-api' ), number_format_i18n( (int) ini_get( 'max_execution_time' ) ) ) );
		}
	}

	/**
	 * Passes on what a preg_*() function returned, unless it failed. Its failure would read as "no match" or as no text.
	 *
	 * @template T
	 * @param T|false|null $result The function's result.
	 * @return T
	 */
	public static function pcre( $result ) {
		if ( false === $result || null === $result ) {
			throw new LimitExceeded( __( 'This content is past the server’s limit for regular expressions, so it cannot be checked.', 'validation-api' ) );
		}
		return $result;
	}

	/** @return array<array{string, int}> The groups of the first match, each with its offset. Empty if there is none. */
	public static function match( string $regex, string $text, int $offset = 0 ): array {
		self::pcre( preg_match( $regex, $text, $found, PREG_OFFSET_CAPTURE, $offset ) );
		return $found;
	}

	/** Waiting for a callback's remote request doesn't count towards PHP's limit. Some hosts disable getrusage(). */
	private static function processor_time(): float {
		$used = function_exists( 'getrusage' ) ? getrusage() : false;
		return $used ? $used['ru_utime.tv_sec'] + $used['ru_stime.tv_sec'] + ( $used['ru_utime.tv_usec'] + $used['ru_stime.tv_usec'] ) / 1e6 : microtime( true );
	}
}
