/** The fields of Advanced Custom Fields, whose controls are named after field keys and not meta keys. */
import { asObject } from '../engine/collections';
import { findInForms } from './page';
import {
	findControls,
	isDisabled,
	readControls,
	withoutBlanks,
} from './values';
import type { FormField } from '../types';

const FIELD = '.acf-field[data-key][data-name]';

const parentOf = ( wrapper: HTMLElement ) =>
	wrapper.parentElement?.closest< HTMLElement >( FIELD );

// The groups that a field is in, and then the field. One in a repeater has no meta key of its own, and gives nothing.
function chainOf( wrapper: HTMLElement ): HTMLElement[] {
	const chain = [ wrapper ];
	for (
		let parent = parentOf( wrapper );
		parent;
		parent = parentOf( parent )
	) {
		chain.unshift( parent );
	}
	return chain
		.slice( 0, -1 )
		.every( ( { dataset } ) => dataset.type === 'group' )
		? chain
		: [];
}

function toField( wrapper: HTMLElement ): FormField {
	const name = `acf${ chainOf( wrapper )
		.map( ( { dataset } ) => `[${ dataset.key }]` )
		.join( '' ) }`;
	const all = findControls( name ).filter( ( control ) =>
		wrapper.contains( control )
	);
	const enabled = all.filter( ( control ) => ! isDisabled( control ) );
	// Conditional logic disables what it hides. A tab that is merely not the open one doesn't.
	const isHidden = ! enabled.length && !! wrapper.closest( '.acf-hidden' );
	const controls = isHidden ? all : enabled;

	let value = readControls( name, controls );
	if ( wrapper.dataset.type === 'link' && ! asObject( value ).url ) {
		value = '';
	} else if ( wrapper.dataset.type === 'group' ) {
		const members = Array.from(
			wrapper.querySelectorAll< HTMLElement >( FIELD )
		)
			.filter( ( each ) => parentOf( each ) === wrapper )
			.map( ( each ) => [ each.dataset.name, toField( each ).value ] );
		value = withoutBlanks( Object.fromEntries( members ) );
	}
	return { value, controls, isHidden, wrapper };
}

// Several fields may store one key, each under its own condition. A box that the post's location hides is left out.
export function findAcfField( metaKey: string ): FormField | undefined {
	const fields = findInForms< HTMLElement >( FIELD )
		.filter(
			( wrapper ) =>
				chainOf( wrapper )
					.map( ( { dataset } ) => dataset.name )
					.join( '_' ) === metaKey &&
				! wrapper.closest( '.postbox.acf-hidden' )
		)
		.map( toField )
		.filter( ( { controls } ) => controls.length );
	return fields.filter( ( { isHidden } ) => ! isHidden ).pop() ?? fields[ 0 ];
}
