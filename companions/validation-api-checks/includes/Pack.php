<?php
/**
 * What the checks share.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * Each check with a callback has a twin in src/, which answers in the editor without a request.
 *
 * @internal
 */
final class Pack {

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
	 * Whether a screen reader finds anything to say in some rich text.
	 *
	 * @param mixed $html An attribute's value.
	 */
	public static function has_name( $html ): bool {
		return '' !== wp_validation_get_text( $html ) || ( is_string( $html ) && Patterns::match( 'labelled', $html ) );
	}

	public static function enqueue( string $file ): void {
		if ( ! wp_script_is( 'validation-api-script' ) ) {
			return;
		}
		$asset = require dirname( $file ) . '/build/index.asset.php';
		$data  = array(
			'patterns' => Patterns::all(),
			'richText' => Links::RICH_TEXT,
			'levelled' => Headings::LEVELLED,
		);
		wp_enqueue_script( 'validation-api-checks', plugins_url( 'build/index.js', $file ), $asset['dependencies'], $asset['version'], true );
		wp_add_inline_script( 'validation-api-checks', 'window.validationApiChecks = ' . wp_json_encode( $data, JSON_HEX_TAG ) . ';', 'before' );
		wp_set_script_translations( 'validation-api-checks', 'validation-api-checks', dirname( $file ) . '/languages' );
	}
}
