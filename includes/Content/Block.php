<?php
/**
 * A block, as callbacks see it.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use ValidationAPI\ReadOnlyProperties;

defined( 'ABSPATH' ) || exit;

/**
 * One block of the post that a callback looks at.
 *
 * @since 1.0.0
 * @since 1.1.0 Added `$comment`.
 *
 * @property-read string      $name         The block type.
 * @property-read Attributes  $attributes   Reads like an array.
 * @property-read array<string, mixed> $comment The attributes in the block's comment, as they were saved. Reading them never skips the check.
 * @property-read list<int>   $path         Child indexes from the top of the post.
 * @property-read list<Block> $inner_blocks A synced pattern's are its content. Reading those of old markup skips the check.
 */
final class Block {

	use ReadOnlyProperties;

	private Saved $markup;
	private Bindings $bindings;
	private string $indexes;

	/** @var list<Block>|null */
	private ?array $children;

	/**
	 * @internal
	 * @param string           $path     Its path, with dots.
	 * @param list<Block>|null $children Null if they can't be known.
	 */
	public function __construct( Saved $saved, string $path, ?array $children, Bindings $bindings ) {
		$this->markup   = $saved;
		$this->indexes  = $path;
		$this->children = $children;
		$this->bindings = $bindings;
	}

	/** @internal */
	public function get_name(): string {
		return $this->markup->name;
	}

	/** @internal */
	public function get_attributes(): Attributes {
		return new Attributes( $this->markup, $this->bindings );
	}

	/**
	 * @internal
	 * @return list<int>
	 */
	public function get_path(): array {
		return false === strpos( $this->indexes, '.' ) ? array( (int) $this->indexes ) : array_map( 'intval', explode( '.', $this->indexes ) );
	}

	/**
	 * @internal
	 * @return array<string, mixed>
	 */
	public function get_comment(): array {
		return is_array( $this->markup->parsed['attrs'] ) ? $this->markup->parsed['attrs'] : array();
	}

	/**
	 * The path, with dots.
	 *
	 * @internal
	 */
	public function dotted_path(): string {
		return $this->indexes;
	}

	/**
	 * @internal
	 * @return mixed Null if the saved value stands.
	 */
	public function bound_value( string $attribute ) {
		return $this->bindings->resolve( $this->markup->parsed, $attribute );
	}

	/** @internal */
	public function saved(): Saved {
		return $this->markup;
	}

	/**
	 * @internal
	 * @return list<Block>
	 */
	public function get_inner_blocks(): array {
		if ( null === $this->children ) {
			throw new Unreadable();
		}
		return $this->known_children();
	}

	/**
	 * @internal
	 * @return list<Block>
	 */
	public function known_children(): array {
		return $this->children ? Visibility::shown( $this->children ) : array();
	}

	/**
	 * With the hidden ones, which count in paths and fingerprints.
	 *
	 * @internal
	 * @return list<Block>
	 */
	public function stored_children(): array {
		return $this->children ?? array();
	}

	/**
	 * @internal
	 * @return array<string, mixed>
	 */
	public function metadata(): array {
		$metadata = $this->markup->parsed['attrs']['metadata'] ?? null;
		return is_array( $metadata ) ? $metadata : array();
	}
}
