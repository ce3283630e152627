<?php
/**
 * The checks as one request sees them.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Scan;

use ValidationAPISettings\Own\Registrar;

defined( 'ABSPATH' ) || exit;

/**
 * A hash of each check in which the server can find an error or a warning, by post type.
 *
 * @internal
 * @phpstan-import-type Stored from State
 */
final class CheckSet {

	/** What a check says or how it is listed. These follow the user's language, and decide no result. */
	private const WORDING = array( 'title', 'plugin_title', 'description', 'error_msg', 'warning_msg', 'help_url', 'configurable', 'enforce', 'level' );

	/**
	 * By post type and then by the check's id, both sorted.
	 *
	 * @var array<string, array<string, string>>
	 */
	private array $hashes;

	/** @param array<string, array<string, string>> $hashes By post type and id. */
	private function __construct( array $hashes ) {
		$this->hashes = array_filter( $hashes );
	}

	public static function current(): self {
		return new self( Coverage::as_site( fn() => self::read() ) );
	}

	/** Names the kind of this request, by all that plugins commonly look at before they register a check. */
	public static function request_kind(): string {
		$facts = array(
			is_admin() ? $GLOBALS['pagenow'] ?? 'admin' : '',
			wp_doing_cron() ? 'cron' : '',
			defined( 'WP_CLI' ) ? 'cli' : '',
			determine_locale(),
		);
		return implode( ' ', array_filter( array_merge( $facts, wp_get_current_user()->roles ) ) );
	}

	public function digest(): string {
		return self::hash( $this->hashes );
	}

	/** @return array<string, string> By post type. */
	public function signatures( string $salt ): array {
		return array_map( fn( array $checks ) => self::hash( array( $salt, $checks ) ), $this->hashes );
	}

	/** @return array<string, list<string>> For each post type, a short key for each of its checks. */
	public function keys(): array {
		return array_map( fn( array $checks ) => array_map( array( self::class, 'key' ), array_keys( $checks ) ), $this->hashes );
	}

	/** @param Stored $state Says which checks the report covers. */
	public function covered( array $state ): self {
		$hashes = array();
		foreach ( $this->hashes as $type => $checks ) {
			$hashes[ $type ] = array_diff_key( $checks, array_flip( $this->left_out( $state, (string) $type ) ) );
		}
		return new self( $hashes );
	}

	/**
	 * @param Stored $state Says which checks the report covers.
	 * @return list<string> The ids of a post type's other checks.
	 */
	public function left_out( array $state, string $type ): array {
		$is_left_out = fn( string $id ) => ! in_array( self::key( $id ), (array) ( $state['checks'][ $type ] ?? array() ), true );
		return array_values( array_filter( array_keys( $this->hashes[ $type ] ?? array() ), $is_left_out ) );
	}

	/** @return list<string> */
	public function types(): array {
		return array_map( 'strval', array_keys( $this->hashes ) );
	}

	/** @return array<string, array<string, string>> */
	private static function read(): array {
		$types   = get_post_types( array( 'show_ui' => true ) ) + get_post_types( array( '_builtin' => false ) ) + array_flip( array( 'wp_template', 'wp_template_part' ) );
		$site    = array( VALIDATION_API_VERSION, get_stylesheet(), get_locale(), wp_parse_url( home_url(), PHP_URL_HOST ) );
		$lapsing = self::lapsing_tasks();
		$hashes  = array();
		foreach ( array_diff( array_keys( $types ), array( 'attachment' ) ) as $type ) {
			// One id may be registered for several blocks or keys.
			$listings = array();
			foreach ( wp_validation_get_checks( (string) $type ) as $check ) {
				if ( $check['server'] && 'info' !== $check['effective_level'] ) {
					$facts                      = array_diff_key( $check, array_flip( self::WORDING ) );
					$listings[ $check['id'] ][] = wp_json_encode( array( $facts, in_array( $check['name'], $lapsing, true ) ) );
				}
			}
			ksort( $listings, SORT_STRING );
			foreach ( $listings as $id => $each ) {
				sort( $each );
				$hashes[ (string) $type ][ (string) $id ] = self::hash( array( $type, $site, $each ) );
			}
		}
		ksort( $hashes );
		return $hashes;
	}

	/**
	 * A task is decided by a callback, so its listing doesn't say whether it lapses.
	 *
	 * @return list<string> The names of the checks.
	 */
	private static function lapsing_tasks(): array {
		$names = array();
		foreach ( Registrar::running() as $entry => $data ) {
			if ( ! empty( $data['lapses'] ) ) {
				$names[] = $entry->name();
			}
		}
		return $names;
	}

	/** The keys are in an option that every request loads, so they are short. */
	private static function key( string $id ): string {
		return hash( 'crc32b', $id );
	}

	/** @param array<mixed> $value Anything that has JSON. */
	private static function hash( array $value ): string {
		return substr( md5( (string) wp_json_encode( $value ) ), 0, 12 );
	}
}
