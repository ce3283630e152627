<?php
/**
 * From an entry to registrations.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

defined( 'ABSPATH' ) || exit;

/**
 * Adds what all kinds share to the parts that each kind gives. A part is the arguments of one check, with its `scope`,
 * and perhaps the `suffix` of its name and the `blocks` that it is for.
 *
 * @internal
 * @phpstan-type Registration array{scope: string, target: string, args: array<string, mixed>}
 */
final class Compiler {

	/**
	 * @param array<string, mixed> $data A check that can run, as References gives it.
	 * @return non-empty-list<array<string, mixed>> With their default titles and messages.
	 */
	public static function parts( string $id, array $data ): array {
		return PostParts::of( $id, $data ) ?? ContentParts::of( $data );
	}

	/**
	 * @param array<string, mixed> $data A check that can run, as References gives it.
	 * @return list<Registration>
	 */
	public static function registrations( string $id, array $data, string $name ): array {
		$shared = array(
			'namespace'     => Entry::OWNER,
			'level'         => $data['level'],
			// The level is part of the entry, and no override of it.
			'configurable'  => false,
			'with_terms'    => empty( $data['with_terms'] ) ? null : array( $data['with_taxonomy'] => $data['with_terms'] ),
			'without_terms' => empty( $data['without_terms'] ) ? null : array( $data['without_taxonomy'] => $data['without_terms'] ),
		);

		$registrations = array();
		foreach ( self::parts( $id, $data ) as $part ) {
			$scope = $part['scope'];
			$args  = array_filter(
				array(
					'name'       => $name . ( isset( $part['suffix'] ) ? "_$part[suffix]" : '' ),
					'title'      => isset( $part['suffix'] ) ? '' : $data['title'],
					'error_msg'  => $data['message'],
					'post_types' => 'block' === $scope ? $data['post_types'] : '',
				),
				fn( $value ) => '' !== $value
			) + array_diff_key( $part, array_flip( array( 'scope', 'suffix', 'blocks' ) ) ) + $shared;
			foreach ( $part['blocks'] ?? $data['post_types'] as $target ) {
				$registrations[] = compact( 'scope', 'target', 'args' );
			}
		}
		return $registrations;
	}

	/** @param Registration $registration One of those above. */
	public static function register( array $registration ): void {
		$functions = array(
			'block'  => 'wp_register_block_validation_check',
			'meta'   => 'wp_register_meta_validation_check',
			'editor' => 'wp_register_editor_validation_check',
		);
		$functions[ $registration['scope'] ]( $registration['target'], $registration['args'] );
	}

	/** @param Registration $registration One of those above. */
	public static function unregister( array $registration ): void {
		list( 'scope' => $scope, 'target' => $target, 'args' => $args ) = $registration;
		if ( 'meta' === $scope ) {
			wp_unregister_meta_validation_check( $target, $args['meta_key'], $args['name'] );
		} elseif ( 'block' === $scope ) {
			wp_unregister_block_validation_check( $target, $args['name'] );
		} else {
			wp_unregister_editor_validation_check( $target, $args['name'] );
		}
	}
}
