import { __, sprintf } from '@wordpress/i18n';
import { data, decide, findAll, hasName } from './pack';
import type { Block, EditorContext, Finding } from 'validation-api';

/** Blocks that stand for content from elsewhere, after which the level is unknown. */
const OPAQUE = [
	'core/template-part',
	'core/post-content',
	'core/pattern',
	'core/shortcode',
];

/** Their level is fixed, or set by their parent. */
const UNFIXABLE = [ 'core/post-comments-form', 'core/accordion-heading' ];

const NONE: number[] = [];

// The levels of the headings that a block renders itself.
function levelsOf( { name, attributes }: Block ): number[] {
	if ( name === 'core/html' || name === 'core/freeform' ) {
		return findAll( 'heading', String( attributes.content ?? '' ) ).map(
			( found ) => Number( found[ 1 ] )
		);
	}
	if ( name === 'core/comments' ) {
		return attributes.legacy ? [ 3 ] : NONE;
	}
	const level =
		name in data.levelled &&
		Number( attributes.level ?? data.levelled[ name ] );
	return level ? [ level ] : NONE;
}

function finding( { name, clientId }: Block, level: number ): Finding {
	const isLevelled = name in data.levelled;
	const label = sprintf(
		/* translators: %d: A heading level. */
		__( 'Change to H%d', 'validation-api-checks' ),
		level
	);
	return {
		clientId,
		attribute: isLevelled ? 'level' : 'content',
		fix:
			isLevelled && ! UNFIXABLE.includes( name )
				? { label, attributes: { level } }
				: undefined,
	};
}

decide( 'heading_empty', ( { block, attributes } ) =>
	hasName(
		block.name === 'core/heading' ? attributes.content : attributes.title
	)
);

decide< EditorContext >( 'heading_order', ( { postType, allBlocks } ) => {
	// A post's title is its H1. What comes before a template or a pattern is unknown.
	let previous = postType.startsWith( 'wp_' ) ? 6 : 1;
	const findings: Finding[] = [];
	for ( const block of allBlocks ) {
		previous = OPAQUE.includes( block.name ) ? 6 : previous;
		for ( const level of levelsOf( block ) ) {
			if ( level > previous + 1 ) {
				const message = sprintf(
					/* translators: 1: A heading's level. 2: The level that it should have. */
					__(
						'This H%1$d skips a level. Use H%2$d here.',
						'validation-api-checks'
					),
					level,
					previous + 1
				);
				findings.push( { ...finding( block, previous + 1 ), message } );
			}
			previous = level;
		}
	}
	return findings;
} );

decide< EditorContext >( 'single_h1', ( { allBlocks } ) =>
	allBlocks
		.flatMap( ( block ) =>
			levelsOf( block ).flatMap( ( level ) =>
				level === 1 ? finding( block, 2 ) : []
			)
		)
		.slice( 1 )
);
