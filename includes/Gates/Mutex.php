<?php
/**
 * Makes the requests that save one post take turns.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

defined( 'ABSPATH' ) || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- The functions for options read before they write, so two requests could both win.

/**
 * A row in the options table, as core's updater uses, which is there only while a request saves the post.
 *
 * No save fails over it. A request whose predecessor takes too long, or was killed, takes the lock over.
 *
 * @internal
 */
final class Mutex {

	public const PREFIX = '_wp_validation_saving_';

	/** How long a request may hold the lock before the next one takes it over. */
	public const SECONDS = 10;

	private const MICROSECONDS_BETWEEN_TRIES = 50000;

	/**
	 * The tokens of the locks that this request holds. It would wait for those in vain.
	 *
	 * @var array<string, true>
	 */
	private static array $own_tokens = array();

	private string $name;

	/** The row's value while this holds the lock: the time, a space and a random id. */
	private ?string $token = null;

	public function __construct( int $post_id ) {
		$this->name = self::PREFIX . $post_id;
	}

	public function acquire(): void {
		global $wpdb;
		$give_up_at = time() + 2 * self::SECONDS;
		while ( true ) {
			$token  = time() . ' ' . wp_generate_uuid4();
			$is_won = $wpdb->query( $wpdb->prepare( "INSERT IGNORE INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, %s, 'off')", $this->name, $token ) );
			if ( false === $is_won ) {
				return;
			}
			if ( $is_won || $this->take_over( $token ) || time() >= $give_up_at ) {
				break;
			}
			usleep( self::MICROSECONDS_BETWEEN_TRIES );
		}
		$this->token                = $token;
		self::$own_tokens[ $token ] = true;
	}

	/** Whether another request may have saved the post since this one's turn began. */
	public function was_taken_over(): bool {
		return null !== $this->token && $this->holder() !== $this->token;
	}

	public function release(): void {
		global $wpdb;
		if ( null !== $this->token ) {
			$wpdb->query( $wpdb->prepare( "DELETE FROM $wpdb->options WHERE option_name = %s AND option_value = %s", $this->name, $this->token ) );
			unset( self::$own_tokens[ $this->token ] );
			$this->token = null;
		}
	}

	private function take_over( string $token ): bool {
		global $wpdb;
		$holder = $this->holder();
		if ( null === $holder || ( ! isset( self::$own_tokens[ $holder ] ) && abs( time() - (int) $holder ) < self::SECONDS ) ) {
			return false;
		}
		return (bool) $wpdb->query( $wpdb->prepare( "UPDATE $wpdb->options SET option_value = %s WHERE option_name = %s AND option_value = %s", $token, $this->name, $holder ) );
	}

	private function holder(): ?string {
		global $wpdb;
		return $wpdb->get_var( $wpdb->prepare( "SELECT option_value FROM $wpdb->options WHERE option_name = %s", $this->name ) );
	}
}
