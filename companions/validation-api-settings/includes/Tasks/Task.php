<?php
/**
 * A task to tick.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use Closure;
use ValidationAPI\Validation\Context;
use ValidationAPISettings\Own\Entry;
use ValidationAPISettings\Own\Range;
use ValidationAPISettings\Own\Registrar;
use ValidationAPISettings\Roles;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Decides whether a post's tick holds, and gives and takes back ticks.
 *
 * @internal
 * @phpstan-import-type Tick from Ticks
 */
final class Task {

	private string $id;
	private Ticks $ticks;

	/** @var array<string, mixed> */
	private array $data;

	/** @param array<string, mixed> $data A check of this kind that can run. */
	public function __construct( string $id, array $data ) {
		$this->id    = $id;
		$this->data  = $data;
		$this->ticks = new Ticks( $id );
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
			'validate_callback' => fn( Context $context ) => $this->check( $context ),
		);
	}

	public function may_tick(): bool {
		return (bool) array_intersect( wp_get_current_user()->roles, $this->data['roles'] );
	}

	/**
	 * A tick of unsaved changes leaves the tick of the stored post, since the changes may never be saved.
	 *
	 * @param string $hash The fingerprint of what is ticked.
	 */
	public function tick( WP_Post $post, string $hash ): bool {
		$stored = Fingerprint::of_post( $post, get_post_meta( $post->ID, 'footnotes', true ) );
		$ticks  = array_filter( $this->ticks->of( $post->ID ), fn( $tick ) => $stored === $tick['hash'] && $hash !== $stored );
		$new    = array(
			'user' => get_current_user_id(),
			'time' => time(),
			'hash' => $hash,
		);
		return $this->ticks->store( $post->ID, array( $new, ...array_values( $ticks ) ) );
	}

	/** Takes all ticks back. WordPress checks nothing when a scheduled post's time comes, so that becomes a draft now. */
	public function withdraw( WP_Post $post ): bool {
		if ( ! $this->ticks->of( $post->ID ) ) {
			return true;
		}
		$withdrawal = array(
			'user'        => get_current_user_id(),
			'time'        => time(),
			'unscheduled' => false,
		);
		if ( ! $this->ticks->store( $post->ID, array(), $withdrawal ) ) {
			return false;
		}
		foreach ( array_filter( self::scheduled_versions( $post ), fn( $version ) => $this->is_error_in( $version ) ) as $version ) {
			if ( ! self::unschedule( $version ) || ! $this->ticks->store( $version->ID, array(), array( 'unscheduled' => true ) + $withdrawal ) ) {
				return false;
			}
		}
		return true;
	}

	/**
	 * @param Closure(): string $hash Gives the fingerprint of what the editor holds.
	 * @return array<string, mixed> For the editor.
	 */
	public function state( int $post_id, Closure $hash ): array {
		$valid = $this->valid_tick( $post_id, $hash );
		return array(
			'id'            => $this->id,
			'label'         => $this->data['task'],
			'note'          => $this->note( $post_id, $valid ),
			'isDone'        => (bool) $valid,
			'mayTick'       => $this->may_tick(),
			'mayChange'     => $this->data['lapses'] && $this->ticks->of( $post_id ),
			'isUnscheduled' => $this->is_unscheduled( $post_id ),
		);
	}

	public function role_names(): string {
		return Range::listing( wp_array_slice_assoc( Roles::names(), $this->data['roles'] ) );
	}

	/**
	 * A live post that is older than the task inherits its error, and so can be edited. Once it has had a tick, the error
	 * is about its present text, so that a writer can't change the text after the tick was taken back.
	 *
	 * @return bool|array{subject: string}
	 */
	private function check( Context $context ) {
		$hash = fn() => Fingerprint::of_post( $context->post, $context->meta( 'footnotes' ) );
		if ( $this->valid_tick( $context->post_id, $hash ) ) {
			return true;
		}
		return $this->ticks->were_given( $context->post_id ) ? array( 'subject' => $hash() ) : false;
	}

	/**
	 * @param Closure(): string $hash Gives the fingerprint of the post.
	 * @return Tick|null
	 */
	private function valid_tick( int $post_id, Closure $hash ): ?array {
		$ticks = $this->ticks->of( $post_id );
		return $ticks && $this->data['lapses'] ? array_column( $ticks, null, 'hash' )[ $hash() ] ?? null : $ticks[0] ?? null;
	}

	private function is_unscheduled( int $post_id ): bool {
		return ! empty( $this->ticks->withdrawal( $post_id )['unscheduled'] ) && 'draft' === get_post_status( $post_id );
	}

	/** @return array<WP_Post> The post if it is scheduled, and its scheduled working copies, which may have gone by its tick. */
	private static function scheduled_versions( WP_Post $post ): array {
		$query  = array(
			'post_type'   => $post->post_type,
			'post_status' => 'future',
			'fields'      => 'ids',
			'numberposts' => -1,
		);
		$is_its = fn( int $id ) => in_array( $post->ID, array( $id, wp_validation_get_original_post( $id )->ID ?? null ), true );
		return array_filter( array_map( 'get_post', array_filter( get_posts( $query ), $is_its ) ) );
	}

	/** Whether the task applies to the post, and would have stopped someone from scheduling it. */
	private function is_error_in( WP_Post $post ): bool {
		$result = wp_validation_inspect_post( $post->ID );
		$issues = wp_list_filter( is_wp_error( $result ) ? array() : $result['issues'], array( 'id' => Entry::OWNER . '/' . Entry::name_of( $this->id ) ) );
		return $issues && in_array( 'error', array_merge( array_column( $issues, 'level' ), array_values( $this->data['role_levels'] ) ), true );
	}

	/** The post keeps its date. Its text is not this user's, so kses must leave that alone. */
	private static function unschedule( WP_Post $post ): bool {
		kses_remove_filters();
		$id = wp_update_post(
			array(
				'ID'          => $post->ID,
				'post_status' => 'draft',
			)
		);
		kses_init();
		return (bool) $id;
	}

	/** @param Tick|null $valid The tick that holds. */
	private function note( int $post_id, ?array $valid ): string {
		if ( $valid ) {
			/* translators: 1: A person's name. 2: A date and a time. */
			return self::by_whom( __( 'Ticked by %1$s on %2$s.', 'validation-api-settings' ), $valid );
		}
		$lapsed     = $this->ticks->of( $post_id )[0] ?? null;
		$withdrawal = $this->ticks->withdrawal( $post_id );
		$sentences  = array();
		if ( $lapsed ) {
			/* translators: 1: A person's name. 2: A date and a time. */
			$sentences[] = self::by_whom( __( 'The post has changed since %1$s ticked this on %2$s.', 'validation-api-settings' ), $lapsed );
		} elseif ( $withdrawal ) {
			/* translators: 1: A person's name. 2: A date and a time. */
			$sentences[] = self::by_whom( __( '%1$s took the tick back on %2$s.', 'validation-api-settings' ), $withdrawal );
		}
		if ( $this->is_unscheduled( $post_id ) ) {
			$sentences[] = __( 'The post is no longer scheduled.', 'validation-api-settings' );
		}
		/* translators: %s: One or more roles. */
		$sentences[] = sprintf( __( 'Who can tick this: %s.', 'validation-api-settings' ), $this->role_names() );
		return implode( ' ', $sentences );
	}

	/**
	 * @param string                      $format A sentence with a place for a name, and one for a date and time.
	 * @param array{user: int, time: int} $act    Who did something, and when.
	 */
	private static function by_whom( string $format, array $act ): string {
		$user = get_userdata( $act['user'] );
		$name = $user ? wp_validation_get_text( $user->display_name ) : __( 'a deleted user', 'validation-api-settings' );
		/* translators: 1: A date. 2: A time of day. */
		$when = sprintf( __( '%1$s at %2$s', 'validation-api-settings' ), wp_date( get_option( 'date_format' ), $act['time'] ), wp_date( get_option( 'time_format' ), $act['time'] ) );
		return sprintf( $format, $name, $when );
	}
}
