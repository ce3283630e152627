<?php
/**
 * Attributes whose values live in the saved HTML.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use ValidationAPI\Rules\Text;
use WP_HTML_Decoder;

/**
 * Does for one block what the editor's attribute matchers do.
 *
 * @internal
 */
final class Sources {

	private const CONTENT = array( 'rich-text', 'html', 'text', 'query' );

	private Fragment $fragment;

	/** @var array<string, array<string, mixed>> */
	private array $definitions;

	/** @var array<string, mixed> */
	private array $comment;

	private ?bool $has_stray_text = null;

	/**
	 * @param array<string, array<string, mixed>> $definitions The block type's attributes.
	 * @param array<string, mixed>                $comment     The attributes in the block's delimiter.
	 */
	public function __construct( string $html, array $definitions, array $comment ) {
		$this->fragment    = Fragment::parse( $html );
		$this->definitions = $definitions;
		$this->comment     = $comment;
	}

	/**
	 * @return mixed
	 * @throws Unreadable If the source is unknown, or the markup seems to be of an older version of the block.
	 */
	public function read( string $name ) {
		$definition = $this->definitions[ $name ];
		$elements   = $this->find( $definition, $this->fragment->root() );
		if ( ! $elements && ( ! empty( $this->comment[ $name ] ) || $this->has_stray_text() ) ) {
			throw new Unreadable();
		}
		return $this->value( $definition, $elements );
	}

	/**
	 * @param array<string, mixed> $definition An attribute.
	 * @return list<Element>
	 */
	private function find( array $definition, Element $scope ): array {
		$limit = isset( $definition['query'] ) ? PHP_INT_MAX : 1;
		return empty( $definition['selector'] ) ? array( $scope ) : $this->fragment->select( $definition['selector'], $scope, $limit );
	}

	/**
	 * @param array<string, mixed> $definition An attribute.
	 * @param list<Element>        $elements   What its selector found.
	 * @return mixed
	 */
	private function value( array $definition, array $elements ) {
		$element = $elements[0] ?? null;
		switch ( $definition['source'] ?? '' ) {
			case 'attribute':
				$value = $element ? $element->attribute( $definition['attribute'] ?? '' ) : null;
				return 'boolean' === ( $definition['type'] ?? '' ) ? null !== $value : $value;
			case 'rich-text':
			case 'html':
				if ( $element && ! empty( $definition['multiline'] ) ) {
					return $this->lines( $element, $definition['multiline'] );
				}
				return $element ? $this->fragment->inner_html( $element ) : '';
			case 'text':
				// phpcs:ignore WordPress.WP.AlternativeFunctions -- textContent isn't trimmed.
				return $element ? WP_HTML_Decoder::decode_text_node( strip_tags( $this->fragment->inner_html( $element ) ) ) : null;
			case 'tag':
				return $element ? $element->tag : null;
			case 'query':
				return array_map( fn( Element $item ) => $this->item( $definition['query'] ?? array(), $item ), $elements );
			default:
				throw new Unreadable();
		}
	}

	/**
	 * @param array<string, array<string, mixed>> $query The parts of each item.
	 * @return array<string, mixed>
	 */
	private function item( array $query, Element $scope ): array {
		$item = array_map( fn( $part ) => $this->value( $part, $this->find( $part, $scope ) ), $query );
		return array_filter( $item, fn( $value ) => null !== $value );
	}

	private function lines( Element $container, string $tag ): string {
		$html = '';
		foreach ( $this->fragment->select( $tag, $container ) as $line ) {
			$html .= $container === $line->parent ? $line->opener . $this->fragment->inner_html( $line ) . "</$tag>" : '';
		}
		return $html;
	}

	/** Text that no attribute accounts for may be the missing value, kept where an older version put it. */
	private function has_stray_text(): bool {
		if ( null === $this->has_stray_text ) {
			$claimed = array();
			foreach ( $this->definitions as $definition ) {
				if ( in_array( $definition['source'] ?? '', self::CONTENT, true ) ) {
					$claimed = array_merge( $claimed, $this->find( $definition, $this->fragment->root() ) );
				}
			}
			$text                 = Text::read( $this->fragment->html_without( $claimed ), true );
			$this->has_stray_text = '' !== $text && ! in_array( $text, $this->comment, true );
		}
		return $this->has_stray_text;
	}
}
