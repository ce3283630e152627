/** Reads a list of words to avoid, as a spreadsheet saves it or as people type it. */
import Papa from 'papaparse';
import { __, sprintf } from '@wordpress/i18n';

/** Words, and perhaps their replacement. */
export type Phrase = string[];

export interface Layout {
	separator: string;
	hasHeader: boolean;
}

export interface Reading extends Layout {
	phrases: Phrase[];
	/** Whether some row has more than the two cells that are used. */
	hasMore: boolean;
	error?: string;
}

/** Stands for a list of one column. */
export const NO_SEPARATOR = '\x1F';

/** Where two fit equally well, the first wins: it is the less likely to be part of the words. */
export const SEPARATORS = [ '\t', '=>', '->', '→', ';', '|', ',' ];

/** The header is among the first rows, below any title. */
const HEADER_ROWS = 6;

const heading = ( words: string ) =>
	new RegExp(
		`^(?:(?:words?|terms?|phrases?|to|the|or|suggested)[ _/-]*)*(?:${ words })(?:[ _/-]*(?:words?|terms?|phrases?|this|these|with|by|instead|to avoid|to use|\\(s\\)))*:?$`,
		'iu'
	);

const AVOID = heading(
	"avoid(?:ed)?|words?|terms?|phrases?|wrong|incorrect|bad|banned|forbidden|old|find|search|from|original|instead of|(?:don['’]t|do not) (?:use|say|write)|falsch|vermeiden|wort|begriff|(?:à )?éviter|mot|terme|evitar|palabra|término|palavra|parola|woord"
);
const USE = heading(
	'use|replace(?:ments?)?|instead|prefer(?:red)?|right|correct|good|better|new|to|say|write|suggestions?|alternatives?|substitute|richtig|besser|ersatz|ersetzung|stattdessen|remplacement|remplacer par|préférer|reemplazo|sustituto|usar|sostituzione|vervanging'
);

function split( text: string, separator: string ) {
	// Spaces may come before a cell's opening quote. The whole cell is matched, so that its own text stays as it is.
	const escaped = separator.replace( /\W/g, '\\$&' );
	const quoted = new RegExp( `(?<=^|${ escaped }) *((?:"[^"]*")+)`, 'gm' );
	const { data, errors } = Papa.parse< string[] >(
		text.replace( quoted, '$1' ),
		{ delimiter: separator, newline: '\n' }
	);
	const rows = data
		.map( ( cells, index ) => ( {
			cells: cells.map( ( cell ) => cell.replace( /\s+/g, ' ' ).trim() ),
			number: index + 1,
		} ) )
		.filter( ( { cells } ) => cells.some( Boolean ) );
	return { rows, broken: errors[ 0 ]?.row };
}

// The one that most rows have. A comma that is rare is part of the words.
function guessSeparator( text: string ) {
	const shares = SEPARATORS.map( ( separator ) => {
		const { rows } = split( text, separator );
		return rows.filter( ( { cells } ) => cells.length > 1 ).length;
	} );
	const best = Math.max( ...shares );
	return best
		? SEPARATORS[ shares.findIndex( ( share ) => share >= best * 0.8 ) ]
		: ',';
}

// A header names the columns, in any order. One in another language shows by its capitals.
function findHeader( rows: string[][] ) {
	const isWide = rows.some( ( cells ) => cells.filter( Boolean ).length > 1 );
	for ( const [ index, cells ] of rows
		.slice( 0, isWide ? HEADER_ROWS : 1 )
		.entries() ) {
		const use = cells.findIndex(
			( cell ) => USE.test( cell ) && ! AVOID.test( cell )
		);
		const avoid = cells.findIndex( ( cell ) => AVOID.test( cell ) );
		if ( avoid >= 0 && ( use >= 0 || ! isWide ) ) {
			return { index, columns: [ avoid, use >= 0 ? use : avoid + 1 ] };
		}
		if ( cells.filter( Boolean ).length > 1 ) {
			const isSmall = ( row: string[] ) =>
				/^\p{Ll}/u.test( row.find( Boolean ) ?? '' );
			const rest = rows.slice( index + 1 );
			const isCapitalised = cells
				.filter( Boolean )
				.every( ( cell ) => /^\p{Lu}/u.test( cell ) );
			const isSpelling =
				new Set(
					cells
						.filter( Boolean )
						.map( ( cell ) =>
							cell.toLowerCase().replace( /\P{L}/gu, '' )
						)
				).size === 1;
			return isCapitalised &&
				! isSpelling &&
				rest.length > 1 &&
				rest.every( isSmall )
				? { index }
				: undefined;
		}
	}
	return undefined;
}

// What `layout` doesn't say is guessed.
export function readStyleGuide(
	source: string,
	layout: Partial< Layout > = {}
): Reading {
	// The fence of a Markdown code block is no entry.
	const lines = source.replace( /\r\n?/g, '\n' ).replace( /^```\w*$/gm, '' );
	// Excel's own way to name the separator.
	const [ hint = '', named ] = lines.match( /^"?sep=(.)"?(?=\n)/i ) ?? [];
	const text = lines.slice( hint.length );
	const separator = layout.separator ?? named ?? guessSeparator( text );
	const { rows, broken } = split( text, separator );

	const found = findHeader( rows.map( ( { cells } ) => cells ) );
	const hasHeader = layout.hasHeader ?? !! found;
	const body = rows.slice( hasHeader ? ( found?.index ?? 0 ) + 1 : 0 );
	// A table need not begin in the sheet's first column.
	const first = body.reduce(
		( least, { cells } ) => Math.min( least, cells.findIndex( Boolean ) ),
		Infinity
	);
	const [ avoid, use ] = ( hasHeader && found?.columns ) || [
		first,
		first + 1,
	];

	const orphan = body.find(
		( { cells } ) => ! cells[ avoid ] && cells[ use ]
	);
	let error;
	if ( broken !== undefined ) {
		error = sprintf(
			/* translators: %d: The number of a row. */
			__(
				'Row %d has a quotation mark that is not closed at the end of its cell.',
				'validation-api-settings'
			),
			broken + 1
		);
	} else if ( orphan ) {
		error = sprintf(
			/* translators: 1: The number of a row. 2: A word or phrase. */
			__(
				'Row %1$d has the replacement "%2$s", but no words to avoid.',
				'validation-api-settings'
			),
			orphan.number,
			orphan.cells[ use ]
		);
	}
	return {
		separator,
		hasHeader,
		error,
		hasMore: body.some( ( { cells } ) =>
			cells.some(
				( cell, column ) => cell && column !== avoid && column !== use
			)
		),
		phrases: body
			.filter( ( { cells } ) => cells[ avoid ] )
			.map( ( { cells } ) =>
				[ cells[ avoid ], cells[ use ] ].filter( Boolean )
			),
	};
}

// The text that reads as these, with a comma and without a header.
export const writeStyleGuide = ( phrases: Phrase[] ) =>
	Papa.unparse( phrases, { newline: '\n' } ).replace( /^(?="?sep=)/i, '\n' );
