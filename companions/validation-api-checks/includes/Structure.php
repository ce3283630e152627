<?php
/**
 * Tables and titles.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

use ValidationAPI\Validation\Context;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Structure {

	public static function register(): void {
		wp_register_block_validation_check(
			'core/table',
			Pack::check(
				'table_header',
				'warning',
				'info-and-relationships',
				__( 'Tables have a header or a caption.', 'validation-api-checks' ),
				__( 'Give this table a header section or a caption.', 'validation-api-checks' ),
				array(
					'attribute'         => 'head',
					'when'              => array( 'body' => array( 'required' => true ) ),
					'unless'            => array(
						'head'    => array( 'required' => true ),
						'caption' => array( 'required' => true ),
					),
					'validate_callback' => fn( Context $context ) => 'th' === ( $context->attributes['body'][0]['cells'][0]['tag'] ?? '' ),
				)
			)
		);

		foreach ( array( 'post', 'page' ) as $post_type ) {
			wp_register_editor_validation_check(
				$post_type,
				Pack::check(
					'title',
					'error',
					'page-titled',
					__( 'There is a title.', 'validation-api-checks' ),
					__( 'Add a title.', 'validation-api-checks' ),
					array(
						'field' => 'title',
						'rule'  => array( 'required' => true ),
					)
				)
			);
		}
	}
}
