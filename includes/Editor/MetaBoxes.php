<?php
/**
 * What the scripts are told about a post's meta boxes.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Editor;

use ValidationAPI\Checks;
use ValidationAPI\Content\PostMeta;
use ValidationAPI\Gates\Kept;
use ValidationAPI\Gates\Snapshot;
use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * Prints it after the boxes, in both editors, for src/form/page.ts to read.
 *
 * @internal
 */
final class MetaBoxes {

	private WP_Post $post;

	/**
	 * The meta keys that the boxes read while they were drawn. A box that shows a key is likely to store it too.
	 *
	 * @var array<string, true>
	 */
	private array $shown = array();

	private function __construct( WP_Post $post ) {
		$this->post = $post;
	}

	/**
	 * @param mixed $type The post type, or the kind of another object with meta boxes.
	 * @param mixed $post The post.
	 */
	public static function open( $type, $post = null ): void {
		if ( $post instanceof WP_Post && Checks::for_writers( $post->post_type ) ) {
			$boxes = new self( $post );
			add_filter( 'filter_block_editor_meta_boxes', array( $boxes, 'watch' ), PHP_INT_MAX );
			add_action( 'admin_footer', array( $boxes, 'describe' ), PHP_INT_MIN );
		}
	}

	/**
	 * @param mixed $boxes The meta boxes, which are drawn next.
	 * @return mixed
	 */
	public function watch( $boxes ) {
		add_filter( 'get_post_metadata', array( $this, 'note_read' ), 10, 3 );
		return $boxes;
	}

	/**
	 * @param mixed $value What another filter gives in place of the stored value.
	 * @param mixed $id    The post's id.
	 * @param mixed $key   The meta key.
	 * @return mixed
	 */
	public function note_read( $value, $id, $key ) {
		if ( $id === $this->post->ID && is_string( $key ) ) {
			$this->shown[ $key ] = true;
		}
		return $value;
	}

	public function describe(): void {
		remove_filter( 'get_post_metadata', array( $this, 'note_read' ) );
		$keys = array();
		foreach ( Checks::for_writers( $this->post->post_type ) as $check ) {
			foreach ( $check->meta_keys() as $key ) {
				$args         = PostMeta::registration( $this->post->post_type, $key );
				$keys[ $key ] = array(
					'input'  => ( $key === $check->meta_key ? $check->config['input'] ?? null : null ) ?? $keys[ $key ]['input'] ?? null,
					'type'   => $args['type'] ?? null,
					'isList' => ! ( $args['single'] ?? true ),
				);
			}
		}
		$page = array(
			'postId' => $this->post->ID,
			'keys'   => (object) $keys,
			'shown'  => array_map( 'strval', array_keys( $this->shown ) ),
			'kept'   => array_map( 'strval', array_keys( Snapshot::of_kind( Kept::find( $this->post->ID )->values ?? array(), 'meta' ) ) ),
		);
		printf( '<div hidden id="validation-api-meta-boxes" data-page="%s"></div>', esc_attr( (string) wp_json_encode( $page, JSON_HEX_AMP ) ) );
	}
}
