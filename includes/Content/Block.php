<?php
/**
 * A block, as callbacks see it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use ValidationAPI\ReadOnlyProperties;

/**
 * @property-read string      $name         The block type.
 * @property-read Attributes  $attributes   Reads like an array.
 * @property-read list<int>   $path         Child indexes from the top of the post.
 * @property-read list<Block> $inner_blocks A synced pattern's are its content. Reading those of old markup skips the check.
 */
final class Block {

	use ReadOnlyProperties;

	private string $type;
	private Bindings $bindings;
	private ?Attributes $values = null;

	/** @var array<string, mixed> */
	private array $parsed;

	/** @var list<int> */
	private array $indexes;

	/** @var list<Block>|null */
	private ?array $children;

	/**
	 * @internal
	 * @param array<string, mixed> $parsed   The block, from parse_blocks().
	 * @param list<int>            $path     Its place.
	 * @param list<Block>|null     $children Null if they can't be known.
	 */
	public function __construct( string $name, array $parsed, array $path, ?array $children, Bindings $bindings ) {
		$this->type     = $name;
		$this->parsed   = $parsed;
		$this->indexes  = $path;
		$this->children = $children;
		$this->bindings = $bindings;
	}

	/** @internal */
	public function get_name(): string {
		return $this->type;
	}

	/** @internal */
	public function get_attributes(): Attributes {
		return $this->values ??= new Attributes( $this->type, $this->parsed, $this->bindings );
	}

	/**
	 * @internal
	 * @return list<int>
	 */
	public function get_path(): array {
		return $this->indexes;
	}

	/**
	 * @internal
	 * @return list<Block>
	 */
	public function get_inner_blocks(): array {
		if ( null === $this->children ) {
			throw new Unreadable();
		}
		return $this->children;
	}

	/**
	 * @internal
	 * @return list<Block>
	 */
	public function known_children(): array {
		return $this->children ?? array();
	}

	/**
	 * @internal
	 * @return array<string, mixed>
	 */
	public function metadata(): array {
		$metadata = $this->parsed['attrs']['metadata'] ?? null;
		return is_array( $metadata ) ? $metadata : array();
	}
}
