/** Turns the bytes of a file into text. A spreadsheet's plain CSV is in the old encoding of its user's language, and doesn't say which. */
import { __ } from '@wordpress/i18n';

// Where two read equally well, the first wins.
export const oldEncodings = (): Record< string, string > => ( {
	'windows-1252': __(
		'Western European (Windows)',
		'validation-api-settings'
	),
	macintosh: __( 'Western European (Mac)', 'validation-api-settings' ),
	'windows-1250': __( 'Central European', 'validation-api-settings' ),
	'windows-1251': __( 'Cyrillic', 'validation-api-settings' ),
	'windows-1253': __( 'Greek', 'validation-api-settings' ),
	'windows-1254': __( 'Turkish', 'validation-api-settings' ),
	'windows-1257': __( 'Baltic', 'validation-api-settings' ),
	'windows-1255': __( 'Hebrew', 'validation-api-settings' ),
	'windows-1256': __( 'Arabic', 'validation-api-settings' ),
	shift_jis: __( 'Japanese', 'validation-api-settings' ),
	gb18030: __( 'Simplified Chinese', 'validation-api-settings' ),
	big5: __( 'Traditional Chinese', 'validation-api-settings' ),
	'euc-kr': __( 'Korean', 'validation-api-settings' ),
	'windows-874': __( 'Thai', 'validation-api-settings' ),
} );

const BY_LANGUAGE: Array< [ RegExp, string ] > = [
	[ /^(cs|pl|hu|sk|sl|hr|ro)\b/, 'windows-1250' ],
	[ /^el\b/, 'windows-1253' ],
	[ /^tr\b/, 'windows-1254' ],
	[ /^(et|lv|lt)\b/, 'windows-1257' ],
	[ /^he\b/, 'windows-1255' ],
	[ /^(ar|fa|ur)\b/, 'windows-1256' ],
	[ /^zh-(TW|HK)/i, 'big5' ],
	[ /^zh\b/, 'gb18030' ],
	[ /^ko\b/, 'euc-kr' ],
	[ /^th\b/, 'windows-874' ],
];

/** What real words seldom have, and text in a wrong encoding often does. */
const ODDITIES = [
	/[\uFFFD\uFF61-\uFF9F\x80-\x9F\p{Co}]/gu,
	/(?<=\p{L})[^\p{L}\p{M}\0-\x7F\u3000-\u303F\uFF01-\uFF5E’”»…–—\xA0]|[^\p{L}\p{M}\0-\x7F\u3000-\u303F\uFF01-\uFF5E’‘“„«¿¡–—\xA0](?=\p{L})/gu,
	/\p{Ll}(?![A-Z])\p{Lu}/gu,
	/[a-z](?!\p{sc=Latin})\p{L}|(?!\p{sc=Latin})\p{L}[a-z]/giu,
	/(?:(?![a-z])\p{sc=Latin}){3}/giu,
];

function decodeStrictly( bytes: Uint8Array, encoding: string ) {
	try {
		return new TextDecoder( encoding, { fatal: true } ).decode( bytes );
	} catch {
		return undefined;
	}
}

// UTF-16 shows by its mark, or by the zero bytes of its separators and line ends.
function wideEncoding( bytes: Uint8Array ) {
	const mark = { 'ff,fe': 'utf-16le', 'fe,ff': 'utf-16be' }[
		Array.from( bytes.subarray( 0, 2 ), ( byte ) =>
			byte.toString( 16 )
		).join()
	];
	const zeros = bytes.reduce(
		( sum, byte, index ) => sum + ( byte ? 0 : ( index % 2 ) * 2 - 1 ),
		0
	);
	return mark ?? ( zeros ? `utf-16${ zeros > 0 ? 'le' : 'be' }` : undefined );
}

// `encoding` is there only if the file is not in Unicode. Unless it was given, it is a guess.
export function decode(
	bytes: Uint8Array,
	given?: string,
	language = ''
): { text: string; encoding?: string } {
	if (
		/^(PK\x03\x04|\xD0\xCF\x11\xE0|%PDF|\{\\rt)/.test(
			String.fromCharCode( ...bytes.subarray( 0, 4 ) )
		)
	) {
		throw new Error(
			__(
				'This file is a workbook or a document. Save it as CSV, or copy its cells and paste them here.',
				'validation-api-settings'
			)
		);
	}
	const wide = wideEncoding( bytes );
	const text = decodeStrictly( bytes, wide ?? 'utf-8' );
	if ( text?.includes( '\0' ) || ( wide && text === undefined ) ) {
		throw new Error(
			__(
				'This file is not text. Save it as CSV.',
				'validation-api-settings'
			)
		);
	}
	if ( text !== undefined ) {
		return { text: text.replace( /^\uFEFF+/, '' ) };
	}
	const usual = BY_LANGUAGE.filter( ( [ languages ] ) =>
		languages.test( language )
	).map( ( [ , name ] ) => name );
	const readings = (
		given ? [ given ] : [ ...usual, ...Object.keys( oldEncodings() ) ]
	).map( ( encoding ) => {
		const reading = new TextDecoder( encoding ).decode( bytes );
		return {
			text: reading,
			encoding,
			odd: ODDITIES.flatMap( ( oddity ) => reading.match( oddity ) ?? [] )
				.length,
		};
	} );
	return readings.reduce( ( best, next ) =>
		next.odd < best.odd ? next : best
	);
}
