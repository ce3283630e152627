<?php
/**
 * Export and import.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings;

use InvalidArgumentException;
use ValidationAPISettings\Own\Entries;
use ValidationAPISettings\Own\Entry;
use ValidationAPISettings\Own\References;
use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * The file is the option of the levels, as JSON. Where a site has a policy or checks of its own, those stand beside it.
 *
 * @internal
 */
final class Transfer {

	private const VERSION = 2;

	/** What version 2 adds. */
	private const ADDED = array( 'version', 'checks', 'damaged', 'policy' );

	/** @return array<string, mixed> */
	public static function export(): array {
		$texts = Entries::texts();
		$more  = array( 'policy' => Policy::read() );
		foreach ( Entries::all( $texts ) as $id => $entry ) {
			// Ids mean other terms on another site.
			$more[ $entry->errors ? 'damaged' : 'checks' ][ $id ] = $entry->errors ? $texts[ $id ] : array( 'version' => Entry::VERSION ) + References::with_terms_as( $entry->data, 'slug' );
		}
		$levels = array_map( fn( $scope ) => (object) $scope, Overrides::nest( Option::read() ) );
		return $texts || array_filter( $more['policy'] ) ? $levels + array( 'version' => self::VERSION ) + $more : $levels;
	}

	/**
	 * Replaces the levels and the policy with those of a file, and adds its checks. A wrong file changes nothing.
	 *
	 * @param string $bytes The file.
	 * @return true|WP_Error
	 */
	public static function import( string $bytes ) {
		try {
			$file    = self::parse( $bytes );
			$levels  = self::levels( array_diff_key( $file, array_flip( self::ADDED ) ) );
			$entries = self::entries( $file['checks'] ?? array() );
			$policy  = isset( $file['policy'] ) ? self::policy( $file['policy'] ) : null;
		} catch ( InvalidArgumentException $error ) {
			return new WP_Error( 'validation_api_settings_bad_file', $error->getMessage(), array( 'status' => 400 ) );
		}
		$results = array(
			Option::update( fn() => $levels ),
			$policy ? Policy::update( fn() => $policy ) : true,
			...array_map( fn( Entry $entry ) => Entries::write( $entry->id, $entry, null ), $entries ),
		);
		return array_values( array_filter( $results, 'is_wp_error' ) )[0] ?? true;
	}

	/** @return array<mixed> */
	private static function parse( string $bytes ): array {
		$text = trim( self::decode( $bytes ) );
		if ( '' === $text ) {
			throw new InvalidArgumentException( __( 'The file is empty.', 'validation-api-settings' ) );
		}
		$file = json_decode( $text, true );
		if ( JSON_ERROR_NONE !== json_last_error() ) {
			/* translators: %s: What the JSON parser says. */
			throw new InvalidArgumentException( sprintf( __( 'The file is not JSON in UTF-8 (%s).', 'validation-api-settings' ), json_last_error_msg() ) );
		}
		if ( ! is_array( $file ) || ! array_intersect_key( $file, Overrides::ADDRESS ) ) {
			throw new InvalidArgumentException( __( 'The file is not an export of validation levels: it has no "block", "meta" or "editor".', 'validation-api-settings' ) );
		}
		if ( ! in_array( $file['version'] ?? 1, range( 1, self::VERSION ), true ) ) {
			throw new InvalidArgumentException( __( 'The file has a "version" that this plugin does not know. Update the plugin, and try again.', 'validation-api-settings' ) );
		}
		return $file;
	}

	/**
	 * @param array<mixed> $nested The file's levels.
	 * @return array<string, string> The site's new levels, by key.
	 */
	private static function levels( array $nested ): array {
		$levels = Overrides::flatten(
			$nested,
			static function ( array $path ): void {
				/* translators: %s: A place in the file, such as "block > core/image > alt_text". */
				throw new InvalidArgumentException( sprintf( __( '"%s" does not lead to the level of a check: error, warning, info or none.', 'validation-api-settings' ), implode( ' > ', $path ) ) );
			}
		);
		// Accessibility Lab's levels change only where the file names their check.
		$others = array_diff_key( Lab::levels( get_option( Option::NAME ) ), $levels );
		// The levels of unknown checks are kept for when their plugins arrive.
		foreach ( array_intersect_key( Rows::all(), $levels ) as $key => $row ) {
			if ( $row['isLocked'] || $row['defaultLevel'] === $levels[ $key ] ) {
				unset( $levels[ $key ] );
			}
		}
		return $levels + $others;
	}

	/**
	 * @param mixed $checks The file's checks. One whose post type or terms this site lacks is taken, and shown as outdated.
	 * @return list<Entry>
	 */
	private static function entries( $checks ): array {
		if ( ! is_array( $checks ) || array_filter( array_keys( $checks ), fn( $id ) => ! Entries::is_id( (string) $id ) ) ) {
			throw new InvalidArgumentException( __( '"checks" must hold checks by their ids, which are small letters and digits.', 'validation-api-settings' ) );
		}
		$entries = array();
		foreach ( $checks as $id => $given ) {
			$entry = ( new Entry( (string) $id, $given ) )->examine();
			if ( $entry->errors ) {
				/* translators: 1: A check's id. 2: The cause. */
				throw new InvalidArgumentException( sprintf( __( 'The check %1$s is wrong. %2$s', 'validation-api-settings' ), $id, $entry->cause() ) );
			}
			$entry->data = References::with_terms_as( $entry->data, 'term_id' );
			$entries[]   = $entry;
		}
		return $entries;
	}

	/**
	 * @param mixed $given The file's policy.
	 * @return array<string, mixed>
	 */
	private static function policy( $given ): array {
		$policy = Policy::clean( $given );
		foreach ( is_array( $given ) ? $given : array( '' ) as $key => $value ) {
			if ( ! isset( $policy[ $key ] ) || $policy[ $key ] !== $value ) {
				/* translators: %s: A place in the file, such as "policy > statuses". */
				throw new InvalidArgumentException( sprintf( __( '"%s" has a value that it cannot have.', 'validation-api-settings' ), is_array( $given ) ? "policy > $key" : 'policy' ) );
			}
		}
		return $policy;
	}

	/** Windows tools add a byte-order mark, and some save UTF-16. */
	private static function decode( string $bytes ): string {
		$encoding = array(
			"\xFF\xFE" => 'UTF-16LE',
			"\xFE\xFF" => 'UTF-16BE',
		)[ substr( $bytes, 0, 2 ) ] ?? null;
		if ( $encoding && function_exists( 'mb_convert_encoding' ) ) {
			$bytes = (string) mb_convert_encoding( $bytes, 'UTF-8', $encoding );
		}
		return (string) preg_replace( '/^(?:\xEF\xBB\xBF)+/', '', $bytes );
	}
}
