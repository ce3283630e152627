<?php
/**
 * Where a browser does not nest elements as their tags say.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Markup;

defined( 'ABSPATH' ) || exit;

/**
 * Enough of the HTML standard's tree construction to tell when the full parser is needed.
 *
 * @internal
 */
final class Nesting {

	/** Void elements, and those that the tag processor takes whole, with their content. */
	private const CHILDLESS = ' area base basefont bgsound br col embed hr img input keygen link meta param source track wbr iframe noembed noframes script style textarea title xmp ';

	/** Elements that end an open paragraph. */
	private const ENDS_P = ' address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section summary table ul xmp ';

	/** Elements that end an open drawing or formula, beside those. */
	private const ENDS_FOREIGN = ' b big code em font i nobr ruby s small span strike strong sub sup tt u var ';

	/** Tags that are dropped or renamed. */
	private const ODD = ' body frame frameset head html image plaintext ';

	/** Elements that belong in certain parents only. */
	private const PARENTS = array(
		'tr'       => ' tbody thead tfoot ',
		'td'       => ' tr ',
		'th'       => ' tr ',
		'tbody'    => ' table ',
		'thead'    => ' table ',
		'tfoot'    => ' table ',
		'caption'  => ' table ',
		'colgroup' => ' table ',
		'col'      => ' colgroup ',
		'option'   => ' select optgroup datalist ',
		'optgroup' => ' select ',
		'rb'       => ' ruby ',
		'rp'       => ' ruby ',
		'rt'       => ' ruby ',
	);

	/** Elements that hold no text, and only the children that belong in them. */
	public const GRIDS = array(
		'table'    => true,
		'tbody'    => true,
		'thead'    => true,
		'tfoot'    => true,
		'tr'       => true,
		'colgroup' => true,
	);

	/** @param array<string, int> $within How many of each tag are open. */
	public static function is_childless( string $tag, bool $closes_itself, array $within ): bool {
		return false !== strpos( self::CHILDLESS, " $tag " ) || ( $closes_itself && ( 'svg' === $tag || 'math' === $tag || self::is_foreign( $within ) ) );
	}

	/** @param array<string, int> $within How many of each tag are open. */
	public static function is_misplaced( string $tag, string $container, array $within ): bool {
		if ( isset( self::PARENTS[ $tag ] ) ) {
			return false === strpos( self::PARENTS[ $tag ], " $container " );
		}
		if ( self::is_foreign( $within ) ) {
			return false !== strpos( self::ENDS_P . self::ENDS_FOREIGN . 'br embed iframe img meta script template textarea ', " $tag " );
		}
		return isset( self::GRIDS[ $container ] ) || false !== strpos( self::ODD, " $tag " ) || ( '' !== $container && null !== self::ends( $tag, $container, $within ) );
	}

	/**
	 * @param array<string, int> $within How many of each tag are open.
	 * @return string|null The open element that a start tag ends.
	 */
	public static function ends( string $tag, string $container, array $within ): ?string {
		if ( ! empty( $within['p'] ) && false !== strpos( self::ENDS_P, " $tag " ) ) {
			return 'p';
		}
		switch ( $tag ) {
			case 'a':
			case 'button':
			case 'form':
			case 'nobr':
			case 'select':
				return empty( $within[ $tag ] ) ? null : $tag;
			case 'li':
				return empty( $within['li'] ) || in_array( $container, array( 'ul', 'ol', 'menu' ), true ) ? null : 'li';
			case 'dd':
			case 'dt':
				$open = empty( $within['dd'] ) ? 'dt' : 'dd';
				return 'dl' === $container || empty( $within[ $open ] ) ? null : $open;
			case 'td':
			case 'th':
				return 'td' === $container || 'th' === $container ? $container : null;
			default:
				return 'h' === $tag[0] && preg_match( '/^h[1-6]h[1-6]$/D', $tag . $container ) ? $container : null;
		}
	}

	/** @param array<string, int> $within How many of each tag are open. */
	private static function is_foreign( array $within ): bool {
		return ! empty( $within['svg'] ) || ! empty( $within['math'] );
	}
}
