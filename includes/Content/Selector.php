<?php
/**
 * The CSS selectors that block attributes use.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

defined( 'ABSPATH' ) || exit;

/**
 * Knows tags, `*`, classes, ids, `[a]`, `[a=b]`, `:not()` of one of those, descendants, `>` and comma lists.
 * Any other selector is unreadable.
 *
 * @internal
 * @phpstan-type Step array{tests: list<\Closure(Fragment, int): bool>, is_child: bool}
 */
final class Selector {

	private const SIMPLE = '(?:\*|[.#]?[\w-]+|\[[\w-]+(?:=(?:[\w-]+|"[^"]*"|\'[^\']*\'))?\])';

	/** @var array<string, self> */
	private static array $parsed = array();

	/** @var list<list<Step>> */
	private array $alternatives = array();

	/** @throws Unreadable For syntax that it doesn't know. */
	public static function parse( string $selector ): self {
		return self::$parsed[ $selector ] ??= new self( trim( $selector ) );
	}

	public function matches( Fragment $fragment, int $element ): bool {
		foreach ( $this->alternatives as $steps ) {
			if ( self::matches_from( $steps, count( $steps ) - 1, $fragment, $element ) ) {
				return true;
			}
		}
		return false;
	}

	private function __construct( string $selector ) {
		preg_match_all( '/\G(\s*[,>]\s*|\s+)?(?:(' . self::SIMPLE . ')|:not\((' . self::SIMPLE . ')\))/', $selector, $tokens, PREG_SET_ORDER );
		$tokens = array_map( fn( $token ) => $token + array( '', '', '' ), $tokens );
		if ( ! $tokens || '' !== $tokens[0][1] || implode( '', array_column( $tokens, 0 ) ) !== $selector ) {
			throw new Unreadable();
		}

		$steps = array();
		$step  = array(
			'tests'    => array(),
			'is_child' => false,
		);
		foreach ( $tokens as $token ) {
			if ( '' !== $token[1] ) {
				$steps[] = $step;
				$step    = array(
					'tests'    => array(),
					'is_child' => '>' === trim( $token[1] ),
				);
			}
			if ( ',' === trim( $token[1] ) ) {
				$this->alternatives[] = $steps;
				$steps                = array();
			}
			$test            = self::test( $token[3] ?? $token[2] );
			$step['tests'][] = isset( $token[3] ) ? fn( Fragment $fragment, int $element ) => ! $test( $fragment, $element ) : $test;
		}
		$this->alternatives[] = array( ...$steps, $step );
	}

	/** @return \Closure(Fragment, int): bool */
	private static function test( string $simple ): \Closure {
		$name = substr( $simple, 1 );
		switch ( $simple[0] ) {
			case '*':
				return fn() => true;
			case '#':
				return fn( Fragment $fragment, int $element ) => $fragment->attribute_of( $element, 'id' ) === $name;
			case '.':
				return fn( Fragment $fragment, int $element ) => false !== strpos( ' ' . strtr( (string) $fragment->attribute_of( $element, 'class' ), "\t\n\f\r", '    ' ) . ' ', " $name " );
			case '[':
				$pair = explode( '=', substr( $name, 0, -1 ), 2 );
				return isset( $pair[1] )
					? fn( Fragment $fragment, int $element ) => $fragment->attribute_of( $element, $pair[0] ) === trim( $pair[1], '"\'' )
					: fn( Fragment $fragment, int $element ) => null !== $fragment->attribute_of( $element, $pair[0] );
			default:
				$tag = strtolower( $simple );
				return fn( Fragment $fragment, int $element ) => $fragment->tag_of( $element ) === $tag;
		}
	}

	/**
	 * @param list<Step> $steps One alternative.
	 * @return bool|null Null if the ancestors ran out, so that no element further up can match either.
	 */
	private static function matches_from( array $steps, int $at, Fragment $fragment, int $element ): ?bool {
		foreach ( $steps[ $at ]['tests'] as $test ) {
			if ( ! $test( $fragment, $element ) ) {
				return false;
			}
		}
		if ( 0 === $at ) {
			return true;
		}
		for ( $above = $fragment->parent_of( $element ); Fragment::ROOT !== $above; $above = $fragment->parent_of( $above ) ) {
			$result = self::matches_from( $steps, $at - 1, $fragment, $above );
			if ( false !== $result || $steps[ $at ]['is_child'] ) {
				return $result;
			}
		}
		return null;
	}
}
