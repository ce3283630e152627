/*
 * Finds words in text nodes. The text that a rule reads, the saved markup and the canvas differ in their
 * spaces, invisible characters and normal form. So places are counted in the letters that are left without those.
 */
import type { TextPart } from './tree';

const NO_LETTER = /[\s\p{M}\p{Cf}\uFFFC]/gu;
const IN_WORD = /[\p{L}\p{N}]/u;

/** Part of a text node, or of an attribute's. */
export interface Piece {
	node: Node;
	from: number;
	to: number;
}

export const lettersOf = ( text: string ) =>
	text.normalize( 'NFD' ).replace( NO_LETTER, '' );

const textIn = ( parts: TextPart[] ) =>
	parts
		.map( ( part ) => ( typeof part === 'string' ? part : part.nodeValue ) )
		.join( '' );

export const lettersIn = ( parts: TextPart[] ) => lettersOf( textIn( parts ) );

// Every place where `letters` begin.
export function findAll( text: string, letters: string ) {
	const places: number[] = [];
	for (
		let at = letters ? text.indexOf( letters ) : -1;
		at >= 0;
		at = text.indexOf( letters, at + 1 )
	) {
		places.push( at );
	}
	return places;
}

// Where some words begin, for the `nth` time. Whole words are meant, if there are any.
export function findWords( parts: TextPart[], words: string, nth: number ) {
	const text = textIn( parts ).normalize().replace( /\s+/g, ' ' );
	const plain = words.normalize().replace( /\s+/g, ' ' );
	const all = findAll( text, plain );
	const whole = all.filter(
		( at ) =>
			! IN_WORD.test(
				( text[ at - 1 ] ?? '' ) + ( text[ at + plain.length ] ?? '' )
			)
	);
	const places = whole.length ? whole : all;
	const at = places[ nth ] ?? places[ 0 ];
	return at === undefined
		? undefined
		: lettersOf( text.slice( 0, at ) ).length;
}

// The pieces that hold `length` letters from the one at `start`, with the marks on the last.
export function piecesAt( parts: TextPart[], start: number, length: number ) {
	const pieces: Piece[] = [];
	const end = start + length;
	let count = 0;
	for ( const node of parts ) {
		if ( typeof node === 'string' || count >= end ) {
			continue;
		}
		const text = node.nodeValue ?? '';
		const size = lettersOf( text ).length;
		if ( count + size <= start ) {
			count += size;
			continue;
		}
		const piece = { node, from: 0, to: 0 };
		for ( const [ character ] of text.matchAll( /.\p{M}*/gsu ) ) {
			if ( count >= end ) {
				break;
			}
			count += lettersOf( character ).length;
			piece.to += character.length;
			piece.from = count > start ? piece.from : piece.to;
		}
		pieces.push( piece );
	}
	return pieces;
}
