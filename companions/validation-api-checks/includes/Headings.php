<?php
/**
 * Headings and their order.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Content\Block;
use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Headings {

	/** Blocks that render a heading, with the level that they have when their `level` attribute is missing. 0 is a paragraph. */
	public const LEVELLED = array(
		'core/heading'            => 2,
		'core/post-title'         => 2,
		'core/site-title'         => 1,
		'core/site-tagline'       => 0,
		'core/query-title'        => 1,
		'core/comments-title'     => 2,
		'core/term-name'          => 0,
		'core/accordion-heading'  => 3,
		'core/post-comments-form' => 3,
	);

	/** Blocks that stand for content from elsewhere, after which the level is unknown. */
	private const OPAQUE = array( 'core/template-part', 'core/post-content', 'core/pattern', 'core/shortcode' );

	public static function register(): void {
		foreach ( array(
			'core/heading'           => 'content',
			'core/accordion-heading' => 'title',
		) as $block => $attribute ) {
			if ( 'core/heading' !== $block && ! file_exists( ABSPATH . WPINC . '/blocks/accordion-heading' ) ) {
				continue;
			}
			wp_register_block_validation_check(
				$block,
				Pack::check(
					'heading_empty',
					'error',
					'headings-and-labels',
					__( 'Headings have text.', 'validation-api-checks' ),
					__( 'Give this heading some text, or remove it.', 'validation-api-checks' ),
					array(
						'attribute'         => $attribute,
						'validate_callback' => fn( Context $context ) => Pack::has_name( $context->attributes[ $attribute ] ?? '' ),
					)
				)
			);
		}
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
		foreach ( $context->all_blocks as $block ) {
			$previous = in_array( $block->name, self::OPAQUE, true ) ? 6 : $previous;
			foreach ( self::levels( $block ) as $level ) {
				if ( $level > $previous + 1 ) {
					/* translators: 1: A heading's level. 2: The level that it should have. */
					$findings[] = self::finding( $block ) + array( 'message' => sprintf( __( 'This H%1$d skips a level. Use H%2$d here.', 'validation-api-checks' ), $level, $previous + 1 ) );
				}
				$previous = $level;
			}
		}
		return $findings;
	}

	/** @return list<array<string, mixed>> */
	public static function find_extra_h1( Context $context ): array {
		$findings = array();
		foreach ( $context->all_blocks as $block ) {
			foreach ( array_keys( self::levels( $block ), 1, true ) as $ignored ) {
				$findings[] = self::finding( $block );
			}
		}
		return array_slice( $findings, 1 );
	}

	/** @return array<string, mixed> */
	private static function finding( Block $block ): array {
		return array(
			'path'      => $block->path,
			'attribute' => isset( self::LEVELLED[ $block->name ] ) ? 'level' : 'content',
		);
	}

	/** @return list<int> The levels of the headings that a block renders itself. */
	private static function levels( Block $block ): array {
		$name = $block->name;
		if ( 'core/html' === $name || 'core/freeform' === $name ) {
			Patterns::checked( preg_match_all( Patterns::regex( 'heading' ), $block->attributes['content'] ?? '', $found ) );
			return array_map( 'intval', $found[1] );
		}
		if ( 'core/comments' === $name ) {
			return empty( $block->attributes['legacy'] ) ? array() : array( 3 );
		}
		$level = isset( self::LEVELLED[ $name ] ) ? (int) ( $block->attributes['level'] ?? self::LEVELLED[ $name ] ) : 0;
		return $level ? array( $level ) : array();
	}
}
