<?php
/**
 * The accessible name of an element.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;
use ValidationAPI\Rules\Text;

defined( 'ABSPATH' ) || exit;

/**
 * The W3C's computation, as far as markup can tell. The twin of src/engine/markup/name.ts.
 *
 * @internal
 */
final class Name {

	/** What is named by its content: by role, and by tag unless one of the last roles overrules that. */
	private const CONTENT_ROLES = ' button cell checkbox columnheader gridcell heading link menuitem menuitemcheckbox menuitemradio option radio row rowheader switch tab tooltip treeitem ';
	private const CONTENT_TAGS  = ' a button h1 h2 h3 h4 h5 h6 option summary td th tr ';
	private const AUTHOR_ROLES  = ' img image textbox searchbox combobox listbox slider spinbutton ';

	private const LABELLED = ' button input meter output progress select textarea ';

	/** The child that names an element. For any that isn't listed it is an SVG's `title`. */
	private const CAPTIONS = array(
		'fieldset' => 'legend',
		'figure'   => 'figcaption',
		'table'    => 'caption',
	);

	/** Attributes by which the Interactivity API names an element once the page has loaded. */
	private const SCRIPTED = array( 'data-wp-text', 'data-wp-bind--aria-label', 'data-wp-bind--alt', 'data-wp-bind--title' );

	/** Attributes that keep an element from being merely presentational. */
	private const EXPOSING = array( 'tabindex', 'aria-label', 'aria-labelledby', 'aria-describedby', 'aria-details', 'aria-controls', 'aria-current', 'aria-hidden', 'aria-live' );

	private Post $post;
	private Markup $markup;
	private int $element;

	/** Whether it is following `aria-labelledby`, and whether that led to something hidden. */
	private bool $is_referenced = false;
	private bool $with_hidden   = false;

	/**
	 * The ids that have been followed. Each counts once.
	 *
	 * @var array<true>
	 */
	private array $followed = array();

	/** @throws Unreadable If inner blocks or a script give it. */
	public static function of( Markup $markup, int $element, Post $post ): string {
		$name = ( new self( $markup, $element, $post ) )->compute( $markup, $element, true );
		return Text::read( Limits::pcre( preg_replace( '/[ \t\n\f\r]++/', ' ', $name ) ), false );
	}

	private function __construct( Markup $markup, int $element, Post $post ) {
		$this->markup  = $markup;
		$this->element = $element;
		$this->post    = $post;
	}

	private function compute( Markup $markup, int $element, bool $is_first = false ): string {
		$tag        = $markup->fragment()->tag_of( $element );
		$attributes = $markup->fragment()->attributes_of( $element );
		$is_own     = $markup === $this->markup && $element === $this->element;
		// A control is no part of its own label.
		if ( ! $is_first && ( ( $is_own && ! $this->is_referenced ) || ( $this->with_hidden ? false !== strpos( Markup::UNSEEN, " $tag " ) : $markup->is_hidden( $element ) ) ) ) {
			return '';
		}
		if ( $attributes && array_intersect( self::SCRIPTED, array_keys( $attributes ) ) ) {
			throw new Unreadable();
		}

		$role     = isset( $attributes['role'] ) ? (string) strtok( strtolower( $attributes['role'] ), " \t\n\f\r" ) : '';
		$is_plain = ( 'none' === $role || 'presentation' === $role ) && ! $is_first && ! array_intersect( self::EXPOSING, array_keys( $attributes ) );

		$name = isset( $attributes['aria-labelledby'] ) && ! $this->is_referenced ? $this->from_references( $markup, $attributes['aria-labelledby'] ) : '';
		$name = self::is_blank( $name ) ? $attributes['aria-label'] ?? '' : $name;
		$name = self::is_blank( $name ) && ! $is_plain ? $this->from_html( $markup, $element, $is_first ) : $name;
		if ( ! self::is_blank( $name ) || ( 'img' === $tag && isset( $attributes['alt'] ) ) ) {
			return $name;
		}

		$has_content = $is_first
			? false !== strpos( self::CONTENT_ROLES, " $role " ) || ( false !== strpos( self::CONTENT_TAGS, " $tag " ) && false === strpos( self::AUTHOR_ROLES, " $role " ) )
			: false === strpos( Markup::TEXTLESS, " $tag " );
		$name        = $has_content ? $this->from_content( $markup, $element ) : '';
		foreach ( $is_plain ? array() : array( 'title', ...( 'input' === $tag || 'textarea' === $tag ? array( 'placeholder' ) : array() ) ) as $last_resort ) {
			$name = isset( $attributes[ $last_resort ] ) && self::is_blank( $name ) ? $attributes[ $last_resort ] : $name;
		}
		return $name;
	}

	private function from_references( Markup $markup, string $ids ): string {
		$names = array();
		foreach ( Limits::pcre( preg_split( '/[ \t\n\f\r]+/', $ids, -1, PREG_SPLIT_NO_EMPTY ) ) as $id ) {
			$found = isset( $this->followed[ $id ] ) ? array() : $this->post->references()->find( $markup, 'id', $id );

			$this->followed[ $id ] = true;
			foreach ( array_slice( $found, 0, 1 ) as list( $holder, $element ) ) {
				$inner                = clone $this;
				$inner->is_referenced = true;
				$inner->with_hidden   = $holder->is_within_hidden( $element );
				$names[]              = $inner->compute( $holder, $element );
			}
		}
		return implode( ' ', $names );
	}

	private function from_html( Markup $markup, int $element, bool $is_first ): string {
		$fragment   = $markup->fragment();
		$tag        = $fragment->tag_of( $element );
		$attributes = $fragment->attributes_of( $element );
		$type       = 'input' === $tag ? strtolower( $attributes['type'] ?? '' ) : null;

		$name = $is_first && false !== strpos( self::LABELLED, " $tag " ) ? $this->from_labels( $markup, $element ) : '';
		if ( ! self::is_blank( $name ) ) {
			return $name;
		}
		if ( 'img' === $tag || 'area' === $tag || 'image' === $type ) {
			return $attributes['alt'] ?? '';
		}
		if ( 'submit' === $type || 'reset' === $type || 'button' === $type ) {
			// The browser has a word of its own for the first two.
			return $attributes['value'] ?? ( 'button' === $type ? '' : ucfirst( $type ) );
		}
		// A field within a label adds its value.
		if ( null !== $type ) {
			return $is_first || in_array( $type, array( 'checkbox', 'radio', 'hidden' ), true ) ? '' : $attributes['value'] ?? '';
		}
		if ( 'textarea' === $tag || 'select' === $tag ) {
			$option = $fragment->select( Selector::parse( 'option[selected]' ), $element, 1 )[0] ?? $fragment->select( Selector::parse( 'option' ), $element, 1 )[0] ?? $element;
			return $is_first ? '' : $this->from_content( $markup, $option );
		}
		$last = $fragment->last_descendant_of( $element );
		for ( $child = $element + 1; $child <= $last; $child = $fragment->last_descendant_of( $child ) + 1 ) {
			if ( $fragment->tag_of( $child ) === ( self::CAPTIONS[ $tag ] ?? 'title' ) ) {
				return $markup->is_hidden( $child ) && ! $this->with_hidden ? '' : $this->from_content( $markup, $child );
			}
		}
		return '';
	}

	private function from_labels( Markup $markup, int $element ): string {
		$fragment = $markup->fragment();
		$id       = $fragment->attribute_of( $element, 'id' ) ?? '';
		$labels   = '' === $id ? array() : $this->post->references()->find( $markup, 'for', $id );
		for ( $above = $fragment->parent_of( $element ); Fragment::ROOT !== $above; $above = $fragment->parent_of( $above ) ) {
			if ( 'label' === $fragment->tag_of( $above ) && ! in_array( array( $markup, $above ), $labels, true ) ) {
				$labels[] = array( $markup, $above );
				break;
			}
		}
		return implode( ' ', array_map( fn( $label ) => $label[0]->is_within_hidden( $label[1] ) ? '' : $this->compute( ...$label ), $labels ) );
	}

	private function from_content( Markup $markup, int $element ): string {
		$name = '';
		foreach ( $markup->fragment()->children_of( $element ) as $child ) {
			if ( null === $child ) {
				throw new Unreadable();
			}
			$edge  = is_int( $child ) && false !== strpos( Markup::LINES, " {$markup->fragment()->tag_of( $child )} " ) ? ' ' : '';
			$name .= is_int( $child ) ? $edge . $this->compute( $markup, $child ) . $edge : $child;
		}
		return $name;
	}

	private static function is_blank( string $name ): bool {
		return '' === $name || '' === Text::read( $name, false );
	}
}
