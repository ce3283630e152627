<?php
/**
 * What an error is about.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Check;
use ValidationAPI\Content\Block;
use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;
use ValidationAPI\Markup\Element;

defined( 'ABSPATH' ) || exit;

/**
 * The subject of an error is its image or link, with the id, choice or URL that failed. When the subject changes, the
 * error is a new one. Prose is never part of it, so a writer can edit a faulty text.
 * The twin of src/engine/inheritance/subject.ts.
 *
 * @internal
 */
final class Subject {

	/** Where a block that is an image, a file or a link keeps its URL. */
	private const MAIN_URLS = array( 'mediaUrl', 'src', 'url', 'href' );

	/** These match the last word of a name, which is written as by snake_case(). */
	private const URL_NAME   = '/(^|_)(url|uri|src|href|link)$/';
	private const ID_NAME    = '/(^|_)(id|ref|sku|isbn|code|key|slug|email)$/';
	private const ALT_NAME   = '/(^|_)alt(_text)?$/';
	private const PROSE_NAME = '/(^|_)(alt|text|title|subtitle|label|caption|description|content|excerpt|name)$/';

	/** Ids that a block makes for itself, and may make again at any edit. */
	private const GENERATED_ID = '/(^|_)(unique|block|client|instance|query|element)_id$/';

	private const IMAGE_FILE = '/\.(jpe?g|png|gif|webp|avif|heic|svg)($|\?)/i';

	/**
	 * @param string|null $attribute The block's attribute that the error names.
	 * @return string|null Empty if the error has no subject. Null if the server can't read it.
	 */
	public static function of( Check $check, Post $post, ?Block $block, ?Element $element, ?string $attribute ): ?string {
		try {
			$url    = $element ? $element->address() : '';
			$things = '' === $url && $block ? self::of_block( $block, $attribute, (bool) $element ) : array( $url );
			$things = array_map( array( self::class, 'without_size' ), array( ...$things, self::failed_value( $check, $post, $block, $element, $attribute ) ) );
			return implode( ' ', array_unique( array_diff( $things, array( '' ) ) ) );
		} catch ( Unreadable $unknown ) {
			return null;
		}
	}

	/** @return list<string> The URLs or ids that say which image, link or product a block shows. */
	private static function of_block( Block $block, ?string $attribute, bool $has_element ): array {
		$attributes = $block->get_attributes();
		$names      = array_map( 'strval', array_keys( $block->saved()->definitions + $block->get_comment() ) );
		sort( $names );
		$read  = fn( array $wanted ) => array_values( array_diff( array_map( fn( $name ) => self::as_text( $attributes[ $name ] ), $wanted ), array( '' ) ) );
		$named = fn( string $pattern ) => array_filter( $names, fn( $name ) => 1 === preg_match( $pattern, self::snake_case( $name ) ) );

		$is_alt = null !== $attribute && preg_match( self::ALT_NAME, self::snake_case( $attribute ) );
		$main   = array_slice( $read( array_intersect( self::MAIN_URLS, $names ) ), 0, 1 );
		if ( ! $is_alt && ( $main || null !== $attribute || $has_element ) ) {
			return $main;
		}
		$urls   = $read( $named( self::URL_NAME ) );
		$images = $is_alt ? preg_grep( self::IMAGE_FILE, array( ...$main, ...$urls ) ) : array();
		if ( $images || $main ) {
			return array_slice( array( ...(array) $images, ...$main ), 0, 1 );
		}
		// An `id` that is no number is as a rule the block's own, like an anchor.
		$is_own = fn( string $name ) => 'id' === $name ? ! is_numeric( $attributes['id'] ) : (bool) preg_match( self::GENERATED_ID, self::snake_case( $name ) );
		return array( ...$urls, ...$read( array_filter( $named( self::ID_NAME ), fn( $name ) => ! $is_own( $name ) ) ) );
	}

	/** Empty if it is prose, or a list. */
	private static function failed_value( Check $check, Post $post, ?Block $block, ?Element $element, ?string $attribute ): string {
		$field = $check->config['field'] ?? '';
		if ( 0 === strpos( $field, 'featured_media' ) ) {
			return self::as_text( $post->field( 'featured_media' ) );
		}
		$read = $check->config['read'] ?? '';
		if ( $element && 0 === strpos( $read, '@' ) ) {
			$name = $read;
		} elseif ( $block ) {
			$name    = (string) $attribute;
			$element = null;
		} else {
			$name = $check->meta_key ?? ( 'slug' === $field ? $field : '' );
		}
		if ( '' === $name || ( $block && $block->get_attributes()->is_html( $name ) ) ) {
			return '';
		}
		$value     = Values::read( $check, $post, $block, $element, $name );
		$is_choice = $block && isset( $block->get_attributes()->definition( $name )['enum'] );
		return is_string( $value ) && ! $is_choice && self::is_prose( $name, $value, $check->config['rule'] ?? array() ) ? '' : self::as_text( $value );
	}

	/** @param array<string, mixed> $rule Empty for a check that has none. */
	private static function is_prose( string $name, string $text, array $rule ): bool {
		if ( array_intersect( array( 'enum', 'format', 'minimum', 'maximum' ), array_keys( $rule ) ) ) {
			return false;
		}
		$name = self::snake_case( $name );
		if ( preg_match( self::PROSE_NAME, $name ) ) {
			return true;
		}
		if ( self::describes_a_code( $rule['pattern'] ?? '' ) || isset( $rule['not']['enum'] ) || preg_match( self::URL_NAME, $name ) || preg_match( self::ID_NAME, $name ) ) {
			return false;
		}
		// Only the value can tell now. One word with a digit or a slash in it is an id or a URL.
		return array_diff_key( $rule, array( 'required' => true ) ) || str_contains( $text, ' ' ) || false === strpbrk( $text, '0123456789/' );
	}

	/** Whether a pattern is for the whole value, and allows no space in it. */
	private static function describes_a_code( string $pattern ): bool {
		$is_for_whole_value = preg_match( '/^\^.*\$$/', $pattern );
		// A space, a negated class, \s, \W, \D, or a dot that isn't escaped.
		$allows_space = preg_match( '/ |\[\^|\\\\[sWD]|(^|[^\\\\])\./', $pattern );
		return $is_for_whole_value && ! $allows_space;
	}

	/** The same for every size that WordPress or an image CDN makes of a file, and for http and https. */
	private static function without_size( string $url ): string {
		list( $path, $query ) = explode( '?', $url, 2 ) + array( '', '' );

		$path = (string) preg_replace( array( '~^https?:~i', '~(?<=.)/$~' ), '', $path );
		if ( preg_match( self::IMAGE_FILE, $path ) ) {
			// The sizes of a photo may be in another format than the upload.
			$path  = (string) preg_replace( array( '/(-scaled|-rotated|-\d+x\d+)+(?=\.\w+$)/', '/\.(jpeg|webp|avif|heic)$/i' ), array( '', '.jpg' ), $path );
			$query = implode( '&', (array) preg_grep( '/^(w|h|resize|fit|ssl)=/', explode( '&', $query ), PREG_GREP_INVERT ) );
		}
		return '' === $query ? $path : "$path?$query";
	}

	/** @param mixed $value An attribute, a meta value or a field. */
	private static function as_text( $value ): string {
		return is_scalar( $value ) ? trim( (string) $value ) : '';
	}

	private static function snake_case( string $name ): string {
		return strtolower( (string) preg_replace( '/(?<=[a-z\d])(?=[A-Z])|[^a-zA-Z\d]/', '_', $name ) );
	}
}
