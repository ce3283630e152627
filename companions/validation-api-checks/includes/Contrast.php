<?php
/**
 * Text that is hard to tell from its background.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Content\Block;
use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * Follows the colours that blocks set down to the text that has them. The twin of src/contrast.ts, which also has the fix.
 *
 * @internal
 * @phpstan-import-type Presets from Theme
 * @phpstan-type Paint array{luminance: float, block: Block, depth: int}
 */
final class Contrast {

	/** The blocks whose text is judged, with the attribute that holds it. */
	public const TEXTS = array(
		'core/paragraph'    => 'content',
		'core/heading'      => 'content',
		'core/list-item'    => 'content',
		'core/button'       => 'text',
		'core/details'      => 'summary',
		'core/quote'        => 'citation',
		'core/pullquote'    => 'value',
		'core/code'         => 'content',
		'core/preformatted' => 'content',
		'core/verse'        => 'content',
		'core/table'        => 'body',
	);

	/** @var Presets|null */
	private ?array $theme = null;

	/** @var array<int, Block> */
	private array $blamed = array();

	public static function register(): void {
		wp_register_editor_validation_check(
			'*',
			Pack::check(
				'contrast',
				'warning',
				'contrast-minimum',
				__( 'Text stands out from its background.', 'validation-api-checks' ),
				__( 'The text has too little contrast with its background.', 'validation-api-checks' ),
				array( 'validate_callback' => array( self::class, 'find' ) )
			)
		);
	}

	/** @return list<array<string, mixed>> One for each block that sets a colour which fails, however many blocks inherit it. */
	public static function find( Context $context ): array {
		$self = new self();
		// By depth, what the last block there passes on.
		$outer = array( array( array(), array() ) );
		foreach ( $context->all_blocks as $block ) {
			$depth           = count( $block->path );
			$outer[ $depth ] = $self->visit( $block, $depth, ...$outer[ $depth - 1 ] );
		}
		return array_map( fn( Block $block ) => array( 'path' => $block->path ), array_values( $self->blamed ) );
	}

	/**
	 * @param array<string, Paint|null> $paints The inherited colours: `background`, `text`, `link`, `heading` and `h1` to `h6`.
	 * @param array<string, mixed>      $font   The inherited `size` and `weight`.
	 * @return array{array<string, Paint|null>, array<string, mixed>} Both, with the block's own.
	 */
	private function visit( Block $block, int $depth, array $paints, array $font ): array {
		$set = $block->comment;
		if ( $paints || $font || ( $set && wp_array_slice_assoc( $set, array( 'style', 'textColor', 'backgroundColor', 'overlayColor', 'customOverlayColor', 'fontSize' ) ) ) ) {
			$name          = $block->name;
			$this->theme ??= Theme::read();

			$paints = $this->paint( $block, $paints, $depth );
			$size   = $set['style']['typography']['fontSize'] ?? $this->theme['sizes'][ self::word( $set['fontSize'] ?? '' ) ] ?? null;
			$font   = array_filter(
				array(
					'size'   => $size,
					'weight' => $set['style']['typography']['fontWeight'] ?? null,
				),
				'is_scalar'
			) + ( 'core/heading' === $name ? array() : $font );
			if ( isset( $paints['background'], self::TEXTS[ $name ] ) ) {
				$this->judge( $block, $paints, $font );
			}
		}
		return array( $paints, $font );
	}

	/**
	 * @param array<string, Paint|null> $paints The inherited colours.
	 * @return array<string, Paint|null> With the block's own. One that can't be known is null.
	 */
	private function paint( Block $block, array $paints, int $depth ): array {
		$name  = $block->name;
		$set   = $block->comment;
		$style = is_array( $set['style'] ?? null ) ? $set['style'] : array();
		// A block style, or another plugin's block, may bring any colours.
		if ( 0 !== strpos( $name, 'core/' ) || preg_match( '/is-style-(?!default)/', self::word( $set['className'] ?? '' ) ) ) {
			$paints = array();
		} elseif ( in_array( $name, $this->theme['painted'] ?? array(), true ) ) {
			$paints = array_diff_key( $paints, array_flip( 'core/heading' === $name ? array( 'text' ) : array( 'text', 'background', 'link' ) ) );
		}

		$preset   = fn( string $key ) => isset( $set[ $key ] ) ? 'var:preset|color|' . self::word( $set[ $key ] ) : null;
		$is_cover = 'core/cover' === $name;
		$own      = array(
			'text'       => $preset( 'textColor' ) ?? $style['color']['text'] ?? null,
			'background' => $is_cover ? $preset( 'overlayColor' ) ?? $set['customOverlayColor'] ?? null : $preset( 'backgroundColor' ) ?? $style['color']['background'] ?? null,
		);
		foreach ( is_array( $style['elements'] ?? null ) ? $style['elements'] : array() as $element => $of_element ) {
			$own += array( $element => $of_element['color']['text'] ?? null );
		}
		if ( isset( $set['gradient'] ) || isset( $set['customGradient'] ) || isset( $style['color']['gradient'] ) || ! empty( $style['background'] ) || ( $is_cover && 100 !== ( $set['dimRatio'] ?? 100 ) ) ) {
			$own['background'] = '';
		}
		// A block's own text colour outweighs what an outer one gives its headings.
		if ( 'core/heading' === $name && null !== $own['text'] ) {
			$own[ 'h' . self::word( $set['level'] ?? 2 ) ] = $own['text'];
		}
		foreach ( array_filter( $own, fn( $colour ) => null !== $colour ) as $role => $colour ) {
			$luminance       = $this->luminance( self::word( $colour ) );
			$paints[ $role ] = null === $luminance ? null : compact( 'luminance', 'block', 'depth' );
		}
		return $paints;
	}

	/**
	 * @param array<string, Paint|null> $paints The block's colours.
	 * @param array<string, mixed>      $font   Its size and weight.
	 */
	private function judge( Block $block, array $paints, array $font ): void {
		$value = $block->attributes[ self::TEXTS[ $block->name ] ] ?? '';
		$html  = is_string( $value ) ? $value : '';
		$level = 'core/heading' === $block->name ? (int) ( $block->comment['level'] ?? 2 ) : 0;
		if ( ! $paints['background'] || ( is_string( $value ) ? '' === wp_validation_get_text( $html ) : ! $value ) ) {
			return;
		}

		$is_bold = ( isset( $font['weight'] ) ? 'bold' === $font['weight'] || (int) $font['weight'] >= 700 : $level ) || preg_match( '~^<strong>(?:(?!</strong>).)*+</strong>$~s', $html );
		// A size that can't be worked out gets the benefit of the doubt.
		$pixels   = preg_match( '/^([\d.]+)(px|r?em|)$/D', (string) ( $font['size'] ?? '' ), $found ) ? (float) $found[1] * ( str_contains( $found[2], 'em' ) ? 16 : 1 ) : null;
		$is_large = null === $pixels ? isset( $font['size'] ) || ( $level && $level <= 3 ) : $pixels >= ( $is_bold ? 18.66 : 24 );

		$roles = array_slice( array_intersect( $level ? array( "h$level", 'heading', 'text' ) : array( 'text' ), array_keys( $paints ) ), 0, 1 );
		foreach ( array_merge( $roles, str_contains( $html, '<a ' ) ? array( 'link' ) : array() ) as $role ) {
			$pair = array( $paints[ $role ] ?? null, $paints['background'] );
			if ( $pair[0] && ( max( $pair[0]['luminance'], $pair[1]['luminance'] ) + 0.05 ) / ( min( $pair[0]['luminance'], $pair[1]['luminance'] ) + 0.05 ) < ( $is_large ? 3 : 4.5 ) ) {
				$blamed = $pair[ (int) ( $pair[1]['depth'] > $pair[0]['depth'] ) ]['block'];

				$this->blamed[ spl_object_id( $blamed ) ] = $blamed;
			}
		}
	}

	/** WCAG's relative luminance of a colour that is opaque, and in hex or `rgb()`. */
	private function luminance( string $colour ): ?float {
		if ( preg_match( '/^var(?::preset\|color\||\(--wp--preset--color--)([^)]+)\)?$/D', $colour, $found ) ) {
			$colour = $this->theme['colours'][ $found[1] ] ?? '';
		}
		if ( preg_match( '/^#(?|([\da-f]{2})([\da-f]{2})([\da-f]{2})(?:ff)?|([\da-f])([\da-f])([\da-f])f?)$/iD', $colour, $found ) ) {
			$channels = array_map( fn( $digits ) => hexdec( str_pad( $digits, 2, $digits ) ), array_slice( $found, 1 ) );
		} elseif ( preg_match( '/^rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)(?:[\s,\/]+1)?\s*\)$/iD', $colour, $found ) ) {
			$channels = array_map( 'intval', array_slice( $found, 1 ) );
		} else {
			return null;
		}
		list( $red, $green, $blue ) = array_map( fn( $value ) => $value / 255 <= 0.04045 ? $value / 255 / 12.92 : ( ( $value / 255 + 0.055 ) / 1.055 ) ** 2.4, $channels );
		return 0.2126 * $red + 0.7152 * $green + 0.0722 * $blue;
	}

	/** @param mixed $value Part of a block's comment, which may be anything. */
	private static function word( $value ): string {
		return is_scalar( $value ) ? (string) $value : '';
	}
}
