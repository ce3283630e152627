<?php
/**
 * The stored ticks of one task.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use ValidationAPISettings\Scan\Writes;

defined( 'ABSPATH' ) || exit;

/**
 * They are protected meta that is in no form and not in REST, so only Controller writes them. docs/stored-data.md has the format.
 *
 * @internal
 * @phpstan-type Tick array{user: int, time: int, hash: string}
 * @phpstan-type Withdrawal array{user: int, time: int, unscheduled: bool}
 */
final class Ticks {

	public const PREFIX = '_validation_api_task_';

	private const VERSION = 1;

	private string $key;

	public function __construct( string $task_id ) {
		$this->key = self::PREFIX . $task_id;
	}

	/**
	 * Stores the old ticks of a post with today's hash, while the post is still the one that they were given for.
	 *
	 * @param int $post_id A post that is about to change.
	 */
	public static function upgrade( $post_id ): void {
		$post_id = (int) $post_id;
		foreach ( preg_filter( '/^' . self::PREFIX . '/', '', array_keys( (array) get_post_meta( $post_id ) ) ) as $task_id ) {
			$ticks  = new self( $task_id );
			$record = $ticks->own_record( $post_id );
			if ( $record && $ticks->of( $post_id ) !== self::sound_ticks( $record ) ) {
				$ticks->store( $post_id, $ticks->of( $post_id ) );
			}
		}
	}

	/** @return list<Tick> The newest first. One from before 1.2.0 has today's hash if it fits the stored post. */
	public function of( int $post_id ): array {
		$owner = $this->owner( $post_id );
		$ticks = self::sound_ticks( $this->own_record( $owner ) ?? array() );
		foreach ( $ticks as $index => $tick ) {
			$ticks[ $index ]['hash'] = Fingerprint::upgrade( $tick['hash'], $owner );
		}
		return $ticks;
	}

	/** Whether the post has ever had a tick. */
	public function were_given( int $post_id ): bool {
		return null !== $this->own_record( $this->owner( $post_id ) );
	}

	/** @return Withdrawal|null Who took the last tick back, unless a new one has been given. */
	public function withdrawal( int $post_id ): ?array {
		$found = $this->own_record( $this->owner( $post_id ) )['withdrawn'] ?? null;
		if ( ! is_array( $found ) || ! is_int( $found['user'] ?? null ) || ! is_int( $found['time'] ?? null ) ) {
			return null;
		}
		return array(
			'user'        => $found['user'],
			'time'        => $found['time'],
			'unscheduled' => ! empty( $found['unscheduled'] ),
		);
	}

	/**
	 * @param list<Tick>      $ticks      The newest first.
	 * @param Withdrawal|null $withdrawal Why there are none.
	 * @return bool Whether the database took them.
	 */
	public function store( int $post_id, array $ticks, ?array $withdrawal = null ): bool {
		$record = array(
			'version'   => self::VERSION,
			'post'      => $post_id,
			'original'  => wp_validation_get_original_post( $post_id )->ID ?? null,
			'ticks'     => $ticks,
			'withdrawn' => $withdrawal,
		);
		$record = array_filter( $record, fn( $value ) => null !== $value );
		update_post_meta( $post_id, $this->key, (string) wp_json_encode( $record ) );
		// The report doesn't know that a check reads this key.
		Writes::note_post( $post_id, get_post( $post_id ) );
		return $this->own_record( $post_id ) === $record;
	}

	/** A working copy has the ticks of its original, until it gets its own. */
	private function owner( int $post_id ): int {
		return $this->own_record( $post_id ) ? $post_id : wp_validation_get_original_post( $post_id )->ID ?? $post_id;
	}

	/** @return array<mixed>|null A record that was copied from another post doesn't count, unless that was its working copy. */
	private function own_record( int $post_id ): ?array {
		// get_post_meta() would tell the gates that a meta box may be about to store this key.
		$meta   = $post_id ? update_meta_cache( 'post', array( $post_id ) ) : false;
		$text   = is_array( $meta ) ? $meta[ $post_id ][ $this->key ][0] ?? null : null;
		$record = is_string( $text ) ? json_decode( $text, true ) : null;
		return is_array( $record ) && in_array( $post_id, array( $record['post'] ?? null, $record['original'] ?? null ), true ) ? $record : null;
	}

	/**
	 * @param array<mixed> $record As it is stored.
	 * @return list<Tick>
	 */
	private static function sound_ticks( array $record ): array {
		$is_sound = fn( $tick ) => is_array( $tick ) && is_int( $tick['user'] ?? null ) && is_int( $tick['time'] ?? null ) && is_string( $tick['hash'] ?? null );
		return is_array( $record['ticks'] ?? null ) ? array_values( array_filter( $record['ticks'], $is_sound ) ) : array();
	}
}
