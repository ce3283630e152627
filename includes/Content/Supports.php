<?php
/**
 * What a writer can fill in.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

defined( 'ABSPATH' ) || exit;

/**
 * A check applies only where its field or key can be filled in. Anywhere else it would refuse a post that nobody can mend.
 *
 * @internal
 */
final class Supports {

	/** These go live from a dialog that asks for little more than a name, so a check must name them to ask for more. */
	private const SITE_PARTS = array( 'wp_block', 'wp_template', 'wp_template_part', 'wp_navigation' );

	/** @param bool $is_wildcard Whether the check is for all post types. */
	public static function field( string $post_type, string $field, bool $is_wildcard ): bool {
		list( $kind, $name ) = explode( ':', $field, 2 ) + array( '', '' );
		if ( in_array( $kind, array( 'title', 'blocks', 'content', 'elements', 'links', 'anchors' ), true ) ) {
			return post_type_supports( $post_type, 'title' === $kind ? 'title' : 'editor' );
		}
		if ( $is_wildcard && in_array( $post_type, self::SITE_PARTS, true ) ) {
			return false;
		}
		switch ( $kind ) {
			case 'excerpt':
				// REST gives pages an excerpt whatever they support.
				return post_type_supports( $post_type, 'excerpt' ) || ( 'page' === $post_type && ! $is_wildcard );
			case 'slug':
				return is_post_type_viewable( $post_type );
			case 'featured_media':
				return post_type_supports( $post_type, 'thumbnail' ) && current_theme_supports( 'post-thumbnails', $post_type );
			default:
				return 'terms' === $kind && is_object_in_taxonomy( $post_type, $name );
		}
	}

	/** Whether a check for all post types reaches a key. One that isn't registered may come from any meta box. */
	public static function meta( string $post_type, string $key ): bool {
		$is_registered_for = fn( string $type ) => registered_meta_key_exists( 'post', $key, $type );
		if ( $is_registered_for( $post_type ) ) {
			return true;
		}
		return ! in_array( $post_type, self::SITE_PARTS, true ) && ( $is_registered_for( '' ) || ! array_filter( get_post_types(), $is_registered_for ) );
	}

	/** Whether '*' stands for a post type: one that uses the block editor, or that would if the site had not switched that off for all. */
	public static function wildcard( string $post_type ): bool {
		// WordPress says this of its menus only in the admin. REST and cron must give the same answer.
		if ( 'wp_navigation' === $post_type ) {
			return false;
		}
		if ( use_block_editor_for_post_type( $post_type ) ) {
			return true;
		}
		$is_classic_site = ! use_block_editor_for_post_type( 'post' ) && ! use_block_editor_for_post_type( 'page' );
		return $is_classic_site && post_type_supports( $post_type, 'editor' ) && ! empty( get_post_type_object( $post_type )->show_in_rest );
	}
}
