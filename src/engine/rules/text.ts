/** The twin of includes/Rules/Text.php. tests/fixtures/rules.json holds them to the same answers. */
import { decodeEntities } from '@wordpress/html-entities';
import { isObject, memoize } from '../collections';

/** White space, no-break spaces and zero-width characters. */
const BLANK = /[\s\u00AD\u200B-\u200F\u2060]/;

/** Comments, elements that show no text, and tags. Each may run to the end, so no match is ever retried. */
const MARKUP =
	/<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1\s*>|$)|<\/?[a-z](?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*>?/gis;

interface RichText {
	toHTMLString: () => string;
}

export const isRichText = ( value: unknown ): value is RichText =>
	isObject( value ) && typeof value.toHTMLString === 'function';

function trim( text: string ) {
	let start = 0;
	let end = text.length;
	while ( start < end && BLANK.test( text[ start ] ) ) {
		start++;
	}
	while ( end > start && BLANK.test( text[ end - 1 ] ) ) {
		end--;
	}
	return text.slice( start, end );
}

/** Rich text never changes, and every check of a block tends to read the same. */
const textOf = memoize( ( value: RichText ) =>
	getText( value.toHTMLString() )
);

export function getText( value: unknown, isHtml = true ): string {
	if ( isRichText( value ) ) {
		return textOf( value );
	}
	let text =
		typeof value === 'string' || typeof value === 'number'
			? String( value )
			: '';
	if ( isHtml ) {
		text = decodeEntities(
			text
				.replace( /<br\b[^<>]*>/gi, '\v' )
				.replace( MARKUP, '' )
				.replace( /[ \t\r\n\f]+/g, ' ' )
				.replace( /\v/g, '\n' )
		);
	}
	return trim( text.replace( /\r\n?/g, '\n' ) ).normalize();
}

/** Older browsers have none, and count code points. */
const segmenter = Intl.Segmenter && new Intl.Segmenter();

export function countGraphemes( text: string ): number {
	return [ ...( segmenter?.segment( text ) ?? text ) ].length;
}
