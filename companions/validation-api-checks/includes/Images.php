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
 * @internal
 */
final class Images {

	private const MAX_LENGTH = 150;

	/** The blocks that have a setting for alternative text, with its attribute. */
	private const BLOCKS = array(
		'core/image'      => 'alt',
		'core/cover'      => 'alt',
		'core/media-text' => 'mediaAlt',
	);

	private const OTHER_IMAGES = 'input[type=image], [role=img i]:not(img), [role=image i]:not(img), [role=graphics-symbol i], svg[role=graphics-document i]';

	private const FILE_NAME = '^(?:[^\n]+\.(?:jpe?g|png|gif|webp|avif|svg|bmp|tiff?|heic)|(?:img|dsc[nf]?|pxl|screenshot)[ _-]?[0-9][0-9 _.-]*)$';

	public static function register(): void {
		self::register_missing();
		self::register_wording(
			'alt_file_name',
			__( 'Alternative text is not a file name.', 'validation-api-checks' ),
			__( 'The alternative text is a file name. Describe what the image shows.', 'validation-api-checks' ),
			Pack::unlike( self::FILE_NAME )
		);
		self::register_wording(
			'alt_generic',
			__( 'Alternative text says more than “image”.', 'validation-api-checks' ),
			__( 'The alternative text says only that this is an image. Describe what it shows.', 'validation-api-checks' ),
			fn() => Pack::unlike( '^(?!' . self::FILE_NAME . ')' . WordLists::generic_alt() )
		);
		self::register_wording(
			'alt_prefix',
			__( 'Alternative text does not begin with “image of”.', 'validation-api-checks' ),
			__( 'Screen readers already say that this is an image. Begin with what it shows.', 'validation-api-checks' ),
			fn() => Pack::unlike( WordLists::alt_prefix() )
		);
		self::register_wording(
			'alt_length',
			__( 'Alternative text is short.', 'validation-api-checks' ),
			/* translators: %d: A number of characters. */
			sprintf( __( 'Keep the alternative text to %d characters, and put the rest in the caption or the text.', 'validation-api-checks' ), self::MAX_LENGTH ),
			array( 'maxLength' => self::MAX_LENGTH )
		);
		wp_register_block_validation_check(
			'core/image',
			Pack::check(
				'alt_caption',
				'warning',
				'non-text-content',
				__( 'Alternative text does not repeat the caption.', 'validation-api-checks' ),
				__( 'The alternative text repeats the caption, so it is read out twice.', 'validation-api-checks' ),
				array(
					'attribute'         => 'alt',
					'selector'          => 'figure:has(figcaption)',
					'validate_callback' => array( self::class, 'differs_from_caption' ),
				)
			)
		);
	}

	/** @return true|array<string, mixed> */
	public static function differs_from_caption( Context $context ) {
		$figure = $context->element;
		$alt    = $figure ? wp_validation_get_text( $figure->find( 'img' )[0]->attributes['alt'] ?? '', false ) : '';
		if ( ! $figure || '' === $alt || ! self::is_same_text( $alt, $figure->find( 'figcaption' )[0]->text ?? '' ) ) {
			return true;
		}
		return array(
			'fix' => array(
				'label' => __( 'Alternative text', 'validation-api-checks' ),
				'input' => true,
			),
		);
	}

	/** Ignores letter case and a final full stop. PCRE knows the cases of every alphabet, also where PHP lacks mbstring. */
	private static function is_same_text( string $one, string $other ): bool {
		return 1 === preg_match( '/^([^\0]*)\0\1$/iuD', rtrim( $one, '.' ) . "\0" . rtrim( $other, '.' ) );
	}

	private static function register_missing(): void {
		// In markup, an empty `alt` says that an image is decorative. In a block it is merely the default.
		$anywhere = 'img:not([alt=""])' . Names::NOT_PRESENTATIONAL . ', ' . self::OTHER_IMAGES;
		// Blocks without core's attribute say so in their metadata, which no version of WordPress turns into markup.
		$decorative = array_fill_keys( array( 'isDecorative', 'metadata.isDecorative' ), array( 'enum' => array( true ) ) );
		$strictly   = array(
			'selector' => "img[src]:not(figcaption *), figcaption $anywhere",
			'unless'   => $decorative,
		);
		Pack::on_blocks(
			Pack::check(
				'alt_text',
				'error',
				'non-text-content',
				__( 'Images have alternative text, unless they are decorative.', 'validation-api-checks' ),
				__( 'Add alternative text, or mark the image as decorative.', 'validation-api-checks' ),
				array( 'selector' => $anywhere ) + Names::REQUIRED
			),
			array(
				'core/image'      => array( 'attribute' => 'alt' ) + $strictly,
				'core/media-text' => array( 'attribute' => 'mediaAlt' ) + $strictly,
				// The editor makes Image blocks of an old gallery's images.
				'core/gallery'    => $strictly,
				// A cover's image is a background, which is more often than not decoration. It may be no element at all.
				'core/cover'      => array(
					'level'  => 'warning',
					'unless' => $decorative + self::of_setting( 'core/cover' )['unless'],
				) + self::of_setting( 'core/cover' ),
			)
		);
	}

	/** @param array<string, mixed>|\Closure $rule What the text must pass. */
	private static function register_wording( string $name, string $description, string $message, $rule ): void {
		$types = array_keys( self::BLOCKS );
		Pack::on_blocks(
			Pack::check(
				$name,
				'warning',
				'non-text-content',
				$description,
				$message,
				array(
					'selector' => 'img[alt], area[alt], input[type=image][alt]',
					'read'     => '@alt',
					'rule'     => $rule,
				)
			),
			(array) array_combine( $types, array_map( array( self::class, 'of_setting' ), $types ) )
		);
	}

	/** @return array<string, mixed> The arguments that have a check read a block's setting, and not its markup. */
	private static function of_setting( string $type ): array {
		$arguments = array(
			'attribute' => self::BLOCKS[ $type ],
			'selector'  => null,
			'read'      => null,
		);
		// Placeholders, videos and featured images have no alternative text to judge.
		return $arguments + ( 'core/image' === $type ? array() : array(
			'when'   => array(
				'core/cover' === $type ? 'url' : 'mediaUrl' => array( 'required' => true ),
				'core/cover' === $type ? 'backgroundType' : 'mediaType' => array( 'enum' => array( 'image' ) ),
			),
			'unless' => array( 'useFeaturedImage' => array( 'enum' => array( true ) ) ),
		) );
	}
}
