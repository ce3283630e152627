<?php
/**
 * Reading a regular expression.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Patterns;

use InvalidArgumentException;

defined( 'ABSPATH' ) || exit;

/**
 * Takes only the syntax that PHP and JavaScript share, since a check runs on both.
 *
 * A node is `[ 'character', <PCRE source> ]`, `[ 'assertion', <source> ]`, `[ 'look', <node> ]`, `[ 'any', <nodes> ]`,
 * `[ 'all', <nodes> ]` or `[ 'repeat', <node>, <least>, <most or null> ]`.
 *
 * @internal
 */
final class Parser {

	private const SPACE    = '\s\p{Z}\x{FEFF}';
	private const CATEGORY = 'L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?|Script=[A-Z][A-Za-z_]+';
	private const CONTROLS = array(
		't' => 9,
		'n' => 10,
		'f' => 12,
		'r' => 13,
	);

	/**
	 * Those that the pattern names, alone or as the end of a range.
	 *
	 * @var list<int>
	 */
	public array $code_points = array();

	/** @var list<mixed> */
	public array $tree = array();

	private string $rest;

	private function __construct( string $pattern ) {
		$this->rest = $pattern;
	}

	/** @throws InvalidArgumentException With the place at fault. */
	public static function parse( string $pattern ): self {
		$parser       = new self( $pattern );
		$parser->tree = $parser->alternatives();
		if ( '' !== $parser->rest ) {
			throw $parser->fault();
		}
		return $parser;
	}

	/** @return list<mixed> */
	private function alternatives(): array {
		$branches = array();
		do {
			$nodes = array();
			while ( '' !== $this->rest && ! in_array( $this->rest[0], array( '|', ')' ), true ) ) {
				$nodes[] = $this->term();
			}
			$branches[] = array( 'all', $nodes );
		} while ( $this->take( '\|' ) );
		return array( 'any', $branches );
	}

	/** @return list<mixed> */
	private function term(): array {
		$assertion = $this->take( '[$^]|\\\\[bB]' );
		if ( $assertion ) {
			return array( 'assertion', $assertion[0] );
		}
		if ( $this->take( '\(\?<?[=!]' ) ) {
			return array( 'look', $this->group() );
		}
		$node   = $this->take( '\((?:\?:|\?<[A-Za-z_]\w*>|(?![?*]))' ) ? $this->group() : array( 'character', $this->character() );
		$repeat = $this->take( '(?:([*+?])|\{(\d{1,5})(,(\d{0,5}))?\})\??' );
		if ( ! $repeat ) {
			return $node;
		}
		if ( '' !== $repeat[1] ) {
			return array( 'repeat', $node, (int) ( '+' === $repeat[1] ), '?' === $repeat[1] ? 1 : null );
		}
		$most = $repeat[4] ?? $repeat[2];
		return array( 'repeat', $node, (int) $repeat[2], '' === $most ? null : (int) $most );
	}

	/** @return list<mixed> */
	private function group(): array {
		$node = $this->alternatives();
		if ( ! $this->take( '\)' ) ) {
			throw $this->fault();
		}
		return $node;
	}

	/** @return string What matches one character. */
	private function character(): string {
		if ( $this->take( '\.' ) ) {
			return '.';
		}
		if ( $this->take( '\\\\S' ) ) {
			return '[^' . self::SPACE . ']';
		}
		$open = $this->take( '\[\^?' );
		if ( ! $open ) {
			return '[' . ( $this->set() ?? $this->literal( '[^\\\\*+?(){}\]]' ) ) . ']';
		}
		$source = $open[0];
		do {
			$set     = $this->set();
			$source .= $set ?? $this->literal( '[^\\\\\]]|\\\\\K-' );
			if ( $this->take( '-(?!\])' ) ) {
				// Neither end of a range can be a set.
				$source .= '-' . $this->literal( $set ? '(?!)' : '[^\\\\\]]|\\\\\K-', ! $set );
			}
		} while ( ! $this->take( '\]' ) );
		return "$source]";
	}

	private function set(): ?string {
		$set = $this->take( '\\\\(?:[dDwWsS]|[pP]\{(?:' . self::CATEGORY . ')\})' )[0] ?? null;
		return '\s' === $set ? self::SPACE : $set;
	}

	/** @param string $plain What stands for itself here. */
	private function literal( string $plain, bool $may_be_escaped = true ): string {
		$found = $this->take( $may_be_escaped ? '\\\\(?|u\{([0-9a-fA-F]{1,6})\}|u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2}))|\\\\([tnfr])|\\\\\K[$^\\\\.*+?()[\]{}|\/]|' . $plain : $plain );
		if ( ! $found ) {
			throw $this->fault();
		}
		if ( isset( $found[1] ) ) {
			$code = isset( $found[2] ) ? self::CONTROLS[ $found[2] ] : (int) hexdec( $found[1] );
		} else {
			$bytes = array_map( 'ord', str_split( $found[0] ) );
			$code  = array_reduce( array_slice( $bytes, 1 ), fn( int $sum, int $byte ) => $sum << 6 | $byte & 0x3F, $bytes[0] & ( isset( $bytes[1] ) ? 0x7F >> count( $bytes ) : 0x7F ) );
		}
		$this->code_points[] = $code;
		return sprintf( '\x{%X}', $code );
	}

	/** @return array<string>|null What matched at the start of the rest, which is then dropped. */
	private function take( string $syntax ): ?array {
		if ( ! preg_match( "/^(?:$syntax)/us", $this->rest, $found, PREG_OFFSET_CAPTURE ) ) {
			return null;
		}
		$this->rest = (string) substr( $this->rest, $found[0][1] + strlen( $found[0][0] ) );
		return array_column( $found, 0 );
	}

	private function fault(): InvalidArgumentException {
		return new InvalidArgumentException(
			'' === $this->rest
				? __( 'The pattern ends before its brackets are closed.', 'validation-api-settings' )
				/* translators: %s: A part of a regular expression. */
				: sprintf( __( 'The pattern cannot be read at "%s". It must work in both PHP and JavaScript, without flags or back-references, and only a special character takes a backslash.', 'validation-api-settings' ), mb_substr( $this->rest, 0, 12, 'UTF-8' ) )
		);
	}
}
