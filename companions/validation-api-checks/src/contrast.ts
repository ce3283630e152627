/** Follows the colours that blocks set down to the text that has them. The twin of includes/Contrast.php. */
import { __, sprintf } from '@wordpress/i18n';
import { getText } from 'validation-api';
import { contrast, nearestPassing, toRgb } from './colours';
import { createPicker, data, decide, rememberLast } from './pack';
import type { Rgb } from './colours';
import type { Attributes, Block, Finding } from 'validation-api';

interface Colours {
	color?: { text?: string; background?: string; gradient?: string };
}

interface Style extends Colours {
	background?: object;
	elements?: Record< string, Colours | undefined >;
	typography?: { fontSize?: string | number; fontWeight?: string | number };
}

interface Paint {
	rgb: Rgb;
	block: Block;
	depth: number;
}

/** By `background`, `text`, `link`, `heading` and `h1` to `h6`. One that can't be known is null. */
type Paints = Record< string, Paint | null | undefined >;

interface Font {
	size?: string | number;
	weight?: string | number;
}

/** What fails among the colours that one block has a hand in. */
interface Failure {
	text: Rgb;
	background: Rgb;
	ratio: number;
	roles: string[];
}

const styleOf = ( { attributes }: Block ) =>
	( attributes.style ?? {} ) as Style;

function paint( block: Block, inherited: Paints, depth: number ): Paints {
	const { name, attributes } = block;
	const style = styleOf( block );
	let paints = { ...inherited };
	// A block style, or another plugin's block, may bring any colours.
	if (
		! name.startsWith( 'core/' ) ||
		name === 'core/missing' ||
		/is-style-(?!default)/.test( String( attributes.className ) )
	) {
		paints = {};
	} else if ( data.theme.painted.includes( name ) ) {
		( name === 'core/heading'
			? [ 'text' ]
			: [ 'text', 'background', 'link' ]
		).forEach( ( role ) => delete paints[ role ] );
	}

	const preset = ( key: string ) =>
		attributes[ key ] && `var:preset|color|${ attributes[ key ] }`;
	const isCover = name === 'core/cover';
	const own: Attributes = {
		...Object.fromEntries(
			Object.entries( style.elements ?? {} ).map(
				( [ element, each ] ) => [ element, each?.color?.text ]
			)
		),
		text: preset( 'textColor' ) ?? style.color?.text,
		background: isCover
			? ( preset( 'overlayColor' ) ?? attributes.customOverlayColor )
			: ( preset( 'backgroundColor' ) ?? style.color?.background ),
	};
	if (
		attributes.gradient ||
		attributes.customGradient ||
		style.color?.gradient ||
		Object.keys( style.background ?? {} ).length ||
		( isCover && attributes.dimRatio !== 100 )
	) {
		own.background = '';
	}
	// A block's own text colour outweighs what an outer one gives its headings.
	if ( name === 'core/heading' && own.text ) {
		own[ `h${ attributes.level }` ] = own.text;
	}
	for ( const [ role, colour ] of Object.entries( own ) ) {
		if ( typeof colour === 'string' ) {
			const rgb = toRgb( colour );
			paints[ role ] = rgb ? { rgb, block, depth } : null;
		}
	}
	return paints;
}

function isLarge( { size, weight }: Font, level: number, html: string ) {
	const isBold =
		( weight ? weight === 'bold' || Number( weight ) >= 700 : level ) ||
		/^<strong>(?:(?!<\/strong>).)*<\/strong>$/s.test( html );
	const [ , number, unit ] =
		String( size ).match( /^([\d.]+)(px|r?em|)$/ ) ?? [];
	// A size that can't be worked out gets the benefit of the doubt.
	return number
		? Number( number ) * ( unit.includes( 'em' ) ? 16 : 1 ) >=
				( isBold ? 18.66 : 24 )
		: !! size || ( level > 0 && level <= 3 );
}

function judge(
	{ name, attributes }: Block,
	paints: Paints,
	font: Font,
	failures: Map< Block, Failure >
) {
	const { background } = paints;
	// One that is bound to something unknown throws as it is read, and would skip the whole check.
	const value: unknown = Object.getOwnPropertyDescriptor(
		attributes,
		data.texts[ name ] ?? ''
	)?.value;
	if (
		! background ||
		! ( Array.isArray( value ) ? value.length : getText( value ) )
	) {
		return;
	}
	const html = Array.isArray( value ) ? '' : String( value );
	const level = name === 'core/heading' ? Number( attributes.level ) : 0;
	const ratio = isLarge( font, level, html ) ? 3 : 4.5;
	const main =
		( level ? [ `h${ level }`, 'heading' ] : [] ).find(
			( role ) => role in paints
		) ?? 'text';

	for ( const role of html.includes( '<a ' ) ? [ main, 'link' ] : [ main ] ) {
		const text = paints[ role ];
		if ( text && contrast( text.rgb, background.rgb ) < ratio ) {
			const { block } = background.depth > text.depth ? background : text;
			const known = failures.get( block );
			failures.set( block, {
				text: known?.text ?? text.rgb,
				background: background.rgb,
				ratio: Math.max( ratio, known?.ratio ?? 0 ),
				roles: [ ...( known?.roles ?? [] ), role ],
			} );
		}
	}
}

function toFinding( [ block, failure ]: [ Block, Failure ] ): Finding {
	const { clientId, name } = block;
	const slug = nearestPassing(
		failure.text,
		failure.background,
		failure.ratio
	);
	if ( ! slug ) {
		return { clientId };
	}
	const style = { ...styleOf( block ) };
	const attributes: Attributes = { style };
	// The editor gives links the text's colour as that is picked, so they follow it here too.
	const link = style.elements?.link?.color?.text;
	const isLinked = link && String( toRgb( link ) ) === String( failure.text );
	for ( const role of [
		...failure.roles,
		...( isLinked ? [ 'link' ] : [] ),
	] ) {
		if (
			role === 'text' ||
			( name === 'core/heading' && role !== 'link' )
		) {
			attributes.textColor = slug;
			style.color = { ...style.color, text: undefined };
		} else {
			const before = style.elements?.[ role ];
			const color = {
				...before?.color,
				text: `var:preset|color|${ slug }`,
			};
			style.elements = {
				...style.elements,
				[ role ]: { ...before, color },
			};
		}
	}
	const label = sprintf(
		/* translators: %s: The name of a colour in the theme's palette. */
		__( 'Use the color “%s”', 'validation-api-checks' ),
		data.theme.palette[ slug ]
	);
	return { clientId, fix: { label, attributes } };
}

// One finding for each block that sets a colour which fails, however many blocks inherit it.
const pickFindings = createPicker( ( top: Block ) => {
	// Most blocks are alone, and have no background.
	if (
		! top.innerBlocks.length &&
		! top.attributes.style &&
		! top.attributes.backgroundColor
	) {
		return undefined;
	}
	const failures = new Map< Block, Failure >();
	( function visit( block: Block, outer: Paints, font: Font, depth: number ) {
		const paints = paint( block, outer, depth );
		const { fontSize, fontWeight } = styleOf( block ).typography ?? {};
		const inherited = block.name === 'core/heading' ? {} : font;
		const own = {
			size:
				fontSize ??
				data.theme.sizes[ String( block.attributes.fontSize ) ] ??
				inherited.size,
			weight: fontWeight ?? inherited.weight,
		};
		judge( block, paints, own, failures );
		block.innerBlocks.forEach( ( child ) =>
			visit( child, paints, own, depth + 1 )
		);
	} )( top, {}, {}, 0 );
	return failures.size ? Array.from( failures, toFinding ) : undefined;
} );

const flatten = rememberLast( ( lists: Finding[][] ) => lists.flat() );

decide( 'contrast', ( { blocks } ) => flatten( pickFindings( blocks ) ) );
