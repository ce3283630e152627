import { __ } from '@wordpress/i18n';
import type { Input, Rule } from '../../types';

const ADDRESS = /(^|[^a-z])(href|url|link)$|[a-z](Href|Url|URL|Link)$/;

// The control for a value of a JSON type, if there is one.
export function kindOf(
	type: unknown,
	rule: Rule,
	name: string
): Input[ 'kind' ] | undefined {
	const types = [ type ].flat();
	const isText = types.includes( 'string' ) || types.includes( 'rich-text' );
	const numeric = ( [ 'number', 'integer' ] as const ).find( ( each ) =>
		types.includes( each )
	);
	if (
		Array.isArray( rule.enum ) &&
		( isText || numeric || types.includes( 'boolean' ) )
	) {
		return 'choice';
	}
	if ( ! isText ) {
		return numeric;
	}
	if ( rule.minimum !== undefined || rule.maximum !== undefined ) {
		return 'number';
	}
	if ( rule.format === 'uri' || ADDRESS.test( name ) ) {
		return 'address';
	}
	return rule.format ? 'line' : 'text';
}

// A number for a text stays a text, and a choice of digits for a number becomes one.
export function asType( value: unknown, type: unknown ) {
	const types = [ type ].flat();
	if ( types.includes( typeof value ) || types.includes( 'boolean' ) ) {
		return value;
	}
	return types.includes( 'number' ) || types.includes( 'integer' )
		? Number( value )
		: String( value );
}

// What a control's text stands for, or why it stands for nothing.
export function parseText(
	{ kind, rule }: Input,
	text: string
): { value?: unknown; fault?: string } {
	if ( kind === 'choice' ) {
		const value = rule.enum?.find(
			( option ) => String( option ) === text
		);
		return value === undefined
			? { fault: __( 'Choose one of the options.', 'validation-api' ) }
			: { value };
	}
	if ( kind === 'text' || kind === 'line' || kind === 'address' ) {
		return {
			value: ( kind === 'text'
				? text
				: text.replace( /\s*\n\s*/g, ' ' )
			).trim(),
		};
	}
	const value = text.trim() ? Number( text ) : NaN;
	if ( kind === 'integer' && ! Number.isInteger( value ) ) {
		return { fault: __( 'Enter a whole number.', 'validation-api' ) };
	}
	return Number.isFinite( value )
		? { value }
		: { fault: __( 'Enter a number.', 'validation-api' ) };
}
