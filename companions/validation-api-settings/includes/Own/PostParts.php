<?php
/**
 * The checks on a post as a whole.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use ValidationAPISettings\Tasks\Task;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class PostParts {

	private const REQUIRED = array( 'required' => true );

	/**
	 * @param array<string, mixed> $data A check that can run.
	 * @return non-empty-list<array<string, mixed>>|null Its parts, as Compiler takes them. Null if it is of another kind.
	 */
	public static function of( string $id, array $data ): ?array {
		switch ( $data['kind'] ) {
			case 'length':
				return array( self::length( $data ) );
			case 'words':
			case 'term_count':
			case 'blocks':
			case 'links':
				return array( self::count( $data ) );
			case 'image':
				return self::image( $data );
			case 'terms':
				return self::terms( $data );
			case 'meta':
				$known = Choices::meta_key( $data['key'], $data['post_types'] );
				$part  = array(
					'scope'    => 'meta',
					'meta_key' => $data['key'],
				);
				$label = $known['label'] ?? $data['key'];
				/* translators: %s: The key of a custom field. */
				$label = $label === $data['key'] ? sprintf( __( 'The field "%s"', 'validation-api-settings' ), $label ) : $label;
				return array( $part + ValueRule::args( $data, $label, $known['is_numeric'] ?? false ) );
			case 'task':
				return array( ( new Task( $id, $data ) )->part() );
			default:
				return null;
		}
	}

	/**
	 * @param array<string, mixed> $data The check.
	 * @return array<string, mixed>
	 */
	private static function length( array $data ): array {
		$range = Range::of( $data );
		$texts = array(
			/* translators: %s: Such as "10 to 60 characters". */
			'title'   => array( __( 'A title of %s', 'validation-api-settings' ), __( 'The title must have %s.', 'validation-api-settings' ) ),
			/* translators: %s: Such as "10 to 60 characters". */
			'excerpt' => array( __( 'An excerpt of %s', 'validation-api-settings' ), __( 'The excerpt must have %s.', 'validation-api-settings' ) ),
			/* translators: %s: Such as "10 to 60 characters". */
			'slug'    => array( __( 'A slug of %s', 'validation-api-settings' ), __( 'The slug must have %s.', 'validation-api-settings' ) ),
		)[ $data['part'] ];
		return self::part( $data['part'], $range->rule( 'minLength', 'maxLength' ) + ( $data['min'] ? self::REQUIRED : array() ), $texts, $range->characters() );
	}

	/**
	 * @param array<string, mixed> $data The check.
	 * @return array<string, mixed>
	 */
	private static function count( array $data ): array {
		$range = Range::of( $data );
		$last  = $range->last();
		$rule  = 'words' === $data['kind'] ? $range->rule( 'minWords', 'maxWords' ) : $range->rule( 'minItems', 'maxItems' );
		$plain = fn( string $label ) => str_replace( '%', '%%', $label );
		if ( 'words' === $data['kind'] ) {
			/* translators: %s: A number. */
			list( $field, $unit ) = array( 'content', _n( '%s word', '%s words', $last, 'validation-api-settings' ) );
		} elseif ( 'links' === $data['kind'] ) {
			$field = "links:$data[direction]";
			/* translators: %s: A number. */
			$unit = 'internal' === $data['direction'] ? _n( '%s internal link', '%s internal links', $last, 'validation-api-settings' ) : _n( '%s external link', '%s external links', $last, 'validation-api-settings' );
		} elseif ( 'blocks' === $data['kind'] ) {
			/* translators: 1: A number. 2: A block's title. */
			list( $field, $unit ) = array( "blocks:$data[block]", sprintf( _n( '%1$s %2$s block', '%1$s %2$s blocks', $last, 'validation-api-settings' ), '%s', $plain( Choices::block_title( $data['block'] ) ) ) );
		} else {
			/* translators: 1: A number. 2: A taxonomy's name, such as "Tags". */
			list( $field, $unit ) = array( "terms:$data[taxonomy]", sprintf( _x( '%1$s %2$s', 'a number of terms', 'validation-api-settings' ), '%s', $plain( self::taxonomy( $data['taxonomy'], 1 === $last ) ) ) );
		}
		/* translators: %s: Such as "at least 300 words". */
		return self::part( $field, $rule, array( __( 'Has %s', 'validation-api-settings' ), __( 'The post must have %s.', 'validation-api-settings' ) ), $range->words( $unit ) );
	}

	/**
	 * A missing image is one issue, and not one for each of its details.
	 *
	 * @param array<string, mixed> $data The check, which asks for at least one thing.
	 * @return non-empty-list<array<string, mixed>>
	 */
	private static function image( array $data ): array {
		$texts = array(
			'required' => array( __( 'A featured image', 'validation-api-settings' ), __( 'The post must have a featured image.', 'validation-api-settings' ) ),
			'alt'      => array( __( 'Alternative text for the featured image', 'validation-api-settings' ), __( 'The featured image must have alternative text.', 'validation-api-settings' ) ),
			'caption'  => array( __( 'A caption for the featured image', 'validation-api-settings' ), __( 'The featured image must have a caption.', 'validation-api-settings' ) ),
			/* translators: %s: A number. */
			'width'    => array( __( 'A featured image at least %s pixels wide', 'validation-api-settings' ), __( 'The featured image must be at least %s pixels wide.', 'validation-api-settings' ) ),
			/* translators: %s: A number. */
			'height'   => array( __( 'A featured image at least %s pixels high', 'validation-api-settings' ), __( 'The featured image must be at least %s pixels high.', 'validation-api-settings' ) ),
		);
		$parts = array();
		foreach ( array_filter( wp_array_slice_assoc( $data, array_keys( $texts ) ) ) as $detail => $value ) {
			$rule    = is_int( $value ) ? array( 'minimum' => $value ) : self::REQUIRED;
			$parts[] = 'required' === $detail
				? self::part( 'featured_media', $rule, $texts[ $detail ] )
				: self::part( "featured_media:$detail", $rule, $texts[ $detail ], (string) $value ) + array(
					'suffix' => $parts ? $detail : null,
					'when'   => array( 'featured_media' => self::REQUIRED ),
				);
		}
		return array( $parts[0], ...array_slice( $parts, 1 ) );
	}

	/**
	 * @param array<string, mixed> $data The check.
	 * @return non-empty-list<array<string, mixed>>
	 */
	private static function terms( array $data ): array {
		$part = static function ( array $ids, bool $is_wanted ) use ( $data ): array {
			$names = array_map( array( Choices::class, 'term_name' ), array_filter( array_map( fn( $id ) => References::term( $data['taxonomy'], $id ), $ids ) ) );
			if ( ! $is_wanted ) {
				/* translators: 1: A taxonomy's name. 2: One or more terms. */
				$texts = array( __( '%1$s without: %2$s', 'validation-api-settings' ), __( 'The post must have none of these %1$s: %2$s.', 'validation-api-settings' ) );
			} elseif ( count( $ids ) > 1 ) {
				/* translators: 1: A taxonomy's name. 2: Several terms. */
				$texts = array( __( 'One of these %1$s: %2$s', 'validation-api-settings' ), __( 'The post must have one of these %1$s: %2$s.', 'validation-api-settings' ) );
			} else {
				/* translators: 1: A taxonomy's name in the singular. 2: A term. */
				$texts = array( __( 'The %1$s "%2$s"', 'validation-api-settings' ), __( 'The post must have the %1$s "%2$s".', 'validation-api-settings' ) );
			}
			$rule = array( 'contains' => $ids );
			return self::part( "terms:$data[taxonomy]", $is_wanted ? $rule : array( 'not' => $rule ), $texts, self::taxonomy( $data['taxonomy'], $is_wanted && 1 === count( $ids ) ), Range::listing( $names ) );
		};
		if ( 'all' !== $data['mode'] ) {
			return array( $part( $data['terms'], 'one' === $data['mode'] ) );
		}
		return array( $part( array( $data['terms'][0] ), true ), ...array_map( fn( $id ) => $part( array( $id ), true ) + array( 'suffix' => $id ), array_slice( $data['terms'], 1 ) ) );
	}

	private static function taxonomy( string $name, bool $is_singular ): string {
		$taxonomy = get_taxonomy( $name );
		return $taxonomy ? $taxonomy->labels->{ $is_singular ? 'singular_name' : 'name' } : $name;
	}

	/**
	 * @param array<string, mixed>  $rule  The rule.
	 * @param array{string, string} $texts The title and the message, with gaps for the values.
	 * @return array<string, mixed>
	 */
	private static function part( string $field, array $rule, array $texts, string ...$values ): array {
		return array(
			'scope'     => 'editor',
			'field'     => $field,
			'rule'      => $rule,
			'title'     => vsprintf( $texts[0], $values ),
			'error_msg' => vsprintf( $texts[1], $values ),
		);
	}
}
