<?php
/**
 * Registration arguments.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

use Closure;
use InvalidArgumentException;
use ValidationAPI\Markup\Selector;
use ValidationAPI\Rules\Syntax;

defined( 'ABSPATH' ) || exit;

/**
 * Checks and completes a registration's arguments. What can't be mended throws InvalidArgumentException.
 *
 * @internal
 */
final class Arguments {

	private const DEFAULTS = array(
		'error_msg'    => '',
		'warning_msg'  => '',
		'level'        => 'error',
		'priority'     => 10,
		'enabled'      => true,
		'description'  => '',
		'configurable' => true,
		'enforce'      => true,
	);

	/** The arguments that have no default. */
	private const OPTIONAL = array( 'namespace', 'name', 'meta_key', 'title', 'plugin_title', 'help_url', 'rule', 'when', 'unless', 'with_terms', 'without_terms', 'validate_callback' );

	/** Names that other APIs use, and that are spelled nothing like ours. */
	private const SYNONYMS = array(
		'type'     => 'level',
		'severity' => 'level',
		'message'  => 'error_msg',
		'label'    => 'title',
		'callback' => 'validate_callback',
	);

	/** Arguments that have a meaning in one scope only. */
	private const SCOPED = array(
		'attribute'   => 'block',
		'post_types'  => 'block',
		'except'      => 'block',
		'selector'    => 'block',
		'read'        => 'block',
		'fault'       => 'block',
		'placeholder' => 'block',
		'field'       => 'editor',
		'input'       => 'meta',
	);

	/**
	 * @param list<mixed> $address The address, as given.
	 * @param mixed       $args    The arguments, as given.
	 * @return list<string>
	 */
	public static function address( string $scope, array $address, $args ): array {
		self::require_array( $args );
		return array_map( array( self::class, 'text' ), Check::ADDRESS_KEYS[ $scope ], $address );
	}

	/**
	 * @param array<string, mixed> $args The arguments, as given.
	 * @return array<string, mixed>
	 */
	public static function with_defaults( array $args ): array {
		// Only the public functions insist on a namespace. Direct calls on a registry may have none.
		$args += array( '_namespace' => $args['namespace'] ?? 'unknown' );
		unset( $args['namespace'], $args['name'], $args['meta_key'] );
		return array_filter( $args, fn( $value ) => null !== $value ) + self::DEFAULTS;
	}

	/**
	 * @param mixed                  $args   The arguments, after filters.
	 * @param callable(string): void $notice Reports a fault that was mended.
	 * @return array<string, mixed>
	 */
	public static function normalize( string $scope, string $name, $args, callable $notice ): array {
		self::require_array( $args );
		$args += self::DEFAULTS;

		self::text( 'namespace', $args['_namespace'] ?? null );
		self::text( 'error_msg', $args['error_msg'] );
		$args['warning_msg'] = $args['warning_msg'] ? self::text( 'warning_msg', $args['warning_msg'] ) : $args['error_msg'];
		$args['description'] = $args['description'] ? self::text( 'description', $args['description'] ) : '';
		foreach ( array( 'enabled', 'configurable', 'enforce' ) as $flag ) {
			$args[ $flag ] = (bool) $args[ $flag ];
		}

		if ( ! in_array( $args['level'], Check::LEVELS, true ) ) {
			$notice( __( 'level must be error, warning, info or none. Using error.', 'validation-api' ) );
			$args['level'] = 'error';
		}
		if ( ! is_numeric( $args['priority'] ) ) {
			$notice( __( 'priority must be a number. Using 10.', 'validation-api' ) );
			$args['priority'] = 10;
		}
		$args['priority'] = (int) $args['priority'];
		if ( isset( $args['help_url'] ) && ! ( is_string( $args['help_url'] ) && preg_match( '~^https?://\S+$~iD', $args['help_url'] ) ) ) {
			$notice( __( 'help_url must be an http or https address. Leaving it out.', 'validation-api' ) );
			unset( $args['help_url'] );
		}

		foreach ( array( 'title', 'plugin_title' ) as $key ) {
			if ( ! is_string( $args[ $key ] ?? '' ) ) {
				/* translators: %s: An argument's name. */
				$notice( sprintf( __( '%s must be a string. Leaving it out.', 'validation-api' ), $key ) );
			}
			if ( ! is_string( $args[ $key ] ?? null ) || '' === $args[ $key ] ) {
				unset( $args[ $key ] );
			}
		}

		if ( 'meta' === $scope && 'required' === $name && ! isset( $args['rule'] ) && ! isset( $args['validate_callback'] ) ) {
			$args['rule'] = array( 'required' => true );
		}
		foreach ( wp_array_slice_assoc( $args, array_keys( Check::TERM_CONDITIONS ) ) as $key => $terms ) {
			$args[ $key ] = self::terms( $key, $terms );
		}
		return self::logic( $scope, $args );
	}

	/**
	 * Names each argument that nothing reads. One that begins with an underscore is taken for a plugin's own.
	 *
	 * @param array<mixed>           $args   The arguments that the caller gave, and that no filter took away.
	 * @param callable(string): void $notice Reports one.
	 */
	public static function report_unknown( array $args, callable $notice ): void {
		$known = array_merge( array_keys( self::DEFAULTS + self::SCOPED ), self::OPTIONAL );
		foreach ( array_diff( array_keys( $args ), $known ) as $key ) {
			$key = substr( (string) $key, 0, 64 );
			if ( 0 === strpos( $key, '_' ) ) {
				continue;
			}
			$names     = (array) array_combine( $known, $known ) + self::SYNONYMS;
			$distances = array_map( fn( $name ) => levenshtein( strtolower( $key ), $name ), array_keys( $names ) );
			$nearest   = array_values( $names )[ (int) array_search( min( PHP_INT_MAX, ...$distances ), $distances, true ) ];
			/* translators: 1: An unknown argument's name. 2: The known one that is most like it. */
			$notice( sprintf( __( '%1$s is not an argument, and is ignored. Did you mean %2$s?', 'validation-api' ), $key, $nearest ) );
		}
	}

	/**
	 * @param array<string, mixed> $args The arguments.
	 * @return array<string, mixed>
	 */
	private static function logic( string $scope, array $args ): array {
		foreach ( self::SCOPED as $key => $owner ) {
			if ( isset( $args[ $key ] ) && $owner !== $scope ) {
				/* translators: 1: An argument's name. 2: block, meta or editor. */
				throw new InvalidArgumentException( sprintf( __( '%1$s is for %2$s checks only.', 'validation-api' ), $key, $owner ) );
			}
		}
		foreach ( wp_array_slice_assoc( $args, array( 'post_types', 'except' ) ) as $key => $types ) {
			$args[ $key ] = array_map( fn( $type ) => self::text( $key, $type ), array_values( (array) $types ) );
		}
		foreach ( wp_array_slice_assoc( $args, array( 'input', 'selector', 'read', 'fault', 'placeholder' ) ) as $key => $value ) {
			self::text( $key, $value );
		}
		array_map( array( Selector::class, 'parse' ), wp_array_slice_assoc( $args, array( 'selector', 'placeholder' ) ) );
		if ( isset( $args['selector'] ) ) {
			$args['read'] ??= 'text';
		}
		if ( isset( $args['read'] ) && ! self::is_of_markup( $args['read'], isset( $args['selector'] ) ) ) {
			/* translators: %s: The value of an argument. */
			throw new InvalidArgumentException( sprintf( __( 'read cannot be %s. Use text, text:not({selector}), name, tag or @{attribute}.', 'validation-api' ), $args['read'] ) );
		}
		if ( isset( $args['validate_callback'] ) && ! is_callable( $args['validate_callback'] ) ) {
			throw new InvalidArgumentException( __( 'validate_callback is not callable.', 'validation-api' ) );
		}

		$reads = 'block' === $scope ? 'attribute' : 'field';
		if ( 'meta' !== $scope && ( ( isset( $args['rule'] ) && ! isset( $args['read'] ) ) || isset( $args[ $reads ] ) ) ) {
			self::readable( $scope, $reads, $args[ $reads ] ?? null );
		}
		if ( isset( $args['rule'] ) && ! $args['rule'] instanceof Closure ) {
			Syntax::assert_valid( $args['rule'] );
		}
		foreach ( array( 'when', 'unless' ) as $key ) {
			if ( ! is_array( $args[ $key ] ?? array() ) ) {
				/* translators: %s: when or unless. */
				throw new InvalidArgumentException( sprintf( __( '%s must map names to rules.', 'validation-api' ), $key ) );
			}
			foreach ( $args[ $key ] ?? array() as $name => $rule ) {
				self::readable( $scope, $key, $name );
				if ( isset( $args['read'] ) ) {
					self::is_of_markup( $name, isset( $args['selector'] ) );
				}
				Syntax::assert_valid( $rule );
			}
		}
		return $args;
	}

	/**
	 * @param mixed $terms The argument's value.
	 * @return array<string, list<int>>
	 */
	private static function terms( string $key, $terms ): array {
		$ids = array();
		foreach ( (array) $terms as $taxonomy => $given ) {
			$given = array_values( (array) $given );
			if ( ! is_string( $taxonomy ) || ! $given || array_filter( $given, 'is_numeric' ) !== $given ) {
				/* translators: %s: with_terms or without_terms. */
				throw new InvalidArgumentException( sprintf( __( '%s must map taxonomies to lists of term ids.', 'validation-api' ), $key ) );
			}
			$ids[ $taxonomy ] = array_map( 'intval', $given );
		}
		return $ids;
	}

	/** Whether a key reads markup, and not a block's attribute. A wrong one throws. */
	private static function is_of_markup( string $key, bool $has_selector ): bool {
		if ( preg_match( '/^text(?::not\((.*)\))?$/Ds', $key, $found ) ) {
			Selector::parse( $found[1] ?? '*' );
			return true;
		}
		$is_of_element = (bool) preg_match( '/^(name|tag|@[^\s"\'>\/=]+)$/D', $key );
		if ( $is_of_element && ! $has_selector ) {
			/* translators: %s: What a check reads, such as @href. */
			throw new InvalidArgumentException( sprintf( __( '%s needs a selector.', 'validation-api' ), $key ) );
		}
		return $is_of_element;
	}

	/** @param mixed $name The name of an attribute, a meta key or a field. */
	private static function readable( string $scope, string $key, $name ): void {
		$name = self::text( $key, $name );
		if ( 'editor' === $scope && ! preg_match( '/^(title|excerpt|slug|content|anchors|featured_media(:(alt|caption|width|height))?|links:(in|ex)ternal|(terms|blocks):\S+|elements:.+)$/Ds', $name ) ) {
			/* translators: %s: A field's name. */
			throw new InvalidArgumentException( sprintf( __( '%s is not a field. Use title, excerpt, slug, content, featured_media, featured_media:{alt, caption, width or height}, terms:{taxonomy}, blocks:{name}, elements:{selector}, links:internal, links:external or anchors.', 'validation-api' ), $name ) );
		}
		if ( 'editor' === $scope && 0 === strpos( $name, 'elements:' ) ) {
			Selector::parse( substr( $name, strlen( 'elements:' ) ) );
		}
	}

	/** @param mixed $value The argument's value. */
	private static function text( string $key, $value ): string {
		if ( ! is_string( $value ) || '' === trim( $value ) ) {
			/* translators: %s: An argument's name. */
			throw new InvalidArgumentException( sprintf( __( '%s must be a string that is not empty.', 'validation-api' ), 'check_name' === $key ? 'name' : $key ) );
		}
		return $value;
	}

	/**
	 * @param mixed $args The arguments.
	 * @phpstan-assert array<string, mixed> $args
	 */
	private static function require_array( $args ): void {
		if ( ! is_array( $args ) ) {
			throw new InvalidArgumentException( __( 'the arguments must be an array.', 'validation-api' ) );
		}
	}
}
