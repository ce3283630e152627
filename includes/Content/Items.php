<?php
/**
 * A list that is too large to hold.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use ArrayAccess;
use Closure;
use Countable;
use Generator;
use IteratorAggregate;
use LogicException;

defined( 'ABSPATH' ) || exit;

/**
 * Stands for the value of a `query` attribute, such as a table's rows, where an array of it wouldn't fit in memory.
 * It can be indexed, counted and iterated, and reads each item when it is asked for.
 *
 * @internal
 * @implements ArrayAccess<int, array<string, mixed>>
 * @implements IteratorAggregate<int, array<string, mixed>>
 */
final class Items implements ArrayAccess, Countable, IteratorAggregate {

	/** @var list<int> */
	private array $elements;

	/** @var Closure(int): array<string, mixed> */
	private Closure $read;

	/**
	 * @param list<int>                          $elements One for each item.
	 * @param Closure(int): array<string, mixed> $read     Gives the item of an element.
	 */
	public function __construct( array $elements, Closure $read ) {
		$this->elements = $elements;
		$this->read     = $read;
	}

	public function count(): int {
		return count( $this->elements );
	}

	public function getIterator(): Generator {
		foreach ( $this->elements as $element ) {
			yield ( $this->read )( $element );
		}
	}

	public function offsetExists( $index ): bool {
		return isset( $this->elements[ $index ] );
	}

	/** @return array<string, mixed>|null */
	public function offsetGet( $index ): ?array {
		return isset( $this->elements[ $index ] ) ? ( $this->read )( $this->elements[ $index ] ) : null;
	}

	public function offsetSet( $index, $value ): void {
		throw new LogicException( 'Block attributes are read-only.' );
	}

	public function offsetUnset( $index ): void {
		$this->offsetSet( $index, array() );
	}
}
