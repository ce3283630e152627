<?php
/**
 * What a request was refused, and why.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use ValidationAPI\Validation\Results;
use WP_Block_Type_Registry;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Refusal {

	/** The columns that say who may read a post. */
	public const VISIBILITY = array( 'post_status', 'post_password' );

	/** How many reasons a message spells out. */
	private const MAX_REASONS = 5;

	/** @var list<array<string, mixed>> */
	public array $errors = array();

	/**
	 * The names of the values that their checks read.
	 *
	 * @var list<string>
	 */
	public array $names_read = array();

	/**
	 * The fields that were asked for and are not stored.
	 *
	 * @var array<string, mixed>
	 */
	public array $values = array();

	/** Whether the write failed before anything was stored. */
	public bool $is_aborted = false;

	/** Whether something else of the request is stored. */
	public bool $is_partial = false;

	public bool $has_autosave = false;

	/**
	 * @param list<array<string, mixed>> $errors     More errors. Those of a check that is known already are left out.
	 * @param list<string>               $names_read What their checks read.
	 * @param array<string, mixed>       $values     What they stopped.
	 */
	public function add( array $errors, array $names_read, array $values ): void {
		$known            = array_flip( array_map( array( Results::class, 'reader' ), $this->errors ) );
		$this->errors     = array_merge( $this->errors, array_values( array_filter( $errors, fn( $error ) => ! isset( $known[ Results::reader( $error ) ] ) ) ) );
		$this->names_read = array_merge( $this->names_read, $names_read );
		$this->values     = array_replace( $this->values, $values );
	}

	/** Says what happened and why, in plain text. */
	public function message(): string {
		$labels = array_unique( array_map( array( self::class, 'label' ), array_keys( $this->values ) ) );
		if ( ! $this->is_aborted && isset( $this->values['post_status'] ) && ! array_diff( array_keys( $this->values ), self::VISIBILITY ) ) {
			/* translators: %s: One or more sentences that say what is wrong. */
			return sprintf( __( 'Your changes are saved, but the status was not changed. %s', 'validation-api' ), $this->reasons() );
		}
		if ( $labels && $this->is_partial ) {
			/* translators: 1: A list of fields. 2: One or more sentences that say what is wrong. */
			return sprintf( __( 'Updated, except for %1$s. %2$s', 'validation-api' ), wp_sprintf( '%l', $labels ), $this->reasons() );
		}
		return sprintf(
			$this->has_autosave
				/* translators: %s: One or more sentences that say what is wrong. */
				? __( 'Not updated. The live version is unchanged, and your text is kept as an autosave. %s', 'validation-api' )
				/* translators: %s: One or more sentences that say what is wrong. */
				: __( 'Not updated. The live version is unchanged. %s', 'validation-api' ),
			$this->reasons()
		);
	}

	/** Says what is wrong, in plain text. */
	public function reasons(): string {
		return self::describe( $this->errors );
	}

	/** @param array<array<string, mixed>> $errors Some errors. */
	public static function describe( array $errors ): string {
		$reasons = array();
		foreach ( $errors as $error ) {
			$title = WP_Block_Type_Registry::get_instance()->get_registered( $error['block_type'] ?? '' )->title ?? '';
			/* translators: 1: A block type's title. 2: What is wrong with the block. */
			$reasons[] = $title ? sprintf( __( '%1$s: %2$s', 'validation-api' ), $title, $error['message'] ) : $error['message'];
		}
		$reasons = array_unique( $reasons );
		$more    = count( $reasons ) - self::MAX_REASONS;
		/* translators: %d: A number of errors. */
		$rest = $more > 0 ? ' ' . sprintf( _n( 'There is %d more error.', 'There are %d more errors.', $more, 'validation-api' ), $more ) : '';
		return implode( ' ', array_slice( $reasons, 0, self::MAX_REASONS ) ) . $rest;
	}

	/** Says which post a message is about, for a client that has no screen to show that. */
	public static function name_post( int $post_id, string $message ): string {
		/* translators: 1: A post's id. 2: Why it was not changed. */
		return sprintf( __( 'Post %1$d: %2$s', 'validation-api' ), $post_id, $message );
	}

	private static function label( string $name ): string {
		list( $kind, $key ) = explode( ':', $name, 2 ) + array( '', '' );
		$labels             = array(
			'post_title'    => __( 'the title', 'validation-api' ),
			'post_content'  => __( 'the content', 'validation-api' ),
			'post_status'   => __( 'the status', 'validation-api' ),
			'post_excerpt'  => __( 'the excerpt', 'validation-api' ),
			Post::THUMBNAIL => __( 'the featured image', 'validation-api' ),
		);
		if ( '' === $key || isset( $labels[ $name ] ) ) {
			return $labels[ $name ] ?? __( 'the post’s settings', 'validation-api' );
		}
		/* translators: %s: The name of a custom field or a taxonomy. */
		return sprintf( __( '“%s”', 'validation-api' ), 'terms' === $kind ? get_taxonomy( $key )->label ?? $key : $key );
	}
}
