<?php
/**
 * The blocks of a post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

/**
 * Parses content into the tree that the editor shows, with synced patterns expanded.
 *
 * @internal
 */
final class Tree {

	public const MAX_DEPTH  = 100;
	public const MAX_BLOCKS = 20000;
	public const MAX_BYTES  = 10 * MB_IN_BYTES;

	/** Blocks whose children show other posts. */
	private const LOOPS = array( 'core/query', 'core/terms-query' );

	/** @var list<Block> */
	public array $top;

	/**
	 * Every block, in document order.
	 *
	 * @var list<Block>
	 */
	public array $all = array();

	/**
	 * Types of which there may be more than were found. '*' stands for any.
	 *
	 * @var array<string, true>
	 */
	private array $uncounted = array();

	/** @var array<int|string, list<array<string, mixed>>|null> */
	private array $patterns = array();

	private bool $as_current_user;
	private int $count = 0;
	private int $bytes = 0;

	/**
	 * @param bool $as_current_user Whether to leave out the patterns that the current user can't read.
	 * @throws LimitExceeded Past a limit.
	 */
	public function __construct( Post $post, bool $as_current_user ) {
		$this->as_current_user = $as_current_user;
		$this->top             = $this->build( $this->parse( $post->content() ), array(), new Bindings( $post ), array( $post->id ) );
		$this->flatten( $this->top );
	}

	/**
	 * @return list<Block>
	 * @throws Unreadable If the editor may find more of them.
	 */
	public function named( string $name ): array {
		if ( isset( $this->uncounted[ $name ] ) || isset( $this->uncounted['*'] ) ) {
			throw new Unreadable();
		}
		return array_values( array_filter( $this->all, fn( Block $block ) => $block->get_name() === $name ) );
	}

	/** @param array<mixed> $path Child indexes. */
	public function at( array $path ): ?Block {
		$block = null;
		$level = $this->top;
		foreach ( $path as $index ) {
			$block = is_int( $index ) ? $level[ $index ] ?? null : null;
			$level = $block ? $block->known_children() : array();
		}
		return $block;
	}

	/** @return list<array<string, mixed>> */
	private function parse( string $content ): array {
		$this->bytes += strlen( $content );
		if ( $this->bytes > self::MAX_BYTES ) {
			/* translators: %s: A size, such as 10 MB. */
			throw new LimitExceeded( sprintf( __( 'This content is over the limit of %s, so it cannot be checked.', 'validation-api' ), size_format( self::MAX_BYTES ) ) );
		}
		// Before parsing, which takes far more memory than the text.
		$this->assert_count( (int) preg_match_all( '/<!--\s+wp:/', $content ) );
		return array_values( parse_blocks( $content ) );
	}

	/**
	 * @param list<array<string, mixed>> $siblings Parsed blocks.
	 * @param list<int>                  $path     Their parent's place.
	 * @param list<int|string>           $open     The post and the patterns that they are inside.
	 * @param int                        $first    The index of the first.
	 * @return list<Block>
	 */
	private function build( array $siblings, array $path, Bindings $bindings, array $open, int $first = 0 ): array {
		$blocks = array();
		foreach ( $siblings as $parsed ) {
			if ( null === $parsed['blockName'] && '' === trim( $parsed['innerHTML'] ) ) {
				continue;
			}
			$this->assert_count( ++$this->count );
			if ( count( $path ) >= self::MAX_DEPTH ) {
				/* translators: %s: A number. */
				throw new LimitExceeded( sprintf( __( 'These blocks are nested past the limit of %s levels, so they cannot be checked.', 'validation-api' ), number_format_i18n( self::MAX_DEPTH ) ) );
			}
			$name = Legacy::name( $parsed['blockName'] );

			// The editor puts the blocks of a theme's pattern in the place of a reference to it.
			$slug    = 'core/pattern' === $name ? $parsed['attrs']['slug'] ?? null : null;
			$content = is_string( $slug ) && ! in_array( $slug, $open, true ) ? $this->registered_pattern( $slug ) : null;
			if ( $content ) {
				array_push( $blocks, ...$this->build( $content, $path, $bindings, array( ...$open, $slug ), $first + count( $blocks ) ) );
				continue;
			}

			$place    = array( ...$path, $first + count( $blocks ) );
			$blocks[] = new Block( $name, $parsed, $place, $this->children( $name, $parsed, $place, $bindings, $open ), $bindings );
		}
		return $blocks;
	}

	/**
	 * @param array<string, mixed> $parsed The parent.
	 * @param list<int>            $path   Its place.
	 * @param list<int|string>     $open   The post and the patterns that it is inside.
	 * @return list<Block>|null
	 */
	private function children( string $name, array $parsed, array $path, Bindings $bindings, array $open ): ?array {
		if ( $parsed['innerBlocks'] ) {
			return $this->build( $parsed['innerBlocks'], $path, in_array( $name, self::LOOPS, true ) ? $bindings->in_loop() : $bindings, $open );
		}
		if ( 'core/block' === $name ) {
			$ref     = is_numeric( $parsed['attrs']['ref'] ?? null ) ? (int) $parsed['attrs']['ref'] : 0;
			$content = $ref && ! in_array( $ref, $open, true ) ? $this->pattern( $ref ) : null;
			return $content ? $this->build( $content, $path, $bindings->in_pattern( $parsed['attrs']['content'] ?? null ), array( ...$open, $ref ) ) : array();
		}

		$hidden           = Legacy::hidden_children( $name, $parsed );
		$this->uncounted += array_fill_keys( $hidden, true );
		return $hidden ? null : array();
	}

	/**
	 * Core renders only the patterns that are published and have no password.
	 *
	 * @return list<array<string, mixed>>|null
	 */
	private function pattern( int $ref ): ?array {
		if ( ! array_key_exists( $ref, $this->patterns ) ) {
			$post  = get_post( $ref );
			$shows = $post && 'wp_block' === $post->post_type && 'publish' === $post->post_status && '' === $post->post_password;
			if ( $shows && $this->as_current_user && ! current_user_can( 'read_post', $ref ) ) {
				$this->uncounted['*'] = true;
				$shows                = false;
			}
			$this->patterns[ $ref ] = $post && $shows ? $this->parse( $post->post_content ) : null;
		}
		return $this->patterns[ $ref ];
	}

	/** @return list<array<string, mixed>> */
	private function registered_pattern( string $slug ): array {
		return $this->patterns[ "slug $slug" ] ??= $this->parse( \WP_Block_Patterns_Registry::get_instance()->get_registered( $slug )['content'] ?? '' );
	}

	/** @param list<Block> $blocks Siblings. */
	private function flatten( array $blocks ): void {
		foreach ( $blocks as $block ) {
			$this->all[] = $block;
			$this->flatten( $block->known_children() );
		}
	}

	private function assert_count( int $count ): void {
		if ( $count > self::MAX_BLOCKS ) {
			/* translators: %s: A number. */
			throw new LimitExceeded( sprintf( __( 'This content is over the limit of %s blocks, so it cannot be checked.', 'validation-api' ), number_format_i18n( self::MAX_BLOCKS ) ) );
		}
	}
}
