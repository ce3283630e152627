<?php
/**
 * The checks on blocks and their markup.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class ContentParts {

	private const ANY_BLOCK = array(
		'scope'  => 'block',
		'blocks' => array( '*' ),
	);

	/**
	 * @param array<string, mixed> $data A check that can run, of a kind that PostParts doesn't have.
	 * @return non-empty-list<array<string, mixed>> Its parts, as Compiler takes them.
	 */
	public static function of( array $data ): array {
		switch ( $data['kind'] ) {
			case 'style':
				return self::style( $data['phrases'] );
			case 'forbidden':
				return self::forbidden( $data['blocks'] );
			case 'attribute':
				return array( self::attribute( $data ) );
			case 'domains':
				return array( self::domains( $data['domains'] ) );
			default:
				return array( self::selector( $data ) );
		}
	}

	/**
	 * @param list<list<string>> $phrases Words, each with its replacement if it has one.
	 * @return non-empty-list<array<string, mixed>>
	 */
	private static function style( array $phrases ): array {
		$shared = array(
			'rule'      => array( 'avoid' => $phrases ),
			'error_msg' => __( 'The style guide avoids these words.', 'validation-api-settings' ),
		);
		return array(
			array(
				'read'  => 'text:not(code, pre, kbd, samp)',
				'title' => __( 'Style guide', 'validation-api-settings' ),
			) + $shared + self::ANY_BLOCK,
			array(
				'scope'  => 'editor',
				'suffix' => 'title',
				'field'  => 'title',
				'title'  => __( 'The title follows the style guide', 'validation-api-settings' ),
			) + $shared,
		);
	}

	/**
	 * Its twin in the editor, which offers to remove the block, is in src/writer/editor.tsx.
	 *
	 * @param list<string> $blocks Their names.
	 * @return non-empty-list<array<string, mixed>>
	 */
	private static function forbidden( array $blocks ): array {
		$part = array(
			'scope'             => 'block',
			'blocks'            => $blocks,
			'validate_callback' => '__return_false',
			/* translators: %s: The titles of one or more blocks. */
			'title'             => sprintf( __( 'Forbidden blocks: %s', 'validation-api-settings' ), Range::listing( array_map( array( Choices::class, 'block_title' ), $blocks ) ) ),
			'error_msg'         => __( 'This block must not be used here.', 'validation-api-settings' ),
		);
		// The editor holds a block whose plugin is off as another.
		$stand_in = array(
			'blocks' => array( 'core/missing' ),
			'when'   => array(
				'originalName' => array(
					'required' => true,
					'enum'     => $blocks,
				),
			),
		);
		return in_array( 'core/missing', $blocks, true ) ? array( $part ) : array( $part, $stand_in + $part );
	}

	/**
	 * @param array<string, mixed> $data The check.
	 * @return array<string, mixed>
	 */
	private static function attribute( array $data ): array {
		$type = Choices::block( $data['block'] )->attributes[ $data['attribute'] ]['type'] ?? null;
		/* translators: 1: An attribute's name. 2: A block's title. */
		$subject = sprintf( __( 'The "%1$s" of the %2$s block', 'validation-api-settings' ), $data['attribute'], Choices::block_title( $data['block'] ) );
		return array(
			'scope'     => 'block',
			'blocks'    => array( $data['block'] ),
			'attribute' => $data['attribute'],
		) + ValueRule::args( $data, $subject, in_array( $type, array( 'number', 'integer' ), true ) );
	}

	/**
	 * @param list<string> $domains Those that must not be linked.
	 * @return array<string, mixed>
	 */
	private static function domains( array $domains ): array {
		$leads_there = array(
			'pattern'    => Domains::pattern( $domains ),
			'ignoreCase' => true,
		);
		return array(
			'selector'  => 'a[href], area[href]',
			'read'      => '@href',
			'rule'      => array( 'not' => $leads_there ),
			/* translators: %s: One or more domains. */
			'title'     => sprintf( __( 'No links to %s', 'validation-api-settings' ), Range::listing( $domains ) ),
			/* translators: %s: One or more domains. */
			'error_msg' => sprintf( __( 'Links must not lead to %s.', 'validation-api-settings' ), Range::listing( $domains ) ),
		) + self::ANY_BLOCK;
	}

	/**
	 * @param array<string, mixed> $data The check.
	 * @return array<string, mixed>
	 */
	private static function selector( array $data ): array {
		$part = array(
			'selector' => $data['selector'],
			'read'     => 'attribute' === $data['read'] ? "@$data[attribute]" : $data['read'],
		) + self::ANY_BLOCK;
		if ( 'tag' === $data['read'] ) {
			return $part + array(
				'rule'      => array( 'not' => array( 'required' => true ) ),
				/* translators: %s: A CSS selector. */
				'title'     => sprintf( __( 'No element matches %s', 'validation-api-settings' ), $data['selector'] ),
				/* translators: %s: A CSS selector. */
				'error_msg' => sprintf( __( 'The content must have no element that matches %s.', 'validation-api-settings' ), $data['selector'] ),
			);
		}
		$subject = array(
			/* translators: %s: A CSS selector. */
			'text'      => __( 'The text of %s', 'validation-api-settings' ),
			/* translators: %s: A CSS selector. */
			'name'      => __( 'The accessible name of %s', 'validation-api-settings' ),
			/* translators: 1: A CSS selector. 2: An attribute's name. */
			'attribute' => __( 'The "%2$s" of %1$s', 'validation-api-settings' ),
		)[ $data['read'] ];
		return $part + ValueRule::args( $data, sprintf( $subject, $data['selector'], $data['attribute'] ?? '' ) );
	}
}
