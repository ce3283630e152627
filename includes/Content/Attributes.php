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

defined( 'ABSPATH' ) || exit;

/**
 * Reads like an array. Each value is worked out when it is first asked for, as the editor would give it.
 * Asking for one that the server can't know skips the check.
 *
 * @since 1.0.0
 *
 * @implements ArrayAccess<string, mixed>
 * @implements IteratorAggregate<string, mixed>
 */
final class Attributes implements ArrayAccess, IteratorAggregate {

	private Saved $saved;
	private Bindings $bindings;

	/** @internal */
	public function __construct( Saved $saved, Bindings $bindings ) {
		$this->saved    = $saved;
		$this->bindings = $bindings;
	}

	/**
	 * @param string $name An attribute.
	 * @return mixed Null if it has no value.
	 */
	#[\ReturnTypeWillChange]
	public function offsetGet( $name ) {
		$is_bound = isset( $this->saved->parsed['attrs']['metadata']['bindings'] );
		return ( $is_bound ? $this->bindings->resolve( $this->saved->parsed, $name ) : null ) ?? $this->saved->get( $name );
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
		foreach ( array_keys( $this->saved->definitions + ( $this->saved->parsed['attrs'] ?? array() ) ) as $name ) {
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
		return $this->saved->definitions[ $name ] ?? array();
	}

	/** @internal */
	public function is_html( string $name ): bool {
		$definition = $this->definition( $name );
		return 'rich-text' === ( $definition['type'] ?? '' ) || in_array( $definition['source'] ?? '', array( 'rich-text', 'html' ), true );
	}
}
