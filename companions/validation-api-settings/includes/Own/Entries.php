<?php
/**
 * Where administrators' checks are stored.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use ValidationAPISettings\Store;
use WP_Error;

defined( 'ABSPATH' ) || exit;

/**
 * Each is an option of its own, so that a damaged one harms no other. None is autoloaded: a visitor's page has no use for them.
 *
 * @internal
 */
final class Entries {

	public const PREFIX = 'validation_api_check_';

	/** What an id may be. A new one begins with a letter, since PHP would turn one of digits into a number. */
	public const ID = '[a-z0-9]{1,32}';

	/** @return array<string> The stored texts, by id. */
	public static function texts(): array {
		return array_filter( Store::beginning_with( self::PREFIX ), fn( $id ) => self::is_id( (string) $id ), ARRAY_FILTER_USE_KEY );
	}

	/**
	 * @param array<string>|null $texts As texts() gives them.
	 * @return array<Entry> By id.
	 */
	public static function all( ?array $texts = null ): array {
		$entries = array();
		$terms   = array();
		foreach ( $texts ?? self::texts() as $id => $text ) {
			$entries[ $id ] = self::parse( (string) $id, $text );
			$terms          = array_merge( $terms, ...array_values( wp_array_slice_assoc( $entries[ $id ]->data, array_keys( References::TERMS ) ) ) );
		}
		_prime_term_caches( array_values( array_unique( array_filter( $terms, 'is_int' ) ) ), false );
		return $entries;
	}

	public static function parse( string $id, string $text ): Entry {
		$entry = new Entry( $id, json_decode( $text, true ) );
		if ( ! is_array( json_decode( $text, true ) ) ) {
			$entry->errors[''] = __( 'What is stored cannot be read.', 'validation-api-settings' );
		}
		return $entry;
	}

	public static function is_id( string $id ): bool {
		return (bool) preg_match( '/^' . self::ID . '$/D', $id );
	}

	public static function new_id(): string {
		return chr( wp_rand( ord( 'a' ), ord( 'f' ) ) ) . substr( bin2hex( random_bytes( 4 ) ), 1 );
	}

	public static function revision( ?string $text ): string {
		return null === $text ? '' : md5( $text );
	}

	/**
	 * Stores or deletes a check, unless someone else has changed it since it was read.
	 *
	 * @param string|null $revision That of what was read, which is '' for a new check. Null replaces whatever is there.
	 * @return true|WP_Error
	 */
	public static function write( string $id, ?Entry $entry, ?string $revision ) {
		$change = static function ( ?string $old ) use ( $entry, $revision ) {
			$new = $entry ? $entry->to_json() : null;
			if ( null === $revision || $new === $old || self::revision( $old ) === $revision ) {
				return $new;
			}
			$message = null === $old ? __( 'Someone else has deleted this check.', 'validation-api-settings' ) : __( 'Someone else has changed this check since you opened it.', 'validation-api-settings' );
			return new WP_Error( 'validation_api_settings_conflict', $message, array( 'status' => 409 ) );
		};
		return Store::swap( self::PREFIX . $id, $change );
	}

	/**
	 * Changes the level alone, so it goes well with another administrator's edit.
	 *
	 * @return true|WP_Error
	 */
	public static function set_level( string $id, string $level ) {
		$change = static function ( ?string $old ) use ( $level ): ?string {
			$stored = json_decode( (string) $old, true );
			return is_array( $stored ) ? (string) wp_json_encode( array_replace( $stored, compact( 'level' ) ) ) : $old;
		};
		return Store::swap( self::PREFIX . $id, $change );
	}
}
