<?php
/**
 * Headings and their order.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * The twin of src/headings.ts.
 *
 * @internal
 */
final class Headings {

	public const SELECTOR = 'h1:not([role]), h2:not([role]), h3:not([role]), h4:not([role]), h5:not([role]), h6:not([role]), [role=heading i]';

	/** Blocks that get their heading as they are rendered, with the level that they have when their `level` attribute is missing. 0 is a paragraph. */
	public const LEVELLED = array(
		'core/post-title'         => 2,
		'core/site-title'         => 1,
		'core/site-tagline'       => 0,
		'core/query-title'        => 1,
		'core/comments-title'     => 2,
		'core/term-name'          => 0,
		'core/post-comments-form' => 3,
	);

	/** Blocks that stand for content from elsewhere, after which the level is unknown. */
	public const OPAQUE = array( 'core/template-part', 'core/post-content', 'core/pattern', 'core/shortcode' );

	/** The attribute that holds a saved heading's level. */
	public const ATTRIBUTES = array(
		'core/heading'           => 'level',
		'core/accordion-heading' => 'level',
		'core/html'              => 'content',
		'core/freeform'          => 'content',
	);

	public static function register(): void {
		wp_register_editor_validation_check(
			'*',
			Pack::check(
				'heading_order',
				'warning',
				'info-and-relationships',
				__( 'Headings skip no level.', 'validation-api-checks' ),
				__( 'This heading skips a level.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'find_skips' ) )
			)
		);
		wp_register_editor_validation_check(
			'*',
			Pack::check(
				'single_h1',
				'warning',
				'info-and-relationships',
				__( 'There is no second H1.', 'validation-api-checks' ),
				__( 'There is an H1 above this one already.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'find_extra_h1' ) )
			)
		);
	}

	/** @return list<array<string, mixed>> */
	public static function find_skips( Context $context ): array {
		// A post's title is its H1. What comes before a template or a pattern is unknown.
		$previous = 0 === strpos( $context->post_type, 'wp_' ) ? 6 : 1;
		$findings = array();
		foreach ( self::outline( $context ) as list( $level, $finding ) ) {
			if ( $finding && $level > $previous + 1 ) {
				/* translators: 1: A heading's level. 2: The level that it should have. */
				$findings[] = $finding + array( 'message' => sprintf( __( 'This H%1$d skips a level. Use H%2$d here.', 'validation-api-checks' ), $level, $previous + 1 ) );
			}
			$previous = $level;
		}
		return $findings;
	}

	/** @return list<array<string, mixed>> */
	public static function find_extra_h1( Context $context ): array {
		return array_slice( array_column( wp_list_filter( self::outline( $context ), array( 1 ) ), 1 ), 1 );
	}

	/** @return list<array{int, array<string, mixed>}> Each heading's level, and a finding that names it. After unknown content, any level will do. */
	private static function outline( Context $context ): array {
		$elements = $context->field( 'elements:' . self::SELECTOR );
		$element  = current( $elements );
		$path     = $element ? $element->path : null;
		$outline  = array();
		foreach ( $context->all_blocks as $block ) {
			$name = $block->name;
			while ( $element && $block->path === $path ) {
				$level     = (int) ( $element->attributes['aria-level'] ?? 0 );
				$outline[] = array(
					$level > 0 ? $level : ( preg_match( '/^h([1-6])$/D', $element->tag, $found ) ? (int) $found[1] : 2 ),
					array(
						'element'   => $element,
						'attribute' => self::ATTRIBUTES[ $name ] ?? null,
					),
				);
				$element   = next( $elements );
				$path      = $element ? $element->path : null;
			}
			$level = isset( self::LEVELLED[ $name ] ) ? (int) ( $block->attributes['level'] ?? self::LEVELLED[ $name ] ) : 0;
			if ( $level || ( 'core/comments' === $name && ! empty( $block->attributes['legacy'] ) ) ) {
				$outline[] = array(
					$level ? $level : 3,
					array(
						'path'      => $block->path,
						'attribute' => $level ? 'level' : 'content',
					),
				);
			} elseif ( in_array( $name, self::OPAQUE, true ) ) {
				$outline[] = array( 6, array() );
			}
		}
		return $outline;
	}
}
