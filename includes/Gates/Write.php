<?php
/**
 * The gate on writes that go straight to wp_insert_post().
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use ValidationAPI\Content\Post;
use WP_Post;

/**
 * Guards one post for the length of one form submission or XML-RPC call.
 *
 * These paths write meta both before and after the post's row, and can't be refused ahead of time. So:
 *
 * - A post that isn't live is saved whole under its old status, and gets the new one in finish() if it is then valid.
 * - A live post's row is not written if it would gain an error, and meta that gave it one is put back.
 *
 * @internal
 */
final class Write {

	/** Why the write was held or refused, in plain text. Empty if it went through. */
	public string $message = '';

	/** Whether the post's row was left as it was. */
	public bool $refused = false;

	/** 0 until the call shows which post it writes. */
	public int $post_id;

	private bool $judged  = false;
	private bool $holding = false;

	/**
	 * The status and dates that were asked for, while they are held back.
	 *
	 * @var array<string, mixed>|null
	 */
	private ?array $held = null;

	/**
	 * A live post's errors and meta before the write began.
	 *
	 * @var array{errors: list<array<string, mixed>>, meta: MetaSnapshot}|null
	 */
	private ?array $before = null;

	/** @param int $post_id 0 for a post that the call creates. */
	public function __construct( int $post_id ) {
		$this->post_id = $post_id;
		$stored        = $post_id ? get_post( $post_id ) : null;
		if ( $stored && Policy::is_live( $stored ) && Policy::checks( $stored->post_type ) ) {
			$this->before = array(
				'errors' => Policy::errors( new Post( $stored ) ),
				'meta'   => new MetaSnapshot( $post_id ),
			);
		}
		add_filter( 'wp_insert_post_empty_content', array( $this, 'judge' ), PHP_INT_MAX, 2 );
		add_filter( 'wp_insert_post_data', array( $this, 'hold' ), PHP_INT_MAX, 2 );
		add_action( 'wp_insert_post', array( $this, 'note_id' ), PHP_INT_MIN );
	}

	/**
	 * @param bool                 $abort   Whether WordPress would drop the write anyway.
	 * @param array<string, mixed> $postarr What is about to be written, slashed.
	 * @return bool
	 */
	public function judge( $abort, array $postarr ) {
		$id = (int) ( $postarr['ID'] ?? 0 );
		if ( $abort || ( $this->post_id && $id !== $this->post_id ) || 'auto-draft' === $postarr['post_status'] ) {
			return $abort;
		}
		// Later writes are other plugins' own, or the classic form's second try.
		if ( $this->judged ) {
			return $this->refused;
		}
		$this->judged  = true;
		$this->post_id = $id;

		$checks = Policy::checks( $postarr['post_type'] );
		if ( ! $checks || ! Policy::is_gated( $postarr['post_status'], $postarr['post_type'] ) ) {
			return false;
		}
		$stored = $id ? get_post( $id ) : null;
		$errors = Policy::errors( new Post( $stored, PostArray::changes( $postarr ) ) );
		$before = $this->before;
		if ( ! $stored || ! $before ) {
			// Only the content is sure to be complete by now.
			$this->holding = $errors || wp_list_filter( $checks, array( 'scope' => 'block' ), 'NOT' );
			return false;
		}

		$errors = Policy::added( $errors, $before['errors'] );
		if ( $errors ) {
			$this->refused = true;
			$this->explain(
				PostArray::keep_as_autosave( $stored, $postarr )
					/* translators: %s: One or more sentences that say what is wrong. */
					? __( 'Not updated. The live version is unchanged, and your text is kept as an autosave. %s', 'validation-api' )
					/* translators: %s: One or more sentences that say what is wrong. */
					: __( 'Not updated. The live version is unchanged. %s', 'validation-api' ),
				$errors
			);
			$this->restore_meta( $before['meta'] );
		}
		return $this->refused;
	}

	/**
	 * @param array<string, mixed> $data    The row.
	 * @param array<string, mixed> $postarr What it was made from.
	 * @return array<string, mixed>
	 */
	public function hold( $data, array $postarr ) {
		if ( ! $this->holding || (int) ( $postarr['ID'] ?? 0 ) !== $this->post_id ) {
			return $data;
		}
		$this->holding = false;
		$this->held    = wp_array_slice_assoc( $data, array( 'post_status', 'post_date', 'post_date_gmt' ) );

		// The date and slug that going live would have fixed stay open.
		$status = $this->post_id ? get_post_field( 'post_status', $this->post_id, 'raw' ) : 'auto-draft';
		return array(
			'post_status'   => 'auto-draft' === $status ? 'draft' : $status,
			'post_date_gmt' => $postarr['post_date_gmt'] ? $postarr['post_date_gmt'] : '0000-00-00 00:00:00',
			'post_name'     => empty( $postarr['post_name'] ) ? '' : $data['post_name'],
		) + $data;
	}

	/** Whether the post's row has come by. */
	public function is_judged(): bool {
		return $this->judged;
	}

	public function note_id( int $post_id ): void {
		if ( $this->held && ! $this->post_id ) {
			$this->post_id = $post_id;
		}
	}

	/** Call once all of the post has been written. */
	public function finish(): void {
		remove_filter( 'wp_insert_post_empty_content', array( $this, 'judge' ), PHP_INT_MAX );
		remove_filter( 'wp_insert_post_data', array( $this, 'hold' ), PHP_INT_MAX );
		remove_action( 'wp_insert_post', array( $this, 'note_id' ), PHP_INT_MIN );

		$post = $this->post_id ? get_post( $this->post_id ) : null;
		if ( $post && $this->held ) {
			$this->release( $post, $this->held );
		} elseif ( $post && $this->before && ! $this->refused && $this->before['meta']->changed() ) {
			$this->review_meta( $post, $this->before['errors'], $this->before['meta'] );
		}
	}

	/** @param array<string, mixed> $held The status and dates that were asked for. */
	private function release( WP_Post $post, array $held ): void {
		$errors = Policy::errors( new Post( $post ) );
		if ( $errors ) {
			/* translators: %s: One or more sentences that say what is wrong. */
			$this->explain( __( 'Your changes are saved, but the status was not changed. %s', 'validation-api' ), $errors );
			return;
		}
		wp_update_post(
			$held + array(
				'ID'        => $post->ID,
				'edit_date' => true,
			)
		);
	}

	/** @param list<array<string, mixed>> $known The errors that the post had before. */
	private function review_meta( WP_Post $post, array $known, MetaSnapshot $meta ): void {
		$errors = Policy::is_gated( $post->post_status, $post->post_type ) ? Policy::added( Policy::errors( new Post( $post ) ), $known ) : array();
		if ( $errors ) {
			/* translators: %s: One or more sentences that say what is wrong. */
			$this->explain( __( 'Updated, except for the custom fields and featured image. %s', 'validation-api' ), $errors );
			$this->restore_meta( $meta );
		}
	}

	private function restore_meta( MetaSnapshot $meta ): void {
		$typed = $meta->restore();
		if ( $typed ) {
			/* translators: %s: A list of custom fields with their values. */
			$this->message .= ' ' . sprintf( __( 'These fields were not saved: %s', 'validation-api' ), implode( '; ', $typed ) );
		}
	}

	/** @param list<array<string, mixed>> $errors One or more. */
	private function explain( string $template, array $errors ): void {
		$this->message = sprintf( $template, Policy::reasons( $errors ) );
	}
}
