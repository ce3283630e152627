<?php
/**
 * Random sequences of writes, over every channel and status.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\Kept;

/**
 * A post is modelled by its status, title, text, images, tags and subtitle. The model knows which image is which, and works
 * out the errors without the plugin. Every other sequence has a task to tick. `GATE_SEEDS=1-500` tries more sequences.
 */
class GatePropertyTest extends TestCase {

	use Channels;
	use OwnChecks;

	private const STEPS    = 50;
	private const LIVE     = array( 'publish', 'future', 'private' );
	private const STATUSES = array( 'draft', 'pending', 'publish', 'publish', 'future', 'private', 'private' );

	private const AUTOSAVES = array( 'autosave', 'heartbeat', 'preview' );

	/** What each channel can set. The text goes with the images. */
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
	private $count   = 0;
	private $history = '';
	private $editor;
	private $task;

	/** The wordings that have a tick. Null until the first is given. */
	private $ticked;

	public function seeds() {
		list( $first, $last ) = explode( '-', getenv( 'GATE_SEEDS' ) ? getenv( 'GATE_SEEDS' ) : '1-20' );
		foreach ( range( $first, $last ) as $seed ) {
			yield "seed $seed" => array( $seed );
		}
	}

	/** @dataProvider seeds */
	public function test_nothing_faulty_goes_live_nothing_valid_is_refused_and_nothing_is_lost( $seed ) {
		$this->random = $seed;
		$this->editor = $this->log_in( 'editor' );
		wp_set_current_user( 1 );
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
		$this->task = $seed % 2 ? null : $this->add( '{"kind":"task","task":"Legal has read this","roles":["editor"],"lapses":true}' );
		add_filter( 'wp_validation_gate_direct_writes', '__return_true' );
		// The hooks that are added within one of the admin's requests end with it, and those of REST must stay.
		rest_get_server();
		// Hashing the password would take most of each XML-RPC call.
		remove_all_filters( 'authenticate' );
		add_filter( 'authenticate', fn() => get_userdata( 1 ) );

		$id = $this->post(
			Markup::paragraph( 'Text w0' ),
			array(
				'post_status' => 'draft',
				'meta_input'  => array( 'subtitle' => '' ),
			)
		);
		for ( $step = 0; $step < self::STEPS; $step++ ) {
			$event = $this->pick( array( ...array_fill( 0, 11, 'save' ), 'save_beside_another_user', 'save_beside_another_user', 'trash_and_undo', 'withdraw_tick', 'reach_the_date' ) );

			$this->history .= "\n$event ";
			$this->$event( $id, $this->read( $id ) );
		}
	}

	private function save( $id, $before ) {
		$channel  = $this->pick( array( ...array_keys( self::CHANNELS ), 'import', 'import' ) );
		$meddling = 'import' === $channel ? null : $this->pick( array( null, null, 'pre_post_update', 'save_post_post', 'wp_after_insert_post' ) );
		$wanted   = $this->plan( $id, $before, $channel );
		$was_kept = Kept::find( $id )->values ?? array();

		$this->history .= ", another plugin at $meddling";
		$is_told        = $this->with_meddling( $id, $meddling, fn() => $this->write( $id, $channel, $before, $wanted ) );
		if ( 'import' === $channel ) {
			return;
		}
		$after = $this->assert_no_new_error_is_live( $id, $before );
		$kept  = Kept::find( $id )->values ?? array();

		if ( in_array( $channel, self::AUTOSAVES, true ) ) {
			$copy = 'draft' === $before['status'] ? get_post( $id ) : wp_get_post_autosave( $id );
			$this->assertSame( array( $wanted['title'], $wanted['images'] ), array( $copy->post_title, $this->images( $copy->post_content ) ), "An autosave is lost.$this->history" );
			$this->assertSame( array(), array_diff_key( $was_kept, $kept, 'draft' === $before['status'] ? $was_kept : array() ), "An autosave took kept work away.$this->history" );
		} elseif ( ! $this->stopping( $before, $wanted ) ) {
			$this->assertSame( array( $wanted, false ), array( $after, $is_told ), "A valid write was refused.$this->history" );
		} elseif ( 'rest' === $channel || 'batch' === $channel ) {
			$this->assertSame( array( $before, true ), array( $after, $is_told ), "A refused request wrote something.$this->history" );
		} elseif ( 'quick_edit' === $channel ) {
			// Its form stays open with what was typed, and the user may cancel it.
			$this->assertSame( array( array(), true ), array( array_diff_key( $kept, $was_kept ), $is_told ), "Quick Edit kept something.$this->history" );
		} else {
			// Publish is a button. Every other choice must come back.
			$status = self::is_live( $after ) || 'private' === $wanted['status'] ? array() : array( 'status' => $wanted['status'] );
			$typed  = array_filter( $wanted, fn( $value, $name ) => $value !== $before[ $name ], ARRAY_FILTER_USE_BOTH );
			$this->assertEquals( array( $typed, true ), array( array_intersect_key( $status + $this->read( $id, $kept ), $typed ), $is_told ), "Typed work is lost.$this->history" );
		}
	}

	/** The other user corrects the text, empties a field or publishes, once the first one's row has been written. */
	private function save_beside_another_user( $id, $before ) {
		$channel = $this->pick( array_values( array_diff( array_keys( self::CHANNELS ), self::AUTOSAVES, array( 'import' ) ) ) );
		$wanted  = $this->plan( $id, $before, $channel );
		$act     = $this->pick( array( 'correct', 'correct', 'empty', 'publish' ) );
		$hook    = $this->pick( array( 'save_post_post', 'wp_after_insert_post' ) );
		$fixed   = 'fixed' . ( ++$this->count );
		$status  = null;
		$other   = function () use ( $id, $act, $fixed, &$status ) {
			$requests = array(
				'correct' => array( 'content' => preg_replace( '/Text \w+/', "Text $fixed", get_post( $id )->post_content ) ),
				'empty'   => array( 'meta' => array( 'subtitle' => '' ) ),
				'publish' => array_combine( array( 'status', 'date' ), array( 'publish', '2020-01-01T00:00:00' ) ),
			);
			$status   = $this->meanwhile( $this->editor, fn() => $this->rest( 'POST', "/wp/v2/posts/$id", $requests[ $act ] )->status );
		};

		$this->history .= ", $act at $hook";
		$this->during( $id, $hook, $other, fn() => $this->write( $id, $channel, $before, $wanted ) );
		$after = $this->assert_no_new_error_is_live( $id, $before );
		if ( 'correct' === $act && 200 === $status ) {
			// The first user's own text may have been held, and then comes last.
			$texts = array_diff( array( $fixed, $wanted['text'] ), array( $before['text'] ) );
			$this->assertContains( $after['text'], $texts, "The old text was written over a correction.$this->history" );
		}
	}

	private function trash_and_undo( $id, $before ) {
		$wanted = $this->pick( array( true, true, false ) ) ? array_merge( $this->plan( $id, $before, 'rest' ), array( 'status' => $before['status'] ) ) : $before;
		$this->rest( 'DELETE', "/wp/v2/posts/$id" );
		if ( $wanted !== $before ) {
			$this->assertFalse( $this->write( $id, 'rest', $before, $wanted, array( 'status' ) ), "A post in the trash could not be edited.$this->history" );
		}
		$is_told  = '' !== $this->undo_trash( $id );
		$has_new  = (bool) $this->stopping( $before, $wanted );
		$expected = array_merge( $wanted, $has_new ? array( 'status' => 'draft' ) : array() );
		$this->assertSame( array( $expected, $has_new ), array( $this->read( $id ), $is_told ), "Undo gave the wrong post.$this->history" );
	}

	private function withdraw_tick( $id, $before ) {
		if ( ! $this->ticked ) {
			return;
		}
		$this->ticked = array();
		$this->meanwhile( $this->editor, fn() => $this->settings( 'POST', "/tasks/$id", array_combine( array( 'task', 'done' ), array( $this->task, false ) ) ) );
		$expected = array_merge( $before, 'future' === $before['status'] ? array( 'status' => 'draft' ) : array() );
		$this->assertSame( $expected, $this->read( $id ), "A post stayed scheduled without its tick.$this->history" );
	}

	private function reach_the_date( $id, $before ) {
		global $wpdb;
		if ( 'future' !== $before['status'] ) {
			return;
		}
		$this->assertNotFalse( wp_next_scheduled( 'publish_future_post', array( $id ) ), "Cron doesn't know of a scheduled post.$this->history" );
		// phpcs:ignore WordPress.DB.DirectDatabaseQuery
		$wpdb->update( $wpdb->posts, array_fill_keys( array( 'post_date', 'post_date_gmt' ), '2020-01-01 00:00:00' ), array( 'ID' => $id ) );
		clean_post_cache( $id );
		$this->meanwhile( 0, fn() => do_action( 'publish_future_post', $id ) );
		$this->assertSame( array_merge( $before, array( 'status' => 'publish' ) ), $this->read( $id ), "A scheduled post didn't go out.$this->history" );
	}

	/** Chooses an edit. Where there is a task, an editor mostly ticks that edit before it is saved. */
	private function plan( $id, $before, $channel ) {
		$wanted         = $this->edit( $before, $channel, get_post( $id )->post_date > '2098' );
		$this->history .= "$channel: " . wp_json_encode( array( $before, $wanted ) );
		if ( $this->task && $this->pick( array( true, true, false ) ) ) {
			$tick = array_combine( array( 'task', 'title', 'content' ), array( $this->task, $wanted['title'], $this->content( $wanted ) ) );
			$this->meanwhile( $this->editor, fn() => $this->settings( 'POST', "/tasks/$id", $tick ) );
			$this->ticked   = array( self::wording( $wanted ), ...array_intersect( $this->ticked ?? array(), array( self::wording( $before ) ) ) );
			$this->history .= ', ticked';
		}
		return $wanted;
	}

	private function assert_no_new_error_is_live( $id, $before ) {
		$after          = $this->read( $id );
		$this->history .= ' gave ' . wp_json_encode( $after );
		$this->assertSame( array(), $this->stopping( $before, $after ), "A new error is live.$this->history" );
		return $after;
	}

	private static function is_live( $post ) {
		return in_array( $post['status'], self::LIVE, true );
	}

	/** What a tick is given for. */
	private static function wording( $post ) {
		return wp_json_encode( array( $post['title'], $post['text'], $post['images'] ) );
	}

	private function errors( $post ) {
		// Once a post has had a tick, each wording that lacks one is an error of its own.
		$task   = 'task' . ( null === $this->ticked ? '' : self::wording( $post ) );
		$others = array(
			'title'  => '' === $post['title'],
			'review' => 0 === strpos( $post['title'], 'Review' ) && '' === $post['subtitle'],
			'tags'   => count( $post['tags'] ) > 2,
			$task    => $this->task && ! in_array( self::wording( $post ), $this->ticked ?? array(), true ),
		);
		return array_merge( array_keys( $post['images'], '', true ), array_keys( array_filter( $others ) ) );
	}

	private function stopping( $before, $after ) {
		$inherits = self::is_live( $before ) && ( 'private' !== $before['status'] || 'private' === $after['status'] );
		return self::is_live( $after ) ? array_values( array_diff( $this->errors( $after ), $inherits ? $this->errors( $before ) : array() ) ) : array();
	}

	private function content( $post ) {
		return Markup::paragraph( "Text $post[text]" ) . implode( "\n\n", array_map( array( Markup::class, 'photo' ), array_keys( $post['images'] ), $post['images'] ) );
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
			'text'     => preg_match( '/Text (\w+)/', $kept['post_content'] ?? $post->post_content, $found ) ? $found[1] : '',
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
		$edited = wp_array_slice_assoc( $edited, self::CHANNELS[ $channel ] );
		return array_merge( $post, $edited, isset( $edited['images'] ) ? array( 'text' => $word ) : array() );
	}

	/** Says whether the writer was told of a refusal. `$unsent` names fields that a REST request leaves out. */
	private function write( $id, $channel, $before, $post, $unsent = array() ) {
		$content = $this->content( $post );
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
				return 200 !== $this->rest( 'POST', "/wp/v2/posts/$id", array_diff_key( $whole(), array_flip( $unsent ) ) )->status;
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
		$meddle = fn() => wp_update_post(
			array(
				'ID'         => $id,
				'menu_order' => get_post( $id )->menu_order + 1,
			)
		);
		return $hook ? $this->during( $id, $hook, $meddle, $work ) : $work();
	}

	/** Runs `$work`, and within it `$interruption`, the first time that the hook fires for the post. */
	private function during( $id, $hook, $interruption, $work ) {
		$is_done  = false;
		$listener = static function ( $saved ) use ( $id, $interruption, &$is_done ) {
			if ( $saved === $id && ! $is_done ) {
				$is_done = true;
				$interruption();
			}
		};
		add_action( $hook, $listener );
		$result = $work();
		remove_action( $hook, $listener );
		return $result;
	}

	/** WordPress draws from PHP's own generator, so the test has one to itself. */
	private function pick( $choices ) {
		$this->random = crc32( "$this->random" . md5( "$this->random" ) );
		return $choices[ $this->random % count( $choices ) ];
	}
}
