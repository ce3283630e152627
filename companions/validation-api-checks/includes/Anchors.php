<?php
/**
 * Ids, and the links that lead to them.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * The twin of src/anchors.ts.
 *
 * @internal
 */
final class Anchors {

	/** Anchors that browsers, WordPress and most themes give a page, and what scripts take for a route. */
	public const GIVEN = '^(?:|top|main|content|page|comments|respond|comment-\d+|more-\d+|wp--skip-link--target|[/!].*|.*:~:.*)$';

	public static function register(): void {
		wp_register_editor_validation_check(
			'*',
			Pack::check(
				'link_anchor',
				'warning',
				'link-purpose-in-context',
				__( 'Links within the page lead to an anchor.', 'validation-api-checks' ),
				__( 'Nothing in this post has the anchor that this link leads to.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'find_dead_links' ) )
			)
		);
		wp_register_editor_validation_check(
			'*',
			Pack::check(
				'duplicate_id',
				'warning',
				'name-role-value',
				__( 'No id is used twice.', 'validation-api-checks' ),
				__( 'This anchor or id is used above already. Links and labels lead to the first one only.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'find_repeated_ids' ) )
			)
		);
	}

	/** @return list<array<string, mixed>> */
	public static function find_dead_links( Context $context ): array {
		// A template or a pattern is only part of a page.
		$links    = 0 === strpos( $context->post_type, 'wp_' ) ? array() : $context->field( 'elements:a[href^="#"]' );
		$anchors  = $links ? array_flip( $context->field( 'anchors' ) ) : array();
		$findings = array();
		foreach ( $links as $element ) {
			$anchor = substr( $element->attributes['href'], 1 );
			if ( ! isset( $anchors[ $anchor ] ) && ! isset( $anchors[ rawurldecode( $anchor ) ] ) && ! preg_match( "\x01" . self::GIVEN . "\x01isD", $anchor ) ) {
				$findings[] = compact( 'element' );
			}
		}
		return $findings;
	}

	/** @return list<array<string, mixed>> */
	public static function find_repeated_ids( Context $context ): array {
		$seen     = array();
		$findings = array();
		foreach ( $context->field( 'elements:[id]:not([id=""])' ) as $element ) {
			if ( isset( $seen[ $element->attributes['id'] ] ) ) {
				$findings[] = compact( 'element' );
			}
			$seen[ $element->attributes['id'] ] = true;
		}
		return $findings;
	}
}
