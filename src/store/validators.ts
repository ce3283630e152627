import { dispatch } from '@wordpress/data';
import { getValidators, store } from '.';
import type { BaseContext, Validator } from '../types';

// Which context it wants is its author's word: nothing can check that.
const isValidator = ( value: unknown ): value is Validator< BaseContext > =>
	typeof value === 'function';

export function registerValidator( id: unknown, validator: unknown ): boolean {
	if (
		typeof id !== 'string' ||
		! id.includes( '/' ) ||
		! isValidator( validator )
	) {
		// eslint-disable-next-line no-console
		console.error(
			`Validation API: registerValidator( ${ String( id ) } ) needs an id like "namespace/name", and a function.`
		);
		return false;
	}
	dispatch( store ).__internalSetValidator( id, validator );
	return true;
}

export function unregisterValidator( id: string ): boolean {
	const found = getValidators().has( id );
	dispatch( store ).__internalSetValidator( id );
	return found;
}
