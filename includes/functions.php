<?php
/**
 * The public functions. Their arguments are untyped so that a wrong call gets a notice, never a fatal error.
 * Core or another plugin may have defined any of them.
 *
 * @package ValidationAPI
 */

use ValidationAPI\Arguments;
use ValidationAPI\Audit\Batch;
use ValidationAPI\Audit\Query;
use ValidationAPI\Block;
use ValidationAPI\Check;
use ValidationAPI\Checks;
use ValidationAPI\Content\Post;
use ValidationAPI\Editor;
use ValidationAPI\Gates\Policy;
use ValidationAPI\Gates\WorkingCopy;
use ValidationAPI\Meta;
use ValidationAPI\Namespaces;
use ValidationAPI\Rules\Text;

defined( 'ABSPATH' ) || exit;

if ( ! function_exists( 'wp_register_block_validation_check' ) ) {
	/**
	 * Registers a check on a block type.
	 *
	 * Call it on `init`. A rule, a callback or a JavaScript validator decides the check.
	 *
	 * @since 1.0.0
	 * @since 1.1.0 Added `selector`, `read`, `except`, `fault` and `placeholder`.
	 * @since 1.1.0 Added `title`, `plugin_title`, `with_terms`, `without_terms` and the level `info`.
	 *
	 * @param string               $block_type A block name, or '*' for every block.
	 * @param array<string, mixed> $args       {
	 *     The check's arguments.
	 *
	 *     @type string   $namespace         Required. Names your plugin. With `name` it makes the check's id, `namespace/name`.
	 *     @type string   $name              Required. The check's name. Registering it again replaces the check.
	 *     @type string   $error_msg         Required. What the writer is told, as plain text.
	 *     @type string   $warning_msg       What the writer is told when the level is `warning` or `info`. Default `error_msg`.
	 *     @type string   $level             `error` stops publishing, `warning` doesn't, `info` only suggests, and `none` is off. Default `error`.
	 *     @type int      $priority          Lower runs and lists first. Default 10.
	 *     @type bool     $enabled           Whether the check runs at all. Default true.
	 *     @type string   $title             A label for administrators.
	 *     @type string   $description       An explanation for administrators.
	 *     @type string   $plugin_title      Your plugin's name, for administrators. Default the namespace's title.
	 *     @type bool     $configurable      Whether a settings screen may change the level. Default true.
	 *     @type bool     $enforce           Whether the server refuses a save that fails. Default true.
	 *     @type string   $help_url          An http or https address for a "Learn more" link.
	 *     @type string[] $post_types        The post types in which it runs. Default all.
	 *     @type string   $attribute         The attribute that the check is about. Required with `rule`, unless that reads markup.
	 *     @type string   $selector          Makes the check look at each matching element of the block's own markup.
	 *     @type string   $read              What `rule` reads of the markup: `text`, `text:not({selector})`, `name`, `tag` or `@{attribute}`. Default `text` with a selector.
	 *     @type string[] $except            For '*', the block types in which it doesn't run.
	 *     @type string   $fault             Checks of one namespace that give the same word here report nested elements once, at the innermost.
	 *     @type string   $placeholder       A selector for elements that are still to be filled in. In a pattern or a template, they get only a warning.
	 *     @type array    $rule              The keywords that the value must pass: `required`, `minLength`, `maxLength`, `minWords`, `maxWords`, `pattern`, `format`, `minimum`, `maximum`, `minItems`, `maxItems`, `enum`, `contains`, `avoid`, `avoidPattern`, `ignoreCase` and `not`. Or a closure that gives them.
	 *     @type array    $when              Rules by attribute. The check applies only when all of them hold.
	 *     @type array    $unless            Rules by attribute. The check doesn't apply when any of them holds.
	 *     @type array    $with_terms        Lists of term ids by taxonomy. The check applies only when the post has one of each list.
	 *     @type array    $without_terms     The same. The check doesn't apply when the post has any of them.
	 *     @type callable $validate_callback Gets a ValidationAPI\Validation\Context. Returns true, false, a message, a WP_Error, a finding or a list of findings.
	 * }
	 * @return bool Whether the check was registered. A wrong argument also gets a `_doing_it_wrong` notice.
	 */
	function wp_register_block_validation_check( $block_type = '', $args = array() ): bool {
		return Block\Registry::get_instance()->register_from_function( __FUNCTION__, $block_type, $args );
	}
}

if ( ! function_exists( 'wp_register_meta_validation_check' ) ) {
	/**
	 * Registers a check on a post meta key.
	 *
	 * Call it on `init`. A check that is named `required`, and has no rule or callback, fails on an empty value.
	 *
	 * @since 1.0.0
	 * @since 1.1.0 Added `input`, `title`, `plugin_title`, `with_terms`, `without_terms` and the level `info`.
	 *
	 * @param string               $post_type A post type, or '*' for all that use the block editor.
	 * @param array<string, mixed> $args      {
	 *     The check's arguments.
	 *
	 *     @type string   $meta_key          Required. The key whose value is checked.
	 *     @type string   $input             The name of the meta box field that holds the value. Default: a field named as the key, or the ACF field of that name.
	 *     @type string   $namespace         Required. Names your plugin. With `name` it makes the check's id, `namespace/name`.
	 *     @type string   $name              Required. The check's name. Registering it again replaces the check.
	 *     @type string   $error_msg         Required. What the writer is told, as plain text.
	 *     @type string   $warning_msg       What the writer is told when the level is `warning` or `info`. Default `error_msg`.
	 *     @type string   $level             `error` stops publishing, `warning` doesn't, `info` only suggests, and `none` is off. Default `error`.
	 *     @type int      $priority          Lower runs and lists first. Default 10.
	 *     @type bool     $enabled           Whether the check runs at all. Default true.
	 *     @type string   $title             A label for administrators, and for the writer's checklist.
	 *     @type string   $description       An explanation for administrators.
	 *     @type string   $plugin_title      Your plugin's name, for administrators. Default the namespace's title.
	 *     @type bool     $configurable      Whether a settings screen may change the level. Default true.
	 *     @type bool     $enforce           Whether the server refuses a save that fails. Default true.
	 *     @type string   $help_url          An http or https address for a "Learn more" link.
	 *     @type array    $rule              The keywords that the value must pass: `required`, `minLength`, `maxLength`, `minWords`, `maxWords`, `pattern`, `format`, `minimum`, `maximum`, `minItems`, `maxItems`, `enum`, `contains`, `avoid`, `avoidPattern`, `ignoreCase` and `not`. Or a closure that gives them.
	 *     @type array    $when              Rules by meta key. The check applies only when all of them hold.
	 *     @type array    $unless            Rules by meta key. The check doesn't apply when any of them holds.
	 *     @type array    $with_terms        Lists of term ids by taxonomy. The check applies only when the post has one of each list.
	 *     @type array    $without_terms     The same. The check doesn't apply when the post has any of them.
	 *     @type callable $validate_callback Gets a ValidationAPI\Validation\Context. Returns true, false, a message, a WP_Error, a finding or a list of findings.
	 * }
	 * @return bool Whether the check was registered. A wrong argument also gets a `_doing_it_wrong` notice.
	 */
	function wp_register_meta_validation_check( $post_type = '', $args = array() ): bool {
		return Meta\Registry::get_instance()->register_from_function( __FUNCTION__, $post_type, $args );
	}
}

if ( ! function_exists( 'wp_register_editor_validation_check' ) ) {
	/**
	 * Registers a check on whole documents.
	 *
	 * Call it on `init`. A rule, a callback or a JavaScript validator decides the check.
	 *
	 * @since 1.0.0
	 * @since 1.1.0 Added `title`, `plugin_title`, `with_terms`, `without_terms` and the level `info`.
	 *
	 * @param string               $post_type A post type, or '*' for all that use the block editor.
	 * @param array<string, mixed> $args      {
	 *     The check's arguments.
	 *
	 *     @type string   $namespace         Required. Names your plugin. With `name` it makes the check's id, `namespace/name`.
	 *     @type string   $name              Required. The check's name. Registering it again replaces the check.
	 *     @type string   $error_msg         Required. What the writer is told, as plain text.
	 *     @type string   $warning_msg       What the writer is told when the level is `warning` or `info`. Default `error_msg`.
	 *     @type string   $level             `error` stops publishing, `warning` doesn't, `info` only suggests, and `none` is off. Default `error`.
	 *     @type int      $priority          Lower runs and lists first. Default 10.
	 *     @type bool     $enabled           Whether the check runs at all. Default true.
	 *     @type string   $title             A label for administrators, and for the writer's checklist.
	 *     @type string   $description       An explanation for administrators.
	 *     @type string   $plugin_title      Your plugin's name, for administrators. Default the namespace's title.
	 *     @type bool     $configurable      Whether a settings screen may change the level. Default true.
	 *     @type bool     $enforce           Whether the server refuses a save that fails. Default true.
	 *     @type string   $help_url          An http or https address for a "Learn more" link.
	 *     @type string   $field             `title`, `excerpt`, `slug`, `content`, `featured_media`, `featured_media:<alt, caption, width or height>`, `terms:<taxonomy>`, `blocks:<block name>`, `elements:<selector>`, `links:internal`, `links:external` or `anchors`. Required with `rule`.
	 *     @type array    $rule              The keywords that the field must pass: `required`, `minLength`, `maxLength`, `minWords`, `maxWords`, `pattern`, `format`, `minimum`, `maximum`, `minItems`, `maxItems`, `enum`, `contains`, `avoid`, `avoidPattern`, `ignoreCase` and `not`. Or a closure that gives them.
	 *     @type array    $when              Rules by field. The check applies only when all of them hold.
	 *     @type array    $unless            Rules by field. The check doesn't apply when any of them holds.
	 *     @type array    $with_terms        Lists of term ids by taxonomy. The check applies only when the post has one of each list.
	 *     @type array    $without_terms     The same. The check doesn't apply when the post has any of them.
	 *     @type callable $validate_callback Gets a ValidationAPI\Validation\Context. Returns true, false, a message, a WP_Error, a finding or a list of findings.
	 * }
	 * @return bool Whether the check was registered. A wrong argument also gets a `_doing_it_wrong` notice.
	 */
	function wp_register_editor_validation_check( $post_type = '', $args = array() ): bool {
		return Editor\Registry::get_instance()->register_from_function( __FUNCTION__, $post_type, $args );
	}
}

if ( ! function_exists( 'wp_register_validation_namespace' ) ) {
	/**
	 * Names the plugin behind a namespace, for settings screens.
	 *
	 * It may be called before or after the namespace's checks are registered.
	 *
	 * @since 1.1.0
	 *
	 * @param string               $namespace What the checks give as their `namespace`.
	 * @param array<string, mixed> $args      {
	 *     The namespace's arguments.
	 *
	 *     @type string $title The plugin's name.
	 * }
	 * @return bool Whether the namespace was registered.
	 */
	function wp_register_validation_namespace( $namespace = '', $args = array() ): bool {
		return Namespaces::register( __FUNCTION__, $namespace, $args );
	}
}

if ( ! function_exists( 'wp_unregister_block_validation_check' ) ) {
	/**
	 * Removes a block check.
	 *
	 * @since 1.0.0
	 *
	 * @param string $block_type The block type that it was registered for.
	 * @param string $name       The check's name.
	 * @return bool Whether there was such a check.
	 */
	function wp_unregister_block_validation_check( string $block_type, string $name ): bool {
		return Block\Registry::get_instance()->remove( array( $block_type, $name ) );
	}
}

if ( ! function_exists( 'wp_unregister_meta_validation_check' ) ) {
	/**
	 * Removes a meta check.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type The post type that it was registered for.
	 * @param string $meta_key  The meta key.
	 * @param string $name      The check's name.
	 * @return bool Whether there was such a check.
	 */
	function wp_unregister_meta_validation_check( string $post_type, string $meta_key, string $name ): bool {
		return Meta\Registry::get_instance()->remove( array( $post_type, $meta_key, $name ) );
	}
}

if ( ! function_exists( 'wp_unregister_editor_validation_check' ) ) {
	/**
	 * Removes an editor check.
	 *
	 * @since 1.0.0
	 *
	 * @param string $post_type The post type that it was registered for.
	 * @param string $name      The check's name.
	 * @return bool Whether there was such a check.
	 */
	function wp_unregister_editor_validation_check( string $post_type, string $name ): bool {
		return Editor\Registry::get_instance()->remove( array( $post_type, $name ) );
	}
}

if ( ! function_exists( 'wp_validation_verify_check_args' ) ) {
	/**
	 * Tells whether a check's arguments are sound, for a screen on which people type them. Nothing is registered.
	 *
	 * @since 1.1.0
	 *
	 * @param string               $scope `block`, `meta` or `editor`.
	 * @param array<string, mixed> $args  Some of the arguments. The names and the message may be left out.
	 * @return true|WP_Error An error with the cause for which a registration would be refused.
	 */
	function wp_validation_verify_check_args( string $scope, array $args ) {
		try {
			$names = array_fill_keys( array( 'namespace', 'error_msg' ), '-' );
			Arguments::normalize( $scope, '', Arguments::with_defaults( $args + $names ), '__return_null' );
			return true;
		} catch ( InvalidArgumentException $error ) {
			return new WP_Error( 'wp_validation_invalid_check', $error->getMessage(), array( 'status' => 400 ) );
		}
	}
}

if ( ! function_exists( 'wp_validation_get_checks' ) ) {
	/**
	 * Lists the registered checks, of all scopes.
	 *
	 * @since 1.0.0
	 *
	 * @param string|null $post_type If given, only the checks that are switched on for this post type.
	 * @return list<array<string, mixed>> For each check: its arguments but the callback, its address, and `id`, `scope`, `server` and `effective_level`.
	 */
	function wp_validation_get_checks( ?string $post_type = null ): array {
		return array_map( fn( $check ) => $check->summary(), null === $post_type ? Checks::all() : Checks::active( $post_type ) );
	}
}

if ( ! function_exists( 'wp_validation_validate_post' ) ) {
	/**
	 * Validates a stored post with unsaved changes laid over it. Nothing is saved.
	 *
	 * @since 1.0.0
	 * @since 1.1.0 Added `$args`, and `slug` among the changes.
	 *
	 * @param int|WP_Post          $post    The post, or 0 for a new one.
	 * @param array<string, mixed> $changes {
	 *     Unslashed values that take the place of the stored ones. The first five may also have their `post_` column names.
	 *
	 *     @type string $type           The post type. Default `post` for a new post.
	 *     @type string $title          The title.
	 *     @type string $content        The content.
	 *     @type string $excerpt        The excerpt.
	 *     @type string $status         The status.
	 *     @type string $slug           The slug.
	 *     @type int    $featured_media The featured image's id, or 0 for none.
	 *     @type array  $meta           Values by meta key. Null deletes a key.
	 *     @type array  $terms          Lists of term ids by taxonomy.
	 * }
	 * @param array<string, mixed> $args    {
	 *     Which checks.
	 *
	 *     @type string[] $level Only those at these levels. Default `error` and `warning`, without `info`.
	 * }
	 * @return list<array<string, mixed>>|WP_Error The issues, each with at least `id`, `scope`, `check_name`, `level` and `message`. An error if the post, a change or a level is unknown.
	 */
	function wp_validation_validate_post( $post, $changes = array(), $args = array() ) {
		try {
			$levels = Query::known( 'level', (array) $args, Check::ISSUE_LEVELS );
		} catch ( InvalidArgumentException $error ) {
			return new WP_Error( 'wp_validation_unknown_level', $error->getMessage(), array( 'status' => 400 ) );
		}
		$draft = Post::create( $post, $changes );
		return is_wp_error( $draft ) ? $draft : Policy::issues( $draft, Checks::reported( $draft->type, $levels ) );
	}
}

if ( ! function_exists( 'wp_validation_audit_posts' ) ) {
	/**
	 * Validates one batch of stored posts, in order of id, and changes none. It checks no capability.
	 *
	 * @since 1.0.0
	 *
	 * @param array<string, mixed> $args {
	 *     Which posts and checks. Each list may also be a comma-separated string.
	 *
	 *     @type string[] $post_type   Default every type that has a check.
	 *     @type string[] $post_status Statuses, or `any`. Default `publish`, `future` and `private`, or any with `include`.
	 *     @type int[]    $include     Only the posts with these ids.
	 *     @type string[] $check       Only the checks with these ids.
	 *     @type string[] $level       Only the checks at these levels. Default `error` and `warning`, without `info`.
	 *     @type string   $shard       `2/8` is the second of eight disjoint parts, by post id.
	 *     @type int      $per_page    The most posts in a batch. Default 100.
	 *     @type int      $after       The `next` of the batch before. Default 0.
	 * }
	 * @return array<string, mixed>|WP_Error {
	 *     The batch, or an error that names a wrong argument.
	 *
	 *     @type array[]  $posts   Those with issues: `id`, `type`, `status`, `title` and `issues`.
	 *     @type int      $scanned How many posts the batch had.
	 *     @type int|null $next    The `after` of the next batch. Null after the last.
	 *     @type int|null $total   How many posts the audit covers. In the first batch only.
	 *     @type array[]  $not_run The checks that exist only in JavaScript.
	 * }
	 */
	function wp_validation_audit_posts( array $args = array() ) {
		return Batch::run( $args );
	}
}

if ( ! function_exists( 'wp_validation_inspect_post' ) ) {
	/**
	 * Validates one stored post as an audit does, for code that keeps the result. It checks no capability.
	 *
	 * @since 1.1.0
	 *
	 * @param int|WP_Post $post The post.
	 * @return array<string, mixed>|WP_Error {
	 *     The result and what it rests on, or an error if there is no such post.
	 *
	 *     @type array[]  $issues    Its errors and warnings. One may have `excerpt`, the text at fault. A dismissed one has `dismissed`.
	 *     @type int[]    $post_ids  The other posts that the checks read, such as synced patterns and the featured image.
	 *     @type string[] $meta_keys The meta keys that they read, of this post or of those. '' stands for all keys.
	 * }
	 */
	function wp_validation_inspect_post( $post ) {
		$stored = Post::create( $post ? $post : -1, array() );
		return is_wp_error( $stored ) ? $stored : Batch::inspect( $stored );
	}
}

if ( ! function_exists( 'wp_validation_get_original_post' ) ) {
	/**
	 * Gets the live post that a working copy will replace when it is published.
	 *
	 * @since 1.2.0
	 *
	 * @param int $post_id A post's id.
	 * @return WP_Post|null Null if that post is no working copy, or its original isn't live.
	 */
	function wp_validation_get_original_post( int $post_id ): ?WP_Post {
		return WorkingCopy::original( $post_id );
	}
}

if ( ! function_exists( 'wp_validation_get_issue_link' ) ) {
	/**
	 * Gets an address that opens the editor on an issue.
	 *
	 * @since 1.0.0
	 *
	 * @param int|WP_Post          $post  The post.
	 * @param array<string, mixed> $issue One of its issues.
	 * @return string The address, or '' if the current user can't edit the post.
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
	 * @since 1.0.0
	 *
	 * @param mixed $value   An attribute or field. Anything but a string or a number gives ''.
	 * @param bool  $is_html False for plain text, in which "<" and "&" are only characters.
	 * @return string The text, trimmed.
	 */
	function wp_validation_get_text( $value, bool $is_html = true ): string {
		return is_string( $value ) || is_numeric( $value ) ? Text::read( (string) $value, $is_html ) : '';
	}
}
