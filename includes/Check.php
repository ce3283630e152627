<?php
/**
 * One registered check.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

/**
 * A check of any scope, with arguments that are known to be sound.
 *
 * @internal
 */
final class Check {

	public const LEVELS = array( 'error', 'warning', 'none' );

	public const ADDRESS_KEYS = array(
		'block'  => array( 'block_type', 'check_name' ),
		'meta'   => array( 'post_type', 'meta_key', 'check_name' ),
		'editor' => array( 'post_type', 'check_name' ),
	);

	public string $scope;
	public string $name;
	public string $id;

	/** @var list<string> */
	public array $address;

	/** @var array<string, mixed> */
	public array $config;

	/**
	 * @param list<string>         $address The address.
	 * @param array<string, mixed> $config  Normalised arguments.
	 */
	public function __construct( string $scope, array $address, array $config ) {
		$this->scope   = $scope;
		$this->address = $address;
		$this->config  = $config;
		$this->name    = (string) end( $address );
		$this->id      = $config['_namespace'] . '/' . $this->name;
	}

	/** The level after overrides. */
	public function level(): string {
		$registered = $this->config['level'];
		if ( 'none' === $registered ) {
			return $registered;
		}
		$level = apply_filters( 'wp_validation_check_level', $registered, $this->context() );
		return in_array( $level, self::LEVELS, true ) ? $level : $registered;
	}

	public function runs_on_server(): bool {
		return isset( $this->config['rule'] ) || isset( $this->config['validate_callback'] );
	}

	public function applies_to( string $post_type ): bool {
		if ( 'block' === $this->scope ) {
			return post_type_supports( $post_type, 'editor' ) && in_array( $post_type, $this->config['post_types'] ?? array( $post_type ), true );
		}
		return '*' === $this->address[0] ? use_block_editor_for_post_type( $post_type ) : $post_type === $this->address[0];
	}

	/**
	 * What listings show of the check. Never its callback.
	 *
	 * @return array<string, mixed>
	 */
	public function describe(): array {
		$shown = array( 'level', 'description', 'error_msg', 'warning_msg', 'priority', 'enabled', 'configurable', '_namespace', 'enforce', 'help_url', 'attribute', 'field', 'post_types', 'rule', 'when', 'unless' );
		return array(
			'id'     => $this->id,
			'server' => $this->runs_on_server(),
		) + array_filter( wp_array_slice_assoc( $this->config, $shown ), fn( $value, $key ) => array() !== $value || 'post_types' === $key, ARRAY_FILTER_USE_BOTH );
	}

	/**
	 * The description with the address and the effective level, for flat lists.
	 *
	 * @return array<string, mixed>
	 */
	public function summary(): array {
		return $this->context() + $this->describe() + array( 'effective_level' => $this->level() );
	}

	/** @return array<string, mixed> */
	private function context(): array {
		$context = array( 'scope' => $this->scope );
		foreach ( self::ADDRESS_KEYS[ $this->scope ] as $index => $key ) {
			$context[ $key ] = $this->address[ $index ];
		}
		return $context;
	}
}
