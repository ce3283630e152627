<?php
/**
 * Alternative text.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * A gallery's images are image blocks, and need no checks of their own.
 *
 * @internal
 */
final class Images {

	private const MAX_LENGTH = 150;

	/** Each block's attributes for the alternative text, the address and the kind of media. */
	private const BLOCKS = array(
		'core/image'      => array( 'alt', 'url', null ),
		'core/cover'      => array( 'alt', 'url', 'backgroundType' ),
		'core/media-text' => array( 'mediaAlt', 'mediaUrl', 'mediaType' ),
	);

	public static function register(): void {
		foreach ( self::BLOCKS as $block => list( $alt, $url, $kind ) ) {
			// Placeholders, videos and featured images have no alternative text to judge.
			$shared = array(
				'attribute' => $alt,
				'when'      => array( $url => array( 'required' => true ) ) + ( $kind ? array( $kind => array( 'enum' => array( 'image' ) ) ) : array() ),
				'unless'    => $kind ? array( 'useFeaturedImage' => array( 'enum' => array( true ) ) ) : array(),
			);
			$text   = fn( Context $context ) => wp_validation_get_text( $context->attributes[ $alt ] ?? '', false );
			$add    = fn( string $name, string $level, string $description, string $message, array $logic ) => wp_register_block_validation_check(
				$block,
				Pack::check( $name, $level, 'non-text-content', $description, $message, $logic + $shared )
			);

			// A cover's image is a background, which is more often than not decoration.
			$add(
				'alt_text',
				'core/cover' === $block ? 'warning' : 'error',
				__( 'Images have alternative text, unless they are decorative.', 'validation-api-checks' ),
				__( 'Add alternative text, or mark the image as decorative.', 'validation-api-checks' ),
				array( 'validate_callback' => fn( Context $context ) => '' !== $text( $context ) || self::is_decorative( $context ) )
			);
			$add(
				'alt_file_name',
				'warning',
				__( 'Alternative text is not a file name.', 'validation-api-checks' ),
				__( 'The alternative text is a file name. Describe what the image shows.', 'validation-api-checks' ),
				array( 'validate_callback' => fn( Context $context ) => ! Patterns::match( 'fileName', $text( $context ) ) )
			);
			$add(
				'alt_prefix',
				'warning',
				__( 'Alternative text does not begin with “image of”.', 'validation-api-checks' ),
				__( 'Screen readers already say that this is an image. Begin with what it shows.', 'validation-api-checks' ),
				array( 'validate_callback' => fn( Context $context ) => '' === $text( $context ) || ! Patterns::match( 'altPrefix', $text( $context ) ) )
			);
			$add(
				'alt_length',
				'warning',
				__( 'Alternative text is short.', 'validation-api-checks' ),
				/* translators: %d: A number of characters. */
				sprintf( __( 'Keep the alternative text to %d characters, and put the rest in the caption or the text.', 'validation-api-checks' ), self::MAX_LENGTH ),
				array( 'rule' => array( 'maxLength' => self::MAX_LENGTH ) )
			);
			if ( 'core/image' === $block ) {
				$add(
					'alt_caption',
					'warning',
					__( 'Alternative text does not repeat the caption.', 'validation-api-checks' ),
					__( 'The alternative text repeats the caption, so it is read out twice.', 'validation-api-checks' ),
					array( 'validate_callback' => fn( Context $context ) => ! self::is_same( $text( $context ), wp_validation_get_text( $context->attributes['caption'] ?? '' ) ) )
				);
			}
		}
	}

	/** Blocks without core's attribute say so in their metadata, which no version of WordPress turns into markup. */
	private static function is_decorative( Context $context ): bool {
		return ! empty( $context->attributes['isDecorative'] ) || ! empty( $context->attributes['metadata']['isDecorative'] );
	}

	private static function is_same( string $alt, string $caption ): bool {
		$fold = fn( string $text ) => rtrim( function_exists( 'mb_strtolower' ) ? mb_strtolower( $text, 'UTF-8' ) : strtolower( $text ), '.' );
		return '' !== $alt && $fold( $alt ) === $fold( $caption );
	}
}
