<?php
/**
 * Tests the level `info`.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Classic\Report;
use ValidationAPI\Classic\View;
use ValidationAPI\Content\Post;

class SuggestionsTest extends TestCase {

	private const INFO = array( 'level' => 'info' );

	private function suggestions( $post ) {
		return $this->brief( wp_validation_validate_post( $post, array(), self::INFO ) );
	}

	public function test_no_released_result_has_them_unless_it_is_asked() {
		$this->require_value( 'block', 'core/image', 'alt', array( 'level' => 'warning' ) );
		$this->require_value( 'editor', 'post', 'excerpt', self::INFO + array( 'warning_msg' => 'Perhaps.' ) );
		$this->register( 'editor', 'post', 'script', self::INFO );
		$id = $this->post( Markup::image( '' ) );

		$ways = array(
			'function' => fn( $args ) => array( 'issues' => wp_validation_validate_post( $id, array(), $args ) ),
			'route'    => fn( $args ) => $this->rest( 'POST', '/wp-validation/v1/validate', array( 'id' => $id ) + $args )->get_data(),
			'audit'    => function ( $args ) use ( $id ) {
				$batch = wp_validation_audit_posts( $args + array( 'include' => array( $id ) ) );
				return $batch['posts'][0] + $batch;
			},
		);
		foreach ( $ways as $name => $ask ) {
			$this->assertSame( array( 'alt@0' ), $this->brief( $ask( array() )['issues'] ), $name );
			$this->assertSame( array(), $ask( array() )['not_run'] ?? array(), $name );

			$all = $ask( array( 'level' => array( 'warning', 'info' ) ) );
			$this->assertSame(
				array(
					'alt failed.' => 'warning',
					'Perhaps.'    => 'info',
				),
				array_column( $all['issues'], 'level', 'message' ),
				$name
			);
		}
		$this->assertSame( 'acme/script', $ways['route']( self::INFO )['not_run'][0]['id'] );
		$this->assertSame( 'acme/script', $ways['audit']( self::INFO )['not_run'][0]['id'] );
		$this->assertSame( 'Unknown level: hint.', wp_validation_validate_post( $id, array(), array( 'level' => 'hint' ) )->get_error_message() );
		$this->assertSame( 400, $this->rest( 'POST', '/wp-validation/v1/validate', compact( 'id' ) + array( 'level' => 'hint' ) )->get_status() );
	}

	public function test_they_stop_no_save() {
		$this->require_value( 'editor', 'post', 'excerpt' );
		$publish = fn() => $this->rest(
			'POST',
			'/wp/v2/posts',
			array(
				'title'  => 'A',
				'status' => 'publish',
			)
		)->get_status();
		$this->assertSame( 400, $publish() );
		add_filter( 'wp_validation_check_level', fn() => 'info' );
		$this->assertSame( 201, $publish() );
	}

	public function test_the_classic_box_lists_them_last() {
		$this->require_value( 'editor', 'post', 'excerpt', self::INFO );
		$this->require_value( 'block', 'core/image', 'alt', array( 'level' => 'warning' ) );
		$this->expectOutputRegex( '~<h3>1 warning</h3>.*<h3>1 suggestion</h3>.*excerpt failed~' );
		View::render( new Report( Post::create( $this->post( Markup::image( '' ) ), array() ) ) );
	}

	public function test_one_hides_no_graver_issue_about_the_same_fault() {
		$nameless = array(
			'read'  => 'name',
			'rule'  => array( 'required' => true ),
			'fault' => 'name',
		);
		$content  = '<a href="/a"><img src="/a.png"></a>';
		$all      = array( 'level' => 'error,warning,info' );
		foreach ( array( array( 'warning', 'info', array( 'link@0', 'image@0' ) ), array( 'info', 'warning', array( 'image@0' ) ), array( 'info', 'info', array( 'image@0' ) ) ) as list( $link, $image, $expected ) ) {
			$this->register(
				'block',
				'*',
				'link',
				$nameless + array(
					'selector' => 'a',
					'level'    => $link,
				)
			);
			$this->register(
				'block',
				'*',
				'image',
				$nameless + array(
					'selector' => 'img',
					'level'    => $image,
				)
			);
			$this->assertSame( $expected, $this->brief( wp_validation_validate_post( 0, compact( 'content' ), $all ) ), "$link, $image" );
		}
	}

	public function test_dismissals_that_sites_hold_are_honoured_and_can_be_changed() {
		$this->register_meta( 'subtitle' );
		$this->register(
			'meta',
			'post',
			'mood',
			self::INFO + array(
				'meta_key'          => 'subtitle',
				'validate_callback' => '__return_false',
			)
		);
		$this->require_value( 'editor', 'post', 'excerpt', self::INFO );
		$id = $this->post();
		$this->assertSame( array( 'mood', 'excerpt' ), $this->suggestions( $id ) );

		$stored = trim( file_get_contents( dirname( __DIR__ ) . '/fixtures/dismissed-post.json' ) );
		update_post_meta( $id, '_wp_validation_dismissed', $stored );
		$this->assertSame( array(), $this->suggestions( $id ) );
		$prints = $this->rest( 'GET', "/wp/v2/posts/$id", array( 'context' => 'edit' ) )->get_data()['validation_dismissed'];
		$this->assertSame( json_decode( $stored )->fingerprints, $prints );
		$this->assertArrayNotHasKey( 'validation_dismissed', $this->rest( 'GET', "/wp/v2/posts/$id" )->get_data() );

		$save = fn( $value ) => $this->rest( 'POST', "/wp/v2/posts/$id", array( 'validation_dismissed' => $value ) )->get_status();
		$this->assertSame( array( 400, 200 ), array( $save( array( '<b>' ) ), $save( array( $prints[0] ) ) ) );
		$this->assertSame( array( 'excerpt' ), $this->suggestions( $id ) );

		add_filter( 'wp_validation_check_level', fn() => 'warning' );
		$this->assertSame( array( 'mood', 'excerpt' ), $this->brief( wp_validation_validate_post( $id ) ) );

		$this->log_in( 'author' );
		$this->assertSame( 403, $save( array() ) );
	}

	public function test_damaged_dismissals_hide_nothing() {
		$this->require_value( 'editor', 'post', 'excerpt', self::INFO );
		$id = $this->post();
		foreach ( array( '{', '"a"', '{"fingerprints":1}', '{"fingerprints":[[]]}', array( 'a' ) ) as $damaged ) {
			update_post_meta( $id, '_wp_validation_dismissed', $damaged );
			$this->assertSame( array( 'excerpt' ), $this->suggestions( $id ) );
		}
	}
}
