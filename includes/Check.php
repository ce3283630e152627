<?php
/**
 * One registered check.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

use Closure;
use InvalidArgumentException;
use ValidationAPI\Audit\Batch;
use ValidationAPI\Content\Supports;
use ValidationAPI\Markup\Selector;
use ValidationAPI\Rules\Syntax;

defined( 'ABSPATH' ) || exit;

/**
 * A check of any scope, with arguments that are known to be sound.
 *
 * @internal
 */
final class Check {

	public const LEVELS = array( 'error', 'warning', 'info', 'none' );

	/** The most severe first. */
	public const ISSUE_LEVELS = array( 'error', 'warning', 'info' );

	public const ADDRESS_KEYS = array(
		'block'  => array( 'block_type', 'check_name' ),
		'meta'   => array( 'post_type', 'meta_key', 'check_name' ),
		'editor' => array( 'post_type', 'check_name' ),
	);

	/** Whether the post must have one of the terms that each of these arguments names. */
	public const TERM_CONDITIONS = array(
		'with_terms'    => true,
		'without_terms' => false,
	);

	public string $scope;
	public string $name;
	public string $id;
	public ?string $meta_key;
	public ?Selector $selector;

	/** Whether it looks at a block's markup, in the elements of its selector or as a whole. */
	public bool $reads_markup;

	/** @var list<string> */
	public array $address;

	/** @var array<string, mixed> */
	public array $config;

	/**
	 * Each is a taxonomy, some ids, and whether the post must have one of them or none.
	 *
	 * @var list<array{string, list<int>, bool}>
	 */
	public array $term_conditions = array();

	/**
	 * @param list<string>         $address The address.
	 * @param array<string, mixed> $config  Normalised arguments.
	 */
	public function __construct( string $scope, array $address, array $config ) {
		$this->scope    = $scope;
		$this->address  = $address;
		$this->config   = $config;
		$this->name     = (string) end( $address );
		$this->id       = $config['_namespace'] . '/' . $this->name;
		$this->meta_key = 'meta' === $scope ? $address[1] : null;
		$this->selector = isset( $config['selector'] ) ? Selector::parse( $config['selector'] ) : null;

		$this->reads_markup = isset( $config['read'] );
		foreach ( self::TERM_CONDITIONS as $key => $is_wanted ) {
			foreach ( $config[ $key ] ?? array() as $taxonomy => $ids ) {
				$this->term_conditions[] = array( $taxonomy, $ids, $is_wanted );
			}
		}
	}

	/**
	 * The check with its rule as it is now, where a function gives that.
	 *
	 * @throws InvalidArgumentException If the function gives no rule.
	 */
	public function current(): self {
		if ( ! ( $this->config['rule'] ?? null ) instanceof Closure ) {
			return $this;
		}
		$check                 = clone $this;
		$check->config['rule'] = $this->config['rule']();
		Syntax::assert_valid( $check->config['rule'] );
		return $check;
	}

	/** The level after overrides. */
	public function level(): string {
		$registered = $this->config['level'];
		if ( 'none' === $registered ) {
			return $registered;
		}

		/**
		 * Filters a check's level.
		 *
		 * It doesn't fire for a check that is registered as `none`. A result that is no level is ignored.
		 *
		 * @since 1.0.0
		 * @since 1.1.0 Added the level `info`, and `namespace` and `name` in the context.
		 *
		 * @param string               $level   `error`, `warning`, `info` or `none`.
		 * @param array<string, mixed> $context {
		 *     Which check it is, as registered: a wildcard stays '*'.
		 *
		 *     @type string $scope      `block`, `meta` or `editor`.
		 *     @type string $namespace  The check's namespace.
		 *     @type string $name       The check's name.
		 *     @type string $check_name The same as `name`.
		 *     @type string $block_type For a block check.
		 *     @type string $post_type  For a meta or editor check.
		 *     @type string $meta_key   For a meta check.
		 * }
		 */
		$level = apply_filters( 'wp_validation_check_level', $registered, $this->context() );
		$level = in_array( $level, self::LEVELS, true ) ? $level : $registered;
		// Asking for the user before `init` would settle who it is before other plugins have had their say.
		if ( 'none' === $level || Batch::$is_running || ! did_action( 'init' ) || ! is_user_logged_in() ) {
			return $level;
		}

		/**
		 * Filters a check's level for the user who is writing or saving.
		 *
		 * It doesn't fire for a check that is off, or in an audit, whose result is the same whoever runs it.
		 *
		 * @since 1.1.0
		 *
		 * @param string               $level   The site's level: `error`, `warning` or `info`. The result may also be `none`.
		 * @param array<string, mixed> $context Which check it is, as for `wp_validation_check_level`.
		 * @param \WP_User             $user    The current user.
		 */
		$own = apply_filters( 'wp_validation_user_check_level', $level, $this->context(), wp_get_current_user() );
		return in_array( $own, self::LEVELS, true ) ? $own : $level;
	}

	/** Whether its errors also stop the current user from saving a post with a gated status that isn't live. */
	public function stops_submission(): bool {
		/**
		 * Filters whether a check's errors stop a submission: a save with a gated status that isn't live, such as Pending.
		 *
		 * Return false for an error that only the reviewer can fix. It still stops the post from going live.
		 *
		 * @since 1.2.0
		 *
		 * @param bool                 $stops   True by default.
		 * @param array<string, mixed> $context Which check it is, as for `wp_validation_check_level`.
		 * @param \WP_User             $user    The user who is saving.
		 */
		return (bool) apply_filters( 'wp_validation_check_stops_submission', true, $this->context(), wp_get_current_user() );
	}

	public function runs_on_server(): bool {
		return isset( $this->config['rule'] ) || isset( $this->config['validate_callback'] );
	}

	public function applies_to( string $post_type ): bool {
		if ( 'block' === $this->scope ) {
			return post_type_supports( $post_type, 'editor' ) && in_array( $post_type, $this->config['post_types'] ?? array( $post_type ), true );
		}
		$is_wildcard = '*' === $this->address[0];
		if ( $is_wildcard ? ! Supports::wildcard( $post_type ) : $post_type !== $this->address[0] ) {
			return false;
		}
		if ( null !== $this->meta_key ) {
			return ! $is_wildcard || Supports::meta( $post_type, $this->meta_key );
		}
		return ! array_filter( $this->fields(), fn( $field ) => ! $this->reaches( $post_type, $field ) );
	}

	public function applies_to_block( string $name ): bool {
		return $name === $this->address[0] || ( '*' === $this->address[0] && ! in_array( $name, $this->config['except'] ?? array(), true ) );
	}

	/**
	 * The meta keys that it names, as its own or in a condition.
	 *
	 * @return list<string>
	 */
	public function meta_keys(): array {
		return null === $this->meta_key ? array() : array( $this->meta_key, ...$this->condition_names() );
	}

	/** Whether it may also stop a writer. A check that names pages reports on their excerpt even where no editor has a box for it. */
	public function applies_to_writers( string $post_type ): bool {
		return $this->applies_to( $post_type ) && ( post_type_supports( $post_type, 'excerpt' ) || ! in_array( 'excerpt', $this->fields(), true ) );
	}

	/** Whether the check may read a field of this post type. */
	public function reaches( string $post_type, string $field ): bool {
		return Supports::field( $post_type, $field, 'block' === $this->scope ? ! isset( $this->config['post_types'] ) : '*' === $this->address[0] );
	}

	/**
	 * What listings show of the check. Never its callback.
	 *
	 * @return array<string, mixed>
	 */
	public function describe(): array {
		$shown = array( 'level', 'title', 'plugin_title', 'description', 'error_msg', 'warning_msg', 'priority', 'enabled', 'configurable', '_namespace', 'enforce', 'help_url', 'attribute', 'field', 'input', 'post_types', 'except', 'selector', 'read', 'fault', 'placeholder', 'rule', 'when', 'unless', 'with_terms', 'without_terms' );
		$named = $this->config + array( 'plugin_title' => Namespaces::title( $this->config['_namespace'] ) );
		return array(
			'id'     => $this->id,
			'server' => $this->runs_on_server(),
		) + array_filter( wp_array_slice_assoc( $named, $shown ), fn( $value, $key ) => array() !== $value || 'post_types' === $key, ARRAY_FILTER_USE_BOTH );
	}

	/**
	 * The description with the address and the effective level, for flat lists.
	 *
	 * @return array<string, mixed>
	 */
	public function summary(): array {
		return $this->context() + $this->describe() + array( 'effective_level' => $this->level() );
	}

	/** @return list<string> The fields that an editor check declares. */
	private function fields(): array {
		return 'editor' === $this->scope ? array_values( array_filter( array( $this->config['field'] ?? null, ...$this->condition_names() ) ) ) : array();
	}

	/** @return list<string> */
	private function condition_names(): array {
		return array_map( 'strval', array_keys( ( $this->config['when'] ?? array() ) + ( $this->config['unless'] ?? array() ) ) );
	}

	/** @return array<string, mixed> */
	private function context(): array {
		$context = array(
			'scope'     => $this->scope,
			'namespace' => $this->config['_namespace'],
			'name'      => $this->name,
		);
		foreach ( self::ADDRESS_KEYS[ $this->scope ] as $index => $key ) {
			$context[ $key ] = $this->address[ $index ];
		}
		return $context;
	}
}
