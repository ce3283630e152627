<?php
/**
 * What the address of the report asks for.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use ValidationAPISettings\Scan\Coverage;
use ValidationAPISettings\Scan\Db;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Filters {

	public const LEVELS = array( 'error', 'warning', 'broken', 'dismissed' );

	/** Those that narrow the list of issues. `type` is not `post_type`, which the admin takes for its own. */
	public const NARROWING = array( 's', 'check', 'level', 'type', 'by' );

	/** The others, which a new search keeps. */
	public const VIEW = array( 'drafts', 'orderby', 'order' );

	/** @var array<string, string> */
	private array $values = array();

	/** @param array<mixed> $query Unslashed parameters. */
	public function __construct( array $query ) {
		foreach ( array( ...self::NARROWING, ...self::VIEW ) as $name ) {
			$value = is_scalar( $query[ $name ] ?? null ) ? trim( Db::text( (string) $query[ $name ], 200 ) ) : '';
			if ( '' !== $value ) {
				$this->values[ $name ] = $value;
			}
		}
	}

	public static function of_request(): self {
		return new self( (array) wp_unslash( $_GET ) ); // phpcs:ignore WordPress.Security.NonceVerification -- They only choose what is shown.
	}

	public function get( string $name ): ?string {
		return $this->values[ $name ] ?? null;
	}

	/** @return array<string, string> For add_query_arg(), which doesn't encode. */
	public function encoded(): array {
		return array_map( 'rawurlencode', $this->values );
	}

	public function is_narrowed(): bool {
		return (bool) wp_array_slice_assoc( $this->values, self::NARROWING );
	}

	/** @return list<string> */
	public function statuses(): array {
		return $this->get( 'drafts' ) ? Coverage::statuses() : Coverage::LIVE;
	}

	/**
	 * @param array<string, int|string> $narrowing In place of the present ones.
	 * @return string The address of the list of those issues.
	 */
	public function link( array $narrowing = array() ): string {
		return Screen::url( new self( $narrowing + array( 'drafts' => $this->get( 'drafts' ) ) ) ) . '#issues';
	}
}
