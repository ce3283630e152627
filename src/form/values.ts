/** Reads controls as PHP would get them from the form. */
import { asObject, isObject } from '../engine/collections';
import { findInForms } from './page';
import type { FormControl } from '../types';

const NO_VALUE = [ 'file', 'button', 'submit', 'reset', 'image' ];

// Those named `name`, or `name[…]`.
export function findControls( name: string ) {
	const escaped = CSS.escape( name );
	return findInForms< FormControl >(
		`:is(input, select, textarea):is([name="${ escaped }"], [name^="${ escaped }["])`
	).filter( ( { type } ) => ! NO_VALUE.includes( type ) );
}

export const isDisabled = ( control: FormControl ) =>
	control.matches( ':disabled' );

// The visual editor that stands in for a text area, while its tab is the open one.
export function findVisualEditor( control: FormControl ) {
	const editor = control.id ? window.tinymce?.get( control.id ) : undefined;
	return editor && ! editor.isHidden() ? editor : undefined;
}

export function valuesOf( control: FormControl ): string[] {
	if ( control instanceof HTMLSelectElement ) {
		return Array.from( control.options )
			.filter( ( { selected, disabled } ) => selected && ! disabled )
			.map( ( { value } ) => value );
	}
	if ( control instanceof HTMLInputElement ) {
		return /^(checkbox|radio)$/.test( control.type ) && ! control.checked
			? []
			: [ control.value ];
	}
	// This writes the text area as a submit would, and leaves the warning about unsaved changes as it is.
	findVisualEditor( control )?.save( { set_dirty: false } );
	return [ control.value ];
}

function assign(
	target: unknown,
	[ key, ...rest ]: string[],
	value: string
): unknown {
	if ( key === undefined ) {
		return value;
	}
	const members = asObject( target );
	const name = key || Object.keys( members ).length;
	return { ...members, [ name ]: assign( members[ name ], rest, value ) };
}

// Meta boxes draw blank rows to fill in, which are no items. What has only blanks is blank itself.
export function withoutBlanks( value: unknown ): unknown {
	if ( ! isObject( value ) ) {
		return value;
	}
	const entries = Object.entries( value ).map(
		( [ key, member ] ) => [ key, withoutBlanks( member ) ] as const
	);
	const filled = entries
		.map( ( [ , member ] ) => member )
		.filter( ( member ) => member !== '' );
	if ( ! filled.length ) {
		return '';
	}
	return entries.every( ( [ key ] ) => /^\d+$/.test( key ) )
		? filled
		: Object.fromEntries( entries );
}

// The value under `name`. A later control replaces an earlier one, and brackets make lists and objects.
export function readControls( name: string, controls: FormControl[] ) {
	let value: unknown = '';
	for ( const control of controls ) {
		const path = Array.from(
			control.name.slice( name.length ).matchAll( /\[([^\]]*)]/g ),
			( [ , key ] ) => key
		);
		for ( const each of valuesOf( control ) ) {
			value = assign( value, path, each );
		}
	}
	return withoutBlanks( value );
}
