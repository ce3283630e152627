<?php
/**
 * Text that looks like what it is not.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Prose {

	/** What begins a line of a typed list: a bullet, or a number or a letter. */
	public const LIST_MARKER = '^(?:([-*+–](?= )|[•·▪◦●])|\(?(\d{1,2}|[a-z])[.)] )';

	private const BOLD = '[style*="font-weight:bold"], [style*="font-weight:700"], [style*="font-weight:800"], [style*="font-weight:900"], [style*="font-weight: bold"]';

	/** Four words or more, and 20 characters. A comma ends the run, so that a list of abbreviations is none. */
	private const CAPITALS = '(?<![\p{L}\p{N}])(?=[^\p{Ll}\n]{20})\p{Lu}[\p{Lu}\p{M}\'’-]*(?: \p{Lu}[\p{Lu}\p{M}\'’-]*){3,}(?!\p{L})';

	/** Code, and what is quoted from a screen. */
	private const PROSE = 'text:not(code, pre, kbd, samp)';

	public static function register(): void {
		Pack::on_blocks(
			Pack::check(
				'fake_heading',
				'warning',
				'info-and-relationships',
				__( 'No bold paragraph poses as a heading.', 'validation-api-checks' ),
				__( 'This bold paragraph looks like a heading. If it is one, use a Heading block.', 'validation-api-checks' ),
				array(
					'selector' => 'p:has(strong, b):not(:has(a[href]), blockquote *, li *, td *, th *), p' . str_replace( ', ', ':not(:has(a[href])), p', self::BOLD ) . ':not(:has(a[href]))',
					// A sentence is bold for emphasis, and so is a lead-in or a price.
					'when'     => array(
						'text' => array(
							'pattern' => '^(?=.*\p{L}{2}).{2,80}$(?<![.!:,;…。！：])',
						),
					),
					'read'     => 'text:not(strong, b, ' . self::BOLD . ')',
					'rule'     => array( 'required' => true ),
				)
			)
		);
		Pack::on_blocks(
			Pack::check(
				'capitals',
				'warning',
				'',
				__( 'There is no long run of capitals.', 'validation-api-checks' ),
				__( 'A long run of capitals is hard to read. Use ordinary letters.', 'validation-api-checks' ),
				array(
					'read' => self::PROSE,
					'rule' => array( 'avoidPattern' => self::CAPITALS ),
				)
			)
		);
		Pack::on_blocks(
			Pack::check(
				'placeholder_text',
				'warning',
				'',
				__( 'No placeholder text is left.', 'validation-api-checks' ),
				__( 'This looks like placeholder text. Replace it, or remove it.', 'validation-api-checks' ),
				array(
					'read' => self::PROSE,
					'rule' => fn() => array(
						'avoidPattern' => WordLists::placeholder(),
						'ignoreCase'   => true,
					),
				)
			)
		);
		wp_register_editor_validation_check(
			'*',
			Pack::check(
				'fake_list',
				'warning',
				'info-and-relationships',
				__( 'No typed dashes or numbers pose as a list.', 'validation-api-checks' ),
				__( 'These lines look like a list. Use a List block, so that screen readers know it too.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'find_typed_lists' ) )
			)
		);
	}

	/**
	 * The twin of src/lists.ts. A list is two lines in a row with the same bullet, or with numbers that follow one another.
	 *
	 * @return list<array<string, mixed>> One for each list, at its first line.
	 */
	public static function find_typed_lists( Context $context ): array {
		$findings = array();
		$expected = null;
		$first    = null;
		foreach ( $context->field( 'elements:p' ) as $element ) {
			foreach ( explode( "\n", $element->text ) as $text ) {
				if ( ! preg_match( '/' . self::LIST_MARKER . '/u', $text, $found ) ) {
					$expected = null;
					continue;
				}
				$marker = $found[2] ?? $found[1];
				if ( $marker !== $expected ) {
					$first = compact( 'element', 'text' );
				} elseif ( $first ) {
					$findings[] = $first;
					$first      = null;
				}
				$expected = isset( $found[2] ) ? ( is_numeric( $marker ) ? (string) ( $marker + 1 ) : chr( ord( $marker ) + 1 ) ) : $marker;
			}
		}
		return $findings;
	}
}
