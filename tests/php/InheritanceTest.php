<?php
/**
 * Inherited errors that the table of cases can't describe.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Validation\Decider;

class InheritanceTest extends TestCase {

	/** The errors that stop a live post from being saved with some fields. */
	private function stops( $id, $fields ) {
		return $this->rest( 'POST', "/wp/v2/posts/$id", $fields )->data['data']['issues'] ?? array();
	}

	private function classic_images( $count ) {
		$this->register(
			'block',
			'*',
			'alt',
			array(
				'selector' => 'img',
				'read'     => '@alt',
				'rule'     => array( 'required' => true ),
			)
		);
		return implode( '', array_map( fn( $number ) => "<img src=\"/$number.png\">", range( 1, $count ) ) );
	}

	public function test_one_of_more_errors_than_are_listed_can_be_mended() {
		$content = $this->classic_images( Decider::MAX_LISTED + 100 );
		$id      = $this->post( $content );
		$mended  = str_replace( '"/1.png"', '"/1.png" alt="One"', $content );
		$added   = fn( $next ) => array_column( $this->stops( $id, array( 'content' => $next ) ), 'address' );

		$this->assertCount( Decider::MAX_LISTED, wp_validation_validate_post( $id ) );
		$this->assertSame( array( '/new.png' ), $added( '<img src="/new.png">' . $mended ) );
		$this->assertSame( array( '/new.png' ), $added( $mended . '<img src="/new.png">' ) );
		$this->assertSame( array(), $added( $mended ) );
		$this->assertSame( $mended, get_post( $id )->post_content );
	}

	public function test_past_the_errors_that_are_looked_for_a_block_can_still_be_mended() {
		$content = $this->classic_images( Decider::MAX_ERRORS + 1 );
		$id      = $this->post( $content );
		$mended  = str_replace( '"/1.png"', '"/1.png" alt="One"', $content );

		$this->assertSame( array( 'alt@1' ), $this->brief( $this->stops( $id, array( 'content' => $mended . Markup::image( '' ) ) ) ) );
		$this->assertSame( array(), $this->stops( $id, array( 'content' => $mended ) ) );
	}

	public function test_words_past_those_that_are_listed_are_compared_too() {
		$this->register(
			'editor',
			'post',
			'words',
			array(
				'field' => 'content',
				'rule'  => array( 'avoid' => array( 'foo', 'bar', 'baz' ) ),
			)
		);
		$text = fn( $end, $count ) => Markup::paragraph( str_repeat( 'foo ', $count ) . $end );
		$id   = $this->post( $text( 'bar', Decider::MAX_LISTED ) );

		$this->assertSame( array( 'baz' ), array_column( $this->stops( $id, array( 'content' => $text( 'bar baz', Decider::MAX_LISTED ) ) ), 'text' ) );
		$this->assertSame( array(), $this->stops( $id, array( 'content' => $text( 'bar', Decider::MAX_LISTED - 1 ) ) ) );
	}

	public function attributes() {
		$card = array(
			'productId' => 7,
			'title'     => 'A hat',
			'uniqueId'  => 'a1',
		);
		$hero = array(
			'imageUrl' => '/a.png',
			'url'      => '/shop',
		);
		return array(
			'another product'               => array( null, $card, array( 'productId' => 8 ), true ),
			'another title'                 => array( null, $card, array( 'title' => 'A cap' ), false ),
			'an id that the block makes'    => array( null, $card, array( 'uniqueId' => 'b2' ), false ),
			'another product, when named'   => array( 'productId', $card, array( 'productId' => 8 ), true ),
			'a title, beside another id'    => array( 'title', $card, array( 'productId' => 8 ), false ),
			'an id under a name of its own' => array( 'item', array( 'item' => 'A-17' ), array( 'item' => 'A-18' ), true ),
			'prose under a name of its own' => array( 'item', array( 'item' => 'Hat' ), array( 'item' => 'A red hat' ), false ),
			'another image'                 => array( 'imageAlt', $hero + array( 'imageAlt' => '' ), array( 'imageUrl' => '/b.png' ), true ),
			'an image, with another link'   => array( 'imageAlt', $hero + array( 'imageAlt' => '' ), array( 'url' => '/maps' ), false ),
		);
	}

	/** @dataProvider attributes */
	public function test_a_callback_on_another_plugin_s_block( $attribute, $live, $change, $is_new ) {
		$this->register( 'block', 'acme/card', 'card', array_filter( compact( 'attribute' ) ) + array( 'validate_callback' => '__return_false' ) );
		$id = $this->post( Markup::block( 'acme/card', '', $live ) );
		$this->assertCount( (int) $is_new, $this->stops( $id, array( 'content' => Markup::block( 'acme/card', '', $change + $live ) ) ) );
	}

	public function test_another_featured_image_is_asked_about_again() {
		$this->require_value( 'editor', 'post', 'featured_media:alt', array( 'name' => 'alt' ) );
		$id = $this->post();
		set_post_thumbnail( $id, $this->picture() );

		$this->assertSame( array( 'alt' ), $this->brief( $this->stops( $id, array( 'featured_media' => $this->picture() ) ) ) );
		$this->assertSame( array(), $this->stops( $id, array( 'title' => 'Another title' ) ) );
	}
}
