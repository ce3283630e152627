<?php
/**
 * One check on one target.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use UnexpectedValueException;
use ValidationAPI\Check;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;
use ValidationAPI\Markup\Element;
use ValidationAPI\Markup\Fields;
use ValidationAPI\Markup\Fragment;
use ValidationAPI\Markup\Markup;
use ValidationAPI\Rules\Phrases;
use ValidationAPI\Rules\Rule;
use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * Conditions, then the rule, then the callback. The twin of src/engine/decide.ts.
 *
 * @internal
 */
final class Decider {

	/** How many of one check's findings in one block are listed. More would help no writer. */
	public const MAX_LISTED = 1000;

	/** How many errors are looked for there, so that two versions of a post can be compared. More may not fit in memory. */
	public const MAX_ERRORS = 10000;

	/** Whether each kind of condition must hold. */
	private const CONDITIONS = array(
		'when'   => true,
		'unless' => false,
	);

	/** @return list<array<string, mixed>> The findings. None means that the check passed or doesn't apply. */
	public static function findings( Check $check, Post $post, ?Block $block ): array {
		foreach ( $check->term_conditions as list( $taxonomy, $ids, $is_wanted ) ) {
			if ( (bool) array_intersect( $ids, array_filter( $post->field( "terms:$taxonomy" ), 'is_numeric' ) ) !== $is_wanted ) {
				return array();
			}
		}
		if ( ! $block || ! $check->reads_markup ) {
			return self::decide( $check, $post, $block, null );
		}
		$markup = $block->saved()->markup ?? Markup::of( $block, $post );
		if ( ! $check->selector ) {
			return self::decide( $check, $post, $block, new Element( $post, $block, $markup, Fragment::ROOT ) );
		}
		$findings = array();
		$searched = -1;
		foreach ( $markup->select( $check->selector ) as $count => $number ) {
			if ( 255 === $count % 256 ) {
				Limits::memory();
				Limits::time();
			}
			$element = new Element( $post, $block, $markup, $number );
			try {
				$own = self::decide( $check, $post, $block, $element );
			} catch ( Unreadable $unknown ) {
				continue;
			}
			// Words that were found in an element are not found again in one within it.
			$is_searched = $number <= $searched;
			foreach ( $own as $finding ) {
				if ( isset( $finding['is_hit'] ) && 0 === strpos( $check->config['read'], 'text' ) ) {
					$searched = max( $searched, $element->span()[1] );
					if ( $is_searched ) {
						continue;
					}
				}
				$findings[] = $finding + array( 'element' => $element );
			}
			// The level goes through filters, so it is asked for only once it matters.
			if ( count( $findings ) >= self::MAX_LISTED ) {
				$limit ??= self::limit( $check );
				if ( count( $findings ) >= $limit ) {
					return array_slice( $findings, 0, $limit );
				}
			}
		}
		return $findings;
	}

	private static function limit( Check $check ): int {
		return 'error' === $check->level() ? self::MAX_ERRORS : self::MAX_LISTED;
	}

	/** @return list<array<string, mixed>> */
	private static function decide( Check $check, Post $post, ?Block $block, ?Element $element ): array {
		$config = $check->config;
		foreach ( isset( $config['when'] ) || isset( $config['unless'] ) ? self::CONDITIONS : array() as $key => $wanted ) {
			foreach ( $config[ $key ] ?? array() as $name => $rule ) {
				$value = Values::read( $check, $post, $block, $element, $name );
				if ( ( null !== $value && Rule::passes( $rule, $value, fn() => Values::read( $check, $post, $block, $element, $name, true ) ) ) !== $wanted ) {
					return array();
				}
			}
		}

		if ( isset( $config['rule'] ) ) {
			$name     = $config['read'] ?? $check->meta_key ?? $config['attribute'] ?? $config['field'];
			$value    = Values::read( $check, $post, $block, $element, $name );
			$to_count = static fn() => Values::read( $check, $post, $block, $element, $name, true );
			if ( ! Rule::passes( $config['rule'], $value, $to_count ) ) {
				$is_whole = ! Rule::passes( array_diff_key( $config['rule'], array_flip( array( 'avoid', 'avoidPattern' ) ) ), $value, $to_count );
				return array_merge( $is_whole ? array( array() ) : array(), self::hits( $check, $post, $value ) );
			}
		}
		return isset( $config['validate_callback'] )
			? self::normalize( call_user_func( $config['validate_callback'], new Context( $post, $block, $check, $check->selector ? $element : null ) ) )
			: array();
	}

	/**
	 * @param mixed $value What the rule read.
	 * @return list<array<string, mixed>> A finding for each of the words to avoid. One in the content names its block.
	 */
	private static function hits( Check $check, Post $post, $value ): array {
		$rule = $check->config['rule'];
		if ( ! is_scalar( $value ) || is_bool( $value ) || ! isset( $rule['avoid'] ) && ! isset( $rule['avoidPattern'] ) ) {
			return array();
		}
		$limit = self::limit( $check );
		$find  = fn( string $text, array $where ) => array_map( fn( $hit ) => $hit + $where + array( 'is_hit' => true ), array_slice( Phrases::hits( $rule, $text ), 0, $limit ) );
		if ( 'content' !== ( $check->config['field'] ?? null ) ) {
			return $find( (string) $value, array() );
		}
		$hits = array();
		foreach ( Fields::markups( $post ) as $block => $markup ) {
			array_push( $hits, ...$find( $markup->text( Fragment::ROOT ), array( 'path' => $block->get_path() ) ) );
		}
		return $hits;
	}

	/**
	 * @param mixed $result What a callback returned.
	 * @return list<array<string, mixed>>
	 */
	private static function normalize( $result ): array {
		if ( is_bool( $result ) ) {
			return $result ? array() : array( array() );
		}
		if ( is_string( $result ) ) {
			return array( array( 'message' => $result ) );
		}
		if ( $result instanceof WP_Error ) {
			$result = $result->get_error_messages();
		}
		if ( ! is_array( $result ) ) {
			throw new UnexpectedValueException( 'The callback returned ' . gettype( $result ) . ', not true, false, a message or findings.' );
		}
		return wp_is_numeric_array( $result ) ? array_merge( ...array_map( array( self::class, 'normalize' ), array_values( $result ) ) ) : array( $result );
	}
}
