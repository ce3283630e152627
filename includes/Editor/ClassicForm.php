<?php
/**
 * Kept values, in the classic form's own fields.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\Gates\Kept;
use ValidationAPI\Gates\Snapshot;
use WP_HTML_Tag_Processor;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Most of core's fields show the post object that the form is given. The rest read the database, and are set in the markup.
 *
 * @internal
 */
final class ClassicForm {

	/** The fields of the date, and their formats. */
	private const DATE = array(
		'aa' => 'Y',
		'mm' => 'm',
		'jj' => 'd',
		'hh' => 'H',
		'mn' => 'i',
		'ss' => 's',
	);

	/** Core's OK button brings the labels of the Publish box in line with its fields. The status is still the stored one. */
	private const RELABEL = 'jQuery( function ( $ ) {
		var status = $( "#post-status-display" ).text();
		$( ".save-post-visibility" ).trigger( "click" );
		$( ".edit-visibility" ).trigger( "blur" );
		$( "#post-status-display" ).text( status );
	} );';

	/** @param WP_Post $post The form's own copy. */
	public static function refill( WP_Post $post, Kept $kept ): void {
		$row    = Snapshot::columns( $kept->values );
		$fields = $kept->fields + self::settings( $post, $row ) + self::terms( $kept->values ) + self::custom_fields( $post->ID, $kept->values );

		// The form shows the stored status, and compares the date with the stored one.
		foreach ( array_diff_key( $row, array_flip( array( 'post_status', 'post_type', 'post_date', 'post_date_gmt' ) ) ) as $column => $value ) {
			$post->$column = sanitize_post_field( $column, $value, $post->ID, 'edit' );
		}

		ob_start( fn( string $html ) => self::fill( $html, $fields ) );
		add_action( 'dbx_post_sidebar', fn() => ob_end_flush(), PHP_INT_MAX );
		if ( isset( $fields['visibility'] ) || isset( $fields['aa'] ) ) {
			wp_add_inline_script( 'post', self::RELABEL );
		}
	}

	/**
	 * @param array<string, string> $row The kept columns.
	 * @return array<string, string>
	 */
	private static function settings( WP_Post $post, array $row ): array {
		$fields = array();
		if ( isset( $row['post_status'] ) || isset( $row['post_password'] ) ) {
			$status                  = $row['post_status'] ?? $post->post_status;
			$fields['post_password'] = $row['post_password'] ?? get_post_field( 'post_password', $post->ID, 'raw' );
			$fields['visibility']    = '' === $fields['post_password'] ? 'public' : 'password';
			$fields['visibility']    = 'private' === $status ? 'private' : $fields['visibility'];
			$fields                 += in_array( $status, array( 'draft', 'pending' ), true ) ? array( 'post_status' => $status ) : array();
		}
		return $fields + ( isset( $row['post_date'] ) ? array_map( fn( $format ) => (string) mysql2date( $format, $row['post_date'], false ), self::DATE ) : array() );
	}

	/**
	 * @param array<string, mixed> $values The kept values.
	 * @return array<string, string|list<string>>
	 */
	private static function terms( array $values ): array {
		$fields = array();
		foreach ( Snapshot::of_kind( $values, 'terms' ) as $taxonomy => $terms ) {
			$names = array_map( fn( $term ) => is_int( $term ) ? wp_specialchars_decode( get_term( $term )->name ?? '' ) : $term, $terms );

			$fields[ "tax_input[$taxonomy]" ] = implode( ',', $names );
			$fields[ 'category' === $taxonomy ? 'post_category[]' : "tax_input[$taxonomy][]" ] = array_map( 'strval', $terms );
		}
		return $fields;
	}

	/**
	 * @param array<string, mixed> $values The kept values.
	 * @return array<string, string>
	 */
	private static function custom_fields( int $post_id, array $values ): array {
		$meta   = Snapshot::of_kind( $values, 'meta' );
		$fields = array();
		foreach ( $meta ? (array) has_meta( $post_id ) : array() as $row ) {
			if ( isset( $meta[ $row['meta_key'] ] ) ) {
				$value                                  = maybe_unserialize( array_shift( $meta[ $row['meta_key'] ] ) ?? '' );
				$fields[ "meta[$row[meta_id]][value]" ] = is_string( $value ) ? $value : '';
			}
		}
		return $fields;
	}

	/** @param array<string, string|list<string>> $fields What the fields of these names should hold. */
	private static function fill( string $html, array $fields ): string {
		$tags   = new WP_HTML_Tag_Processor( $html );
		$wanted = null;
		while ( $tags->next_tag() ) {
			$tag = $tags->get_tag();
			if ( 'OPTION' !== $tag ) {
				$wanted = $fields[ (string) $tags->get_attribute( 'name' ) ] ?? null;
			}
			if ( null === $wanted || 'SELECT' === $tag ) {
				continue;
			}
			if ( 'OPTION' === $tag || in_array( $tags->get_attribute( 'type' ), array( 'checkbox', 'radio' ), true ) ) {
				$tags->set_attribute( 'OPTION' === $tag ? 'selected' : 'checked', in_array( $tags->get_attribute( 'value' ), (array) $wanted, true ) );
			} elseif ( is_string( $wanted ) && 'TEXTAREA' === $tag ) {
				// It takes a text area's content as markup. A browser drops the first line end.
				$tags->set_modifiable_text( str_replace( array( "\r", "\n" ), array( '', '&#10;' ), esc_textarea( "\n$wanted" ) ) );
			} elseif ( is_string( $wanted ) ) {
				$tags->set_attribute( 'value', $wanted );
				$tags->remove_class( 'hidden' );
			}
		}
		return $tags->get_updated_html();
	}
}
