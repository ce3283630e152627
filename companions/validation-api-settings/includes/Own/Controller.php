<?php
/**
 * The routes of the form.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use ValidationAPISettings\Routes;
use WP_Error;
use WP_REST_Request;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Controller {

	public static function register(): void {
		$string   = array(
			'type'    => 'string',
			'default' => '',
		);
		$revision = array( 'revision' => $string );
		// Fields reads the check, so that each fault is explained at its field.
		$check = array( 'check' => array( 'required' => true ) );
		$one   = '/own/(?P<id>' . Entries::ID . ')';

		Routes::route( '/form', 'GET', array( self::class, 'form' ) );
		Routes::route( '/terms', 'GET', fn( $request ) => Choices::terms( $request['taxonomy'], $request['search'] ), array_fill_keys( array( 'taxonomy', 'search' ), $string ) );
		Routes::route( '/preview', 'POST', array( self::class, 'preview' ), $check + array( 'after' => array( 'type' => 'integer' ) ) + array( 'id' => array( 'pattern' => '^(' . Entries::ID . ')?$' ) + $string ) );
		Routes::route( '/own', 'POST', fn( $request ) => self::save( Entries::new_id(), $request['check'], '' ), $check );
		Routes::route( $one, 'GET', fn( $request ) => self::get( $request['id'] ) );
		Routes::route( $one, 'POST', fn( $request ) => self::save( $request['id'], $request['check'], $request['revision'] ), $check + $revision );
		Routes::route( $one, 'DELETE', fn( $request ) => Routes::rows_after( Entries::write( $request['id'], null, $request['revision'] ) ), $revision );
	}

	/** @return array<string, mixed> */
	public static function form(): array {
		$listed = static function ( array $section ): array {
			foreach ( array_filter( $section['fields'], fn( $field ) => is_array( $field['options'] ) ) as $name => $field ) {
				$section['fields'][ $name ]['options'] = Choices::options( $field['options'] );
			}
			return $section;
		};
		return array(
			'kinds'   => array_map( $listed, Kinds::all() ),
			'shared'  => array_map( $listed, Form::shared() ),
			'choices' => Choices::all(),
		);
	}

	/** @return array<string, mixed>|WP_Error */
	public static function preview( WP_REST_Request $request ) {
		$entry = self::read( $request['id'], $request['check'] );
		return is_wp_error( $entry ) ? $entry : Preview::run( $entry, (int) $request['after'] );
	}

	/** @return array<string, mixed>|WP_Error The check, with the names of its terms by their ids. */
	private static function get( string $id ) {
		$text  = Entries::texts()[ $id ] ?? null;
		$entry = null === $text ? null : Entries::parse( $id, $text );
		if ( ! $entry || isset( $entry->errors[''] ) ) {
			return new WP_Error( 'validation_api_settings_unknown_check', $entry ? $entry->cause() : __( 'Someone else has deleted this check.', 'validation-api-settings' ), array( 'status' => 404 ) );
		}
		$check = References::with_terms_as( $entry->data, 'term_id' );
		$names = array();
		foreach ( array_intersect_key( References::TERMS, $check ) as $terms => $taxonomy ) {
			foreach ( array_filter( array_map( fn( $term ) => References::term( $check[ $taxonomy ], $term ), $check[ $terms ] ) ) as $term ) {
				$names[ $term->term_id ] = Choices::term_name( $term );
			}
		}
		return array(
			'id'        => $id,
			'revision'  => Entries::revision( $text ),
			'check'     => $check,
			'errors'    => (object) $entry->errors,
			'termNames' => (object) $names,
		);
	}

	/**
	 * @param mixed $given The form's values.
	 * @return array<string, mixed>|WP_Error
	 */
	private static function save( string $id, $given, string $revision ) {
		$entry = self::read( $id, $given );
		$rows  = Routes::rows_after( is_wp_error( $entry ) ? $entry : Entries::write( $id, $entry, $revision ) );
		return is_wp_error( $rows ) ? $rows : compact( 'id', 'rows' );
	}

	/**
	 * What a stored check names may be gone for a while, and may stay. Nothing that is missing can be added.
	 *
	 * @param mixed $given The form's values.
	 * @return Entry|WP_Error With the errors by field in `fields`.
	 */
	private static function read( string $id, $given ) {
		$entry = ( new Entry( $id, $given ) )->examine();
		if ( ! $entry->errors ) {
			$stored  = Entries::parse( $id, Entries::texts()[ $id ] ?? '' );
			$subject = fn( Entry $of ) => wp_array_slice_assoc( $of->data, array( 'block', 'key' ) );

			$entry->data['known'] = References::is_known( $entry->data ) || ( ! empty( $stored->data['known'] ) && $subject( $stored ) === $subject( $entry ) );
			$entry->errors        = array_flip( array_diff_key( ( new References( $entry ) )->missing, $stored->errors ? array() : ( new References( $stored ) )->missing ) );
		}
		return $entry->errors ? new WP_Error(
			'validation_api_settings_invalid_check',
			$entry->cause(),
			array(
				'status' => 400,
				'fields' => $entry->errors,
			)
		) : $entry;
	}
}
