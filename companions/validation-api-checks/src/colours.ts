import { data } from './pack';

export type Rgb = number[];

// Of a colour that is opaque, and in hex or `rgb()`, or that names such a one in the palette.
export function toRgb( given: string ): Rgb | undefined {
	const slug = given.match(
		/^var(?::preset\|color\||\(--wp--preset--color--)([^)]+)\)?$/
	)?.[ 1 ];
	const colour = slug ? String( data.theme.colours[ slug ] ) : given;
	const hex =
		colour.match( /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})(?:ff)?$/i ) ??
		colour.match( /^#([\da-f])([\da-f])([\da-f])f?$/i );
	return hex
		? hex
				.slice( 1 )
				.map( ( digits ) => parseInt( digits.padEnd( 2, digits ), 16 ) )
		: colour
				.match(
					/^rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)(?:[\s,/]+1)?\s*\)$/i
				)
				?.slice( 1 )
				.map( Number );
}

function luminance( rgb: Rgb ) {
	const [ red, green, blue ] = rgb.map( ( value ) =>
		value / 255 <= 0.04045
			? value / 255 / 12.92
			: ( ( value / 255 + 0.055 ) / 1.055 ) ** 2.4
	);
	return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

// As WCAG defines it.
export function contrast( ...pair: [ Rgb, Rgb ] ) {
	const values = pair.map( ( rgb ) => luminance( rgb ) + 0.05 );
	return Math.max( ...values ) / Math.min( ...values );
}

// The slug of the palette's colour that is nearest to `text`, of those with enough contrast.
export function nearestPassing( text: Rgb, background: Rgb, ratio: number ) {
	const distance = ( rgb: Rgb ) =>
		Math.hypot( ...rgb.map( ( value, index ) => value - text[ index ] ) );
	return Object.keys( data.theme.palette )
		.flatMap( ( slug ) => {
			const rgb = toRgb( `var:preset|color|${ slug }` );
			return rgb && contrast( rgb, background ) >= ratio
				? { slug, rgb }
				: [];
		} )
		.sort( ( a, b ) => distance( a.rgb ) - distance( b.rgb ) )[ 0 ]?.slug;
}
