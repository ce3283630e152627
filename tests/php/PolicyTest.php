<?php
/**
 * Which errors stop a write, against the table of cases.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class PolicyTest extends TestCase {

	private static function table() {
		return wp_json_file_decode( dirname( __DIR__ ) . '/fixtures/inherited.json', array( 'associative' => true ) );
	}

	public function cases() {
		foreach ( self::table()['cases'] as $case ) {
			yield $case['name'] => array( $case['live'], $case['next'], $case['stops'], $case['strict'] ?? false );
		}
	}

	/** @dataProvider cases */
	public function test_case( $live, $next, $stops, $is_strict ) {
		$table = self::table();
		foreach ( $table['checks'] as $check ) {
			$this->register( $check['scope'], $check['target'], $check['name'], array_diff_key( $check, array_flip( array( 'scope', 'target' ) ) ) );
		}
		$this->register_meta( 'subtitle' );
		$this->register_meta( 'product' );
		$describe = static function ( $post ) use ( $table ) {
			$post += $table['defaults'];
			return array(
				'status'  => $post['status'],
				'title'   => $post['title'],
				'content' => implode( "\n\n", $post['blocks'] ),
				'meta'    => wp_array_slice_assoc( $post, array( 'subtitle', 'product' ) ),
			);
		};
		$save     = fn( $id, $post ) => $this->rest( 'POST', '/wp/v2/posts' . ( $id ? "/$id" : '' ), $describe( $post ) + array( 'date' => 'future' === ( $post['status'] ?? '' ) ? '2099-01-01T00:00:00' : '2020-01-01T00:00:00' ) )->data;

		add_filter( 'wp_validation_gated_statuses', '__return_empty_array' );
		$id = $live ? $save( 0, $live )['id'] : 0;
		remove_filter( 'wp_validation_gated_statuses', '__return_empty_array' );
		add_filter( 'wp_validation_allow_inherited_errors', fn() => ! $is_strict );

		$issues = wp_validation_validate_post( $id, $describe( $next ) );
		$this->assertNotEmpty( $issues );
		if ( 'draft' !== ( $next['status'] ?? '' ) ) {
			$this->assertSame( $stops, $this->brief( array_values( array_filter( $issues, fn( $issue ) => empty( $issue['inherited'] ) ) ) ) );
		}
		$this->assertSame( $stops, $this->brief( $save( $id, $next )['data']['issues'] ?? array() ) );
	}

	public function test_a_document_check_may_blame_another_block_after_a_move() {
		$this->register( 'editor', 'post', 'one', array( 'validate_callback' => fn( $context ) => array_map( fn( $block ) => array( 'path' => $block->path ), array_slice( $context->field( 'blocks:core/image' ), 1 ) ) ) );
		list( $a, $b, $c ) = array_map( fn( $name ) => Markup::photo( $name, 'A' ), array( 'a', 'b', 'c' ) );

		$route = '/wp/v2/posts/' . $this->post( $a . $b );
		$this->assertSame( 200, $this->rest( 'POST', $route, array( 'content' => $b . $a ) )->status );
		$this->assertSame( array( 'one@2' ), $this->brief( $this->rest( 'POST', $route, array( 'content' => $b . $a . $c ) )->data['data']['issues'] ) );
	}

	public function test_a_post_past_a_limit_can_be_edited_and_brought_under_it() {
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->require_value( 'editor', 'post', 'title' );
		$route = '/wp/v2/posts/' . $this->post( str_repeat( '<!-- wp:group -->', 101 ) . str_repeat( '<!-- /wp:group -->', 101 ) );
		$save  = fn( $fields ) => $this->rest( 'POST', $route, $fields )->status;
		$this->assertSame( array( 200, 400, 200 ), array_map( $save, array( array( 'title' => 'New' ), array( 'title' => '' ), array( 'content' => Markup::image( '' ) ) ) ) );
	}
}
