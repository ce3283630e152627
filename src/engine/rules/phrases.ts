/*
 * Finds what `avoid` and `avoidPattern` name. The twin of includes/Rules/Phrases.php.
 * The text is cut into words once, and each is looked up, so a long list costs no more than a short one.
 */
import { memoize } from '../collections';
import { getText } from './text';
import type { Rule } from '../../types';

export interface Hit {
	text: string;
	replacement?: string;
	/** Where it is in the text. */
	index: number;
}

/** Scripts that put no space between words. Each of their letters counts as a word. */
const SPACELESS =
	'[\\u0E00-\\u109F\\u1780-\\u17FF\\u3005\\u3040-\\u30FF\\u3400-\\u9FFF\\uF900-\\uFAFF\\uFF66-\\uFF9F\\u{20000}-\\u{3FFFF}]';

/** A word, a run of spaces, or any other character. "Can" is no word of "can't". */
const TOKEN = new RegExp(
	`${ SPACELESS }\\p{M}*|(?:(?!${ SPACELESS })[\\p{L}\\p{N}\\p{M}_\\xAD])+(?:['’][tT](?!\\p{L}))?|[\\t\\p{Zs}]+|.`,
	'gus'
);

const cut = ( text: string ): string[] => text.match( TOKEN ) ?? [];

// Unlike small letters, capitals have one form of sigma. The separator keeps "in" and "to" from making "into".
const keyOf = ( token: string ) =>
	`${ token
		.replace( /[\t\p{Zs}]+/u, ' ' )
		.replace( /\xAD/g, '' )
		.replace( '’', "'" )
		.toUpperCase() }\x01`;

// For each phrase its replacement, or true. For the mere beginning of one, false.
const indexOf = memoize( ( list: NonNullable< Rule[ 'avoid' ] > ) => {
	const index = new Map< string, string | boolean >();
	for ( const [ name, value ] of Object.entries( list ) ) {
		const [ phrase, replacement ] = /^(0|-?[1-9]\d*)$/.test( name )
			? [ value ].flat()
			: [ name, ...[ value ].flat() ];
		let key = '';
		for ( const token of cut( getText( phrase, false ) ) ) {
			key += keyOf( token );
			index.set( key, index.get( key ) ?? false );
		}
		index.set( key, replacement ?? true );
	}
	return index;
} );

// A replacement in small letters follows the capitals of the words.
function inCaseOf( words: string, replacement: string ) {
	return /\p{Lu}/u.test( replacement ) ||
		! /^\p{Lu}/u.test( words ) ||
		words.toUpperCase() === replacement.toUpperCase()
		? replacement
		: replacement.replace(
				/^\p{Lu}\P{Ll}*\p{Lu}\P{Ll}*$/u.test( words ) ? /.+/u : /^./u,
				( part ) => part.toUpperCase()
			);
}

function findPhrases( phrases: ReturnType< typeof indexOf >, text: string ) {
	const tokens = cut( text );
	const keys = tokens.map( keyOf );
	const join = ( start: number, count: number ) =>
		tokens.slice( start, start + count ).join( '' );
	const hits: Hit[] = [];
	for ( let start = 0, index = 0; start < keys.length; ) {
		let length = 1;
		let found: string | boolean | undefined = false;
		for (
			let count = 1, key = keys[ start ];
			phrases.has( key );
			key += keys[ start + count++ ]
		) {
			if ( phrases.get( key ) !== false ) {
				[ length, found ] = [ count, phrases.get( key ) ];
			}
		}
		const words = join( start, length );
		if ( typeof found === 'string' ) {
			// Letter case is ignored, so a phrase that only mends capitals matches its own replacement. A replacement may also go on from the phrase.
			const replacement = inCaseOf( words, found );
			const count = cut( found ).length;
			if (
				count < length ||
				! [ found, replacement ].includes( join( start, count ) )
			) {
				hits.push( { text: words, replacement, index } );
			}
		} else if ( found ) {
			hits.push( { text: words, index } );
		}
		start += length;
		index += words.length;
	}
	return hits;
}

// A pattern with Unicode classes takes longer to compile than to run on a paragraph.
export const patternsOf = memoize( ( rule: Rule ) => {
	const compile = ( source: string | undefined, flags: string ) =>
		source === undefined
			? undefined
			: new RegExp(
					source.normalize(),
					rule.ignoreCase ? `i${ flags }` : flags
				);
	return {
		pattern: compile( rule.pattern, 'u' ),
		avoidPattern: compile( rule.avoidPattern || undefined, 'gu' ),
	};
} );

// Those of `avoid` in the order of the text, and then those of `avoidPattern`.
export function hitsOf( rule: Rule, text: string ): Hit[] {
	const hits = rule.avoid ? findPhrases( indexOf( rule.avoid ), text ) : [];
	const { avoidPattern } = patternsOf( rule );
	// Most texts have no match, and search() says so without copying the pattern.
	if ( avoidPattern && text.search( avoidPattern ) !== -1 ) {
		for ( const { 0: words, index } of text.matchAll( avoidPattern ) ) {
			if ( words ) {
				hits.push( { text: words, index } );
			}
		}
	}
	return hits;
}
