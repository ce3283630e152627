<?php
/**
 * What the three registries share.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

use InvalidArgumentException;

/**
 * Holds checks by address. A scope differs only in what its address is made of.
 */
abstract class AbstractRegistry {

	/** The scope's name. */
	protected const SCOPE = '';

	/** What the scope's hooks call a check. */
	protected const NOUN = '';

	/** @var array<string, static> */
	private static array $instances = array();

	/** @var array<string, Check> */
	private array $checks = array();

	final private function __construct() {}

	/** @return static */
	public static function get_instance() {
		return self::$instances[ static::class ] ??= new static();
	}

	/**
	 * @internal
	 * @param mixed $target The function's first argument.
	 * @param mixed $args   Its second.
	 */
	public function register_from_function( string $caller, $target, $args ): bool {
		$given   = is_array( $args ) ? $args : array();
		$address = array( $target, $given['name'] ?? null );
		if ( 'meta' === static::SCOPE ) {
			array_splice( $address, 1, 0, array( $given['meta_key'] ?? null ) );
		}
		if ( is_array( $args ) ) {
			$args['_namespace'] = $args['namespace'] ?? null;
		}
		return $this->add( $caller, $address, $args );
	}

	/**
	 * @internal
	 * @param list<string> $address The check's address.
	 */
	public function remove( array $address ): bool {
		$found = null !== $this->find( $address );
		unset( $this->checks[ implode( "\0", $address ) ] );
		return $found;
	}

	/**
	 * Lists the checks by priority, then by order of registration.
	 *
	 * @internal
	 * @return list<Check>
	 */
	public function checks(): array {
		// Sorting isn't stable before PHP 8.
		$groups = array();
		foreach ( $this->checks as $check ) {
			$groups[ $check->config['priority'] ][] = $check;
		}
		ksort( $groups );
		return array_merge( ...$groups );
	}

	/**
	 * @param list<mixed> $address The address, as given.
	 * @param mixed       $args    The arguments, as given.
	 */
	protected function add( string $caller, array $address, $args ): bool {
		$label  = implode( ' / ', array_map( fn( $part ) => is_scalar( $part ) && '' !== $part ? $part : '?', $address ) );
		$notice = static function ( string $cause ) use ( $caller, $label ): void {
			_doing_it_wrong(
				esc_html( $caller ),
				/* translators: 1: The check's target and name. 2: What is wrong with it. */
				esc_html( sprintf( __( 'Validation check %1$s: %2$s', 'validation-api' ), $label, $cause ) ),
				'1.0.0'
			);
		};

		try {
			$address = Arguments::address( static::SCOPE, $address, $args );
			$given   = Arguments::with_defaults( $args );
			$args    = apply_filters( 'wp_validation_' . static::NOUN . '_args', $given, ...$address );
			if ( ! apply_filters( 'wp_validation_should_register_' . static::NOUN, true, ...$address, ...array( $args ) ) ) {
				return false;
			}
			Arguments::report_unknown( array_intersect_key( $given, (array) $args ), $notice );
			$check = new Check( static::SCOPE, $address, Arguments::normalize( static::SCOPE, (string) end( $address ), $args, $notice ) );
		} catch ( InvalidArgumentException $error ) {
			$notice( $error->getMessage() );
			return false;
		}

		$earlier = $this->find( $address );
		if ( $earlier && $earlier->id !== $check->id ) {
			/* translators: 1, 2: Check ids, such as acme/alt_text. */
			$notice( sprintf( __( '%1$s replaces %2$s.', 'validation-api' ), $check->id, $earlier->id ) );
		}
		$this->checks[ implode( "\0", $address ) ] = $check;

		do_action( 'wp_validation_' . static::NOUN . '_registered', ...$address, ...array( $check->config ) );
		return true;
	}

	/** @param list<string> $address The check's address. */
	protected function find( array $address ): ?Check {
		return $this->checks[ implode( "\0", $address ) ] ?? null;
	}

	/** @return array<string, mixed> */
	protected function nested(): array {
		return Checks::nest( $this->checks(), fn( Check $check ) => $check->config );
	}

	/** @param list<string> $address The check's address. */
	protected function effective_level( array $address ): string {
		$check = $this->find( $address );
		return $check ? $check->level() : 'none';
	}
}
