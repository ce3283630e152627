<?php
/**
 * Attributes whose values live in the saved HTML.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use InvalidArgumentException;
use ValidationAPI\Markup\Fragment;
use ValidationAPI\Markup\Selector;
use ValidationAPI\Rules\Text;
use WP_HTML_Decoder;

defined( 'ABSPATH' ) || exit;

/**
 * Does for one block what the editor's attribute matchers do.
 *
 * @internal
 */
final class Sources {

	private const CONTENT = array( 'rich-text', 'html', 'text', 'query' );

	/** About what the item for one element takes. PHP's smallest map is 376 bytes. */
	private const BYTES_PER_ITEM = 512;

	private Fragment $fragment;

	/** @var array<string, array<string, mixed>> */
	private array $definitions;

	/** @var array<string, mixed> */
	private array $comment;

	/**
	 * @param array<string, array<string, mixed>> $definitions The block type's attributes.
	 * @param array<string, mixed>                $comment     The attributes in the block's delimiter.
	 */
	public function __construct( string $html, array $definitions, array $comment ) {
		$this->fragment    = Fragment::parse_exactly( $html );
		$this->definitions = $definitions;
		$this->comment     = $comment;
	}

	/**
	 * @return mixed
	 * @throws Unreadable If the source is unknown, or the markup seems to be of an older version of the block.
	 */
	public function read( string $name ) {
		$definition = $this->definitions[ $name ];
		$elements   = $this->find( $definition, Fragment::ROOT );
		if ( ! $elements && ( ! empty( $this->comment[ $name ] ) || $this->has_stray_text() ) ) {
			throw new Unreadable();
		}
		return $this->value( $definition, $elements );
	}

	/**
	 * @param array<string, mixed> $definition An attribute.
	 * @return list<int> Elements.
	 */
	private function find( array $definition, int $scope ): array {
		$limit = isset( $definition['query'] ) ? PHP_INT_MAX : 1;
		return empty( $definition['selector'] ) ? array( $scope ) : $this->fragment->select( self::selector( $definition['selector'] ), $scope, $limit );
	}

	/** @throws Unreadable For syntax that the server doesn't know. */
	public static function selector( string $selector ): Selector {
		try {
			return Selector::parse( $selector );
		} catch ( InvalidArgumentException $unknown ) {
			throw new Unreadable();
		}
	}

	/**
	 * @param array<string, mixed> $definition An attribute.
	 * @param list<int>            $elements   What its selector found.
	 * @return mixed
	 */
	private function value( array $definition, array $elements ) {
		$element = $elements[0] ?? null;
		switch ( $definition['source'] ?? '' ) {
			case 'attribute':
				$value = null === $element ? null : $this->fragment->attribute_of( $element, $definition['attribute'] ?? '' );
				return 'boolean' === ( $definition['type'] ?? '' ) ? null !== $value : $value;
			case 'rich-text':
			case 'html':
				if ( null === $element ) {
					return '';
				}
				return empty( $definition['multiline'] ) ? $this->fragment->inner_html( $element ) : $this->lines( $element, $definition['multiline'] );
			case 'text':
				// phpcs:ignore WordPress.WP.AlternativeFunctions -- textContent isn't trimmed.
				return null === $element ? null : WP_HTML_Decoder::decode_text_node( strip_tags( $this->fragment->inner_html( $element ) ) );
			case 'tag':
				return null === $element ? null : $this->fragment->tag_of( $element );
			case 'query':
				$read = fn( int $item ) => $this->item( $definition['query'] ?? array(), $item );
				$size = $elements ? $this->fragment->last_descendant_of( end( $elements ) ) - $elements[0] : 0;
				return Limits::has_room( 2 * self::BYTES_PER_ITEM * $size ) ? array_map( $read, $elements ) : new Items( $elements, $read );
			default:
				throw new Unreadable();
		}
	}

	/**
	 * @param array<string, array<string, mixed>> $query The parts of each item.
	 * @return array<string, mixed>
	 */
	private function item( array $query, int $scope ): array {
		Limits::memory();
		$item = array();
		foreach ( $query as $name => $part ) {
			$value = $this->value( $part, $this->find( $part, $scope ) );
			if ( null !== $value ) {
				$item[ $name ] = $value;
			}
		}
		return $item;
	}

	private function lines( int $container, string $tag ): string {
		$html = '';
		foreach ( $this->fragment->select( self::selector( $tag ), $container ) as $line ) {
			$html .= $container === $this->fragment->parent_of( $line ) ? $this->fragment->opener_of( $line ) . $this->fragment->inner_html( $line ) . "</$tag>" : '';
		}
		return $html;
	}

	/** Text that no attribute accounts for may be the missing value, kept where an older version put it. */
	private function has_stray_text(): bool {
		$claimed = array();
		foreach ( $this->definitions as $definition ) {
			if ( in_array( $definition['source'] ?? '', self::CONTENT, true ) ) {
				$claimed = array_merge( $claimed, $this->find( $definition, Fragment::ROOT ) );
			}
		}
		$text = Text::read( $this->fragment->html_without( $claimed ), true );
		return '' !== $text && ! in_array( $text, $this->comment, true );
	}
}
