/** The twin of includes/Rules/Rule.php. tests/fixtures/rules.json holds them to the same answers. */
import { hitsOf, patternsOf } from './phrases';
import { countGraphemes, getText, isRichText } from './text';
import type { Rule } from '../../types';

const FORMATS = {
	uri: /^(?:https?:\/\/[^\s/?#]+(?:[/?#]\S*)?|(?!https?:)[a-z][a-z0-9+.-]*:\S+)$/i,
	email: /^[^\s@<>(),;:]+@[^\s@<>(),;:.]+(?:\.[^\s@<>(),;:.]+)+$/,
};

const NUMERIC = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

// Gives a value as rules see it: text as it is read, and null for anything empty.
export function readValue( value: unknown, isHtml: boolean ): unknown {
	if ( typeof value === 'string' || isRichText( value ) ) {
		return getText( value, isHtml ) || null;
	}
	return value &&
		typeof value === 'object' &&
		! ( Array.isArray( value ) ? value : Object.keys( value ) ).length
		? null
		: ( value ?? null );
}

const asText = ( value: unknown ) =>
	typeof value === 'string' || typeof value === 'number'
		? String( value )
		: undefined;

const asNumber = ( value: unknown ) =>
	NUMERIC.test( asText( value ) ?? '' ) ? Number( value ) : NaN;

function isAmong( member: unknown, options: unknown[] ) {
	const value = readValue( member, false );
	return options.some( ( given ) => {
		const option = readValue( given, false );
		return typeof value === typeof option
			? value === option
			: asNumber( value ) === asNumber( option );
	} );
}

function textPasses( text: string, rule: Rule, countWords: () => number ) {
	const { minLength, maxLength, format, minimum, maximum } = rule;
	const { pattern } = patternsOf( rule );
	return (
		( rule.minWords === undefined || countWords() >= rule.minWords ) &&
		( rule.maxWords === undefined || countWords() <= rule.maxWords ) &&
		! hitsOf( rule, text ).length &&
		( minLength === undefined || countGraphemes( text ) >= minLength ) &&
		( maxLength === undefined ||
			text.length <= maxLength ||
			countGraphemes( text ) <= maxLength ) &&
		( ! pattern || pattern.test( text ) ) &&
		( format === undefined || FORMATS[ format ].test( text ) ) &&
		( minimum === undefined || asNumber( text ) >= minimum ) &&
		( maximum === undefined || asNumber( text ) <= maximum )
	);
}

// `value` is what readValue() gave. Its words are counted by the caller, who knows where its tags were.
export function passes(
	rule: Rule,
	value: unknown,
	countWords: () => number
): boolean {
	const { contains } = rule;
	if ( value === null ) {
		return (
			! rule.required &&
			! rule.minItems &&
			! rule.minWords &&
			contains === undefined
		);
	}
	const { minItems = 0, maxItems = Infinity, enum: options, not } = rule;
	const text = asText( value );
	const list = Array.isArray( value ) ? value : undefined;
	return (
		( text === undefined || textPasses( text, rule, countWords ) ) &&
		( ! list || ( list.length >= minItems && list.length <= maxItems ) ) &&
		( ! options ||
			( list ?? [ value ] ).every( ( member ) =>
				isAmong( member, options )
			) ) &&
		( contains === undefined ||
			( list ?? [ value ] ).some( ( member ) =>
				isAmong( member, [ contains ].flat() )
			) ) &&
		( ! not || ! passes( not, value, countWords ) )
	);
}
