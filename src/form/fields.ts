import { findAcfField } from './acf';
import { findControls, isDisabled, readControls } from './values';
import type { Page } from './page';
import type { FormField } from '../types';

function findNamed( input: string ): FormField | undefined {
	const name = input.replace( /\[]$/, '' );
	const controls = findControls( name ).filter(
		( control ) => ! isDisabled( control )
	);
	return controls.length
		? { value: readControls( name, controls ), controls }
		: undefined;
}

// A form has only text. A key that is registered with a type is read as the server will read it once it is stored.
function cast(
	value: unknown,
	{ type, isList }: Partial< Page[ 'keys' ][ string ] > = {}
): unknown {
	if ( isList ) {
		return [ value ]
			.flat()
			.filter( ( item ) => item !== '' )
			.map( ( item ) => cast( item, { type } ) );
	}
	if ( typeof value !== 'string' ) {
		return value;
	}
	if ( type === 'boolean' ) {
		return ! /^(0|false|)$/i.test( value );
	}
	const isNumber =
		( type === 'integer' || type === 'number' ) &&
		!! value.trim() &&
		isFinite( Number( value ) );
	return isNumber ? Number( value ) : value;
}

// The field that a check's `input` names. Without that, the one named as the key, or ACF's field of that name.
export function findField(
	{ keys }: Page,
	metaKey: string
): FormField | undefined {
	const input = keys[ metaKey ]?.input;
	const field = input
		? ( findNamed( input ) ?? findAcfField( input ) )
		: ( findNamed( metaKey ) ?? findAcfField( metaKey ) );
	return field && { ...field, value: cast( field.value, keys[ metaKey ] ) };
}
