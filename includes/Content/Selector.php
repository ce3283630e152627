<?php
/**
 * The CSS selectors that block attributes use.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

/**
 * Knows tags, `*`, classes, ids, `[a]`, `[a=b]`, `:not()` of one of those, descendants, `>` and comma lists.
 * Any other selector is unreadable.
 *
 * @internal
 * @phpstan-type Step array{tests: list<\Closure(Element): bool>, is_child: bool}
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

	public function matches( Element $element ): bool {
		foreach ( $this->alternatives as $steps ) {
			if ( self::matches_from( $steps, count( $steps ) - 1, $element ) ) {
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
			$step['tests'][] = isset( $token[3] ) ? fn( Element $element ) => ! $test( $element ) : $test;
		}
		$this->alternatives[] = array( ...$steps, $step );
	}

	/** @return \Closure(Element): bool */
	private static function test( string $simple ): \Closure {
		$name = substr( $simple, 1 );
		switch ( $simple[0] ) {
			case '*':
				return fn() => true;
			case '#':
				return fn( Element $element ) => $element->attribute( 'id' ) === $name;
			case '.':
				return fn( Element $element ) => false !== strpos( $element->opener, $name )
					&& in_array( $name, (array) preg_split( '/\s+/', (string) $element->attribute( 'class' ) ), true );
			case '[':
				$pair = explode( '=', substr( $name, 0, -1 ), 2 );
				return isset( $pair[1] )
					? fn( Element $element ) => $element->attribute( $pair[0] ) === trim( $pair[1], '"\'' )
					: fn( Element $element ) => null !== $element->attribute( $pair[0] );
			default:
				$tag = strtolower( $simple );
				return fn( Element $element ) => $element->tag === $tag;
		}
	}

	/** @param list<Step> $steps One alternative. */
	private static function matches_from( array $steps, int $at, Element $element ): bool {
		foreach ( $steps[ $at ]['tests'] as $test ) {
			if ( ! $test( $element ) ) {
				return false;
			}
		}
		if ( 0 === $at ) {
			return true;
		}
		for ( $above = $element->parent; $above && $above->parent; $above = $steps[ $at ]['is_child'] ? null : $above->parent ) {
			if ( self::matches_from( $steps, $at - 1, $above ) ) {
				return true;
			}
		}
		return false;
	}
}
