<?php
/**
 * What the editor is told.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Content\PostMeta;
use ValidationAPI\Content\Visibility;
use ValidationAPI\Gates\Notices;
use ValidationAPI\Gates\Policy;
use ValidationAPI\Gates\WorkingCopy;
use ValidationAPI\Rules\Words;
use WP_Block_Editor_Context;

defined( 'ABSPATH' ) || exit;

/**
 * Adds `validationApi` to the editor settings. It covers every post type, since the editor moves between posts without a reload.
 *
 * @internal
 */
final class Settings {

	private const CONTEXTS = array(
		'core/edit-post' => 'post-editor',
		'core/edit-site' => 'site-editor',
	);

	/**
	 * @param array<string, mixed>         $settings The editor settings.
	 * @param WP_Block_Editor_Context|null $context  Which editor they are for.
	 * @return array<string, mixed>
	 */
	public static function add( $settings, $context = null ) {
		$editor = self::CONTEXTS[ $context->name ?? 'core/edit-post' ] ?? null;
		if ( ! $editor ) {
			return $settings;
		}

		$types = get_post_types( array( 'show_in_rest' => true ) );
		$rules = array_map( fn( $checks ) => Checks::nest( $checks, fn( Check $check ) => self::rule( $check, $types ) ), Checks::by_scope() );

		$settings['validationApi'] = array(
			'editorContext'         => $editor,
			'validationRules'       => $rules['block'],
			'metaValidationRules'   => $rules['meta'],
			'editorValidationRules' => $rules['editor'],
			'registeredBlockTypes'  => \ValidationAPI\Block\Registry::get_instance()->get_registered_block_types(),
			'gatedStatuses'         => array_map( array( Policy::class, 'gated_statuses' ), $types ),
			'strictTypes'           => array_values( array_filter( $types, fn( $type ) => ! Policy::allows_inherited( $type ) ) ),
			'liveOnlyIds'           => Policy::live_only_ids(),
			'workingCopy'           => isset( $context->post ) ? self::working_copy( $context->post->ID ) : null,
			'hideableBlockTypes'    => Visibility::hideable_types(),
			'patternEditors'        => self::pattern_editors(),
			'metaTypes'             => array_filter( array_map( fn( $type ) => self::meta_types( $type, $context->post ?? null ), $types ) ),
			'homeUrl'               => home_url(),
			'wordCountType'         => Words::type(),
			'taxonomies'            => \ValidationAPI\Rest\Fields::taxonomies(),
			'idleIds'               => array_values( array_unique( wp_list_pluck( array_filter( Checks::all(), fn( $check ) => 'none' === $check->level() ), 'id' ) ) ),
			'notices'               => isset( $context->post ) ? Notices::waiting( $context->post->ID ) : array(),
			'debug'                 => WP_DEBUG,
		);
		return $settings;
	}

	/**
	 * REST shows a key to writers who may not edit it, and then fails the whole save that changes it.
	 *
	 * @param \WP_Post|null $post The post that the page is for. Of any other, only the keys that nobody may edit are known.
	 * @return array<string, string|false> The type of each key that a check names, or false for one that the user may not edit.
	 */
	private static function meta_types( string $type, $post ): array {
		$types = array();
		foreach ( array_filter( Checks::by_scope()['meta'], fn( Check $check ) => $check->applies_to( $type ) ) as $check ) {
			$key  = (string) $check->meta_key;
			$args = PostMeta::registration( $type, $key );
			if ( ! empty( $args['show_in_rest'] ) ) {
				$may_edit      = $post && $post->post_type === $type ? current_user_can( 'edit_post_meta', $post->ID, $key ) : '__return_false' !== $args['auth_callback'];
				$types[ $key ] = $may_edit ? ( $args['single'] ? $args['show_in_rest']['schema']['type'] ?? $args['type'] : 'array' ) : false;
			}
		}
		return $types;
	}

	/** @return array{id: int, original: array{type: string, id: int}, originalStatus: string}|null */
	private static function working_copy( int $post_id ): ?array {
		$original = WorkingCopy::original( $post_id );
		return $original ? array(
			'id'             => $post_id,
			'original'       => array(
				'type' => $original->post_type,
				'id'   => $original->ID,
			),
			'originalStatus' => $original->post_status,
		) : null;
	}

	/** The roles that may edit other people's published patterns, as a list in words. */
	private static function pattern_editors(): string {
		$caps  = (array) ( get_post_type_object( 'wp_block' )->cap ?? array() );
		$roles = array_filter( wp_roles()->role_objects, fn( $role ) => $role->has_cap( $caps['edit_others_posts'] ?? '' ) && $role->has_cap( $caps['edit_published_posts'] ?? '' ) );
		return wp_sprintf( '%l', array_values( array_map( 'translate_user_role', array_intersect_key( wp_roles()->role_names, $roles ) ) ) );
	}

	/**
	 * @param array<string> $types The post types that the editor can open.
	 * @return array<string, mixed>|null
	 */
	private static function rule( Check $check, array $types ): ?array {
		$level = $check->level();
		return 'none' === $level ? null : array(
			'level'     => $level,
			'callback'  => isset( $check->config['validate_callback'] ),
			'appliesTo' => array_values( array_filter( $types, fn( $type ) => $check->applies_to_writers( $type ) && self::has_terms_for( $check, $type ) ) ),
		) + array_filter( array( 'terms' => $check->term_conditions ) ) + $check->describe();
	}

	/** The editor doesn't get the terms of a taxonomy that REST hides, so a check that depends on them is left to the server. */
	private static function has_terms_for( Check $check, string $type ): bool {
		return ! array_filter( array_column( $check->term_conditions, 0 ), fn( $name ) => is_object_in_taxonomy( $type, $name ) && empty( get_taxonomy( $name )->show_in_rest ) );
	}
}
