<?php
/**
 * One check that an administrator made.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use InvalidArgumentException;
use ValidationAPISettings\Patterns\Safety;

defined( 'ABSPATH' ) || exit;

/**
 * Reads what a form, a file or the database gives, and says at each field what is wrong with it.
 *
 * @internal
 */
final class Entry {

	public const VERSION = 1;

	/** The namespace of the checks that entries are registered as. */
	public const OWNER = 'validation-api-settings';

	public string $id;

	/**
	 * The kind, and the value of each field that its form shows. A wrong one has its default.
	 *
	 * @var array<string, mixed>
	 */
	public array $data = array();

	/**
	 * By field. One under '' means that nothing could be read.
	 *
	 * @var array<string, string>
	 */
	public array $errors = array();

	/** @param mixed $given What claims to be a check. */
	public function __construct( string $id, $given ) {
		$this->id = $id;
		$sections = is_array( $given ) && is_string( $given['kind'] ?? null ) ? Form::sections( $given['kind'] ) : null;
		if ( is_array( $given ) && is_int( $given['version'] ?? null ) && $given['version'] > self::VERSION ) {
			$this->errors[''] = __( 'It was saved by a newer version of this plugin.', 'validation-api-settings' );
			return;
		}
		if ( ! $sections ) {
			$this->errors[''] = __( 'It is not a kind of check that this plugin knows.', 'validation-api-settings' );
			return;
		}

		$this->data['kind'] = $given['kind'];
		foreach ( $sections as $section ) {
			foreach ( $section['lines'] as $line ) {
				preg_match_all( '/\{(\w+)\}/', $this->shows( $line[1] ?? array() ) ? $line[0] : '', $found );
				foreach ( wp_array_slice_assoc( $section['fields'], $found[1] ) as $name => $field ) {
					$this->data[ $name ] = $field['default'];
					try {
						$this->data[ $name ] = Fields::read( $field, $given[ $name ] ?? $field['default'] );
					} catch ( InvalidArgumentException $error ) {
						$this->errors[ $name ] = $error->getMessage();
					}
				}
			}
		}
		$this->data['known'] = true === ( $given['known'] ?? null );
		$this->errors       += $this->contradictions();
	}

	/** The name of the check that it is registered as. Its further checks add a suffix. */
	public function name(): string {
		return self::name_of( $this->id );
	}

	public static function name_of( string $id ): string {
		return "check_$id";
	}

	/** Adds the faults that take too long to look for each time that the checks are loaded. */
	public function examine(): self {
		if ( ! $this->errors && isset( $this->data['pattern'] ) && ! Safety::is_safe( $this->data['pattern'], $this->data['ignore_case'] ) ) {
			$this->errors['pattern'] = __( 'This pattern could freeze a writer\'s browser, because it can match the same text in very many ways. Avoid a repeat within a repeat, as in (a+)+, and several open repeats in a row, as in .*a.*b.', 'validation-api-settings' );
		}
		if ( ! $this->errors && isset( $this->data['domains'] ) && is_wp_error( wp_validation_verify_check_args( 'meta', array( 'rule' => array( 'pattern' => Domains::pattern( $this->data['domains'] ) ) ) ) ) ) {
			$this->errors['domains'] = __( 'This list is too long for one check. Split it over two.', 'validation-api-settings' );
		}
		return $this;
	}

	/** The first error, with the name of its field. */
	public function cause(): string {
		$name   = (string) array_key_first( $this->errors );
		$fields = array_merge( ...array_column( Form::sections( $this->data['kind'] ?? '' ) ?? array(), 'fields' ) );
		/* translators: 1: What something is about. 2: What is said of it. */
		return isset( $fields[ $name ] ) ? sprintf( __( '%1$s: %2$s', 'validation-api-settings' ), $fields[ $name ]['label'], $this->errors[ $name ] ) : $this->errors[ $name ];
	}

	public function to_json(): string {
		return (string) wp_json_encode( array( 'version' => self::VERSION ) + $this->data );
	}

	/** @param array<string, list<mixed>> $condition That of a line. */
	private function shows( array $condition ): bool {
		return ! array_filter( $condition, fn( $values, $name ) => ! in_array( $this->data[ $name ] ?? null, $values, true ), ARRAY_FILTER_USE_BOTH );
	}

	/** @return array<string, string> What is wrong between fields. */
	private function contradictions(): array {
		$data   = $this->data;
		$errors = array();
		foreach ( array( array( 'min', 'max' ), array( 'minimum', 'maximum' ) ) as list( $least, $most ) ) {
			if ( ! array_key_exists( $least, $data ) || isset( $this->errors[ $least ] ) || isset( $this->errors[ $most ] ) ) {
				continue;
			}
			if ( null === $data[ $most ] && ( null === $data[ $least ] || ( 'min' === $least && 0 === $data[ $least ] ) ) ) {
				$errors[ $least ] = __( 'Give a least number, a greatest number, or both.', 'validation-api-settings' );
			} elseif ( isset( $data[ $least ], $data[ $most ] ) && $data[ $least ] > $data[ $most ] ) {
				$errors[ $most ] = __( 'The greatest number is below the least, so no post could pass.', 'validation-api-settings' );
			}
		}
		if ( 'image' === $data['kind'] && ! array_filter( wp_array_slice_assoc( $data, array( 'required', 'alt', 'caption', 'width', 'height' ) ) ) ) {
			$errors['required'] = __( 'Ask for at least one thing.', 'validation-api-settings' );
		}
		foreach ( array_intersect_key( $data, array_flip( array( 'block', 'blocks' ) ) ) as $field => $names ) {
			foreach ( (array) preg_grep( '~^[a-z0-9-]+/[a-z0-9-]+$~D', (array) $names, PREG_GREP_INVERT ) as $name ) {
				/* translators: %s: What was typed. */
				$errors[ $field ] = sprintf( __( '"%s" is not a block. Pick one from the list, or type its name, such as core/image.', 'validation-api-settings' ), $name );
			}
		}
		return $errors;
	}
}
