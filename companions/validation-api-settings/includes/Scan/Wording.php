<?php
/**
 * What the checks are called, and what they say.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

defined( 'ABSPATH' ) || exit;

/**
 * By id. Where one id is registered for several targets, the first speaks for all.
 *
 * @internal
 */
final class Wording {

	/** @var array<string, array<string, mixed>> */
	private array $checks;

	public function __construct() {
		$this->checks = array_column( array_reverse( wp_validation_get_checks() ), null, 'id' ) + array(
			Claim::FATAL                => array(
				'title'       => __( 'Stopped PHP', 'validation-api-settings' ),
				'warning_msg' => __( 'PHP stopped while this post was being checked. The server’s error log may have the cause.', 'validation-api-settings' ),
			),
			'validation-api/limit'      => array( 'title' => __( 'Too large to check', 'validation-api-settings' ) ),
			'validation-api/unreadable' => array( 'title' => __( 'Could not be read', 'validation-api-settings' ) ),
		);
	}

	public function title( string $id ): string {
		return (string) current( array_filter( wp_array_slice_assoc( $this->checks[ $id ] ?? array(), array( 'title', 'description', 'error_msg' ) ) ) + array( $id ) );
	}

	public function message( string $id, string $level ): string {
		return $this->checks[ $id ][ 'error' === $level ? 'error_msg' : 'warning_msg' ] ?? '';
	}

	/** @return list<string> */
	public function ids(): array {
		return array_keys( $this->checks );
	}
}
