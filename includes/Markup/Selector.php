<?php
/**
 * A CSS selector.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use InvalidArgumentException;
use ValidationAPI\Content\Limits;

defined( 'ABSPATH' ) || exit;

/**
 * Matches elements as a browser does. tests/e2e/markup.spec.js holds it against one.
 *
 * @internal
 * @phpstan-import-type Attribute from SelectorSyntax
 * @phpstan-import-type Step from SelectorSyntax
 */
final class Selector {

	/** Elements that can be there without a start tag of their own name, and what is there instead. */
	private const IMPLIED = array(
		'tbody'    => '<table',
		'tr'       => '<table',
		'colgroup' => '<table',
		'img'      => '<im',
		'br'       => '</?br',
		'p'        => '</?p\b',
		'*'        => '<',
	);

	/** @var array<string, self> */
	private static array $parsed = array();

	/**
	 * The alternatives, by the tag that they end in.
	 *
	 * @var array<string, list<non-empty-list<Step>>>
	 */
	public array $by_tag = array();

	public bool $is_for_any_tag;

	/** Part of a regular expression. Markup that doesn't match it, in any letter case, holds no match and need not be parsed. */
	public string $hint;

	/** The whole expression. */
	public string $hint_regex;

	/** Whether it matches the same in all markup of one Shape. */
	public bool $goes_by_shape = true;

	/** No other selector has it. */
	public int $id;

	private static int $count = 0;

	/** @throws InvalidArgumentException For syntax that it doesn't know. */
	public static function parse( string $selector ): self {
		return self::$parsed[ $selector ] ??= SelectorSyntax::read( $selector );
	}

	/** @param list<non-empty-list<Step>> $alternatives What was separated by commas. */
	public function __construct( array $alternatives ) {
		$hints = array();
		foreach ( $alternatives as $steps ) {
			$last    = end( $steps );
			$hints[] = $last['has'][0]->hint ?? ( $last['attributes'] ? '[\s"\'/]' . $last['attributes'][0][0] . '[\s=/>]' : self::IMPLIED[ $last['tag'] ] ?? "<$last[tag][\s/>]" );

			$this->by_tag[ $last['tag'] ][] = $steps;
			foreach ( $steps as $step ) {
				$asks_more           = fn( array $test ) => '' !== $test[2] && in_array( $test[0], explode( '|', Shape::VARYING ), true );
				$this->goes_by_shape = $this->goes_by_shape && ! array_filter( $step['attributes'], $asks_more ) && ! wp_list_filter( array_merge( $step['not'], $step['has'] ), array( 'goes_by_shape' => false ) );
			}
		}
		$this->is_for_any_tag = isset( $this->by_tag['*'] );
		$this->hint           = implode( '|', array_unique( $hints ) );
		$this->hint_regex     = "~$this->hint~i";
		$this->id             = ++self::$count;
	}

	/** @param int $anchor Within `:has()`, the element that is asked about. */
	public function matches( Fragment $fragment, int $element, int $anchor = Fragment::ROOT ): bool {
		foreach ( array( $fragment->tag_of( $element ), '*' ) as $tag ) {
			foreach ( $this->by_tag[ $tag ] ?? array() as $steps ) {
				if ( self::matches_from( $steps, count( $steps ) - 1, $fragment, $element, $anchor ) ) {
					return true;
				}
			}
		}
		return false;
	}

	private function is_within( Fragment $fragment, int $anchor ): bool {
		$last = $fragment->last_descendant_of( $anchor );
		for ( $element = $anchor + 1; $element <= $last; $element++ ) {
			if ( $this->matches( $fragment, $element, $anchor ) ) {
				return true;
			}
			if ( 0 === $element % 1024 ) {
				Limits::time();
			}
		}
		return false;
	}

	/**
	 * @param list<Step> $steps One alternative.
	 * @return bool|null Null if the ancestors ran out, so that no element further up can match either.
	 */
	private static function matches_from( array $steps, int $at, Fragment $fragment, int $element, int $anchor ): ?bool {
		$step = $steps[ $at ];
		if ( '*' !== $step['tag'] && $fragment->tag_of( $element ) !== $step['tag'] ) {
			return false;
		}
		foreach ( $step['attributes'] as $test ) {
			$value = $fragment->attributes_of( $element )[ $test[0] ] ?? null;
			if ( null === $value || ( '' !== $test[1] && ! self::compares( $value, $test ) ) ) {
				return false;
			}
		}
		foreach ( $step['has'] as $has ) {
			// Each descendant of the element may ask again.
			$fragment->known[ $has->id ][ $element ] ??= $has->is_within( $fragment, $element );
			if ( ! $fragment->known[ $has->id ][ $element ] ) {
				return false;
			}
		}
		foreach ( $step['not'] as $not ) {
			if ( $not->matches( $fragment, $element ) ) {
				return false;
			}
		}
		if ( 0 === $at ) {
			return ! $step['is_child'] || $fragment->parent_of( $element ) === $anchor;
		}
		for ( $above = $fragment->parent_of( $element ); $anchor !== $above; $above = $fragment->parent_of( $above ) ) {
			$result = self::matches_from( $steps, $at - 1, $fragment, $above, $anchor );
			if ( false !== $result || $step['is_child'] ) {
				return $result;
			}
		}
		return null;
	}

	/** @param Attribute $test What the value is held against. */
	private static function compares( string $value, array $test ): bool {
		list( , $operator, $wanted, $is_caseless ) = $test;
		if ( $is_caseless ) {
			$value  = strtolower( $value );
			$wanted = strtolower( $wanted );
		}
		switch ( '' === $wanted && '=' !== $operator ? '' : $operator ) {
			case '=':
				return $value === $wanted;
			case '~=':
				return str_contains( ' ' . strtr( $value, "\t\n\f\r", '    ' ) . ' ', " $wanted " );
			case '^=':
				return str_starts_with( $value, $wanted );
			case '$=':
				return str_ends_with( $value, $wanted );
			case '*=':
				return str_contains( $value, $wanted );
			default:
				return false;
		}
	}
}
