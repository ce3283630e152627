/** The twin of includes/Rules/Rule.php. tests/fixtures/rules.json holds them to the same answers. */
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
	return value && typeof value === 'object' && ! Object.keys( value ).length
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

function textPasses(
	text: string,
	{ minLength, maxLength, pattern, format, minimum, maximum }: Rule
) {
	return (
		( minLength === undefined || countGraphemes( text ) >= minLength ) &&
		( maxLength === undefined ||
			text.length <= maxLength ||
			countGraphemes( text ) <= maxLength ) &&
		( pattern === undefined ||
			new RegExp( pattern.normalize(), 'u' ).test( text ) ) &&
		( format === undefined || FORMATS[ format ].test( text ) ) &&
		( minimum === undefined || asNumber( text ) >= minimum ) &&
		( maximum === undefined || asNumber( text ) <= maximum )
	);
}

// `value` is what readValue() gave.
export function passes( rule: Rule, value: unknown ): boolean {
	if ( value === null ) {
		return ! rule.required && ! rule.minItems;
	}
	const { minItems = 0, maxItems = Infinity, enum: options, not } = rule;
	const text = asText( value );
	const list = Array.isArray( value ) ? value : undefined;
	return (
		( text === undefined || textPasses( text, rule ) ) &&
		( ! list || ( list.length >= minItems && list.length <= maxItems ) ) &&
		( ! options ||
			( list ?? [ value ] ).every( ( member ) =>
				isAmong( member, options )
			) ) &&
		( ! not || ! passes( not, value ) )
	);
}
