<?php
/**
 * Tests wp_validation_validate_post().
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Content\Limits;
use ValidationAPI\Content\Post;

class ValidatorTest extends TestCase {

	public function test_the_shape_of_issues() {
		$this->require_value(
			'editor',
			'post',
			'title',
			array(
				'level'       => 'warning',
				'warning_msg' => 'Hm.',
			)
		);
		$this->register( 'meta', '*', 'required', array( 'meta_key' => 'key' ) );
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->assertEquals(
			array(
				array(
					'id'         => 'acme/alt',
					'scope'      => 'block',
					'check_name' => 'alt',
					'level'      => 'error',
					'message'    => 'alt failed.',
					'block_type' => 'core/image',
					'path'       => array( 1, 0 ),
					'attribute'  => 'alt',
				),
				array(
					'id'         => 'acme/required',
					'scope'      => 'meta',
					'check_name' => 'required',
					'level'      => 'error',
					'message'    => 'required failed.',
					'meta_key'   => 'key',
				),
				array(
					'id'         => 'acme/title',
					'scope'      => 'editor',
					'check_name' => 'title',
					'level'      => 'warning',
					'message'    => 'Hm.',
					'field'      => 'title',
				),
			),
			wp_validation_validate_post( 0, array( 'post_content' => Markup::image( 'A' ) . "\n\n" . Markup::group( Markup::image( '' ) ) ) )
		);
	}

	public function test_bad_arguments_are_named() {
		$this->assertSame( 'wp_validation_invalid_post', wp_validation_validate_post( 999999 )->get_error_code() );
		foreach ( array(
			'colour' => 'red',
			'title'  => 5,
			'type'   => 'nothing',
			'terms'  => array( 'category' => 1 ),
		) as $key => $value ) {
			$this->assertStringContainsString( "\"$key\"", wp_validation_validate_post( 0, array( $key => $value ) )->get_error_message() );
		}
	}

	public function test_changes_are_laid_over_the_stored_post() {
		$fields = array( 'title', 'excerpt', 'featured_media', 'terms:post_tag', 'blocks:core/image' );
		array_map( fn( $field ) => $this->require_value( 'editor', 'post', $field ), $fields );
		$this->require_value( 'meta', 'post', 'key' );
		$post = $this->post(
			Markup::group( Markup::image( 'A' ) ),
			array(
				'post_excerpt' => 'A',
				'tags_input'   => 'a',
				'meta_input'   => array(
					'key'           => '0',
					'_thumbnail_id' => 5,
				),
			)
		);

		$this->assertSame( array(), wp_validation_validate_post( get_post( $post ) ) );
		$emptied = array(
			'title'          => '&nbsp;',
			'excerpt'        => '',
			'featured_media' => 0,
			'terms'          => array( 'post_tag' => array() ),
			'meta'           => array( 'key' => null ),
		);
		$this->assertSame( array( 'key', ...$fields ), $this->found( '', $emptied, $post ) );
	}

	public function test_meta_is_typed_and_sanitised_as_the_editor_gets_it() {
		$this->register_meta( 'featured', array( 'type' => 'boolean' ) );
		$this->register_meta( 'teaser', array( 'sanitize_callback' => 'wp_strip_all_tags' ) );
		$this->require_value( 'meta', 'post', 'teaser', array( 'when' => array( 'featured' => array( 'enum' => array( true ) ) ) ) );
		$post = $this->post( '', array( 'meta_input' => array( 'featured' => true ) ) );
		$this->assertSame( array( 'teaser' ), $this->found( '', array( 'meta' => array( 'teaser' => '<b></b>' ) ), $post ) );
		$this->assertSame( array(), $this->found( '', array( 'meta' => array( 'featured' => 'false' ) ), $post ) );
	}

	public function test_get_post_meta_gives_a_callback_unsaved_values_as_they_would_be_stored() {
		$post = $this->post( '', array( 'meta_input' => array( 'key' => 'Old' ) ) );
		$this->register_meta( 'flag', array( 'type' => 'boolean' ) );
		$this->register_meta( 'key', array( 'sanitize_callback' => fn( $value ) => get_post_meta( $post, 'key', true ) . ", then $value" ) );
		$this->register( 'editor', 'post', 'a', array( 'validate_callback' => fn() => wp_json_encode( array( get_post_meta( $post, 'flag', true ), get_post_meta( $post, 'key' ) ) ) ) );
		$meta = array(
			'flag' => true,
			'key'  => 'new',
		);
		$this->assertSame( '["1",["Old, then new"]]', wp_validation_validate_post( $post, compact( 'meta' ) )[0]['message'] );
	}

	public function test_where_checks_apply() {
		register_post_type( 'plain', array( 'supports' => array( 'title' ) ) );
		$this->require_value( 'block', '*', 'className', array( 'post_types' => 'page' ) );
		$this->require_value( 'block', 'core/image', 'alt', array( 'unless' => array( 'className' => array( 'pattern' => 'plain' ) ) ) );
		$this->require_value( 'editor', '*', 'title' );
		$this->require_value( 'editor', '*', 'excerpt', array( 'enabled' => false ) );
		$this->require_value( 'editor', 'page', 'terms:category' );
		$content = Markup::image( '' ) . Markup::image( '', array( 'className' => 'plain' ) );
		$this->assertSame( array( 'alt@0', 'title' ), $this->found( $content ) );
		$this->assertSame( array( 'className@0', 'alt@0', 'title' ), $this->found( $content, array( 'type' => 'page' ) ) );
		$this->assertSame( array(), $this->found( $content, array( 'type' => 'plain' ) ) );
	}

	public function results() {
		return array(
			array( true, array() ),
			array( array(), array() ),
			array( false, array( 'a failed.' ) ),
			array( 'Own.', array( 'Own.' ) ),
			array( new \WP_Error( 'x', 'From an error.' ), array( 'From an error.' ) ),
			array( array( 'attribute' => 'x' ), array( 'a failed.' ) ),
			array( array( array( 'message' => 'One.' ), 'Two.' ), array( 'One.', 'Two.' ) ),
		);
	}

	/** @dataProvider results */
	public function test_callback_results( $result, $messages ) {
		$this->register( 'editor', 'post', 'a', array( 'validate_callback' => fn() => $result ) );
		$this->assertSame( $messages, array_column( wp_validation_validate_post( 0 ), 'message' ) );
	}

	public function test_the_context_and_findings_that_name_a_block() {
		$fix = array(
			'label'      => 'Mend',
			'attributes' => array( 'level' => 2 ),
		);
		$this->register(
			'editor',
			'post',
			'a',
			array(
				'validate_callback' => fn( $context ) => array(
					'path'    => $context->all_blocks[1]->path,
					'fix'     => $fix,
					'message' => implode( ' ', array( $context->post_type, $context->post->post_title, $context->field( 'excerpt' ), $context->meta( 'k' ), $context->blocks[0]->inner_blocks[0]->attributes['level'] ) ),
				),
			)
		);
		$issue = wp_validation_validate_post(
			0,
			array(
				'title'   => 'T',
				'excerpt' => 'E',
				'meta'    => array( 'k' => 'M' ),
				'content' => Markup::group(
					Markup::heading(
						'A',
						4
					)
				),
			)
		)[0];
		$this->assertSame( array( 'post T E M 4', 'core/heading', array( 0, 0 ), $fix ), array( $issue['message'], $issue['block_type'], $issue['path'], $issue['fix'] ) );
	}

	public function test_broken_checks_are_listed_once_and_disturb_no_other() {
		$this->register( 'block', 'core/paragraph', 'writes', array( 'validate_callback' => fn( $context ) => $context->__set( 'post_type', 'page' ) ) );
		$this->register( 'block', 'core/paragraph', 'silent', array( 'validate_callback' => '__return_null' ) );
		$this->register(
			'block',
			'core/paragraph',
			'backtracks',
			array(
				'attribute' => 'content',
				'rule'      => array( 'pattern' => '^(a+)+$' ),
			)
		);
		$this->register( 'block', 'core/paragraph', 'sound', array( 'validate_callback' => '__return_false' ) );

		$issues = wp_validation_validate_post( 0, array( 'content' => str_repeat( Markup::paragraph( str_repeat( 'a', 60 ) . '!' ), 2 ) ) );
		$this->assertSame( array( 'writes', 'silent', 'backtracks', 'sound@0', 'sound@1' ), $this->brief( $issues ) );
		$this->assertSame( array( 'warning', 'The check acme/backtracks could not run.', true ), array( $issues[2]['level'], $issues[2]['message'], $issues[2]['broken'] ) );
		$this->assertSame( 3, substr_count( $this->take_log(), 'could not run' ) );
	}

	public function test_synced_patterns() {
		$this->require_value( 'block', 'core/paragraph', 'content' );
		$slot = array(
			'metadata' => array(
				'name'     => 'Slot',
				'bindings' => array( '__default' => array( 'source' => 'core/pattern-overrides' ) ),
			),
		);
		$card = $this->pattern( Markup::paragraph( '', $slot ) );
		$loop = $this->pattern( '' );
		$this->pattern( Markup::paragraph( '' ) . Markup::synced( $loop ), array( 'ID' => $loop ) );

		$this->assertSame( array( 'content@0.0' ), $this->found( Markup::synced( $card ) . Markup::synced( $card, array( 'Slot' => array( 'content' => 'A' ) ) ) ) );
		$this->assertSame( array( 'content@0.0' ), $this->found( Markup::synced( $loop ) ) );
		$this->assertSame( array( 'content@0' ), $this->brief( wp_validation_validate_post( $loop ) ) );
		foreach ( array(
			'post_status'   => 'private',
			'post_password' => 'x',
			'post_type'     => 'post',
		) as $key => $value ) {
			$this->assertSame( array(), $this->found( Markup::synced( $this->pattern( Markup::paragraph( '' ), array( $key => $value ) ) ) ) );
		}
	}

	public function test_inner_blocks_count_only_where_wordpress_renders_them() {
		$this->require_value( 'block', 'core/image', 'alt' );
		$menu       = $this->post( '', array( 'post_type' => 'wp_navigation' ) );
		$references = array(
			array( 'block', array( 'ref' => $this->pattern( Markup::photo( 'faulty', '' ) ) ), Markup::photo( 'sound', 'A' ) ),
			array( 'block', array( 'ref' => $this->pattern( Markup::paragraph( 'A' ) ) ), Markup::photo( 'faulty', '' ) ),
			array( 'block', array(), Markup::photo( 'faulty', '' ) ),
			array( 'pattern', array( 'slug' => 'acme/none' ), Markup::photo( 'faulty', '' ) ),
			array( 'template-part', array( 'slug' => 'none' ), Markup::photo( 'faulty', '' ) ),
			array( 'post-content', array(), Markup::photo( 'faulty', '' ) ),
			array( 'navigation', array( 'ref' => $menu ), Markup::photo( 'faulty', '' ) ),
			array( 'navigation', array(), Markup::photo( 'faulty', '' ) ),
		);
		$shown      = array();
		foreach ( $references as list( $name, $attributes, $inner ) ) {
			$content = Markup::block( $name, $inner, $attributes );
			$shown[] = str_contains( do_blocks( $content ), 'faulty.png' );
			$this->assertSame( end( $shown ) ? array( 'alt@0.0' ) : array(), $this->found( $content ), $content );
		}
		$this->assertSame( array( 0, 7 ), array_keys( array_filter( $shown ) ) );
	}

	public function test_a_theme_s_pattern_stands_in_the_place_of_its_reference() {
		$this->require_value( 'block', 'core/image', 'alt' );
		$reference = Markup::block( 'pattern', '', array( 'slug' => 'acme/loop' ) );
		register_block_pattern(
			'acme/loop',
			array(
				'title'   => 'Loop',
				'content' => Markup::image( '' ) . $reference,
			)
		);
		$this->assertSame( array( 'alt@1', 'alt@3' ), $this->found( Markup::image( 'A' ) . $reference . Markup::image( '' ) ) );
		unregister_block_pattern( 'acme/loop' );
	}

	public function test_a_block_is_checked_exactly_when_wordpress_renders_it() {
		$this->require_value( 'block', 'core/image', 'alt' );
		$hide = fn( $how ) => array( 'metadata' => array( 'blockVisibility' => $how ) );
		foreach ( array(
			Markup::image( '', $hide( false ) ),
			Markup::image( '', $hide( array( 'viewport' => array( 'mobile' => false ) ) ) ),
			Markup::block( 'group', '<div>' . Markup::image( '' ) . '</div>', $hide( false ) ),
			Markup::block( 'acme/unknown', '<div>' . Markup::image( '' ) . '</div>', $hide( false ) ),
			Markup::synced( $this->pattern( Markup::image( '', $hide( false ) ) ) ),
		) as $content ) {
			$this->assertCount( substr_count( do_blocks( $content ), '<img' ), $this->found( $content ), $content );
		}
		$this->assertContains( 'alt@1', $this->found( Markup::image( '', $hide( false ) ) . Markup::image( '' ) ), 'A hidden block counts in paths.' );
	}

	public function test_bindings() {
		$this->register_meta( 'key' );
		$this->require_value( 'block', 'core/paragraph', 'content' );
		register_block_bindings_source(
			'acme/echo',
			array(
				'label'              => 'Echo',
				'get_value_callback' => fn( $args ) => $args['key'],
			)
		);
		$bound = fn( $text, $source, $key ) => Markup::paragraph(
			$text,
			array(
				'metadata' => array(
					'bindings' => array(
						'content' => array(
							'source' => $source,
							'args'   => compact( 'key' ),
						),
					),
				),
			)
		);

		$this->assertSame( array( 'content@0' ), $this->found( $bound( 'Stale', 'core/post-meta', 'key' ) ) );
		$this->assertSame( array(), $this->found( $bound( '', 'core/post-meta', 'key' ), array( 'meta' => array( 'key' => 'A' ) ) ) );
		$this->assertSame( array( 'content@0' ), $this->found( $bound( 'Stale', 'acme/echo', '' ) . $bound( '', 'acme/echo', 'A' ) ) );

		$unknown = $bound( '', 'core/post-meta', 'unregistered' ) . $bound( '', 'acme/none', '' ) . $bound( '', 'acme/echo', null ) . Markup::block( 'query', $bound( '', 'core/post-meta', 'key' ) );
		$this->assertSame( array(), $this->found( $unknown ) );
		$this->assertSame( array(), $this->found( $bound( '', 'acme/echo', '' ), array( 'title' => 'Unsaved' ) ) );
		unregister_block_bindings_source( 'acme/echo' );
	}

	public function test_each_limit_just_under_and_just_over() {
		$this->require_value( 'block', 'core/image', 'alt' );
		$bad      = Markup::image( '' );
		$rule     = '<!-- wp:separator /-->';
		$half     = Markup::synced( $this->pattern( str_repeat( $rule, Limits::BLOCKS / 2 - 2 ) ) );
		$contents = array(
			'100 levels'    => fn( $over ) => str_repeat( '<!-- wp:group -->', Limits::BLOCK_DEPTH - 1 + $over ) . $bad . str_repeat( '<!-- /wp:group -->', Limits::BLOCK_DEPTH - 1 + $over ),
			'20,000 blocks' => fn( $over ) => $bad . str_repeat( $rule, Limits::BLOCKS - 1 + $over ),
			'20,000'        => fn( $over ) => $bad . $half . $half . str_repeat( $rule, 1 + $over ),
			'10 MB'         => fn( $over ) => str_pad( $bad, Limits::BYTES + $over ),
		);
		foreach ( $contents as $limit => $content ) {
			$this->assertSame( array( 'acme/alt' ), array_column( wp_validation_validate_post( 0, array( 'content' => $content( 0 ) ) ), 'id' ), $limit );
			$issues = wp_validation_validate_post( 0, array( 'content' => $content( 1 ) ) );
			$this->assertSame( array( 'validation-api/limit' => 'error' ), array_column( $issues, 'level', 'id' ) );
			$this->assertStringContainsString( $limit, $issues[0]['message'] );
		}
	}

	public function test_a_failure_of_pcre_is_no_pass() {
		$this->require_value( 'block', 'core/image', 'alt' );
		$content = Markup::block( 'paragraph', '', array( 'a' => array_fill( 0, 2000, array( 'b' => 1 ) ) ) ) . Markup::image( '' );
		$this->assertSame( array( 'alt@1' ), $this->found( $content ) );

		// Core's parser takes the rest of a post for classic content when its expression fails.
		$limit  = ini_set( 'pcre.backtrack_limit', '500' ); // phpcs:ignore WordPress.PHP.IniSet
		$issues = wp_validation_validate_post( 0, compact( 'content' ) );
		ini_set( 'pcre.backtrack_limit', $limit ); // phpcs:ignore WordPress.PHP.IniSet
		$this->assertSame( array( 'error', 'This content is past the server’s limit for regular expressions, so it cannot be checked.' ), array( $issues[0]['level'], $issues[0]['message'] ) );
	}

	public function test_a_pattern_is_read_once_however_often_it_is_used() {
		$this->register( 'block', 'core/freeform', 'text', array( 'validate_callback' => fn( $context ) => '<p>A</p>' !== $context->attributes['content'] ) );
		$this->require_value( 'block', 'core/paragraph', 'content' );
		$uses    = Markup::synced( $this->pattern( Markup::paragraph( '' ) . 'A' ) );
		$queries = fn( $count ) => $this->count_queries( fn() => $this->assertCount( 2 * $count, $this->found( str_repeat( $uses, $count ) ) ) );
		$this->assertSame( $queries( 1 ), $queries( 100 ) );

		$blocks = ( new Post( null, array( 'content' => $uses . $uses ) ) )->tree()->all;
		$this->assertSame( $blocks[1]->saved(), $blocks[4]->saved() );
	}

	public function test_stored_dismissals_hold_until_the_content_changes() {
		$this->register(
			'block',
			'core/paragraph',
			'short',
			array(
				'level'     => 'warning',
				'attribute' => 'content',
				'rule'      => array( 'maxLength' => 3 ),
			)
		);
		$this->register(
			'block',
			'core/group',
			'whole',
			array(
				'level'             => 'warning',
				'validate_callback' => '__return_false',
			)
		);
		$content = file_get_contents( dirname( __DIR__ ) . '/fixtures/dismissals.html' );

		$this->assertSame( array(), $this->found( $content ) );
		$this->assertSame( array( 'whole@0', 'short@0.0' ), $this->found( str_replace( 'Caf', 'Decaf', $content ) ) );
		add_filter( 'wp_validation_check_level', fn() => 'error' );
		$this->assertSame( array( 'whole@0', 'short@0.0' ), $this->found( $content ) );
	}
}
