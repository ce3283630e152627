<?php
/**
 * A least and a most.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

defined( 'ABSPATH' ) || exit;

/**
 * Gives two limits as a rule, and in words. One of them may be missing.
 *
 * @internal
 */
final class Range {

	private const LISTED = 8;

	/** @var int|float|null */
	private $min;

	/** @var int|float|null */
	private $max;

	/**
	 * @param int|float|null $min The least.
	 * @param int|float|null $max The most.
	 */
	public function __construct( $min, $max ) {
		$this->min = $min;
		$this->max = $max;
	}

	/** @param array<string, mixed> $data A check with `min` and `max`. */
	public static function of( array $data ): self {
		return new self( $data['min'], $data['max'] );
	}

	/** @return array<string, int|float> */
	public function rule( string $min_keyword, string $max_keyword ): array {
		return array_filter(
			array(
				$min_keyword => $this->min,
				$max_keyword => $this->max,
			),
			fn( $limit ) => null !== $limit
		);
	}

	/** The number that comes last, which decides on the plural of its unit. */
	public function last(): int {
		return (int) ( $this->max ?? $this->min );
	}

	/** @param string $unit Such as "%s words". */
	public function words( string $unit = '%s' ): string {
		$last = sprintf( $unit, self::format( $this->max ?? $this->min ?? 0 ) );
		if ( null === $this->max ) {
			/* translators: %s: A number, or such as "300 words". */
			return sprintf( __( 'at least %s', 'validation-api-settings' ), $last );
		}
		if ( 0 === $this->max && '%s' !== $unit ) {
			return $last;
		}
		if ( null === $this->min ) {
			/* translators: %s: A number, or such as "300 words". */
			return sprintf( __( 'at most %s', 'validation-api-settings' ), $last );
		}
		return $this->min === $this->max
			/* translators: %s: A number, or such as "300 words". */
			? sprintf( __( 'exactly %s', 'validation-api-settings' ), $last )
			/* translators: 1: A number. 2: A greater number, or such as "300 words". */
			: sprintf( __( '%1$s to %2$s', 'validation-api-settings' ), self::format( $this->min ), $last );
	}

	public function characters(): string {
		/* translators: %s: A number. */
		return $this->words( _n( '%s character', '%s characters', $this->last(), 'validation-api-settings' ) );
	}

	/** @param array<string> $items Of a long list, only the first are named. */
	public static function listing( array $items ): string {
		return implode( wp_get_list_item_separator(), count( $items ) > self::LISTED ? array_merge( array_slice( $items, 0, self::LISTED ), array( '…' ) ) : $items );
	}

	/** @param int|float $number Any number. Some languages separate thousands by an entity. */
	private static function format( $number ): string {
		return html_entity_decode( number_format_i18n( $number, strlen( explode( '.', rtrim( sprintf( '%.10F', $number ), '0' ) )[1] ) ), ENT_QUOTES, 'UTF-8' );
	}
}
