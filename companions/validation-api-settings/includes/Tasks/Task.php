<?php
/**
 * A task to tick.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use Closure;
use ValidationAPISettings\Own\Range;
use ValidationAPISettings\Own\Registrar;
use ValidationAPISettings\Roles;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Its ticks are protected meta that is in no form and not in REST, so only Controller writes them.
 *
 * @internal
 * @phpstan-type Tick array{user: int, time: int, hash: string}
 */
final class Task {

	public const PREFIX = '_validation_api_task_';

	private const VERSION = 1;

	private string $id;

	/** @var array<string, mixed> */
	private array $data;

	/** @param array<string, mixed> $data A check of this kind that can run. */
	public function __construct( string $id, array $data ) {
		$this->id   = $id;
		$this->data = $data;
	}

	/** @return array<self> Those that a post type has, by id. */
	public static function of( string $post_type ): array {
		$tasks = array();
		foreach ( Registrar::running() as $entry => $data ) {
			if ( 'task' === $data['kind'] && in_array( $post_type, $data['post_types'], true ) ) {
				$tasks[ $entry->id ] = new self( $entry->id, $data );
			}
		}
		return $tasks;
	}

	/** @return array<string, mixed> As Compiler takes it. */
	public function part(): array {
		return array(
			'scope'             => 'editor',
			'title'             => $this->data['task'],
			/* translators: 1: A task, such as "Legal has read this". 2: One or more roles. */
			'error_msg'         => sprintf( __( '"%1$s" must be ticked, by: %2$s.', 'validation-api-settings' ), $this->data['task'], $this->role_names() ),
			'validate_callback' => fn( $context ) => (bool) $this->valid_tick( $context->post_id, fn() => Fingerprint::of_post( $context->post, $context->meta( 'footnotes' ) ) ),
		);
	}

	/**
	 * Stores the old ticks of a post with today's hash, while the post is still the one that they were given for.
	 *
	 * @param int $post_id A post that is about to change.
	 */
	public static function upgrade_ticks( $post_id ): void {
		$post_id = (int) $post_id;
		foreach ( preg_filter( '/^' . self::PREFIX . '/', '', array_keys( (array) get_post_meta( $post_id ) ) ) as $id ) {
			$task  = new self( $id, array() );
			$ticks = $task->ticks( $post_id );
			if ( $ticks !== $task->stored_ticks( $post_id ) ) {
				$task->store( $post_id, $ticks );
			}
		}
	}

	public function may_tick(): bool {
		return (bool) array_intersect( wp_get_current_user()->roles, $this->data['roles'] );
	}

	/**
	 * A tick of unsaved changes leaves the tick of the stored post, since the changes may never be saved.
	 *
	 * @param string|null $hash The fingerprint of what is ticked. Null takes all ticks back.
	 */
	public function tick( WP_Post $post, ?string $hash ): bool {
		if ( null === $hash ) {
			return ! $this->ticks( $post->ID ) || delete_post_meta( $post->ID, self::PREFIX . $this->id );
		}
		$stored = Fingerprint::of_post( $post, get_post_meta( $post->ID, 'footnotes', true ) );
		$ticks  = array_filter( $this->ticks( $post->ID ), fn( $tick ) => $stored === $tick['hash'] && $hash !== $stored );
		$new    = array(
			'user' => get_current_user_id(),
			'time' => time(),
			'hash' => $hash,
		);
		return $this->store( $post->ID, array( $new, ...array_values( $ticks ) ) );
	}

	/**
	 * @param Closure(): string $hash Gives the fingerprint of what the editor holds.
	 * @return array<string, mixed> For the editor.
	 */
	public function state( int $post_id, Closure $hash ): array {
		$valid = $this->valid_tick( $post_id, $hash );
		$tick  = $valid ?? $this->ticks( $post_id )[0] ?? null;
		/* translators: %s: One or more roles. */
		$note = sprintf( __( 'Who can tick this: %s.', 'validation-api-settings' ), $this->role_names() );
		if ( $tick ) {
			$user = get_userdata( $tick['user'] );
			$name = $user ? wp_validation_get_text( $user->display_name ) : __( 'a deleted user', 'validation-api-settings' );
			/* translators: 1: A date. 2: A time of day. */
			$when = sprintf( __( '%1$s at %2$s', 'validation-api-settings' ), wp_date( get_option( 'date_format' ), $tick['time'] ), wp_date( get_option( 'time_format' ), $tick['time'] ) );
			/* translators: 1: A person's name. 2: A date and a time. */
			$note = $valid ? sprintf( __( 'Ticked by %1$s on %2$s.', 'validation-api-settings' ), $name, $when ) : sprintf( __( 'The post has changed since %1$s ticked this on %2$s.', 'validation-api-settings' ), $name, $when ) . " $note";
		}
		return array(
			'id'        => $this->id,
			'label'     => $this->data['task'],
			'note'      => $note,
			'isDone'    => (bool) $valid,
			'mayTick'   => $this->may_tick(),
			'mayChange' => $tick && $this->data['lapses'],
		);
	}

	public function role_names(): string {
		return Range::listing( wp_array_slice_assoc( Roles::names(), $this->data['roles'] ) );
	}

	/**
	 * @param Closure(): string $hash Gives the fingerprint of the post.
	 * @return Tick|null
	 */
	private function valid_tick( int $post_id, Closure $hash ): ?array {
		$ticks = $this->ticks( $post_id );
		return $ticks && $this->data['lapses'] ? array_column( $ticks, null, 'hash' )[ $hash() ] ?? null : $ticks[0] ?? null;
	}

	/** @param list<Tick> $ticks The newest first. */
	private function store( int $post_id, array $ticks ): bool {
		$record = array(
			'version' => self::VERSION,
			'post'    => $post_id,
			'ticks'   => $ticks,
		);
		update_post_meta( $post_id, self::PREFIX . $this->id, (string) wp_json_encode( $record ) );
		return $this->stored_ticks( $post_id ) === $ticks;
	}

	/** @return list<Tick> The newest first. One from before 1.2.0 has today's hash if it fits the stored post. */
	private function ticks( int $post_id ): array {
		$ticks = $this->stored_ticks( $post_id );
		foreach ( $ticks as $index => $tick ) {
			$ticks[ $index ]['hash'] = Fingerprint::upgrade( $tick['hash'], $post_id );
		}
		return $ticks;
	}

	/** @return list<Tick> The newest first. A record that was copied from another post has none. */
	private function stored_ticks( int $post_id ): array {
		// Asking for the one key would tell the gates that a meta box may be about to store it.
		$text   = $post_id ? get_post_meta( $post_id )[ self::PREFIX . $this->id ][0] ?? '' : '';
		$record = is_string( $text ) ? json_decode( $text, true ) : null;
		$ticks  = is_array( $record ) && ( $record['post'] ?? null ) === $post_id && is_array( $record['ticks'] ?? null ) ? $record['ticks'] : array();
		return array_values( array_filter( $ticks, fn( $tick ) => is_array( $tick ) && is_int( $tick['user'] ?? null ) && is_int( $tick['time'] ?? null ) && is_string( $tick['hash'] ?? null ) ) );
	}
}
