<?php
/**
 * Things that have no accessible name.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * These are the sure faults. They share one `fault`, so that an image with no name is not reported again as its link.
 *
 * @internal
 */
final class Names {

	public const REQUIRED = array(
		'read'  => 'name',
		'rule'  => array( 'required' => true ),
		'fault' => 'name',
	);

	public const LINKS   = 'a[href], map area[href], [role=link i]';
	public const BUTTONS = 'button, input[type=button], input[type=submit], input[type=reset], [role=button i], [role=menuitem i], [role=tab i]';

	/** A Button block's link before it is filled in. */
	public const UNLINKED = 'a:not([href]), a[href=""]';

	/** The role `none` holds only while nothing else makes the element matter. */
	public const NOT_PRESENTATIONAL = ':not([role=none i]:not(' . self::EXPOSED . '), [role=presentation i]:not(' . self::EXPOSED . '))';

	private const EXPOSED = '[tabindex], [aria-label], [aria-labelledby], [aria-describedby], [aria-details], [aria-controls], [aria-current], [aria-hidden], [aria-live]';

	private const FIELDS = 'input:not([type=hidden], [type=image], [type=button], [type=submit], [type=reset]), select, textarea';
	private const ROLES  = array( 'checkbox', 'combobox', 'listbox', 'menuitemcheckbox', 'menuitemradio', 'option', 'radio', 'searchbox', 'slider', 'spinbutton', 'switch', 'textbox' );

	public static function register(): void {
		Pack::on_blocks(
			Pack::check(
				'button_text',
				'error',
				'name-role-value',
				__( 'Buttons have text.', 'validation-api-checks' ),
				__( 'Give this button some text.', 'validation-api-checks' ),
				array(
					'selector' => self::BUTTONS,
					// Its button is its heading.
					'except'   => array( 'core/accordion-heading' ),
				) + self::REQUIRED
			),
			array(
				'core/button' => array(
					'selector'    => 'a, button',
					'attribute'   => 'text',
					'placeholder' => self::UNLINKED,
				),
			)
		);
		Pack::on_blocks(
			Pack::check(
				'link_empty',
				'error',
				'link-purpose-in-context',
				__( 'Links have text.', 'validation-api-checks' ),
				__( 'A link here has no text. Give it some, or remove it.', 'validation-api-checks' ),
				array(
					'selector' => self::LINKS,
					'except'   => array( 'core/button' ),
				) + self::REQUIRED
			)
		);
		Pack::on_blocks(
			Pack::check(
				'heading_empty',
				'error',
				'headings-and-labels',
				__( 'Headings have text.', 'validation-api-checks' ),
				__( 'Give this heading some text, or remove it.', 'validation-api-checks' ),
				array( 'selector' => Headings::SELECTOR ) + self::REQUIRED
			),
			array( 'core/heading' => array( 'attribute' => 'content' ) )
				+ ( file_exists( ABSPATH . WPINC . '/blocks/accordion-heading' ) ? array( 'core/accordion-heading' => array( 'attribute' => 'title' ) ) : array() )
		);
		Pack::on_blocks(
			Pack::check(
				'frame_title',
				'error',
				'name-role-value',
				__( 'Frames have a title.', 'validation-api-checks' ),
				__( 'Give this frame a title attribute that says what it shows.', 'validation-api-checks' ),
				array( 'selector' => 'iframe:not([tabindex^="-"])' . self::NOT_PRESENTATIONAL ) + self::REQUIRED
			)
		);
		Pack::on_blocks(
			Pack::check(
				'summary_text',
				'error',
				'name-role-value',
				__( 'Summaries have text.', 'validation-api-checks' ),
				__( 'Give this summary some text that says what it opens.', 'validation-api-checks' ),
				array( 'selector' => 'details > summary' ) + self::REQUIRED
			)
		);
		Pack::on_blocks(
			Pack::check(
				'control_label',
				'error',
				'name-role-value',
				__( 'Form controls have a label.', 'validation-api-checks' ),
				__( 'Give this form control a label.', 'validation-api-checks' ),
				array( 'selector' => self::FIELDS . ', [role=' . implode( ' i], [role=', self::ROLES ) . ' i]' ) + self::REQUIRED
			)
		);
	}
}
