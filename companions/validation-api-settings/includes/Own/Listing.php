<?php
/**
 * Administrators' checks, as the screen lists them.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use ValidationAPISettings\Overrides;

defined( 'ABSPATH' ) || exit;

/**
 * One row for each entry, also for one that is off, outdated or damaged, and so not registered.
 *
 * @internal
 */
final class Listing {

	/** @return array<string, array<string, mixed>> By key. */
	public static function rows(): array {
		$texts = Entries::texts();
		$rows  = array();
		foreach ( Entries::all( $texts ) as $id => $entry ) {
			$key          = Overrides::key( array( 'own', $id ) );
			$rows[ $key ] = compact( 'key' ) + self::row( $entry, $texts[ $id ] );
		}
		return $rows;
	}

	/** @return array<string, mixed> */
	private static function row( Entry $entry, string $text ): array {
		$data  = $entry->data;
		$found = $entry->errors ? null : new References( $entry );
		$part  = $found && $found->can_run ? Compiler::parts( $entry->id, $found->data )[0] : array();
		$first = fn( ?string ...$texts ) => (string) current( array_filter( $texts, fn( $text ) => '' !== (string) $text ) );
		return array(
			'id'           => Entry::OWNER . '/' . $entry->name(),
			'title'        => $first( $data['title'] ?? null, $part['title'] ?? null, $data['task'] ?? null, Form::sections( $data['kind'] ?? '' )[0]['label'] ?? __( 'Unreadable check', 'validation-api-settings' ) ),
			'description'  => $first( $data['message'] ?? null, $part['error_msg'] ?? null, $data ? null : wp_check_invalid_utf8( mb_substr( $text, 0, 200, 'UTF-8' ), true ) ),
			'scope'        => $part['scope'] ?? 'editor',
			'target'       => implode( wp_get_list_item_separator(), array_map( fn( $type ) => get_post_type_object( $type )->label ?? $type, $data['post_types'] ?? array() ) ),
			'plugin'       => __( 'Added here', 'validation-api-settings' ),
			'defaultLevel' => $data['level'] ?? 'none',
			'override'     => null,
			'isLocked'     => ! $found,
			'isEnforced'   => (bool) $part,
			'roleLevels'   => (object) ( $data['role_levels'] ?? array() ),
			'own'          => array(
				'id'         => $entry->id,
				'revision'   => Entries::revision( $text ),
				'isEditable' => (bool) $data,
				'problem'    => self::problem( $entry, $found ),
			),
		);
	}

	private static function problem( Entry $entry, ?References $found ): ?string {
		if ( ! $found ) {
			/* translators: %s: The cause. */
			return sprintf( __( 'Damaged, and not running. %s', 'validation-api-settings' ), $entry->cause() );
		}
		$notes = implode( ' ', $found->notes() );
		/* translators: %s: The cause. */
		return '' === $notes ? null : sprintf( $found->can_run ? __( 'Partly outdated. %s', 'validation-api-settings' ) : __( 'Outdated, and not running. %s', 'validation-api-settings' ), $notes );
	}
}
