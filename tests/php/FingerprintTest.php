<?php
/**
 * What makes a tick lapse.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPISettings\Tasks\Fingerprint;

class FingerprintTest extends TestCase {

	use OwnChecks;

	private const CLASSIC = "Fish & <em>chips</em>,\nto go.\n\n<h2>Menu</h2>\n<ul>\n\t<li>Cod</li>\n\t<li>Eel\n\nand pie</li>\n</ul>\n"
		. "<blockquote>Good</blockquote>\n<img src='/a.png?b&c' alt=\"A\">\n\n<!--more-->\n\n[gallery]\n\n<div>One\n\nTwo</div>"
		. "<pre>a\n\n  b</pre>\n<p style=\"text-align: center; color: red;\">Mid\ndle</p>\n<table><tr><td>1 < 2</td></tr></table>End<br>\nof it";

	private function of( $content, $footnotes = '' ) {
		return Fingerprint::of( 'A title', '', $content, $footnotes );
	}

	public static function changes() {
		$group = fn( $inner, $after = '' ) => "<!-- wp:acme/members -->$inner<!-- /wp:acme/members -->$after";
		return array(
			'a space in a word'          => array( 'notable', 'not able' ),
			'a space that moves'         => array( 'now here', 'no where' ),
			'a space between tags'       => array( '<b>not</b><i>able</i>', '<b>not</b> <i>able</i>' ),
			'a space that is hidden'     => array( 'not<span hidden></span> able', 'not<span hidden> </span>able' ),
			'a line break'               => array( '<p>not able</p>', '<p>not<br>able</p>' ),
			'a paragraph break'          => array( "One\nTwo", "One\n\nTwo" ),
			'a cell border'              => array( '<td>1</td><td>23</td>', '<td>12</td><td>3</td>' ),
			'indented code'              => array( "<pre>a\nb</pre>", "<pre>a\n  b</pre>" ),
			'a style'                    => array( 'is <span>not</span>', 'is <span style="display:none">not</span>' ),
			'a background'               => array( '<p>A</p>', '<p style="background-image:url(/a.png)">A</p>' ),
			'another background'         => array( '<p style="background:url(/a.png)">A</p>', '<p style="background:url(/A.png)">A</p>' ),
			'the style that wins'        => array( '<p style="display:none;display:block">A</p>', '<p style="display:block;display:none">A</p>' ),
			'a style sheet'              => array( '<style>a{}</style>', '<style>b{}</style>' ),
			'a class'                    => array( '<p>A</p>', '<p class="screen-reader-text">A</p>' ),
			'any other attribute'        => array( '<p>A</p>', '<p aria-hidden="true">A</p>' ),
			'a word struck out'          => array( 'is not', 'is <del>not</del>' ),
			'another tag'                => array( '<div>A</div>', '<template>A</template>' ),
			'the words of a link'        => array( '<a href="/a">One</a> two', '<a href="/a">One two</a>' ),
			'the end of a hidden part'   => array( '<p hidden>A</p><p>B</p>', '<p hidden>A<br><br>B</p>' ),
			'the place of an image'      => array( '<img src="/a">One', 'One<img src="/a">' ),
			'the end of a block'         => array( $group( '<p>A</p>', '<p>B</p>' ), $group( '<p>A</p><p>B</p>' ) ),
			'a page break'               => array( '<p>A</p><p>B</p>', '<p>A</p><!--nextpage--><p>B</p>' ),
			'a comment becomes a block'  => array( '<!--wp:block {"ref":5} /-->', '<!-- wp:block {"ref":5} /-->' ),
			'text becomes markup'        => array( '<!-- wp:a/b {"c":"&lt;s&gt;D"} /-->', '<!-- wp:a/b {"c":"<s>D"} /-->' ),
			'a tag that is never closed' => array( '<textarea>A', '<textarea>B' ),
		);
	}

	/** @dataProvider changes */
	public function test_a_change_for_the_reader_changes_it( $before, $after ) {
		$this->assertNotSame( $this->of( $before ), $this->of( $after ) );
	}

	public static function spellings() {
		$heading = fn( $tag ) => "<!-- wp:heading -->{$tag}A</h2><!-- /wp:heading -->";
		return array(
			'quotes, case and order'   => array( '<img src="/a" alt="B" class="c d"/>', "<IMG CLASS='d  c' alt=B src='/a' style=''>" ),
			'entities'                 => array( "It’s & \u{1F600}", 'It&rsquo;s&nbsp;&#038; &#x1f600;' ),
			'newlines from a form'     => array( "A\n\nB\nC", "A\r\n\r\nB\r\nC\r\n" ),
			'the visual editor’s text' => array( "A\n\n&nbsp;\n\n<b>B</b>\nC", "<p>A</p>\n<p>&nbsp;</p>\n<p><b>B</b><br />C</p>" ),
			'its styles'               => array( '<p style="color:rgb(255, 0, 0);background:url(/a)">A</p>', '<p style="background: url(\'/a\'); color: #FF0000;">A</p>' ),
			'its attributes'           => array( '<a target="_blank"><video controls></video></a>', '<a target="_blank" rel="noopener"><video controls="controls"></video></a>' ),
			'its tables'               => array( '<table><tr><td>A</td></tr></table>', "<table>\n<tbody>\n<tr>\n<td>A</td>\n</tr>\n</tbody>\n</table>" ),
			'a block’s own class'      => array( $heading( '<h2>' ), $heading( "\n<h2 class=\"wp-block-heading\">\n\t" ) ),
			'a block’s delimiter'      => array( '<!-- wp:core/rss {"a":1,"b":"c&d"} --><!-- /wp:core/rss -->', '<!-- wp:rss {"b":"c\u0026amp;d","a":1} /-->' ),
			'a plain comment'          => array( 'A B', 'A <!-- Ask Jo. -->B' ),
		);
	}

	/** @dataProvider spellings */
	public function test_another_spelling_keeps_it( $before, $after ) {
		$this->assertSame( $this->of( $before ), $this->of( $after ) );
	}

	public function test_what_wordpress_does_to_classic_text_keeps_it() {
		$spellings = array( self::CLASSIC, wpautop( self::CLASSIC ), wpautop( wpautop( self::CLASSIC ) ), wp_kses_post( wpautop( self::CLASSIC ) ) );
		$this->assertSame( array_fill( 0, 4, $this->of( self::CLASSIC ) ), array_map( array( $this, 'of' ), $spellings ) );
	}

	public function test_serializing_the_patterns_of_wordpress_keeps_it() {
		$patterns = array_column( \WP_Block_Patterns_Registry::get_instance()->get_all_registered(), 'content', 'name' );
		$again    = array_map( fn( $content ) => wp_kses_normalize_entities( serialize_blocks( parse_blocks( $content ) ) ), $patterns );
		$this->assertNotEmpty( $patterns );
		$this->assertSame( array_map( array( $this, 'of' ), $patterns ), array_map( array( $this, 'of' ), $again ) );
	}

	public function test_words_that_move_to_another_footnote_change_it() {
		$this->assertNotSame(
			$this->of( '', '[{"id":"a","content":"One two"},{"id":"b","content":"three"}]' ),
			$this->of( '', '[{"id":"a","content":"One"},{"id":"b","content":"two three"}]' )
		);
	}
}
