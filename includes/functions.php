<?php
/**
 * The public functions. Their arguments are untyped so that a wrong call gets a notice, never a fatal error.
 * Core or another plugin may have defined any of them.
 *
 * @package ValidationAPI
 */

use ValidationAPI\Audit\Batch;
use ValidationAPI\Block;
use ValidationAPI\Checks;
use ValidationAPI\Content\Post;
use ValidationAPI\Editor;
use ValidationAPI\Gates\Policy;
use ValidationAPI\Meta;
use ValidationAPI\Namespaces;
use ValidationAPI\Rules\Text;

if ( ! function_exists( 'wp_register_block_validation_check' ) ) {
	/**
	 * Registers a check on a block type.
	 *
	 * @param string               $block_type A block name, or '*' for every block.
	 * @param array<string, mixed> $args       See docs/reference.md.
	 */
	function wp_register_block_validation_check( $block_type = '', $args = array() ): bool {
		return Block\Registry::get_instance()->register_from_function( __FUNCTION__, $block_type, $args );
	}
}

if ( ! function_exists( 'wp_register_meta_validation_check' ) ) {
	/**
	 * Registers a check on a post meta key.
	 *
	 * @param string               $post_type A post type, or '*' for all that use the block editor.
	 * @param array<string, mixed> $args      See docs/reference.md.
	 */
	function wp_register_meta_validation_check( $post_type = '', $args = array() ): bool {
		return Meta\Registry::get_instance()->register_from_function( __FUNCTION__, $post_type, $args );
	}
}

if ( ! function_exists( 'wp_register_editor_validation_check' ) ) {
	/**
	 * Registers a check on whole documents.
	 *
	 * @param string               $post_type A post type, or '*' for all that use the block editor.
	 * @param array<string, mixed> $args      See docs/reference.md.
	 */
	function wp_register_editor_validation_check( $post_type = '', $args = array() ): bool {
		return Editor\Registry::get_instance()->register_from_function( __FUNCTION__, $post_type, $args );
	}
}

if ( ! function_exists( 'wp_register_validation_namespace' ) ) {
	/**
	 * Names the plugin behind a namespace, for settings screens. It may come before or after the namespace's checks.
	 *
	 * @param string               $namespace What the checks give as their `namespace`.
	 * @param array<string, mixed> $args      Its `title`.
	 */
	function wp_register_validation_namespace( $namespace = '', $args = array() ): bool {
		return Namespaces::register( __FUNCTION__, $namespace, $args );
	}
}

if ( ! function_exists( 'wp_unregister_block_validation_check' ) ) {
	/** Removes a block check, and says whether there was one. */
	function wp_unregister_block_validation_check( string $block_type, string $name ): bool {
		return Block\Registry::get_instance()->remove( array( $block_type, $name ) );
	}
}

if ( ! function_exists( 'wp_unregister_meta_validation_check' ) ) {
	/** Removes a meta check, and says whether there was one. */
	function wp_unregister_meta_validation_check( string $post_type, string $meta_key, string $name ): bool {
		return Meta\Registry::get_instance()->remove( array( $post_type, $meta_key, $name ) );
	}
}

if ( ! function_exists( 'wp_unregister_editor_validation_check' ) ) {
	/** Removes an editor check, and says whether there was one. */
	function wp_unregister_editor_validation_check( string $post_type, string $name ): bool {
		return Editor\Registry::get_instance()->remove( array( $post_type, $name ) );
	}
}

if ( ! function_exists( 'wp_validation_get_checks' ) ) {
	/**
	 * Lists the registered checks, of all scopes.
	 *
	 * @param string|null $post_type If given, only the checks that are switched on for this post type.
	 * @return list<array<string, mixed>>
	 */
	function wp_validation_get_checks( ?string $post_type = null ): array {
		return array_map( fn( $check ) => $check->summary(), null === $post_type ? Checks::all() : Checks::active( $post_type ) );
	}
}

if ( ! function_exists( 'wp_validation_validate_post' ) ) {
	/**
	 * Validates a stored post with unsaved changes laid over it.
	 *
	 * @param int|WP_Post          $post    0 for a new post.
	 * @param array<string, mixed> $changes Unslashed: type, title, content, excerpt, status, featured_media, meta, terms.
	 * @return list<array<string, mixed>>|WP_Error The issues.
	 */
	function wp_validation_validate_post( $post, $changes = array() ) {
		$draft = Post::create( $post, $changes );
		return is_wp_error( $draft ) ? $draft : Policy::issues( $draft, Checks::active( $draft->type ) );
	}
}

if ( ! function_exists( 'wp_validation_audit_posts' ) ) {
	/**
	 * Validates one batch of stored posts, in order of id, and changes none.
	 *
	 * @param array<string, mixed> $args See docs/audit.md.
	 * @return array<string, mixed>|WP_Error
	 */
	function wp_validation_audit_posts( array $args = array() ) {
		return Batch::run( $args );
	}
}

if ( ! function_exists( 'wp_validation_get_issue_link' ) ) {
	/**
	 * Gets an address that opens the editor on an issue. Empty if the current user can't edit the post.
	 *
	 * @param int|WP_Post          $post  The post.
	 * @param array<string, mixed> $issue One of its issues.
	 */
	function wp_validation_get_issue_link( $post, array $issue ): string {
		$link = get_edit_post_link( $post, 'raw' );
		$args = array(
			'validation-issue' => rawurlencode( $issue['id'] ?? '' ),
			'validation-path'  => isset( $issue['path'] ) ? implode( '.', $issue['path'] ) : false,
		);
		return $link ? add_query_arg( $args, $link ) : '';
	}
}

if ( ! function_exists( 'wp_validation_get_text' ) ) {
	/**
	 * Gets the text that a reader sees, as rules read it.
	 *
	 * @param mixed $value   An attribute or field. Anything but a string or a number gives ''.
	 * @param bool  $is_html False for plain text, in which "<" and "&" are only characters.
	 */
	function wp_validation_get_text( $value, bool $is_html = true ): string {
		return is_string( $value ) || is_numeric( $value ) ? Text::read( (string) $value, $is_html ) : '';
	}
}
