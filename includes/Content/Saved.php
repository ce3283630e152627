<?php
/**
 * What the markup of a block says.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use ValidationAPI\Markup\Fragment;
use ValidationAPI\Markup\Markup;
use ValidationAPI\Markup\Selector;
use WP_Block_Type_Registry;

defined( 'ABSPATH' ) || exit;

/**
 * The attributes of a parsed block, before bindings. All uses of a pattern share these, so it is read once.
 *
 * @internal
 */
final class Saved {

	private const PHP_TYPES = array(
		'string'  => array( 'string', 'rich-text' ),
		'boolean' => array( 'boolean' ),
		'integer' => array( 'integer', 'number' ),
		'double'  => array( 'integer', 'number' ),
		'array'   => array( 'array', 'object' ),
		'object'  => array( 'array' ),
	);

	/** Longer classic content is read as it is stored. */
	private const MAX_AUTOP = 256 * KB_IN_BYTES;

	public string $name;

	/** @var array<string, mixed> */
	public array $parsed;

	/** @var array<string, array<string, mixed>> */
	public array $definitions;

	/** Set by Markup::of(). */
	public ?Markup $markup = null;

	/** @var array<string, mixed> */
	private array $values = array();

	private bool $is_shared;

	/** @param array<string, mixed> $parsed The block, from the parser. */
	public function __construct( string $name, array $parsed, bool $is_shared ) {
		$this->is_shared   = $is_shared;
		$this->name        = $name;
		$this->parsed      = $parsed;
		$this->definitions = WP_Block_Type_Registry::get_instance()->get_registered( $name )->attributes ?? array();
	}

	/**
	 * @return mixed Null if it has no value.
	 * @throws Unreadable If the server can't know it.
	 */
	public function get( string $name ) {
		if ( ! array_key_exists( $name, $this->values ) ) {
			$this->values[ $name ] = $this->read( $name );
		}
		return $this->values[ $name ];
	}

	/** Frees the values, unless another use of the pattern may want them. */
	public function forget(): void {
		$this->values = $this->is_shared ? $this->values : array();
	}

	/** @return mixed */
	private function read( string $name ) {
		$comment    = $this->parsed['attrs'] ?? array();
		$html       = $this->parsed['innerHTML'];
		$definition = $this->definitions[ $name ] ?? null;
		$source     = $definition['source'] ?? null;

		// The value, and the copies that reading it as text makes.
		Limits::memory( 4 * strlen( $html ) );

		if ( 'raw' === $source || ( 'content' === $name && 'core/html' === $this->name ) ) {
			return trim( 'core/freeform' === $this->name ? $this->classic_html() : $html );
		}
		if ( Legacy::may_change( $this->name, $this->parsed, $this->definitions, $name ) ) {
			throw new Unreadable();
		}
		if ( 'anchor' === $name && ! isset( $comment[ $name ] ) && ! $source ) {
			$fragment = Fragment::parse_exactly( trim( $html ) );
			$first    = $fragment->select( Selector::parse( '*' ), Fragment::ROOT, 1 );
			return $first ? $fragment->attribute_of( $first[0], 'id' ) : null;
		}
		if ( ! $definition ) {
			if ( ! isset( $comment[ $name ] ) && 'metadata' !== $name && ! $this->is_defined_on_server() ) {
				throw new Unreadable();
			}
			return $comment[ $name ] ?? null;
		}
		if ( 'local' === ( $definition['role'] ?? '' ) ) {
			throw new Unreadable();
		}

		$value = $source ? ( new Sources( trim( $html ), $this->definitions, $comment ) )->read( $name ) : $comment[ $name ] ?? null;
		$older = null === $value ? Legacy::older_source( $this->name, $name ) : null;
		if ( $older ) {
			$value = ( new Sources( trim( $html ), array( $name => $older ), $comment ) )->read( $name );
		}
		return self::fits( $value, $definition ) ? $value : $definition['default'] ?? null;
	}

	/** On long content wpautop() can take quadratic time, and gives no text when one of its expressions fails. */
	public function classic_html(): string {
		$html      = $this->parsed['innerHTML'];
		$formatted = strlen( $html ) > self::MAX_AUTOP ? '' : (string) wpautop( $html );
		return '' === $formatted ? $html : $formatted;
	}

	/** A type that PHP knows by name alone has its attributes, sources and defaults in JavaScript. */
	private function is_defined_on_server(): bool {
		$type = WP_Block_Type_Registry::get_instance()->get_registered( $this->name );
		return $type && ( $type->title || array_diff_key( $this->definitions, $type::GLOBAL_ATTRIBUTES, array( 'className' => 1 ) ) );
	}

	/**
	 * The editor drops a value of the wrong type, or outside the enum.
	 *
	 * @param mixed                $value      The saved value.
	 * @param array<string, mixed> $definition The attribute.
	 */
	private static function fits( $value, array $definition ): bool {
		return null !== $value
			&& ( ! isset( $definition['type'] ) || array_intersect( (array) $definition['type'], self::PHP_TYPES[ gettype( $value ) ] ?? array() ) )
			&& ( ! is_array( $definition['enum'] ?? null ) || in_array( $value, $definition['enum'], true ) );
	}
}
