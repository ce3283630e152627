<?php
/**
 * What the server does for meta boxes: the `input` argument, ACF's fields, and the classic editor's box.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Acf\Conditions;
use ValidationAPI\Classic\Box;

class MetaBoxesTest extends TestCase {

	use Channels;

	public function test_input_is_for_meta_checks_and_is_text() {
		$this->assertTrue( $this->require_value( 'meta', 'post', 'subtitle', array( 'input' => 'acme[sub]' ) ) );
		$this->assertSame( 'acme[sub]', wp_validation_get_checks()[0]['input'] );
		$this->assertFalse( $this->require_value( 'meta', 'post', 'other', array( 'input' => array( 'a' ) ) ) );
		$this->assertFalse( $this->require_value( 'editor', 'post', 'title', array( 'input' => 'a' ) ) );
		list( $not_text, $not_meta ) = $this->take_notices();
		$this->assertStringContainsString( 'input', $not_text );
		$this->assertStringContainsString( 'input is for meta checks only.', $not_meta );
	}

	public function test_the_route_names_the_keys_that_a_check_read_only_when_asked() {
		$this->register( 'editor', 'post', 'pair', array( 'validate_callback' => fn( $context ) => $context->meta( 'a' ) === get_post_meta( $context->post_id, 'b', true ) ) );
		$input = array( 'id' => $this->post() );
		$this->assertArrayNotHasKey( 'reads', $this->rest( 'POST', '/wp-validation/v1/validate', $input )->data );
		$reads = $this->rest( 'POST', '/wp-validation/v1/validate', $input + array( 'reads' => true ) )->data['reads'];
		$this->assertSame( array( 'acme/pair' => array( 'a', 'b' ) ), array_column( $reads, 'meta_keys', 'id' ) );
	}

	public function acf_rules() {
		return array(
			array( 'true_false', '', '==', '1', false ),
			array( 'true_false', '', '!=', '1', true ),
			array( 'true_false', '1', '==', '1', true ),
			array( 'text', 'Mill', '==', 'mill', true ),
			array( 'text', 'Mill', '==contains', 'il', true ),
			array( 'text', 'Mill', '==pattern', '^m.l+$', true ),
			array( 'text', 'Mill', '==pattern', '^x', false ),
			array( 'text', 'Mill', '==pattern', '(', true ),
			array( 'text', '', '==empty', '', true ),
			array( 'text', '0', '!=empty', '', true ),
			array( 'number', '2.0', '==', '2', true ),
			array( 'number', '10', '>', '9', true ),
			array( 'number', '', '<', '9', false ),
			array( 'checkbox', array( 'a', 'b' ), '==', 'b', true ),
			array( 'checkbox', array( 'a', 'b' ), '>', '1', true ),
			array( 'checkbox', '', '<', '1', true ),
			array( 'relationship', array( 12 ), '==contains', '1', false ),
			array( 'text', 'a', 'unheard of', 'b', true ),
		);
	}

	/** @dataProvider acf_rules */
	public function test_acf_conditions( $type, $stored, $operator, $value, $holds ) {
		$rule = compact( 'operator', 'value' ) + array( 'field' => 'field_a' );
		$this->assertSame( $holds, Conditions::hold( array( array( array( $rule ) ) ), fn() => array( $type, $stored ) ) );
	}

	public function test_an_acf_field_needs_all_its_conditions_and_one_alternative_of_each() {
		$is   = fn( $value ) => array(
			'field'    => 'field_a',
			'operator' => '==',
			'value'    => $value,
		);
		$hold = fn( ...$conditions ) => Conditions::hold( $conditions, fn() => array( 'text', 'a' ) );
		$this->assertTrue( $hold( array( array( $is( 'b' ) ), array( $is( 'a' ) ) ) ) );
		$this->assertFalse( $hold( array( array( $is( 'a' ), $is( 'b' ) ) ) ) );
		$this->assertFalse( $hold( array( array( $is( 'a' ) ) ), array( array( $is( 'b' ) ) ) ) );
		$this->assertTrue( Conditions::hold( array( array( array( $is( 'b' ) ) ) ), fn() => null ), 'The field that it names is gone.' );
	}

	/** What the classic editor's box is told about a form. */
	private function ask( $id, $fields = array() ) {
		$fields += array(
			'post_ID'     => $id,
			'_ajax_nonce' => wp_create_nonce( "wp_validation_check_form_$id" ),
		);
		$answer  = null;
		$this->request(
			'admin-ajax.php',
			$fields,
			static function () use ( &$answer ) {
				ob_start();
				try {
					Box::answer();
				} finally {
					$answer = ob_get_clean();
				}
			}
		);
		return json_decode( $answer, true );
	}

	public function test_the_classic_box_judges_the_form_and_stores_nothing() {
		$this->require_value( 'editor', 'post', 'title', array( 'error_msg' => 'A <b>title</b> &amp; more.' ) );
		$id    = $this->post( '', array( 'post_status' => 'draft' ) );
		$empty = array(
			'post_title'  => '',
			'post_status' => 'draft',
		);

		$this->assertStringContainsString( 'No issues', $this->ask( $id )['html'] );
		$this->assertFalse( $this->ask( $id, $empty )['stops'], 'A draft is never stopped.' );
		$this->assertTrue( $this->ask( $id, $empty + array( 'visibility' => 'private' ) )['stops'] );
		$answer = $this->ask( $id, $empty + array( 'publish' => '1' ) );
		$this->assertSame( array( true, '1 error' ), array( $answer['stops'], $answer['summary'] ) );
		$this->assertStringContainsString( 'A &lt;b&gt;title&lt;/b&gt; &amp;amp; more.', $answer['html'] );
		$this->assertSame( array( 'A title', 'draft' ), array( get_post( $id )->post_title, get_post_status( $id ) ) );

		// The same button submits a contributor's post for review.
		$this->log_in( 'contributor' );
		$this->assertFalse( $this->ask( $this->post( '', array( 'post_status' => 'draft' ) ), $empty + array( 'publish' => '1' ) )['stops'] );
	}

	public function test_the_classic_box_leaves_a_key_with_no_field_to_the_gate() {
		$this->require_value( 'meta', 'post', 'subtitle' );
		$id   = $this->post( '', array( 'post_status' => 'draft' ) );
		$with = fn( $meta ) => $this->ask(
			$id,
			array(
				'publish'         => '1',
				'validation_meta' => $meta,
			)
		);

		$unknown = $with( '{}' );
		$this->assertSame( array( false, array( 'subtitle' ) ), array( $unknown['stops'], $unknown['metaKeys'] ) );
		$this->assertStringContainsString( 'Checked when you publish', $unknown['html'] );
		$this->assertStringNotContainsString( 'No issues', $unknown['html'] );
		$this->assertTrue( $with( '{"subtitle":""}' )['stops'] );
		$this->assertFalse( $with( '{"subtitle":"In June"}' )['stops'] );
		$this->assertSame( 'wp_validation_invalid_change', $with( '{' )['data'][0]['code'] );
	}

	public function test_the_classic_box_needs_a_nonce_and_the_right_to_edit_the_post() {
		$id = $this->post();
		$this->assertSame( -1, $this->ask( $id, array( '_ajax_nonce' => 'wrong' ) ) );
		$this->log_in( 'author' );
		$this->assertSame( 'forbidden', $this->ask( $id )['data'][0]['code'] );
	}

	public function test_a_wildcard_applies_on_a_site_that_is_classic_throughout() {
		$this->require_value( 'editor', '*', 'title' );
		$applies = fn( $type ) => (bool) wp_validation_get_checks( $type );

		add_filter( 'use_block_editor_for_post_type', fn( $uses, $type ) => $uses && 'post' !== $type, 10, 2 );
		$this->assertSame( array( false, true ), array_map( $applies, array( 'post', 'page' ) ) );
		add_filter( 'use_block_editor_for_post_type', '__return_false' );
		$this->assertSame( array( true, true, false ), array_map( $applies, array( 'post', 'page', 'attachment' ) ) );
	}
}
