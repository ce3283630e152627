<?php
/**
 * Rules on markup. tests/e2e/markup.spec.js holds the editor to the same table of cases.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Rules\Words;

class MarkupTest extends TestCase {

	use Channels;

	private const NAMED = array(
		'selector' => 'a[href], img',
		'read'     => 'name',
		'rule'     => array( 'required' => true ),
	);

	public function cases() {
		foreach ( wp_json_file_decode( dirname( __DIR__ ) . '/fixtures/markup.json', array( 'associative' => true ) ) as $case ) {
			yield $case['name'] => array( $case['args'], $case['content'], $case['found'] );
		}
	}

	/** @dataProvider cases */
	public function test_case( $args, $content, $found ) {
		add_filter( 'home_url', fn() => 'http://127.0.0.1:8888' );
		$this->register( isset( $args['field'] ) ? 'editor' : 'block', '*', 'case', $args );
		$line = fn( $issue ) => implode( '.', $issue['path'] ?? array( '-' ) ) . ( isset( $issue['text'] ) ? " $issue[text]" : '' ) . ( isset( $issue['replacement'] ) ? " > $issue[replacement]" : '' );
		$this->assertSame( $found, array_map( $line, wp_validation_validate_post( 0, compact( 'content' ) ) ) );
	}

	/**
	 * @testWith ["block", {"selector": "a + b"}, "a + b cannot be matched on the server, from + b on"]
	 *           ["block", {"selector": "a:hover"}, "from :hover on"]
	 *           ["block", {"selector": "img[width=1]"}, "from [width=1] on"]
	 *           ["block", {"selector": "a:has(b:has(i))"}, "cannot be matched"]
	 *           ["block", {"selector": "a,"}, "is not complete"]
	 *           ["block", {"selector": ["a"]}, "selector must be a string"]
	 *           ["block", {"selector": "a", "read": "href"}, "read cannot be href"]
	 *           ["block", {"selector": "a", "when": {"text:not(::after)": {"required": true}}}, "::after"]
	 *           ["block", {"read": "@href"}, "@href needs a selector"]
	 *           ["block", {"read": "text", "rule": {"avoid": ["a", " "]}}, "avoid cannot have the entry"]
	 *           ["block", {"read": "text", "rule": {"avoid": {"a": 1}}}, "avoid cannot have the entry"]
	 *           ["block", {"read": "text", "rule": {"minWords": -1}}, "minWords cannot be -1"]
	 *           ["editor", {"selector": "a"}, "selector is for block checks only"]
	 *           ["editor", {"field": "elements:a ~ b"}, "from ~ b on"]
	 *           ["editor", {"field": "featured_media:title"}, "is not a field"]
	 */
	public function test_a_wrong_argument_refuses_the_check( $scope, $args, $cause ) {
		$this->assertFalse( $this->register( $scope, '*', 'wrong', $args ) );
		$this->assertStringContainsString( $cause, $this->take_notices()[0] );
	}

	public function test_a_closure_gives_the_rule_when_it_is_used() {
		$rule = array( 'maxLength' => 1 );
		$this->register(
			'editor',
			'post',
			'late',
			array(
				'field' => 'content',
				'rule'  => function () use ( &$rule ) {
					return $rule;
				},
			)
		);
		$this->assertSame( array( 'late' ), $this->found( 'ab' ) );
		$rule = array( 'maxLength' => 2 );
		$this->assertSame( array( array(), $rule ), array( $this->found( 'ab' ), wp_validation_get_checks()[0]['rule'] ) );
		$rule = array( 'longest' => 2 );
		$this->assertSame( array(), wp_validation_get_checks() );
		$this->assertStringContainsString( 'longest is not a rule keyword', $this->take_notices()[0] );
	}

	public function test_a_callback_gets_each_element_and_may_name_words() {
		$seen = array();
		$this->register(
			'block',
			'*',
			'links',
			array(
				'selector'          => 'a',
				'validate_callback' => function ( $context ) use ( &$seen ) {
					$link   = $context->element;
					$seen[] = array( $link->tag, $link->attributes, $link->text, $link->name, $link->path, $link->matches( 'p > *' ), count( $link->find( 'img' ) ) );
					return array( 'text' => 'B' );
				},
			)
		);
		$issue = wp_validation_validate_post( 0, array( 'content' => Markup::paragraph( '<a HREF=/a>B <img alt="C"></a>' ) ) )[0];
		$this->assertSame( array( array( 'a', array( 'href' => '/a' ), 'B', 'B C', array( 0 ), true, 1 ) ), $seen );
		$this->assertSame( array( 2, '/a', 'B' ), array( $issue['element'], $issue['address'], $issue['text'] ) );
	}

	public function test_markup_has_the_values_that_are_bound_into_it() {
		$this->register( 'block', '*', 'named', self::NAMED );
		$overridable = array(
			'metadata' => array(
				'name'     => 'Photo',
				'bindings' => array( '__default' => array( 'source' => 'core/pattern-overrides' ) ),
			),
		);
		$pattern     = $this->pattern( Markup::image( '', $overridable ) );
		$this->assertSame( array( 'named@1.0' ), $this->found( Markup::synced( $pattern, array( 'Photo' => array( 'alt' => '"A"' ) ) ) . Markup::synced( $pattern ) ) );

		$this->register_meta( 'lead' );
		$bound = fn( $source ) => Markup::paragraph(
			'<a href="/a"></a>',
			array( 'metadata' => array( 'bindings' => array( 'content' => compact( 'source' ) + array( 'args' => array( 'key' => 'lead' ) ) ) ) )
		);
		$this->assertSame( array(), $this->found( $bound( 'core/post-meta' ) . $bound( 'acme/unknown' ), array( 'meta' => array( 'lead' => 'A' ) ) ) );
	}

	public function test_footnotes_are_the_markup_of_their_block_and_are_gated() {
		$this->register( 'block', '*', 'named', self::NAMED );
		$notes = fn( $content ) => array( 'meta' => array( 'footnotes' => wp_json_encode( array( compact( 'content' ) + array( 'id' => 'a' ) ) ) ) );
		$id    = $this->post( Markup::block( 'footnotes' ) );

		$this->assertSame( array(), $this->found( '', $notes( '<a href="/a"></a>' ) ) );
		$this->assertSame( array(), $this->found( Markup::block( 'footnotes' ), array( 'meta' => array( 'footnotes' => '[1, {' ) ) ) );
		$this->assertSame( 400, $this->rest( 'POST', "/wp/v2/posts/$id", $notes( '<a href="/a"></a>' ) )->status );
		$this->assertSame( 200, $this->rest( 'POST', "/wp/v2/posts/$id", $notes( '<a href="/a">A</a>' ) )->status );
	}

	public function test_mending_one_element_does_not_pay_for_another() {
		$this->register( 'block', '*', 'named', self::NAMED );
		$id   = $this->post( '<p>One <img src="/a.png"><img src="/b.png"></p>' );
		$save = fn( $content ) => $this->rest( 'POST', "/wp/v2/posts/$id", compact( 'content' ) )->status;
		$this->assertSame( 400, $save( '<p>One <img src="/a.png" alt="A"><img src="/b.png"><img src="/c.png"></p>' ) );
		$this->assertSame( 200, $save( '<p><b>Two</b> <img src="/b.png"><img src="/a.png"></p>' ) );
	}

	public function test_one_fault_is_reported_at_the_innermost_element_that_is_no_less_severe() {
		$add     = fn( $name, $level ) => $this->register( 'block', '*', $name, compact( 'level' ) + array_combine( array( 'selector', 'fault' ), array( $name, 'name' ) ) + self::NAMED );
		$content = Markup::paragraph( '<a href="/a"><img></a><a href="/b"></a>' );
		$add( 'a', 'error' );
		$add( 'img', 'error' );
		$this->assertSame( array( 'a@0', 'img@0' ), $this->found( $content ) );
		$add( 'img', 'warning' );
		$this->assertSame( array( 'a@0', 'a@0', 'img@0' ), $this->found( $content ) );
	}

	public function test_a_placeholder_is_a_warning_in_a_pattern_only() {
		$this->register( 'block', '*', 'named', self::NAMED + array( 'placeholder' => '[href="#"]' ) );
		$content = Markup::paragraph( '<a href="#"></a><a href="/b"></a>' );
		$levels  = fn( $type ) => array_column( wp_validation_validate_post( 0, compact( 'type' ) + array( 'content' => $content ) ), 'level' );
		$this->assertSame( array( array( 'warning', 'error' ), array( 'error', 'error' ) ), array_map( $levels, array( 'wp_block', 'post' ) ) );
	}

	public function test_stored_dismissals_of_elements_and_words_hold_for_those_alone() {
		$this->load_companion( 'validation-api-checks', 'init' );
		// phpcs:ignore WordPress.WP.AlternativeFunctions
		$content = file_get_contents( dirname( __DIR__ ) . '/fixtures/dismissed-parts.html' );
		$left    = fn( $content ) => array_map( fn( $issue ) => $issue['text'] ?? $issue['address'], wp_validation_validate_post( 0, compact( 'content' ) + array( 'title' => 'A' ) ) );
		$this->assertSame( array( '/b', 'your text here' ), $left( $content ) );
		$this->assertSame( array( '/b', 'your text here' ), $left( str_replace( 'See', 'Look', $content ) ) );
		$this->assertSame( array( '/c', '/b', 'your text here' ), $left( str_replace( '"/a"', '"/c"', $content ) ) );
	}

	public function test_the_slug_and_the_featured_image() {
		add_theme_support( 'post-thumbnails' );
		$image = $this->picture();
		update_post_meta( $image, '_wp_attachment_image_alt', '<b>' );
		wp_update_attachment_metadata( $image, array( 'width' => 640 ) );
		$seen = null;
		$this->register(
			'editor',
			'post',
			'fields',
			array(
				'validate_callback' => function ( $context ) use ( &$seen ) {
					$seen = array_map( array( $context, 'field' ), array( 'slug', 'featured_media:alt', 'featured_media:caption', 'featured_media:width', 'featured_media:height' ) );
					return true;
				},
			)
		);
		$this->found( '', array( 'title' => 'Café 東京!' ) );
		$this->assertSame( array( 'cafe-東京', null, null, null, null ), $seen );
		$this->found( '', array_combine( array( 'slug', 'featured_media' ), array( 'A b', $image ) ) );
		$this->assertSame( array( 'a-b', '<b>', '', 640, null ), $seen );
	}

	public function test_a_slug_is_gated() {
		$this->require_value( 'editor', 'post', 'slug', array( 'rule' => array( 'maxLength' => 5 ) ) );
		$id = $this->post( '', array( 'post_name' => 'short' ) );
		$this->assertSame( 400, $this->rest( 'POST', "/wp/v2/posts/$id", array( 'slug' => 'too-long' ) )->status );
		$this->assertStringContainsString( 'slug failed.', $this->quick_edit( $id, array( 'post_name' => 'too-long' ) ) );
		$this->assertSame( 'short', get_post( $id )->post_name );
	}

	/**
	 * @testWith ["words", 2]
	 *           ["characters_excluding_spaces", 5]
	 *           ["characters_including_spaces", 8]
	 */
	public function test_what_is_counted_follows_the_language( $type, $count ) {
		$locale                  = $GLOBALS['wp_locale'];
		$before                  = $locale->word_count_type;
		$locale->word_count_type = $type;
		$counted                 = Words::count( "東京に 😀\u{A0}— \n" );
		$locale->word_count_type = $before;
		$this->assertSame( $count, $counted );
	}
}
