<?php
/**
 * Builds markup in which text stays text.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

defined( 'ABSPATH' ) || exit;

/**
 * A string is always text, and only an Html is markup, so nothing is escaped by hand.
 *
 * @internal
 */
final class Html {

	private string $markup;

	private function __construct( string $markup ) {
		$this->markup = $markup;
	}

	/**
	 * @param array<string, bool|float|int|string|null> $attributes False and null leave one out.
	 * @param mixed                                     ...$children Text, Html, lists of those, and null or false for nothing.
	 */
	public static function tag( string $name, array $attributes = array(), ...$children ): self {
		$opener = $name;
		foreach ( $attributes as $attribute => $value ) {
			if ( null !== $value && false !== $value ) {
				$opener .= " $attribute=\"" . ( 'href' === $attribute ? esc_url( (string) $value ) : self::render( true === $value ? '' : $value ) ) . '"';
			}
		}
		return new self( "<$opener>" . ( in_array( $name, array( 'input', 'hr' ), true ) ? '' : self::render( $children ) . "</$name>" ) );
	}

	/** @param mixed ...$children As tag() takes them. */
	public static function show( ...$children ): void {
		echo self::render( $children ); // phpcs:ignore WordPress.Security.EscapeOutput -- render() has escaped the text.
	}

	/** @param mixed $child As tag() takes it. */
	public static function render( $child ): string {
		if ( is_array( $child ) ) {
			return implode( '', array_map( array( self::class, 'render' ), $child ) );
		}
		// Not esc_html(), which would take a typed "&amp;" for an ampersand.
		return $child instanceof self ? $child->markup : htmlspecialchars( (string) $child, ENT_QUOTES | ENT_SUBSTITUTE, 'UTF-8' );
	}

	/** @param array<string> $options Labels, by value. The first is for no choice. */
	public static function select( string $name, string $label, array $options, ?string $chosen ): self {
		$option = fn( $value, $text ) => self::tag( 'option', compact( 'value' ) + array( 'selected' => (string) $value === $chosen ), $text );
		return self::tag( 'select', compact( 'name' ) + array( 'aria-label' => $label ), array_map( $option, array_keys( $options ), $options ) );
	}

	/**
	 * @param list<string>       $heads The columns.
	 * @param array<list<mixed>> $rows  The first cell of each is its header.
	 */
	public static function table( string $label, array $heads, array $rows ): self {
		$row = fn( array $cells ) => self::tag( 'tr', array(), self::tag( 'th', array( 'scope' => 'row' ), $cells[0] ), array_map( fn( $cell ) => self::tag( 'td', array(), $cell ), array_slice( $cells, 1 ) ) );
		return self::tag(
			'table',
			array(
				'class'      => 'validation-report__table',
				'aria-label' => $label,
			),
			self::tag( 'thead', array(), self::tag( 'tr', array(), array_map( fn( $head ) => self::tag( 'th', array( 'scope' => 'col' ), $head ), $heads ) ) ),
			self::tag( 'tbody', array(), array_map( $row, $rows ) )
		);
	}

	/**
	 * An element with one of the report's classes.
	 *
	 * @param mixed ...$children As tag() takes them.
	 */
	public static function part( string $name, string $part, ...$children ): self {
		return self::tag( $name, array( 'class' => "validation-report__$part" ), $children );
	}

	/** @param mixed ...$children As tag() takes them. */
	public static function link( string $href, ...$children ): self {
		return self::tag( 'a', compact( 'href' ), $children );
	}

	/** Text that may run in another direction than the page. */
	public static function own( string $text ): self {
		return self::tag( 'bdi', array(), $text );
	}

	/** @param mixed ...$children As tag() takes them. */
	public static function notice( string $type, ...$children ): self {
		return self::tag( 'div', array( 'class' => "notice notice-$type inline" ), self::tag( 'p', array(), $children ) );
	}
}
