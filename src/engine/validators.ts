import type { BaseContext, Validator } from '../types';

export const validators = new Map< string, Validator< BaseContext > >();

const listeners = new Set< () => void >();

export function onValidatorsChange( listener: () => void ) {
	listeners.add( listener );
	return () => void listeners.delete( listener );
}

export function registerValidator< C extends BaseContext >(
	id: string,
	validator: Validator< C >
): boolean {
	if (
		typeof id !== 'string' ||
		! id.includes( '/' ) ||
		typeof validator !== 'function'
	) {
		// eslint-disable-next-line no-console
		console.error(
			`Validation API: registerValidator( ${ String( id ) } ) needs an id like "namespace/name", and a function.`
		);
		return false;
	}
	validators.set( id, validator as Validator< BaseContext > );
	listeners.forEach( ( listener ) => listener() );
	return true;
}

export function unregisterValidator( id: string ): boolean {
	const found = validators.delete( id );
	listeners.forEach( ( listener ) => listener() );
	return found;
}
