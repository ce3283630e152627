<?php
/**
 * The gallery.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

defined( 'ABSPATH' ) || exit;

/**
 * What an administrator can ask for, as sentences with gaps. The screen draws its form from this, and Fields reads the answers by it.
 *
 * A line is a text in which `{name}` stands for a field. It may have a condition: another field, and the values that show the line.
 *
 * @internal
 * @phpstan-import-type Field from Form
 * @phpstan-import-type Line from Form
 * @phpstan-type Kind array{label: string, description: string, icon: string, lines: list<Line>, fields: array<string, Field>}
 */
final class Kinds {

	/** @return array<string, Kind> */
	public static function all(): array {
		return self::of_post() + self::of_content();
	}

	/** @return array<string, Kind> */
	private static function of_post(): array {
		$taxonomy = array( 'taxonomy' => Form::field( 'choice', __( 'Taxonomy', 'validation-api-settings' ), 'category', 'taxonomies' ) );
		$parts    = array(
			'title'   => __( 'title', 'validation-api-settings' ),
			'excerpt' => __( 'excerpt', 'validation-api-settings' ),
			'slug'    => __( 'slug', 'validation-api-settings' ),
		);
		$modes    = array(
			'one'  => __( 'one of', 'validation-api-settings' ),
			'all'  => __( 'all of', 'validation-api-settings' ),
			'none' => __( 'none of', 'validation-api-settings' ),
		);
		return array(
			'length'     => array(
				'label'       => __( 'Title, excerpt or slug', 'validation-api-settings' ),
				'description' => __( 'Keep it within a number of characters.', 'validation-api-settings' ),
				'icon'        => 'editor-textcolor',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'The {part} must have at least {min} and at most {max} characters.', 'validation-api-settings' ) ) ),
				'fields'      => array( 'part' => Form::field( 'choice', __( 'Part of the post', 'validation-api-settings' ), 'title', $parts ) ) + Form::range(),
			),
			'words'      => array(
				'label'       => __( 'Word count', 'validation-api-settings' ),
				'description' => __( 'Say how short or long a post may be.', 'validation-api-settings' ),
				'icon'        => 'editor-alignleft',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'The post must have at least {min} and at most {max} words.', 'validation-api-settings' ) ) ),
				'fields'      => Form::range(),
			),
			'image'      => array(
				'label'       => __( 'Featured image', 'validation-api-settings' ),
				'description' => __( 'Ask for one, with alternative text, a caption or a least size.', 'validation-api-settings' ),
				'icon'        => 'format-image',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( '{required}' ), array( '{alt}' ), array( '{caption}' ), array( __( 'The image must be at least {width} pixels wide and {height} pixels high.', 'validation-api-settings' ) ) ),
				'fields'      => array(
					'required' => Form::field( 'flag', __( 'The post must have a featured image.', 'validation-api-settings' ), true ),
					'alt'      => Form::field( 'flag', __( 'The image must have alternative text.', 'validation-api-settings' ), false ),
					'caption'  => Form::field( 'flag', __( 'The image must have a caption.', 'validation-api-settings' ), false ),
					'width'    => Form::field( 'count', __( 'Least width', 'validation-api-settings' ) ),
					'height'   => Form::field( 'count', __( 'Least height', 'validation-api-settings' ) ),
				),
			),
			'term_count' => array(
				'label'       => __( 'Number of terms', 'validation-api-settings' ),
				'description' => __( 'Say how many categories, tags or other terms a post has.', 'validation-api-settings' ),
				'icon'        => 'tag',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'The post must have at least {min} and at most {max} {taxonomy}.', 'validation-api-settings' ) ) ),
				'fields'      => $taxonomy + Form::range(),
			),
			'terms'      => array(
				'label'       => __( 'Required or forbidden terms', 'validation-api-settings' ),
				'description' => __( 'Ask for certain terms, or rule out one such as Uncategorized.', 'validation-api-settings' ),
				'icon'        => 'category',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'The post must have {mode} these {taxonomy}:', 'validation-api-settings' ) ), array( '{terms}' ) ),
				'fields'      => $taxonomy + array(
					'mode'  => Form::field( 'choice', __( 'How many of them', 'validation-api-settings' ), 'one', $modes ),
					'terms' => Form::field( 'terms', __( 'Terms', 'validation-api-settings' ), array() ) + array( 'of' => 'taxonomy' ),
				),
			),
			'meta'       => array(
				'label'       => __( 'Custom field', 'validation-api-settings' ),
				'description' => __( 'Make a field required, or give it a rule.', 'validation-api-settings' ),
				'icon'        => 'forms',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'Check the custom field {key}.', 'validation-api-settings' ) ), ...ValueRule::lines() ),
				'fields'      => array( 'key' => Form::field( 'name', __( 'Custom field', 'validation-api-settings' ), '', 'meta' ) ) + ValueRule::fields(),
			),
			'task'       => array(
				'label'       => __( 'Task to tick', 'validation-api-settings' ),
				'description' => __( 'Have someone confirm a step, such as "Legal has read this".', 'validation-api-settings' ),
				'icon'        => 'yes-alt',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'Someone must tick {task}.', 'validation-api-settings' ) ), array( '{roles}' ), array( '{lapses}' ) ),
				'fields'      => array(
					'task'   => Form::field( 'name', __( 'Task', 'validation-api-settings' ), '' ),
					'roles'  => Form::field( 'set', __( 'Who can tick it', 'validation-api-settings' ), array( 'administrator' ), 'roles' ),
					'lapses' => Form::field( 'flag', __( 'The tick lapses when the title, the excerpt or the content changes.', 'validation-api-settings' ), false ),
				),
			),
		);
	}

	/** @return array<string, Kind> */
	private static function of_content(): array {
		$block      = array( 'block' => Form::field( 'name', __( 'Block', 'validation-api-settings' ), '', 'blocks' ) );
		$directions = array(
			'internal' => __( 'internal', 'validation-api-settings' ),
			'external' => __( 'external', 'validation-api-settings' ),
		);
		$reads      = array(
			'text'      => __( 'its text', 'validation-api-settings' ),
			'name'      => __( 'its accessible name', 'validation-api-settings' ),
			'attribute' => __( 'one of its attributes', 'validation-api-settings' ),
			'tag'       => __( 'that there is none', 'validation-api-settings' ),
		);
		$has_value  = fn( array $line ) => array( $line[0], array( 'read' => array( 'text', 'name', 'attribute' ) ) + ( $line[1] ?? array() ) );
		return array(
			'style'     => array(
				'label'       => __( 'Style guide', 'validation-api-settings' ),
				'description' => __( 'List words to avoid, each with its replacement.', 'validation-api-settings' ),
				'icon'        => 'editor-spellcheck',
				'lines'       => array( array( __( 'The title and the content must not use these words.', 'validation-api-settings' ) ), array( '{phrases}' ) ),
				'fields'      => array( 'phrases' => Form::field( 'phrases', __( 'Words to avoid', 'validation-api-settings' ), array() ) ),
			),
			'blocks'    => array(
				'label'       => __( 'Required or limited block', 'validation-api-settings' ),
				'description' => __( 'Say how often a post has a block.', 'validation-api-settings' ),
				'icon'        => 'block-default',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'The post must have at least {min} and at most {max} of the block {block}.', 'validation-api-settings' ) ) ),
				'fields'      => $block + Form::range(),
			),
			'forbidden' => array(
				'label'       => __( 'Forbidden blocks', 'validation-api-settings' ),
				'description' => __( 'Mark blocks that must not be used.', 'validation-api-settings' ),
				'icon'        => 'dismiss',
				'lines'       => array( array( __( 'The post must have none of these blocks:', 'validation-api-settings' ) ), array( '{blocks}' ) ),
				'fields'      => array( 'blocks' => Form::field( 'names', __( 'Blocks', 'validation-api-settings' ), array(), 'blocks' ) ),
			),
			'attribute' => array(
				'label'       => __( 'Block attribute', 'validation-api-settings' ),
				'description' => __( 'Give any setting of any block a rule.', 'validation-api-settings' ),
				'icon'        => 'admin-settings',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'In each block {block}, check the attribute {attribute}.', 'validation-api-settings' ) ), ...ValueRule::lines() ),
				'fields'      => $block + array( 'attribute' => Form::field( 'name', __( 'Attribute', 'validation-api-settings' ), '' ) + array( 'of' => 'block' ) ) + ValueRule::fields(),
			),
			'links'     => array(
				'label'       => __( 'Number of links', 'validation-api-settings' ),
				'description' => __( 'Say how many links lead within this site, or away from it.', 'validation-api-settings' ),
				'icon'        => 'admin-links',
				/* translators: Keep what is in braces. Each becomes a field. */
				'lines'       => array( array( __( 'The post must have at least {min} and at most {max} {direction} links.', 'validation-api-settings' ) ) ),
				'fields'      => array( 'direction' => Form::field( 'choice', __( 'Kind of link', 'validation-api-settings' ), 'internal', $directions ) ) + Form::range(),
			),
			'domains'   => array(
				'label'       => __( 'Forbidden domains', 'validation-api-settings' ),
				'description' => __( 'List sites that must not be linked.', 'validation-api-settings' ),
				'icon'        => 'editor-unlink',
				'lines'       => array( array( __( 'No link may lead to these domains, or to their subdomains.', 'validation-api-settings' ) ), array( '{domains}' ) ),
				'fields'      => array( 'domains' => Form::field( 'domains', __( 'Domains, one on each line', 'validation-api-settings' ), array() ) ),
			),
			'selector'  => array(
				'label'       => __( 'Selector', 'validation-api-settings' ),
				'description' => __( 'For experts: give a rule to the elements that match a CSS selector.', 'validation-api-settings' ),
				'icon'        => 'editor-code',
				'lines'       => array(
					/* translators: Keep what is in braces. Each becomes a field. */
					array( __( 'For each element that matches {selector}, check {read}.', 'validation-api-settings' ) ),
					/* translators: Keep what is in braces. Each becomes a field. */
					array( __( 'The attribute is {attribute}.', 'validation-api-settings' ), array( 'read' => array( 'attribute' ) ) ),
					...array_map( $has_value, ValueRule::lines() ),
				),
				'fields'      => array(
					'selector'  => Form::field( 'selector', __( 'Selector', 'validation-api-settings' ), '' ),
					'read'      => Form::field( 'choice', __( 'What to check', 'validation-api-settings' ), 'text', $reads ),
					'attribute' => Form::field( 'html_attribute', __( 'Attribute', 'validation-api-settings' ), '' ),
				) + ValueRule::fields(),
			),
		);
	}
}
