<?php
/**
 * Random sequences of writes, over every channel and status.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\Kept;

/**
 * A post is modelled by its status, title, images, tags and subtitle. The model knows which image is which, and works out
 * the errors without the plugin. `GATE_SEEDS=1-500` tries more sequences.
 */
class GatePropertyTest extends TestCase {

	use Channels;

	private const STEPS    = 40;
	private const LIVE     = array( 'publish', 'future', 'private' );
	private const STATUSES = array( 'draft', 'pending', 'publish', 'publish', 'future', 'private', 'private' );

	/** What each channel can set. */
	private const CHANNELS = array(
		'classic'    => array( 'status', 'title', 'images', 'tags', 'subtitle' ),
		'quick_edit' => array( 'status', 'title', 'tags', 'subtitle' ),
		'bulk_edit'  => array( 'status', 'tags' ),
		'rest'       => array( 'status', 'title', 'images', 'tags', 'subtitle' ),
		'batch'      => array( 'status', 'title', 'images', 'tags', 'subtitle' ),
		'wp'         => array( 'status', 'title', 'images', 'tags', 'subtitle' ),
		'metaWeblog' => array( 'status', 'title', 'images', 'tags', 'subtitle' ),
		'revision'   => array( 'title', 'images' ),
		'direct'     => array( 'status', 'title', 'images', 'tags', 'subtitle' ),
		'autosave'   => array( 'status', 'title', 'images' ),
		'heartbeat'  => array( 'status', 'title', 'images' ),
		'preview'    => array( 'status', 'title', 'images' ),
		'import'     => array( 'status', 'title', 'images', 'tags', 'subtitle' ),
	);

	private $random;
	private $count = 0;

	public function seeds() {
		list( $first, $last ) = explode( '-', getenv( 'GATE_SEEDS' ) ? getenv( 'GATE_SEEDS' ) : '1-20' );
		foreach ( range( $first, $last ) as $seed ) {
			yield "seed $seed" => array( $seed );
		}
	}

	/** @dataProvider seeds */
	public function test_nothing_faulty_goes_live_nothing_valid_is_refused_and_nothing_is_lost( $seed ) {
		$this->random = $seed;
		$this->register_meta( 'subtitle' );
		$this->add_meta_box( 'post_subtitle', 'subtitle' );
		$this->require_value( 'block', 'core/image', 'alt' );
		$this->require_value( 'editor', 'post', 'title' );
		$this->register( 'editor', 'post', 'review', array( 'validate_callback' => fn( $context ) => 0 !== strpos( $context->field( 'title' ), 'Review' ) || '' !== $context->meta( 'subtitle' ) ) );
		$this->register(
			'editor',
			'post',
			'tags',
			array(
				'field' => 'terms:post_tag',
				'rule'  => array( 'maxItems' => 2 ),
			)
		);
		add_filter( 'wp_validation_gate_direct_writes', '__return_true' );
		// Hashing the password would take most of each XML-RPC call.
		remove_all_filters( 'authenticate' );
		add_filter( 'authenticate', fn() => get_userdata( 1 ) );

		$id      = $this->post(
			Markup::paragraph( 'Text' ),
			array(
				'post_status' => 'draft',
				'meta_input'  => array( 'subtitle' => '' ),
			)
		);
		$history = '';
		for ( $step = 0; $step < self::STEPS; $step++ ) {
			$channel  = $this->pick( array( ...array_keys( self::CHANNELS ), 'import', 'import' ) );
			$meddling = 'import' === $channel ? null : $this->pick( array( null, null, 'pre_post_update', 'save_post_post', 'wp_after_insert_post' ) );
			$before   = $this->read( $id );
			$wanted   = $this->edit( $before, $channel, get_post( $id )->post_date > '2098' );
			$was_kept = Kept::find( $id )->values ?? array();
			$history .= "\n$channel, another plugin at $meddling: " . wp_json_encode( array( $before, $wanted ) );

			$is_told = $this->with_meddling( $id, $meddling, fn() => $this->write( $id, $channel, $before, $wanted ) );
			$after   = $this->read( $id );
			if ( 'import' === $channel ) {
				continue;
			}
			$history .= ' gave ' . wp_json_encode( $after );
			$this->assertSame( array(), $this->stopping( $before, $after ), "A new error is live.$history" );

			$kept = Kept::find( $id )->values ?? array();
			if ( in_array( $channel, array( 'autosave', 'heartbeat', 'preview' ), true ) ) {
				$copy = 'draft' === $before['status'] ? get_post( $id ) : wp_get_post_autosave( $id );
				$this->assertSame( array( $wanted['title'], $wanted['images'] ), array( $copy->post_title, $this->images( $copy->post_content ) ), "An autosave is lost.$history" );
				$this->assertSame( array(), array_diff_key( $was_kept, $kept, 'draft' === $before['status'] ? $was_kept : array() ), "An autosave took kept work away.$history" );
			} elseif ( ! $this->stopping( $before, $wanted ) ) {
				$this->assertSame( array( $wanted, false ), array( $after, $is_told ), "A valid write was refused.$history" );
			} elseif ( 'rest' === $channel || 'batch' === $channel ) {
				$this->assertSame( array( $before, true ), array( $after, $is_told ), "A refused request wrote something.$history" );
			} else {
				// Publish is a button. Every other choice must come back.
				$status = self::is_live( $after ) || 'private' === $wanted['status'] ? array() : array( 'status' => $wanted['status'] );
				$typed  = array_filter( $wanted, fn( $value, $name ) => $value !== $before[ $name ], ARRAY_FILTER_USE_BOTH );
				$this->assertEquals( array( $typed, true ), array( array_intersect_key( $status + $this->read( $id, $kept ), $typed ), $is_told ), "Typed work is lost.$history" );
			}
		}
	}

	private static function is_live( $post ) {
		return in_array( $post['status'], self::LIVE, true );
	}

	private function errors( $post ) {
		$others = array(
			'title'  => '' === $post['title'],
			'review' => 0 === strpos( $post['title'], 'Review' ) && '' === $post['subtitle'],
			'tags'   => count( $post['tags'] ) > 2,
		);
		return array_merge( array_keys( $post['images'], '', true ), array_keys( array_filter( $others ) ) );
	}

	private function stopping( $before, $after ) {
		$inherits = self::is_live( $before ) && ( 'private' !== $before['status'] || 'private' === $after['status'] );
		return self::is_live( $after ) ? array_values( array_diff( $this->errors( $after ), $inherits ? $this->errors( $before ) : array() ) ) : array();
	}

	private function images( $content ) {
		preg_match_all( '/src="(\w+)\.png" alt="(\w*)"/', $content, $found );
		return array_combine( $found[1], $found[2] );
	}

	/** The stored post, or what the editor shows of it with kept values. */
	private function read( $id, $kept = array() ) {
		$post = get_post( $id );
		$tags = array_map( fn( $tag ) => is_string( $tag ) ? $tag : get_term( $tag )->name, $kept['terms:post_tag'] ?? wp_get_post_tags( $id ) );
		sort( $tags );
		return array(
			'status'   => $kept['post_status'] ?? $post->post_status,
			'title'    => $kept['post_title'] ?? $post->post_title,
			'images'   => $this->images( $kept['post_content'] ?? $post->post_content ),
			'tags'     => $tags,
			'subtitle' => $kept['meta:subtitle'][0] ?? $post->subtitle,
		);
	}

	private function edit( $post, $channel, $is_dated_ahead ) {
		$word   = 'w' . ( ++$this->count );
		$images = $post['images'];
		// An image that is removed while another is added may have been replaced, and is then the same block.
		$may_add = $this->pick( array( true, true, false ) );
		foreach ( $images as $name => $alt ) {
			$images[ $name ] = $this->pick( array( $alt, $alt, $alt, $alt, $word, $word, '' ) );
		}
		$images = $may_add ? $images + array( $word => $this->pick( array( '', 'A', 'A' ) ) ) : array_slice( $images, $this->pick( array( 0, 1, 2 ) ) );
		$turn   = $this->pick( array( 0, 0, 1, 2 ) );

		$edited = array(
			'status'   => $this->pick( array( $post['status'], $this->pick( self::STATUSES ) ) ),
			'title'    => $this->pick( array( $post['title'], "It's $word", "C:\\$word", "Review $word", "Review $word", '' ) ),
			'images'   => array_slice( $images, $turn ) + $images,
			'tags'     => $this->pick( array( array( ...$post['tags'], $word ), 'bulk_edit' === $channel ? $post['tags'] : array( $word ), $post['tags'] ) ),
			'subtitle' => $this->pick( array( $post['subtitle'], $word, '' ) ),
		);
		sort( $edited['tags'] );
		// Bulk edit sets no date, which alone tells a scheduled post from a published one.
		if ( 'bulk_edit' === $channel && ( 'future' === $edited['status'] || ( 'publish' === $edited['status'] && $is_dated_ahead ) ) ) {
			$edited['status'] = $post['status'];
		}
		return array_merge( $post, wp_array_slice_assoc( $edited, self::CHANNELS[ $channel ] ) );
	}

	/** Says whether the writer was told of a refusal. */
	private function write( $id, $channel, $before, $post ) {
		$content = Markup::paragraph( "Text $this->count" ) . implode( "\n\n", array_map( array( Markup::class, 'photo' ), array_keys( $post['images'] ), $post['images'] ) );
		$year    = 'future' === $post['status'] ? 2099 : 2020;
		$row     = array(
			'post_status'  => $post['status'],
			'post_title'   => $post['title'],
			'post_content' => $content,
			'post_date'    => "$year-01-01 00:00:00",
		);
		$date    = array_combine( array( 'edit_date', 'aa', 'mm', 'jj', 'hh', 'mn', 'ss' ), array( '1', $year, 1, 1, 0, 0, 0 ) );
		$text    = $date + compact( 'content' ) + wp_array_slice_assoc( $row, array( 'post_status', 'post_title' ) ) + array( 'excerpt' => '' );
		$boxes   = array(
			'tax_input'     => array( 'post_tag' => implode( ',', $post['tags'] ) ),
			'post_subtitle' => $post['subtitle'],
		);
		$json    = compact( 'content' ) + wp_array_slice_assoc( $post, array( 'status', 'title' ) ) + array( 'date' => "$year-01-01T00:00:00" );
		$whole   = fn() => $json + array(
			'tags' => array_map( fn( $name ) => (int) wp_create_tag( $name )['term_id'], $post['tags'] ),
			'meta' => array( 'subtitle' => $post['subtitle'] ),
		);
		$fields  = array(
			array(
				'id'    => array_column( has_meta( $id ), 'meta_id', 'meta_key' )['subtitle'],
				'key'   => 'subtitle',
				'value' => $post['subtitle'],
			),
		);
		$when    = new \IXR_Date( "{$year}0101T00:00:00" );
		$by_code = fn() => wp_update_post(
			wp_slash(
				$row + array(
					'ID'            => $id,
					'edit_date'     => true,
					'post_date_gmt' => $row['post_date'],
					'tags_input'    => $post['tags'],
					'meta_input'    => array( 'subtitle' => $post['subtitle'] ),
				)
			)
		);

		switch ( $channel ) {
			case 'classic':
				return '' !== $this->classic( $id, $text + $boxes );
			case 'quick_edit':
				return '' !== $this->quick_edit(
					$id,
					$date + $boxes + array(
						'_status'    => $post['status'],
						'post_title' => $post['title'],
					)
				);
			case 'bulk_edit':
				return '' !== $this->bulk_edit(
					array( $id ),
					array(
						'_status'   => $post['status'] === $before['status'] ? '-1' : $post['status'],
						'tax_input' => $boxes['tax_input'],
					)
				);
			case 'rest':
				return 200 !== $this->rest( 'POST', "/wp/v2/posts/$id", $whole() )->status;
			case 'batch':
				return 200 !== $this->rest(
					'POST',
					'/batch/v1',
					array(
						'requests' => array(
							array(
								'path' => "/wp/v2/posts/$id",
								'body' => $whole(),
							),
						),
					)
				)->data['responses'][0]['status'];
			case 'wp':
				return true !== $this->xmlrpc(
					'wp.editPost',
					1,
					'',
					'',
					$id,
					array(
						'post_date'     => $when,
						'custom_fields' => $fields,
						'terms_names'   => array( 'post_tag' => $post['tags'] ),
					) + $row
				);
			case 'metaWeblog':
				return true !== $this->xmlrpc(
					'metaWeblog.editPost',
					$id,
					'',
					'',
					array(
						'title'         => $post['title'],
						'description'   => $content,
						'post_status'   => $post['status'],
						'dateCreated'   => $when,
						'custom_fields' => $fields,
						'mt_keywords'   => $post['tags'],
					),
					true
				);
			case 'revision':
				$revision = _wp_put_post_revision(
					$row + array(
						'ID'        => $id,
						'post_type' => 'post',
					)
				);
				return '' !== $this->restore( $revision );
			case 'direct':
				return '' !== $this->page_builder( $by_code );
			case 'autosave':
				return 200 !== $this->rest( 'POST', "/wp/v2/posts/$id/autosaves", $json )->status;
			case 'import':
				return ! $by_code();
			default:
				return '' !== $this->$channel( $id, $text );
		}
	}

	/** Has another plugin write the post once more, harmlessly, from within the request. */
	private function with_meddling( $id, $hook, $work ) {
		$is_done = ! $hook;
		$meddle  = static function ( $saved ) use ( $id, &$is_done ) {
			if ( $saved === $id && ! $is_done ) {
				$is_done = true;
				wp_update_post(
					array(
						'ID'         => $id,
						'menu_order' => get_post( $id )->menu_order + 1,
					)
				);
			}
		};
		add_action( (string) $hook, $meddle );
		$result = $work();
		remove_action( (string) $hook, $meddle );
		return $result;
	}

	/** WordPress draws from PHP's own generator, so the test has one to itself. */
	private function pick( $choices ) {
		$this->random = crc32( "$this->random" . md5( "$this->random" ) );
		return $choices[ $this->random % count( $choices ) ];
	}
}
