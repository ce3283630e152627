<?php
/**
 * The elements that others refer to.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

use ValidationAPI\Content\Post;

defined( 'ABSPATH' ) || exit;

/**
 * Finds the element with an id, and the labels for one. A block's own markup comes first, and then the rest of the post.
 *
 * @internal
 */
final class References {

	private const SELECTORS = array(
		'id'  => '[id]',
		'for' => 'label[for]',
	);

	private Post $post;

	/**
	 * Elements by the attribute and its value: of the markup that was last asked about, and of the post.
	 *
	 * @var array<string, array<string, list<array{Markup, int}>>>
	 */
	private array $own = array();

	/** @var array<string, array<string, list<array{Markup, int}>>> */
	private array $all = array();

	private ?Markup $asked = null;

	public function __construct( Post $post ) {
		$this->post = $post;
	}

	/**
	 * @param 'id'|'for' $attribute What has the value.
	 * @return list<array{Markup, int}> Hidden elements too.
	 */
	public function find( Markup $markup, string $attribute, string $value ): array {
		$this->own   = $markup === $this->asked ? $this->own : array();
		$this->asked = $markup;

		$this->own[ $attribute ] ??= self::index( array( $markup ), $attribute );
		if ( isset( $this->own[ $attribute ][ $value ] ) ) {
			return $this->own[ $attribute ][ $value ];
		}
		$this->all[ $attribute ] ??= self::index( Fields::markups( $this->post ), $attribute );
		return $this->all[ $attribute ][ $value ] ?? array();
	}

	/**
	 * @param iterable<Markup> $markups Where to look.
	 * @return array<string, list<array{Markup, int}>>
	 */
	private static function index( iterable $markups, string $attribute ): array {
		$index = array();
		foreach ( $markups as $markup ) {
			foreach ( $markup->select_all( Selector::parse( self::SELECTORS[ $attribute ] ) ) as $element ) {
				$index[ (string) $markup->fragment()->attribute_of( $element, $attribute ) ][] = array( $markup, $element );
			}
		}
		return $index;
	}
}
