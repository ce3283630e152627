<?php
/**
 * What the three registries share.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

use InvalidArgumentException;

defined( 'ABSPATH' ) || exit;

/**
 * Holds checks by address. A scope differs only in what its address is made of.
 *
 * @since 1.0.0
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

	/**
	 * Gets the scope's one registry.
	 *
	 * @since 1.0.0
	 *
	 * @return static
	 */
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
		$found = isset( $this->checks[ implode( "\0", $address ) ] );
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
		self::invite();
		// Sorting isn't stable before PHP 8.
		$groups = array();
		foreach ( array_filter( array_map( array( self::class, 'current' ), $this->checks ) ) as $check ) {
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
		$notice = static fn( string $cause ) => self::notice( $caller, $address, $cause );

		try {
			$address = Arguments::address( static::SCOPE, $address, $args );
			$given   = Arguments::with_defaults( $args );
			$args    = $this->filter_args( $given, $address );
			if ( ! $this->should_register( $address, $args ) ) {
				return false;
			}
			Arguments::report_unknown( array_intersect_key( $given, (array) $args ), $notice );
			$check = new Check( static::SCOPE, $address, Arguments::normalize( static::SCOPE, (string) end( $address ), $args, $notice ) );
		} catch ( InvalidArgumentException $error ) {
			$notice( $error->getMessage() );
			return false;
		}

		$earlier = $this->checks[ implode( "\0", $address ) ] ?? null;
		if ( $earlier && $earlier->id !== $check->id ) {
			/* translators: 1, 2: Check ids, such as acme/alt_text. */
			$notice( sprintf( __( '%1$s replaces %2$s.', 'validation-api' ), $check->id, $earlier->id ) );
		}
		$this->checks[ implode( "\0", $address ) ] = $check;

		$this->announce( $check );
		return true;
	}

	/** @param list<string> $address The check's address. */
	protected function find( array $address ): ?Check {
		self::invite();
		$check = $this->checks[ implode( "\0", $address ) ] ?? null;
		return $check ? self::current( $check ) : null;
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

	private static function invite(): void {
		if ( did_action( 'init' ) && ! doing_action( 'init' ) && ! doing_action( 'wp_validation_pre_get_checks' ) ) {
			/**
			 * Fires each time that checks are about to be read, once `init` is over.
			 *
			 * Register checks here that cost a query to load, so that a visitor's page doesn't pay for them.
			 *
			 * @since 1.1.0
			 */
			do_action( 'wp_validation_pre_get_checks' );
		}
	}

	/** Null while its function gives no rule. */
	private static function current( Check $check ): ?Check {
		try {
			return $check->current();
		} catch ( InvalidArgumentException $error ) {
			self::notice( "wp_register_{$check->scope}_validation_check", $check->address, $error->getMessage() );
			return null;
		}
	}

	/** @param list<mixed> $address The address, as given. */
	private static function notice( string $caller, array $address, string $cause ): void {
		$label = implode( ' / ', array_map( fn( $part ) => is_scalar( $part ) && '' !== $part ? $part : '?', $address ) );
		_doing_it_wrong(
			esc_html( $caller ),
			/* translators: 1: The check's address. 2: What is wrong with it. */
			esc_html( sprintf( __( 'Validation check %1$s: %2$s', 'validation-api' ), $label, $cause ) ),
			'1.0.0'
		);
	}

	/**
	 * @param array<string, mixed> $args    The arguments, with their defaults.
	 * @param list<string>         $address The check's address.
	 * @return mixed
	 */
	private function filter_args( array $args, array $address ) {
		$noun = static::NOUN;

		/**
		 * Filters a check's arguments before it is registered.
		 *
		 * The dynamic portion of the hook name, `$noun`, depends on the scope, and so does the address:
		 *
		 *  - `wp_validation_check_args( $args, $block_type, $name )`
		 *  - `wp_validation_meta_check_args( $args, $post_type, $meta_key, $name )`
		 *  - `wp_validation_editor_check_args( $args, $post_type, $name )`
		 *
		 * @since 1.0.0
		 *
		 * @param array<string, mixed> $args       The arguments, with their defaults. `namespace` is `_namespace` here.
		 * @param string               ...$address The check's address.
		 */
		return apply_filters( "wp_validation_{$noun}_args", $args, ...$address );
	}

	/**
	 * @param list<string> $address The check's address.
	 * @param mixed        $args    The filtered arguments.
	 */
	private function should_register( array $address, $args ): bool {
		$noun = static::NOUN;

		/**
		 * Filters whether a check is registered.
		 *
		 * The dynamic portion of the hook name, `$noun`, depends on the scope, and so does the address:
		 *
		 *  - `wp_validation_should_register_check( true, $block_type, $name, $args )`
		 *  - `wp_validation_should_register_meta_check( true, $post_type, $meta_key, $name, $args )`
		 *  - `wp_validation_should_register_editor_check( true, $post_type, $name, $args )`
		 *
		 * @since 1.0.0
		 *
		 * @param bool                 $register   False leaves the check out, with no notice.
		 * @param string               ...$address The check's address.
		 * @param array<string, mixed> $args       The filtered arguments.
		 */
		return (bool) apply_filters( "wp_validation_should_register_{$noun}", true, ...$address, ...array( $args ) );
	}

	private function announce( Check $check ): void {
		$noun = static::NOUN;

		/**
		 * Fires after a check has been registered.
		 *
		 * The dynamic portion of the hook name, `$noun`, depends on the scope, and so does the address:
		 *
		 *  - `wp_validation_check_registered( $block_type, $name, $args )`
		 *  - `wp_validation_meta_check_registered( $post_type, $meta_key, $name, $args )`
		 *  - `wp_validation_editor_check_registered( $post_type, $name, $args )`
		 *
		 * @since 1.0.0
		 *
		 * @param string               ...$address The check's address.
		 * @param array<string, mixed> $args       The arguments, as they were registered.
		 */
		do_action( "wp_validation_{$noun}_registered", ...$check->address, ...array( $check->config ) );
	}
}
