<?php
/**
 * One fault that several checks find.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Validation;

use ValidationAPI\Check;

defined( 'ABSPATH' ) || exit;

/**
 * An image with no name leaves its link with none, and mending the image mends both. The twin of src/engine/faults.ts.
 *
 * @internal
 */
final class Faults {

	/**
	 * @param array<int, array{fault: string, span: array{int, int}, rank: int}> $found The issues of one block that name a fault, in order. The most severe level has the rank 0.
	 * @return list<int> The keys of those that repeat another, which is on the same element or within it, and no less severe.
	 */
	public static function repeats( array $found ): array {
		// The innermost first. Of those on one element, the most severe, and then the earlier check.
		$order = fn( int $key ) => array( -$found[ $key ]['span'][0], $found[ $key ]['rank'], $key );
		$keys  = array_keys( $found );
		usort( $keys, fn( int $a, int $b ) => $order( $a ) <=> $order( $b ) );

		// By fault and rank, the first element so far with an issue of that rank or a more severe one.
		$first   = array();
		$repeats = array();
		foreach ( $keys as $key ) {
			list( 'fault' => $fault, 'span' => $span, 'rank' => $rank ) = $found[ $key ];
			if ( ( $first[ $fault ][ $rank ] ?? PHP_INT_MAX ) <= $span[1] ) {
				$repeats[] = $key;
			}
			foreach ( array_keys( array_slice( Check::ISSUE_LEVELS, $rank, null, true ) ) as $covered ) {
				$first[ $fault ][ $covered ] = $span[0];
			}
		}
		return $repeats;
	}
}
