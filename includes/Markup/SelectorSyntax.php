<?php
/**
 * Reads a CSS selector.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use InvalidArgumentException;

defined( 'ABSPATH' ) || exit;

/**
 * It accepts only what a browser does, and only what Selector can match. docs/markup.md lists that.
 *
 * The test of an attribute is its name, an operator or '', a value, and whether letter case is ignored.
 *
 * @internal
 * @phpstan-type Attribute array{string, string, string, bool}
 * @phpstan-type Step array{is_child: bool, tag: string, attributes: list<Attribute>, not: list<Selector>, has: list<Selector>}
 */
final class SelectorSyntax {

	private const SPACE = '[ \t\n\r\f]*+';
	private const NAME  = '(?:--|-?[a-zA-Z_\x80-\xFF])[\w\x80-\xFF-]*+';
	private const VALUE = '(?|(' . self::NAME . ')|"([^"\\\\\n\r\f]*+)"|\'([^\'\\\\\n\r\f]*+)\')';

	/** Attributes whose values HTML has selectors match in any letter case. */
	private const CASELESS = ' accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink ';

	private const MAX_DEPTH = 8;

	private string $source;
	private int $at = 0;

	/** @throws InvalidArgumentException Naming the part that it can't read. */
	public static function read( string $source ): Selector {
		$syntax   = new self( $source );
		$selector = $syntax->alternatives( array() );
		if ( strlen( $source ) > $syntax->at ) {
			throw $syntax->fault();
		}
		return $selector;
	}

	private function __construct( string $source ) {
		$this->source = $source;
	}

	/** @param list<string> $within The pseudo-classes that it is the argument of, from the outside in. */
	private function alternatives( array $within ): Selector {
		$alternatives = array();
		do {
			$this->take( self::SPACE );
			$steps = array( $this->step( 'has' === end( $within ) && $this->take( '>' . self::SPACE ), $within ) );
			for ( $link = $this->combinator(); $link; $link = $this->combinator() ) {
				$steps[] = $this->step( '>' === trim( $link[0], " \t\n\r\f" ), $within );
			}
			$alternatives[] = $steps;
			$this->take( self::SPACE );
		} while ( $this->take( ',' ) );
		return new Selector( $alternatives );
	}

	/** @return array<string> */
	private function combinator(): array {
		return $this->take( self::SPACE . '>' . self::SPACE . '|[ \t\n\r\f]++(?![,)]|$)' );
	}

	/**
	 * @param list<string> $within The pseudo-classes that it is in.
	 * @return Step
	 */
	private function step( bool $is_child, array $within ): array {
		$start = $this->at;
		$step  = array(
			'is_child'   => $is_child,
			'tag'        => strtolower( $this->take( '\*|' . self::NAME )[0] ?? '*' ),
			'attributes' => array(),
			'not'        => array(),
			'has'        => array(),
		);
		for ( $part = $this->part(); $part; $part = $this->part() ) {
			list( , $sign, $word, $name, $operator, $value, $flag, $pseudo ) = $part + array_fill( 0, 8, '' );
			if ( '' !== $sign ) {
				$step['attributes'][] = '#' === $sign ? array( 'id', '=', $word, false ) : array( 'class', '~=', $word, false );
			} elseif ( '' !== $name ) {
				$name                 = strtolower( $name );
				$step['attributes'][] = array( $name, $operator, $value, '' !== $flag || false !== strpos( self::CASELESS, " $name " ) );
			} else {
				$kind = 'has' === strtolower( $pseudo ) ? 'has' : 'not';
				if ( count( $within ) >= self::MAX_DEPTH || ( 'has' === $kind && in_array( 'has', $within, true ) ) ) {
					throw $this->fault();
				}
				$step[ $kind ][] = $this->alternatives( array( ...$within, $kind ) );
				if ( ! $this->take( '\)' ) ) {
					throw $this->fault();
				}
			}
		}
		if ( $start === $this->at ) {
			throw $this->fault();
		}
		return $step;
	}

	/** @return array<string> */
	private function part(): array {
		$space = self::SPACE;
		return $this->take( '([.#])(' . self::NAME . ")|\[$space(" . self::NAME . ")$space(?:([*^$]?=)$space" . self::VALUE . "$space([iI]?)$space)?\]|:((?i)not|has)\(" );
	}

	/**
	 * @phpstan-impure
	 * @return array<string> The groups, if the source goes on so.
	 */
	private function take( string $regex ): array {
		preg_match( "~$regex~AD", $this->source, $found, 0, $this->at );
		$this->at += strlen( $found[0] ?? '' );
		return $found;
	}

	private function fault(): InvalidArgumentException {
		$rest = (string) substr( $this->source, $this->at );
		return new InvalidArgumentException(
			'' === $rest
				/* translators: %s: A CSS selector. */
				? sprintf( __( 'the selector %s is not complete.', 'validation-api' ), $this->source )
				/* translators: 1: A CSS selector. 2: The end of it. */
				: sprintf( __( 'the selector %1$s cannot be matched on the server, from %2$s on.', 'validation-api' ), $this->source, $rest )
		);
	}
}
