<?php
/**
 * Tables and titles.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Structure {

	public static function register(): void {
		Pack::on_blocks(
			Pack::check(
				'table_header',
				'warning',
				'info-and-relationships',
				__( 'Tables have a header or a caption.', 'validation-api-checks' ),
				__( 'Give this table a header section or a caption.', 'validation-api-checks' ),
				array( 'selector' => 'table:has(td):not(:has(th, caption), figure:has(figcaption) *)' . Names::NOT_PRESENTATIONAL ) + Pack::FORBIDDEN
			),
			array( 'core/table' => array( 'attribute' => 'head' ) )
		);
		Pack::on_blocks(
			Pack::check(
				'table_header_empty',
				'warning',
				'info-and-relationships',
				__( 'Header cells have text.', 'validation-api-checks' ),
				__( 'A header cell of this table is blank. Say what its row or column holds.', 'validation-api-checks' ),
				array( 'selector' => 'th:not([role]), [role=columnheader i], [role=rowheader i]' ) + Names::REQUIRED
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
