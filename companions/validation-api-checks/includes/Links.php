<?php
/**
 * Where links lead, and what they say.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Links {

	public const DOCUMENTS = 'pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|csv|epub|zip';

	/** Addresses that a browser takes for a file on this site. A name such as `notes.md` is one. */
	public const BARE_EMAIL  = '^[^\s@:/?#]+@[^\s@/]+\.\w+$';
	public const BARE_DOMAIN = '^(?:www\.\S+|(?:[\p{L}\p{N}-]+\.)+(?:com|org|net|edu|gov|info|biz|app|dev|blog|shop|site|online|news|xyz|(?!md|js|ts|py|rb|sh|gz|ps|ai|db)[a-z]{2})(?::\d+)?(?:[/?#]\S*)?)$';

	private const VALID = '^(?:https?://[^\s/?#]+(?:[/?#][^\n]*)?|mailto:(?:[^\s@]+@[^\s@]|\?)[^\n]*|tel:[^0-9]*[0-9][^\n]*|(?!https?:|mailto:|tel:|javascript:|vbscript:|data:)[a-z][a-z0-9+.-]*:[^\n]+|(?:[/#?]|\.\.?/)[^\n]*|(?!www\.)[^\s:@/?#]+(?:[/?#][^\n]*)?)$';

	/** A bare address, or only arrows and punctuation. */
	private const NO_WORDS = '^(?:(?:https?://|www\.)\S+|[\p{P}<>\u2190-\u21FF\s]+)$';

	public static function register(): void {
		wp_register_block_validation_check(
			'core/button',
			Pack::check(
				'button_link',
				'error',
				'keyboard',
				__( 'Buttons have a valid link.', 'validation-api-checks' ),
				__( 'Give this button a valid link.', 'validation-api-checks' ),
				array(
					'attribute'   => 'url',
					'selector'    => 'a',
					'read'        => '@href',
					'rule'        => array( 'required' => true ) + Pack::like( self::VALID ),
					'fault'       => 'address',
					'placeholder' => Names::UNLINKED,
				)
			)
		);
		Pack::on_blocks(
			Pack::check(
				'link_scheme',
				'warning',
				'',
				__( 'Link addresses have their scheme.', 'validation-api-checks' ),
				__( 'This address lacks its https:// or mailto:, so it leads to a page of this site.', 'validation-api-checks' ),
				array(
					'selector' => 'a[href]',
					'read'     => '@href',
					'rule'     => Pack::unlike( self::BARE_EMAIL . '|' . self::BARE_DOMAIN ),
					'fault'    => 'address',
				)
			)
		);
		Pack::on_blocks(
			Pack::check(
				'link_text',
				'warning',
				'link-purpose-in-context',
				__( 'Link text is not “click here” or a bare address.', 'validation-api-checks' ),
				__( 'Use link text that says where the link leads.', 'validation-api-checks' ),
				array(
					// A new footnote's mark is a star.
					'selector' => 'a[href]:not([data-fn] *), a.wp-block-button__link, area[href], [role=link i], ' . Names::BUTTONS,
					'read'     => 'name',
					'rule'     => fn() => Pack::unlike( WordLists::vague_link() . '|' . self::NO_WORDS ),
					'fault'    => 'wording',
				)
			)
		);
		Pack::on_blocks(
			Pack::check(
				'link_document',
				'warning',
				'link-purpose-in-context',
				__( 'Links to documents say so.', 'validation-api-checks' ),
				__( 'This link leads to a document. Say so in its text, as in “Annual report (PDF)”.', 'validation-api-checks' ),
				array(
					'selector' => 'a[href]',
					'when'     => array( '@href' => Pack::like( '^(?:[^?#:]*|(?:https?:)?//[^/]+/[^?#]*)\.(?:' . self::DOCUMENTS . ')(?:[?#]|$)' ) ),
					'read'     => 'name',
					'rule'     => fn() => Pack::like( WordLists::document() ),
					'fault'    => 'wording',
					// It has a Download button.
					'except'   => array( 'core/file' ),
				)
			)
		);
	}
}
