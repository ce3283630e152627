/** The twin of includes/Rules/Text.php. tests/fixtures/rules.json holds them to the same answers. */
import { decodeEntities } from '@wordpress/html-entities';

/** White space, no-break spaces and zero-width characters. */
const BLANK = /[\s\u00AD\u200B-\u200F\u2060]/;

/** Comments, elements that show no text, and tags. Each may run to the end, so no match is ever retried. */
const MARKUP =
	/<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1\s*>|$)|<\/?[a-z](?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*>?/gis;

interface RichText {
	toHTMLString: () => string;
}

export const isRichText = ( value: unknown ): value is RichText =>
	typeof ( value as RichText | undefined )?.toHTMLString === 'function';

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
const texts = new WeakMap< RichText, string >();

export function getText( value: unknown, isHtml = true ): string {
	if ( isRichText( value ) ) {
		if ( ! texts.has( value ) ) {
			texts.set( value, getText( value.toHTMLString() ) );
		}
		return texts.get( value )!;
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

let segmenter: Intl.Segmenter | undefined;

export function countGraphemes( text: string ): number {
	segmenter ??= Intl.Segmenter && new Intl.Segmenter();
	return Array.from(
		segmenter ? segmenter.segment( text ) : ( text as Iterable< unknown > )
	).length;
}
