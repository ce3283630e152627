<?php
/**
 * One fault that several checks find.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

defined( 'ABSPATH' ) || exit;

/**
 * An image with no name leaves its link with none, and mending the image mends both. The twin of src/engine/faults.ts.
 *
 * @internal
 */
final class Faults {

	/**
	 * @param array<int, array{fault: string, span: array{int, int}, is_error: bool}> $found The issues of one block that name a fault, in order.
	 * @return list<int> The keys of those that repeat another, which is on the same element or within it, and no less severe.
	 */
	public static function repeats( array $found ): array {
		// The innermost first. Of those on one element, errors, and then the earlier check.
		$rank = fn( int $key ) => array( -$found[ $key ]['span'][0], ! $found[ $key ]['is_error'], $key );
		$keys = array_keys( $found );
		usort( $keys, fn( int $a, int $b ) => $rank( $a ) <=> $rank( $b ) );

		// By fault, the first element so far with any issue, and the first with an error.
		$any     = array();
		$errors  = array();
		$repeats = array();
		foreach ( $keys as $key ) {
			list( 'fault' => $fault, 'span' => $span, 'is_error' => $is_error ) = $found[ $key ];
			if ( ( ( $is_error ? $errors : $any )[ $fault ] ?? PHP_INT_MAX ) <= $span[1] ) {
				$repeats[] = $key;
			}
			$any[ $fault ] = $span[0];
			if ( $is_error ) {
				$errors[ $fault ] = $span[0];
			}
		}
		return $repeats;
	}
}
