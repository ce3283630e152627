<?php
/**
 * What the editor is told.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Gates\Policy;
use WP_Block_Editor_Context;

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

		$rules = array_map( fn( $checks ) => Checks::nest( $checks, array( self::class, 'rule' ) ), Checks::by_scope() );
		$types = get_post_types( array( 'show_in_rest' => true ) );

		$settings['validationApi'] = array(
			'editorContext'         => $editor,
			'validationRules'       => $rules['block'],
			'metaValidationRules'   => $rules['meta'],
			'editorValidationRules' => $rules['editor'],
			'registeredBlockTypes'  => \ValidationAPI\Block\Registry::get_instance()->get_registered_block_types(),
			'gatedStatuses'         => array_map( array( Policy::class, 'gated_statuses' ), $types ),
			'editorPostTypes'       => array_values( array_filter( $types, 'use_block_editor_for_post_type' ) ),
			'taxonomies'            => \ValidationAPI\Rest\Fields::taxonomies(),
			'idleIds'               => array_values( array_unique( wp_list_pluck( array_filter( Checks::all(), fn( $check ) => 'none' === $check->level() ), 'id' ) ) ),
			'debug'                 => WP_DEBUG,
		);
		return $settings;
	}

	/** @return array<string, mixed>|null */
	public static function rule( Check $check ): ?array {
		$level = $check->level();
		return 'none' === $level ? null : array(
			'level'    => $level,
			'callback' => isset( $check->config['validate_callback'] ),
		) + $check->describe();
	}
}
