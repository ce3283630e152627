/** The twin of includes/Headings.php. */
import { __, sprintf } from '@wordpress/i18n';
import { createPicker, data, decide, rememberLast } from './pack';
import type {
	Block,
	EditorContext,
	Finding,
	MarkupElement,
} from 'validation-api';

/** Their level is fixed, or set by their parent. */
const UNFIXABLE = [ 'core/post-comments-form', 'core/accordion-heading' ];

/** After unknown content there is no finding, and any level will do. */
interface Heading {
	level: number;
	finding?: Finding;
	isFixable?: boolean;
}

// What a block adds to the outline as it is rendered.
function renderedBy( {
	name,
	clientId,
	attributes,
}: Block ): Heading | undefined {
	const level =
		name in data.levelled &&
		Number( attributes.level ?? data.levelled[ name ] );
	if ( level ) {
		return {
			level,
			finding: { clientId, attribute: 'level' },
			isFixable: ! UNFIXABLE.includes( name ),
		};
	}
	if ( name === 'core/comments' && attributes.legacy ) {
		return { level: 3, finding: { clientId, attribute: 'content' } };
	}
	return data.opaque.includes( name ) ? { level: 6 } : undefined;
}

function savedBy( { name }: Block, element: MarkupElement ): Heading {
	const given = parseInt( element.attributes[ 'aria-level' ] ?? '', 10 );
	return {
		level:
			given > 0
				? given
				: Number( element.tag.match( /^h([1-6])$/ )?.[ 1 ] ?? 2 ),
		finding: { element, attribute: data.levelHolders[ name ] },
		isFixable: name === 'core/heading',
	};
}

// With its place, since a move changes how these interleave with the saved headings.
const pickRendering = createPicker( ( block: Block, index ) =>
	renderedBy( block ) ? { block, index } : undefined
);

function buildOutline( blocks: Block[], elements: MarkupElement[] ) {
	let next = 0;
	return blocks.flatMap( ( block ) => {
		const saved: Heading[] = [];
		while ( elements[ next ]?.clientId === block.clientId ) {
			saved.push( savedBy( block, elements[ next++ ] ) );
		}
		return saved.concat( renderedBy( block ) ?? [] );
	} );
}

/** Typing in any other block leaves the outline as it is. */
let known: { inputs: unknown[]; outline: Heading[] } | undefined;

function outlineOf( { allBlocks, field }: EditorContext ) {
	const elements = field( `elements:${ data.headings }` );
	const inputs = [ elements, pickRendering( allBlocks ) ];
	if (
		! known?.inputs.every( ( each, index ) => each === inputs[ index ] )
	) {
		known = { inputs, outline: buildOutline( allBlocks, elements ) };
	}
	return known.outline;
}

function withFix( { finding, isFixable }: Heading, level: number ): Finding {
	const label = sprintf(
		/* translators: %d: A heading level. */
		__( 'Change to H%d', 'validation-api-checks' ),
		level
	);
	return {
		...finding,
		fix: isFixable ? { label, attributes: { level } } : undefined,
	};
}

const findSkips = rememberLast( ( outline: Heading[], first: number ) =>
	outline.flatMap( ( heading, index ) => {
		const allowed = ( outline[ index - 1 ]?.level ?? first ) + 1;
		return heading.finding && heading.level > allowed
			? {
					...withFix( heading, allowed ),
					message: sprintf(
						/* translators: 1: A heading's level. 2: The level that it should have. */
						__(
							'This H%1$d skips a level. Use H%2$d here.',
							'validation-api-checks'
						),
						heading.level,
						allowed
					),
				}
			: [];
	} )
);

const findExtraH1 = rememberLast( ( outline: Heading[] ) =>
	outline
		.filter( ( { level } ) => level === 1 )
		.slice( 1 )
		.map( ( heading ) => withFix( heading, 2 ) )
);

// A post's title is its H1. What comes before a template or a pattern is unknown.
decide( 'heading_order', ( context ) =>
	findSkips(
		outlineOf( context ),
		context.postType.startsWith( 'wp_' ) ? 6 : 1
	)
);

decide( 'single_h1', ( context ) => findExtraH1( outlineOf( context ) ) );
