<?php
/**
 * What the checks share.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * Most checks are declarations. The few that compare one thing with another have a callback, and a twin
 * in src/ that answers in the editor without a request.
 *
 * @internal
 */
final class Pack {

	/** The rule for an element that should not be there at all. */
	public const FORBIDDEN = array(
		'read' => 'tag',
		'rule' => array( 'not' => array( 'required' => true ) ),
	);

	/**
	 * @param string               $criterion The slug of the WCAG success criterion, or '' for none.
	 * @param array<string, mixed> $more      Other registration arguments.
	 * @return array<string, mixed>
	 */
	public static function check( string $name, string $level, string $criterion, string $description, string $message, array $more ): array {
		// A check replaces any other of the same target and name, so the names keep clear of the obvious ones.
		return $more + array(
			'namespace'   => 'validation-api-checks',
			'name'        => "a11y_$name",
			'level'       => $level,
			'description' => $description,
			'error_msg'   => $message,
			'help_url'    => $criterion ? "https://www.w3.org/WAI/WCAG22/Understanding/$criterion.html" : null,
		);
	}

	/**
	 * Registers a check on every block. A type with a registration of its own has a level of its own.
	 *
	 * @param array<string, mixed>                $check As check() gives it.
	 * @param array<string, array<string, mixed>> $own   What differs, by block type.
	 */
	public static function on_blocks( array $check, array $own = array() ): void {
		foreach ( $own as $type => $differences ) {
			wp_register_block_validation_check( $type, array_diff_key( $differences + $check, array( 'except' => true ) ) );
		}
		wp_register_block_validation_check( '*', array( 'except' => array_merge( $check['except'] ?? array(), array_keys( $own ) ) ) + $check );
	}

	/** @return array<string, mixed> The rule that a text doesn't match a pattern, in any letter case. */
	public static function unlike( string $pattern ): array {
		return array( 'not' => self::like( $pattern ) );
	}

	/** @return array<string, mixed> */
	public static function like( string $pattern ): array {
		return array(
			'pattern'    => $pattern,
			'ignoreCase' => true,
		);
	}

	public static function enqueue( string $file ): void {
		if ( ! wp_script_is( 'validation-api-script' ) ) {
			return;
		}
		$asset = require dirname( $file ) . '/build/index.asset.php';
		$data  = array(
			'altPrefix'    => WordLists::alt_prefix(),
			'bareEmail'    => Links::BARE_EMAIL,
			'bareDomain'   => Links::BARE_DOMAIN,
			'givenAnchors' => Anchors::GIVEN,
			'headings'     => Headings::SELECTOR,
			'levelHolders' => Headings::ATTRIBUTES,
			'levelled'     => Headings::LEVELLED,
			'opaque'       => Headings::OPAQUE,
			'listMarker'   => Prose::LIST_MARKER,
			'texts'        => Contrast::TEXTS,
			'theme'        => Theme::read(),
		);
		wp_enqueue_script( 'validation-api-checks', plugins_url( 'build/index.js', $file ), $asset['dependencies'], $asset['version'], true );
		wp_add_inline_script( 'validation-api-checks', 'window.validationApiChecks = ' . wp_json_encode( $data, JSON_HEX_TAG ) . ';', 'before' );
		wp_set_script_translations( 'validation-api-checks', 'validation-api-checks', dirname( $file ) . '/languages' );
	}
}
