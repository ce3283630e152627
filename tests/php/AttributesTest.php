<?php
/**
 * Reading attributes as the editor does. tests/e2e/parity.spec.js compares the two on real content.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Content\Post;
use ValidationAPI\Content\Unreadable;

class AttributesTest extends TestCase {

	private const SKIPPED = 'unreadable';

	private function read( $content, $name ) {
		try {
			return ( new Post( null, compact( 'content' ) ) )->tree()->top[0]->attributes[ $name ];
		} catch ( Unreadable $unknown ) {
			return self::SKIPPED;
		}
	}

	public function sources() {
		$html = '<div id="top" class="a  b"><span data-x="1 &gt; 0"><i>One</i></span><i class="ab">T&amp;wo</i><svg><path/></svg><a download>Three</a><a>Four</a><textarea><i>x</i></textarea></div>';
		foreach ( array(
			'i'                  => 'One',
			'div > i'            => 'T&wo',
			'div i'              => 'One',
			'.a.b > .ab'         => 'T&wo',
			'span.a'             => null,
			'a, i'               => 'One',
			'a:not([download])'  => 'Four',
			'[data-x="1 > 0"] *' => 'One',
			'#top>a'             => 'Three',
			'svg a'              => null,
			'I'                  => 'One',
			'i:first-child'      => self::SKIPPED,
			'i + a'              => self::SKIPPED,
		) as $selector => $value ) {
			yield $selector => array(
				$html,
				array(
					'source'   => 'text',
					'selector' => $selector,
				),
				$value,
			);
		}
		yield 'an attribute' => array(
			$html,
			array(
				'source'    => 'attribute',
				'selector'  => 'span',
				'attribute' => 'data-x',
			),
			'1 > 0',
		);
		yield 'a boolean' => array(
			$html,
			array(
				'source'    => 'attribute',
				'selector'  => 'a',
				'attribute' => 'download',
				'type'      => 'boolean',
			),
			true,
		);
		yield 'a number from the markup is text, so the default stands' => array(
			'<a n="1"></a>',
			array(
				'source'    => 'attribute',
				'selector'  => 'a',
				'attribute' => 'n',
				'type'      => 'number',
				'default'   => 7,
			),
			7,
		);
		yield 'html' => array(
			$html,
			array(
				'source'   => 'html',
				'selector' => 'span',
			),
			'<i>One</i>',
		);
		yield 'a query' => array(
			$html,
			array(
				'source'   => 'query',
				'selector' => 'a',
				'query'    => array(
					't' => array( 'source' => 'text' ),
					'g' => array( 'source' => 'tag' ),
				),
			),
			array(
				array(
					't' => 'Three',
					'g' => 'a',
				),
				array(
					't' => 'Four',
					'g' => 'a',
				),
			),
		);
		yield 'an unclosed tag' => array(
			'<p>One<p>Two',
			array(
				'source'   => 'html',
				'selector' => 'p',
			),
			'One',
		);
		yield 'a block inside a paragraph' => array(
			'<p><div>One</div></p>',
			array(
				'source'   => 'html',
				'selector' => 'p',
			),
			'',
		);
		yield 'an implied tbody' => array(
			'<table><tr><td>One</td></tr></table>',
			array(
				'source'   => 'text',
				'selector' => 'tbody td',
			),
			'One',
		);
		yield 'markup that a browser would move' => array(
			'<table><b>One</table>',
			array(
				'source'   => 'text',
				'selector' => 'b',
			),
			self::SKIPPED,
		);
		yield 'a cut-off tag' => array(
			'<img alt="One',
			array(
				'source'    => 'attribute',
				'selector'  => 'img',
				'attribute' => 'alt',
			),
			self::SKIPPED,
		);
		yield 'a source that only the editor knows' => array(
			'<p>One</p>',
			array(
				'source'   => 'children',
				'selector' => 'p',
			),
			self::SKIPPED,
		);
	}

	/** @dataProvider sources */
	public function test_source( $html, $definition, $value ) {
		register_block_type(
			'acme/x',
			array(
				'attributes' => array(
					'value' => $definition,
					'all'   => array( 'source' => 'html' ),
				),
			)
		);
		$this->assertSame( $value, $this->read( Markup::block( 'acme/x', $html ), 'value' ) );
	}

	public function blocks() {
		return array(
			'a default'                          => array( '<!-- wp:heading --><h2>A</h2><!-- /wp:heading -->', 'level', 2 ),
			'a value of the wrong type'          => array( '<!-- wp:heading {"level":"3"} --><h3>A</h3><!-- /wp:heading -->', 'level', 2 ),
			'a level in the markup alone'        => array( '<!-- wp:heading --><h3>A</h3><!-- /wp:heading -->', 'level', self::SKIPPED ),
			'an anchor'                          => array( '<!-- wp:heading --><h2 id="a">A</h2><!-- /wp:heading -->', 'anchor', 'a' ),
			'no caption'                         => array( Markup::image( 'A' ), 'caption', '' ),
			'no caption on an embed'             => array( Markup::block( 'embed', "<figure><div>\nhttps://a.example/?b&amp;c\n</div></figure>", array( 'url' => 'https://a.example/?b&c' ) ), 'caption', '' ),
			'an attribute that the type lacks'   => array( Markup::image( 'A' ), 'nothing', null ),
			'a citation in an old place'         => array( Markup::block( 'quote', '<blockquote><p>A</p></blockquote><footer>B</footer>' ), 'citation', self::SKIPPED ),
			'a paragraph without its tag'        => array( Markup::block( 'paragraph', 'A' ), 'content', self::SKIPPED ),
			'an unknown block, in the comment'   => array( Markup::block( 'other/x', '<p>A</p>', array( 'a' => 0 ) ), 'a', 0 ),
			'an unknown block, elsewhere'        => array( Markup::block( 'other/x', '<p>A</p>' ), 'a', self::SKIPPED ),
			'classic content'                    => array( "\nA\n", 'content', '<p>A</p>' ),
			'a class that the comment lacks'     => array( Markup::block( 'paragraph', '<p class="lead">A</p>' ), 'className', self::SKIPPED ),
			'classes that attributes explain'    => array( Markup::block( 'paragraph', '<p class="has-large-font-size">A</p>', array( 'fontSize' => 'large' ) ), 'className', null ),
			'a cover with its alt in the markup' => array( Markup::block( 'cover', '<div><img alt="A"></div>' ), 'alt', 'A' ),
			'custom HTML'                        => array( Markup::block( 'html', '<hr>' ), 'content', '<hr>' ),
		);
	}

	/** @dataProvider blocks */
	public function test_block( $content, $name, $value ) {
		$this->assertSame( $value, $this->read( $content, $name ) );
	}

	public function test_markup_of_2018_causes_no_false_refusal() {
		foreach ( array(
			'core/image'     => array( 'url', 'alt', 'caption' ),
			'core/button'    => array( 'url', 'text' ),
			'core/quote'     => array( 'citation' ),
			'core/list-item' => array( 'content' ),
			'core/paragraph' => array( 'content' ),
		) as $block => $attributes ) {
			array_map( fn( $attribute ) => $this->require_value( 'block', $block, $attribute ), $attributes );
		}
		$this->require_value( 'editor', 'post', 'blocks:core/list-item' );
		$this->register( 'block', 'core/gallery', 'pair', array( 'validate_callback' => fn( $context ) => count( $context->block->inner_blocks ) > 1 ) );
		$this->assertSame( array(), $this->found( file_get_contents( dirname( __DIR__ ) . '/fixtures/2018.html' ) ) );
	}

	public function damaged() {
		return array(
			array( '<!-- wp:paragraph --><p>A</p>' ),
			array( '<p>A</p><!-- /wp:paragraph -->' ),
			array( '<!-- wp:group --><div><!-- wp:paragraph --><p>A</p><!-- /wp:group -->' ),
			array( '<!-- wp:paragraph {"a":} --><p>A</p><!-- /wp:paragraph -->' ),
			array( '<!-- wp:paragraph {"metadata":"x"} --><p>A</p><!-- /wp:paragraph -->' ),
			array( '<!-- wp:paragraph {"metadata":{"name":[],"bindings":{"content":"x","__default":{"source":"core/pattern-overrides"}}}} --><p>A</p><!-- /wp:paragraph -->' ),
			array( '<!-- wp:paragraph {"metadata":{"bindings":{"content":{"source":"core/post-meta","args":{"key":[]}}}}} --><p></p><!-- /wp:paragraph -->' ),
			array( '<!-- wp:block {"ref":[1],"content":5} /--><!-- wp:block /--><!-- wp:paragraph' ),
			array( "<!-- wp:paragraph --><p>\xFF\0</p><!-- /wp:paragraph -->" ),
		);
	}

	/** @dataProvider damaged */
	public function test_damaged_content_causes_no_false_refusal_and_no_warning( $content ) {
		$this->require_value( 'block', 'core/paragraph', 'content' );
		$this->assertSame( array(), $this->found( $content ) );
	}
}
