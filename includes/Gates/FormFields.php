<?php
/**
 * What a refused classic form held besides the text of the post.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

/**
 * Meta boxes save their fields when the post is saved, so a refused post saves none, and an autosave can't hold them.
 * The writer gets them back as text.
 *
 * @internal
 */
final class FormFields {

	/** Core's own fields, and anything that looks like a secret. */
	private const IGNORED = '/^(_wp|post_|hidden_|cur_|original_|meta(key|value|$)|new|wp-|(ID|user_ID|action|originalaction|referredby|auto_draft|content|excerpt|visibility|publish|save|sticky|mm|jj|aa|hh|mn|ss|parent_id|menu_order|page_template|advanced_view|comment_status|ping_status|trackback_url|_thumbnail_id|_total|_per_page|_page|_url|_status)$)|nonce|pass|token|secret/i';

	/** @return list<string> "name: value" for each text that the post's meta doesn't hold already. */
	public static function unsaved( int $post_id ): array {
		$stored = array_merge( ...array_values( (array) get_post_meta( $post_id ) ) );
		$typed  = array();
		// phpcs:ignore WordPress.Security -- Core has checked the nonce, and the notice escapes what it shows.
		foreach ( wp_unslash( $_POST ) as $name => $value ) {
			$texts = array();
			if ( ! preg_match( self::IGNORED, (string) $name ) ) {
				map_deep(
					$value,
					static function ( $text ) use ( &$texts ): void {
						$texts[] = $text;
					}
				);
			}
			$texts = array_diff( $texts, $stored, array( '', '0' ) );
			if ( $texts ) {
				$typed[] = "$name: " . implode( ', ', $texts );
			}
		}
		return $typed;
	}
}
