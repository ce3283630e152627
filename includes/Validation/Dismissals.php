<?php
/**
 * Warnings that a writer dismissed.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Content\Block;
use ValidationAPI\Markup\Element;
use ValidationAPI\Rules\Text;

defined( 'ABSPATH' ) || exit;

/**
 * The twin of src/engine/dismissals.ts. Fingerprints are stored in posts: docs/stored-data.md fixes their form.
 *
 * @internal
 */
final class Dismissals {

	private const NOT_CONTENT = array( 'metadata', 'lock', 'anchor', 'ariaLabel', 'className' );

	/** @param string|null $words The words at fault. */
	public static function covers( Block $block, string $id, ?string $attribute, ?Element $element, ?string $words ): bool {
		$stored = $block->metadata()['validationDismissed'][ $id ] ?? null;
		if ( ! is_array( $stored ) ) {
			return false;
		}
		$part = null === $words ? ( $element ? "<{$element->get_tag()} {$element->address()}>{$element->get_text()}" : null ) : "\"$words\"";
		return ( null !== $part && in_array( hash( 'fnv1a32', $part ), $stored, true ) ) || in_array( self::fingerprint( $block, $attribute ), $stored, true );
	}

	public static function fingerprint( Block $block, ?string $attribute ): string {
		return hash( 'fnv1a32', null === $attribute ? self::block( $block ) : self::attribute( $block, $attribute ) );
	}

	private static function block( Block $block ): string {
		$attributes = $block->get_attributes();
		$parts      = array();
		foreach ( $attributes as $name => $value ) {
			if ( ! in_array( $name, self::NOT_CONTENT, true ) && self::canonical( $value, false ) !== self::canonical( $attributes->definition( (string) $name )['default'] ?? null, false ) ) {
				$parts[ $name ] = self::attribute( $block, (string) $name );
			}
		}
		return $block->get_name() . self::join( $parts ) . self::join( array_map( array( self::class, 'block' ), $block->stored_children() ) );
	}

	private static function attribute( Block $block, string $name ): string {
		$attributes = $block->get_attributes();
		return self::canonical( $attributes[ $name ], $attributes->is_html( $name ) );
	}

	/** @param mixed $value An attribute or a part of one. Text inside a list or object is read as HTML. */
	private static function canonical( $value, bool $is_html ): string {
		if ( is_iterable( $value ) ) {
			$parts = array();
			foreach ( $value as $key => $item ) {
				$parts[ $key ] = self::canonical( $item, true );
			}
			return self::join( $parts );
		}
		if ( is_string( $value ) ) {
			return Text::read( $value, $is_html );
		}
		return null === $value ? '' : (string) wp_json_encode( $value );
	}

	/** @param array<string> $parts Canonical values, by key. */
	private static function join( array $parts ): string {
		ksort( $parts, SORT_STRING );
		$text = '';
		foreach ( $parts as $key => $part ) {
			$text .= '' === $part ? '' : "$key=$part;";
		}
		return '' === $text ? '' : '{' . $text . '}';
	}
}
