<?php
/**
 * The checks that administrators add. tests/e2e/own-checks.spec.js covers their form.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class OwnChecksTest extends TestCase {

	use OwnChecks;

	private const TITLE  = '{"kind":"length","min":10}';
	private const PREFIX = 'validation_api_check_';

	public function kinds() {
		return array_column( array_map( 'array_values', array_map( fn( $case ) => array( $case['message'], array_values( $case ) ), json_decode( $this->fixture( 'kinds.json' ), true ) ) ), 1, 0 );
	}

	/** @dataProvider kinds */
	public function test_each_kind_finds_its_faults_and_says_the_numbers( $check, $message, $fails, $passes ) {
		$this->register_meta(
			'stars',
			array(
				'type'  => 'integer',
				'label' => 'Stars',
			)
		);
		$this->add( $check );
		$this->assertSame( array_fill( 0, count( $fails ), array( $message ) ), array_map( array( $this, 'messages' ), $fails ) );
		$this->assertSame( array_fill( 0, count( $passes ), array() ), array_map( array( $this, 'messages' ), $passes ) );
	}

	public function test_a_missing_image_is_one_issue_and_each_detail_another() {
		$this->add( '{"kind":"image","alt":true,"caption":true,"width":1200,"height":600}' );
		$picture = $this->picture();
		update_post_meta(
			$picture,
			'_wp_attachment_metadata',
			array(
				'width'  => 1199,
				'height' => 600,
			)
		);
		$this->assertSame( array( 'The post must have a featured image.' ), $this->messages() );
		$this->assertSame(
			array( 'The featured image must have alternative text.', 'The featured image must have a caption.', 'The featured image must be at least 1200 pixels wide.' ),
			$this->messages( array( 'featured_media' => $picture ) )
		);
	}

	public function test_required_terms_and_conditions_on_terms() {
		list( $news, $local, $brief ) = array_map( array( $this, 'term' ), array( 'News & more', 'Local', 'Brief' ) );
		$with                         = fn( ...$ids ) => $this->messages( array( 'terms' => array( 'category' => $ids ) ) );
		$this->add( "{\"kind\":\"terms\",\"mode\":\"all\",\"terms\":[$news,$local],\"condition\":\"both\",\"with_terms\":[$news,$local],\"without_terms\":[$brief]}" );
		$this->assertSame( array( array(), array( 'The post must have the Category "News & more".' ), array(), array() ), array( $with( 1 ), $with( $local ), $with( $local, $news ), $with( $local, $brief ) ) );
	}

	/**
	 * @testWith ["{\"kind\":\"length\"}", "min", "least number"]
	 *           ["{\"kind\":\"length\",\"min\":0}", "min", "least number"]
	 *           ["{\"kind\":\"length\",\"min\":\"ten\"}", "min", "whole number"]
	 *           ["{\"kind\":\"words\",\"max\":-1}", "max", "whole number"]
	 *           ["{\"kind\":\"words\",\"min\":5,\"max\":4}", "max", "below the least"]
	 *           ["{\"kind\":\"words\",\"min\":[5]}", "min", "must be text"]
	 *           ["{\"kind\":\"words\",\"min\":5,\"post_types\":[]}", "post_types", "at least one"]
	 *           ["{\"kind\":\"words\",\"min\":5,\"post_types\":[\"post\",\"book\"]}", "post_types", "\"book\" does not exist"]
	 *           ["{\"kind\":\"words\",\"min\":5,\"condition\":\"with\",\"with_terms\":[987654]}", "with_terms", "does not exist"]
	 *           ["{\"kind\":\"words\",\"min\":5,\"role_levels\":{\"editor\":\"fatal\"}}", "role_levels", "not one of"]
	 *           ["{\"kind\":\"image\",\"required\":false}", "required", "at least one"]
	 *           ["{\"kind\":\"meta\",\"key\":\" \"}", "key", "Fill this in"]
	 *           ["{\"kind\":\"meta\",\"key\":\"a\",\"test\":\"number\",\"minimum\":\"1,5\"}", "minimum", "with a point"]
	 *           ["{\"kind\":\"meta\",\"key\":\"a\",\"test\":\"pattern\",\"pattern\":\"^(a+)+$\"}", "pattern", "freeze"]
	 *           ["{\"kind\":\"meta\",\"key\":\"a\",\"test\":\"pattern\",\"pattern\":\"a{3,2}\"}", "pattern", "does not compile"]
	 *           ["{\"kind\":\"blocks\",\"block\":\"Image\",\"min\":1}", "block", "not a block"]
	 *           ["{\"kind\":\"domains\",\"domains\":[\"a|b.org\"]}", "domains", "not a domain"]
	 *           ["{\"kind\":\"style\",\"phrases\":[[\"\\u200b\",\"use\"]]}", "phrases", "no words"]
	 *           ["{\"kind\":\"selector\",\"selector\":\"p:hover\"}", "selector", "p:hover"]
	 *           ["{\"kind\":\"task\",\"task\":\"A\",\"roles\":[\"lawyer\"]}", "roles", "does not exist"]
	 *           ["{\"kind\":[]}", "", "not a kind"]
	 *           ["5", "", "not a kind"]
	 */
	public function test_a_wrong_value_is_explained_at_its_field( $check, $field, $cause ) {
		$fields = $this->settings( 'POST', '/own', array( 'check' => json_decode( $check ) ) )->data['data']['fields'];
		$this->assertSame( array( $field ), array_keys( $fields ) );
		$this->assertStringContainsString( $cause, $fields[ $field ] );
		$this->assertSame( array(), $this->rows() );
	}

	public function test_an_edit_keeps_the_id_and_overwrites_no_other_edit() {
		$id   = $this->add( self::TITLE );
		$read = $this->settings( 'GET', "/own/$id" )->data;
		$edit = fn( $min ) => $this->settings( 'POST', "/own/$id", array( 'check' => compact( 'min' ) + $read['check'] ) + $read )->status;
		$this->assertSame( array( 200, 409, 409 ), array( $edit( 20 ), $edit( 30 ), $this->settings( 'DELETE', "/own/$id", $read )->status ) );
		$this->assertSame( array( "validation-api-settings/check_$id" => 'The title must have at least 20 characters.' ), array_column( wp_validation_validate_post( 0 ), 'message', 'id' ) );

		$this->settings( 'POST', '/checks', array( 'levels' => array( $this->rows()[0]['key'] => 'none' ) ) );
		$this->assertSame( array( array(), 'none' ), array( $this->messages(), $this->rows()[0]['defaultLevel'] ) );
		$this->assertSame( array(), $this->settings( 'DELETE', "/own/$id", $this->rows()[0]['own'] )->data );
		$this->assertSame( array( 409, array() ), array( $edit( 40 ), $this->rows() ) );
	}

	public function test_a_damaged_or_outdated_entry_is_shown_and_kept_and_harms_no_other() {
		register_post_type( 'book' );
		register_block_type( 'acme/gone' );
		$term = $this->term( 'Gone' );
		$this->add( '{"kind":"length","min":10,"post_types":["book","post"]}' );
		$book = $this->add( '{"kind":"words","min":10,"post_types":["book"]}' );
		$this->add( "{\"kind\":\"terms\",\"terms\":[$term]}" );
		$this->add( '{"kind":"blocks","block":"acme/gone","min":1}' );
		$damaged = array(
			'a1' => '{"kind":"len',
			'a2' => '{"version":2,"kind":"length","min":99}',
			'a3' => '{"version":1,"kind":"length","min":"many"}',
			'44' => '[]',
		);
		foreach ( $damaged as $id => $text ) {
			update_option( self::PREFIX . $id, $text, false );
		}
		unregister_post_type( 'book' );
		unregister_block_type( 'acme/gone' );
		wp_delete_term( $term, 'category' );

		$this->assertSame( 200, $this->settings( 'POST', "/own/$book", $this->settings( 'GET', "/own/$book" )->data )->status );
		$this->assertSame( array( 'The title must have at least 10 characters.' ), $this->messages() );
		$this->assertSame(
			array(
				'Partly outdated. The post type "book" does not exist.',
				'Outdated, and not running. The post type "book" does not exist.',
				"Outdated, and not running. The term \"$term\" does not exist.",
				'Outdated, and not running. The block "acme/gone" does not exist.',
				'Damaged, and not running. What is stored cannot be read.',
				'Damaged, and not running. It was saved by a newer version of this plugin.',
				'Damaged, and not running. At least: Give a whole number, in digits only, such as 60.',
				'Damaged, and not running. It is not a kind of check that this plugin knows.',
			),
			array_column( array_column( $this->rows(), 'own' ), 'problem' )
		);

		$export = $this->settings( 'GET', '/export' )->data;
		$this->assertSame( 200, $this->settings( 'POST', '/import', wp_json_encode( $export ) )->status );
		$this->assertSame( array( $damaged, $export['checks'] ), array_values( wp_array_slice_assoc( $this->settings( 'GET', '/export' )->data, array( 'damaged', 'checks' ) ) ) );
	}

	public function test_what_sites_hold_is_read_and_travels_by_export_and_import() {
		$file = json_decode( $this->fixture( 'own-checks.json' ), true );
		$this->require_value( 'block', 'core/image', 'alt' );
		$brief = $this->term( 'Briefs' );
		update_option( self::PREFIX . 'b2c3d4e5', wp_json_encode( $file['checks']['b2c3d4e5'] ), false );
		update_option( 'validation_api_policy', wp_json_encode( array( 'version' => 1 ) + $file['policy'] ), false );
		$this->assertSame( array( 'Ask Legal.' ), $this->messages() );
		$this->assertSame( $file['policy'], $this->settings( 'GET', '/export' )->data['policy'] );
		delete_option( 'validation_api_policy' );

		$this->assertSame( 200, $this->settings( 'POST', '/import', $this->fixture( 'own-checks.json' ) )->status );
		$this->assertEquals( $file, json_decode( wp_json_encode( $this->settings( 'GET', '/export' )->data ), true ) );
		wp_update_term( $brief, 'category', array( 'slug' => 'renamed' ) );
		$this->assertSame( array( 'Ask Legal.', 'The title must have 10 to 60 characters.' ), $this->messages() );
		$this->assertSame( array( 'Ask Legal.' ), $this->messages( array( 'terms' => array( 'category' => array( $brief ) ) ) ) );

		$this->assertSame( 200, $this->settings( 'POST', '/import', $this->fixture( 'levels.json' ) )->status );
		$export = $this->settings( 'GET', '/export' )->data;
		$this->assertSame( array( 2, $file['policy'] ), array( count( $export['checks'] ), $export['policy'] ) );
	}

	/**
	 * @testWith ["\"min\": 10", "\"min\": 100", "a1b2c3d4 is wrong. At most:"]
	 *           ["a1b2c3d4", "A/B", "by their ids"]
	 *           ["\"version\": 2", "\"version\": 3", "Update the plugin"]
	 *           ["\"pending\"", "\"draft\"", "policy > statuses"]
	 */
	public function test_a_wrong_file_changes_nothing( $right, $wrong, $cause ) {
		$this->assertStringContainsString( $cause, $this->settings( 'POST', '/import', str_replace( $right, $wrong, $this->fixture( 'own-checks.json' ) ) )->data['message'] );
		$this->assertSame( '{"block":{},"meta":{},"editor":{}}', wp_json_encode( $this->settings( 'GET', '/export' )->data ) );
	}

	public function test_the_preview_tries_the_last_200_posts_and_leaves_nothing_behind() {
		array_map( 'wp_delete_post', get_posts( array( 'fields' => 'ids' ) ) );
		$this->post( '', array( 'post_date' => '2001-01-01 00:00:00' ) );
		$this->post( '', array( 'post_status' => 'draft' ) );
		foreach ( range( 1, 200 ) as $number ) {
			$this->post( '', array( 'post_title' => $number > 31 ? "A long title $number" : "<b>$number</b>" ) );
		}
		$check  = json_decode( self::TITLE );
		$failed = array();
		for ( $after = 0; null !== $after; $after = $batch['next'] ) {
			$batch  = $this->settings( 'POST', '/preview', compact( 'check', 'after' ) )->data;
			$failed = array_merge( $failed, array_column( $batch['failed'], 'title' ) );
		}
		$this->assertSame( array( 200, array_map( 'strval', range( 1, 31 ) ), array() ), array( $batch['total'], $failed, wp_validation_get_checks() ) );

		$check = json_decode( '{"kind":"term_count","min":1,"post_types":["page"]}' );
		$this->assertSame( array( 'Pages' ), $this->settings( 'POST', '/preview', compact( 'check' ) )->data['idle'] );
	}

	public function test_a_role_has_its_own_level_but_not_in_an_audit() {
		$this->require_value( 'editor', 'post', 'excerpt' );
		$this->require_value( 'editor', 'post', 'slug', array( 'configurable' => false ) );
		$this->add( '{"kind":"length","min":10,"role_levels":{"editor":"warning","subscriber":"none"}}' );
		$set     = fn( $check, $levels ) => $this->settings( 'POST', '/roles', compact( 'check', 'levels' ) )->status;
		$this->assertSame(
			array( 200, 200, 400, 400 ),
			array( $set( 'acme/excerpt', array( 'editor' => 'info' ) ), $set( 'acme/excerpt', array( 'author' => 'default' ) ), $set( 'acme/slug', array( 'editor' => 'info' ) ), $set( 'acme/excerpt', array( 'lawyer' => 'info' ) ) )
		);
		$publish = fn() => $this->rest( 'POST', '/wp/v2/posts', json_decode( '{"title":"Short","status":"publish"}' ) );

		$this->log_in( 'author' );
		$this->assertCount( 2, $publish()->data['data']['issues'] );
		$this->log_in( 'editor' );
		$id = $publish()->data['id'];
		$this->assertSame( array( 'warning' ), array_column( wp_validation_validate_post( $id ), 'level' ) );
		$this->assertSame( array( 'error', 'error' ), array_column( wp_validation_audit_posts( array( 'include' => $id ) )['posts'][0]['issues'], 'level' ) );
		wp_get_current_user()->add_role( 'subscriber' );
		$this->assertSame( array(), wp_validation_validate_post( $id ) );
	}

	public function test_the_policy_stops_more_saves_and_each_change_stands_alone() {
		$live = $this->post();
		$this->add( self::TITLE );
		$statuses = fn() => array(
			$this->rest( 'POST', '/wp/v2/posts', json_decode( '{"title":"Short","status":"pending"}' ) )->status,
			$this->rest( 'POST', "/wp/v2/posts/$live", array( 'content' => wp_generate_password() ) )->status,
			$this->rest( 'POST', '/wp/v2/posts', array( 'title' => 'Short' ) )->status,
			apply_filters( 'wp_validation_gate_direct_writes', false, 'post' ),
		);
		$this->assertSame( array( 201, 200, 201, false ), $statuses() );
		foreach ( array( '{"statuses":{"pending":true}}', '{"inherited":true}', '{"direct":true}', '{"statuses":{"draft":true}}' ) as $change ) {
			$this->settings( 'POST', '/policy', json_decode( $change ) );
		}
		$this->assertSame( array( 400, 400, 201, true ), $statuses() );
		update_option( 'validation_api_policy', '{"statuses":5,"inh' );
		$this->assertSame( array( 201, 200, 201, false ), $statuses() );
	}

	public function test_a_hundred_checks_are_loaded_by_one_query_and_none_is_autoloaded() {
		$term = $this->term( 'News' );
		foreach ( range( 1, 100 ) as $number ) {
			update_option( self::PREFIX . "a$number", "{\"kind\":\"terms\",\"terms\":[$term]}", false );
		}
		$id = $this->add( self::TITLE );
		$this->assertArrayNotHasKey( self::PREFIX . $id, wp_load_alloptions( true ) );
		do_action( 'validation_api_settings_written' );
		// The others are for the autoloaded options, the policy, the levels, the terms and the user.
		$this->assertLessThan( 10, $this->count_queries( fn() => $this->assertCount( 101, wp_validation_get_checks() ) ) );
	}

	public function test_every_route_needs_manage_options() {
		$id = $this->add( self::TITLE );
		$this->log_in( 'editor' );
		$params = array(
			'check'  => 'a',
			'levels' => array(),
		);
		foreach ( array( 'GET /form', 'GET /terms', 'GET /policy', "GET /own/$id", 'POST /own', "POST /own/$id", "DELETE /own/$id", 'POST /preview', 'POST /policy', 'POST /roles' ) as $route ) {
			list( $method, $path ) = explode( ' ', $route );
			$this->assertSame( 403, $this->settings( $method, $path, $params )->status, $route );
		}
	}
}
