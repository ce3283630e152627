<?php
/**
 * The attributes of a block.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use ArrayAccess;
use ArrayIterator;
use IteratorAggregate;
use LogicException;
use WP_Block_Type_Registry;

/**
 * Reads like an array. Each value is worked out when it is first asked for, as the editor would give it.
 * Asking for one that the server can't know skips the check.
 *
 * @implements ArrayAccess<string, mixed>
 * @implements IteratorAggregate<string, mixed>
 */
final class Attributes implements ArrayAccess, IteratorAggregate {

	private const PHP_TYPES = array(
		'string'  => array( 'string', 'rich-text' ),
		'boolean' => array( 'boolean' ),
		'integer' => array( 'integer', 'number' ),
		'double'  => array( 'integer', 'number' ),
		'array'   => array( 'array', 'object' ),
	);

	private string $name;
	private Bindings $bindings;
	private ?Sources $sources = null;

	/** @var array<string, mixed> */
	private array $parsed;

	/** @var array<string, array<string, mixed>> */
	private array $definitions;

	/** @var array<string, mixed> */
	private array $values = array();

	/**
	 * @internal
	 * @param array<string, mixed> $parsed The block, from parse_blocks().
	 */
	public function __construct( string $name, array $parsed, Bindings $bindings ) {
		$this->name        = $name;
		$this->parsed      = $parsed;
		$this->bindings    = $bindings;
		$this->definitions = WP_Block_Type_Registry::get_instance()->get_registered( $name )->attributes ?? array();
	}

	/**
	 * @param string $name An attribute.
	 * @return mixed Null if it has no value.
	 */
	#[\ReturnTypeWillChange]
	public function offsetGet( $name ) {
		return $this->values[ $name ] ??= $this->bindings->resolve( $this->parsed, $name ) ?? $this->saved( $name );
	}

	public function offsetExists( $name ): bool {
		return null !== $this->offsetGet( $name );
	}

	public function offsetSet( $name, $value ): void {
		throw new LogicException( 'Block attributes are read-only.' );
	}

	public function offsetUnset( $name ): void {
		$this->offsetSet( $name, null );
	}

	/**
	 * Goes through the attributes that have a value and can be read.
	 *
	 * @return ArrayIterator<string, mixed>
	 */
	public function getIterator(): ArrayIterator {
		$values = array();
		foreach ( array_keys( $this->definitions + ( $this->parsed['attrs'] ?? array() ) ) as $name ) {
			try {
				$values[ $name ] = $this->offsetGet( (string) $name );
			} catch ( Unreadable $unknown ) {
				continue;
			}
		}
		return new ArrayIterator( array_filter( $values, fn( $value ) => null !== $value ) );
	}

	/**
	 * @internal
	 * @return array<string, mixed>
	 */
	public function definition( string $name ): array {
		return $this->definitions[ $name ] ?? array();
	}

	/** @internal */
	public function is_html( string $name ): bool {
		$definition = $this->definition( $name );
		return 'rich-text' === ( $definition['type'] ?? '' ) || in_array( $definition['source'] ?? '', array( 'rich-text', 'html' ), true );
	}

	/** @return mixed */
	private function saved( string $name ) {
		$comment    = $this->parsed['attrs'] ?? array();
		$html       = $this->parsed['innerHTML'];
		$definition = $this->definitions[ $name ] ?? null;
		$source     = $definition['source'] ?? null;

		if ( 'raw' === $source || ( 'content' === $name && 'core/html' === $this->name ) ) {
			return trim( 'core/freeform' === $this->name ? wpautop( $html ) : $html );
		}
		if ( Legacy::may_change( $this->name, $this->parsed, $this->definitions, $name ) ) {
			throw new Unreadable();
		}
		if ( 'anchor' === $name && ! isset( $comment[ $name ] ) && ! $source ) {
			$outer = Fragment::parse( $html );
			$first = $outer->select( '*', $outer->root(), 1 );
			return $first ? $first[0]->attribute( 'id' ) : null;
		}
		if ( ! $definition ) {
			if ( ! isset( $comment[ $name ] ) && ! $this->is_defined_on_server() ) {
				throw new Unreadable();
			}
			return $comment[ $name ] ?? null;
		}
		if ( 'local' === ( $definition['role'] ?? '' ) ) {
			throw new Unreadable();
		}

		$value = $comment[ $name ] ?? null;
		if ( $source ) {
			$this->sources ??= new Sources( trim( $html ), $this->definitions, $comment );
			$value           = $this->sources->read( $name );
		}
		$older = null === $value ? Legacy::older_source( $this->name, $name ) : null;
		if ( $older ) {
			$value = ( new Sources( trim( $html ), array( $name => $older ), $comment ) )->read( $name );
		}
		return self::fits( $value, $definition ) ? $value : $definition['default'] ?? null;
	}

	/** A type that PHP knows by name alone has its attributes, sources and defaults in JavaScript. */
	private function is_defined_on_server(): bool {
		$type = WP_Block_Type_Registry::get_instance()->get_registered( $this->name );
		return $type && ( $type->title || array_diff_key( $this->definitions, $type::GLOBAL_ATTRIBUTES, array( 'className' => 1 ) ) );
	}

	/**
	 * The editor drops a value of the wrong type, or outside the enum.
	 *
	 * @param mixed                $value      The saved value.
	 * @param array<string, mixed> $definition The attribute.
	 */
	private static function fits( $value, array $definition ): bool {
		return null !== $value
			&& ( ! isset( $definition['type'] ) || array_intersect( (array) $definition['type'], self::PHP_TYPES[ gettype( $value ) ] ?? array() ) )
			&& ( ! is_array( $definition['enum'] ?? null ) || in_array( $value, $definition['enum'], true ) );
	}
}
