<?php
/**
 * The blocks of a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use WP_Block_Patterns_Registry;

defined( 'ABSPATH' ) || exit;

/**
 * Parses content into the tree that the editor shows, with synced patterns expanded.
 *
 * @internal
 */
final class Tree {

	/** Blocks whose children show other posts. */
	private const LOOPS = array( 'core/query', 'core/terms-query' );

	/** Blocks that show content from elsewhere. WordPress ignores any inner blocks that were saved in them, or in a menu's reference. */
	private const REFERENCES = array( 'core/pattern', 'core/template-part', 'core/post-content' );

	/** @var list<Block> */
	public array $top;

	/**
	 * Every block, in document order.
	 *
	 * @var list<Block>
	 */
	public array $all = array();

	/**
	 * The top-level blocks, with the hidden ones.
	 *
	 * @var list<Block>
	 */
	private array $stored;

	/**
	 * Types of which there may be more than were found. '*' stands for any.
	 *
	 * @var array<string, true>
	 */
	private array $uncounted = array();

	/**
	 * The length and the parsed blocks of each pattern, by id or slug.
	 *
	 * @var array<int|string, array{int, list<array<string, mixed>>}>
	 */
	private array $patterns = array();

	/**
	 * The blocks of patterns, by their path in the pattern.
	 *
	 * @var array<string, Saved>
	 */
	private array $shared = array();

	private Post $post;
	private bool $as_current_user;
	private int $count = 0;
	private int $bytes = 0;

	/**
	 * @param bool $as_current_user Whether to leave out the patterns that the current user can't read.
	 * @throws LimitExceeded Past a limit.
	 */
	public function __construct( Post $post, bool $as_current_user ) {
		$this->as_current_user = $as_current_user;
		$this->bytes           = strlen( $post->content() );
		Limits::bytes( $this->bytes );
		$this->post   = $post;
		$this->stored = $this->build( Parser::blocks( $post->content() ), '', null, new Bindings( $post ), array( $post->id ) );
		$this->top    = Visibility::shown( $this->stored );
		$this->flatten( $this->top );
	}

	/**
	 * @return list<Block>
	 * @throws Unreadable If the editor may find more of them.
	 */
	public function named( string $name ): array {
		if ( isset( $this->uncounted[ $name ] ) || ! $this->is_whole() ) {
			throw new Unreadable();
		}
		return array_values( array_filter( $this->all, fn( Block $block ) => $block->get_name() === $name ) );
	}

	/** False if it lacks a pattern that the current user can't read. */
	public function is_whole(): bool {
		return ! isset( $this->uncounted['*'] );
	}

	/** @param array<mixed> $path Child indexes. */
	public function at( array $path ): ?Block {
		$block = null;
		$level = $this->stored;
		foreach ( $path as $index ) {
			$block = is_int( $index ) ? $level[ $index ] ?? null : null;
			$level = $block ? $block->stored_children() : array();
		}
		return $block;
	}

	/**
	 * @param list<array<string, mixed>> $siblings Parsed blocks.
	 * @param string                     $prefix   Their parent's path and a dot. Empty at the top.
	 * @param string|null                $within   Their parent's path in a pattern, if they are in one.
	 * @param list<int|string>           $open     The post and the patterns that they are inside.
	 * @param int                        $first    The index of the first.
	 * @return list<Block>
	 */
	private function build( array $siblings, string $prefix, ?string $within, Bindings $bindings, array $open, int $first = 0 ): array {
		$blocks = array();
		foreach ( $siblings as $index => $parsed ) {
			Limits::blocks( ++$this->count );
			Limits::block_depth( substr_count( $prefix, '.' ) + 1 );
			Limits::memory();
			$name = Legacy::name( $parsed['blockName'] );

			// The editor puts the blocks of a theme's pattern in the place of a reference to it.
			$slug    = 'core/pattern' === $name ? $parsed['attrs']['slug'] ?? null : null;
			$content = is_string( $slug ) && ! in_array( $slug, $open, true ) ? $this->use_pattern( "slug $slug", fn() => WP_Block_Patterns_Registry::get_instance()->get_registered( $slug )['content'] ?? '' ) : null;
			if ( $content ) {
				array_push( $blocks, ...$this->build( $content, $prefix, "slug $slug", $bindings, array( ...$open, $slug ), $first + count( $blocks ) ) );
				continue;
			}

			$key      = null === $within ? null : "$within.$index";
			$saved    = null === $key ? new Saved( $name, $parsed, false ) : ( $this->shared[ $key ] ??= new Saved( $name, $parsed, true ) );
			$path     = $prefix . ( $first + count( $blocks ) );
			$blocks[] = new Block( $saved, $path, $this->children( $saved, "$path.", $key, $bindings, $open ), $bindings );
		}
		return $blocks;
	}

	/**
	 * @param list<int|string> $open The post and the patterns that the parent is inside.
	 * @return list<Block>|null
	 */
	private function children( Saved $block, string $prefix, ?string $within, Bindings $bindings, array $open ): ?array {
		$parsed = $block->parsed;
		if ( 'core/block' === $block->name ) {
			$ref     = is_numeric( $parsed['attrs']['ref'] ?? null ) ? (int) $parsed['attrs']['ref'] : 0;
			$content = $ref && ! in_array( $ref, $open, true ) ? $this->use_pattern( $ref, fn() => $this->synced_content( $ref ) ) : array();
			return $this->build( $content, $prefix, "$ref", $bindings->in_pattern( $parsed['attrs']['content'] ?? null ), array( ...$open, $ref ) );
		}
		if ( in_array( $block->name, self::REFERENCES, true ) || ( 'core/navigation' === $block->name && is_numeric( $parsed['attrs']['ref'] ?? null ) ) ) {
			return array();
		}
		if ( $parsed['innerBlocks'] ) {
			return $this->build( $parsed['innerBlocks'], $prefix, $within, in_array( $block->name, self::LOOPS, true ) ? $bindings->in_loop() : $bindings, $open );
		}

		$hidden           = Legacy::hidden_children( $block->name, $parsed );
		$this->uncounted += array_fill_keys( $hidden, true );
		return $hidden ? null : array();
	}

	/**
	 * A pattern is loaded and parsed once, and counts towards the limits each time.
	 *
	 * @param int|string         $key  What tells it from others.
	 * @param callable(): string $load Gives its content.
	 * @return list<array<string, mixed>>
	 */
	private function use_pattern( $key, callable $load ): array {
		$content      = isset( $this->patterns[ $key ] ) ? '' : $load();
		$this->bytes += $this->patterns[ $key ][0] ?? strlen( $content );
		Limits::bytes( $this->bytes );
		return ( $this->patterns[ $key ] ??= array( strlen( $content ), Parser::blocks( $content ) ) )[1];
	}

	/** Core renders only the patterns that are published and have no password. */
	private function synced_content( int $ref ): string {
		$this->post->others[ $ref ] ??= array();

		$post = get_post( $ref );
		if ( ! $post || 'wp_block' !== $post->post_type || 'publish' !== $post->post_status || '' !== $post->post_password ) {
			return '';
		}
		if ( $this->as_current_user && ! current_user_can( 'read_post', $ref ) ) {
			$this->uncounted['*'] = true;
			return '';
		}
		return $post->post_content;
	}

	/** @param list<Block> $blocks Siblings. */
	private function flatten( array $blocks ): void {
		foreach ( $blocks as $block ) {
			$this->all[] = $block;
			$this->flatten( $block->known_children() );
		}
	}
}
