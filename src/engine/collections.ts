export const isObject = (
	value: unknown
): value is Record< string, unknown > => !! value && typeof value === 'object';

// For stored or foreign data that should be an object, and may be anything.
export const asObject = ( value: unknown ) =>
	isObject( value ) ? value : {};

export function isSameList( a: unknown[], b: unknown[] ) {
	let index = 0;
	while ( index < a.length && Object.is( a[ index ], b[ index ] ) ) {
		index++;
	}
	return index === a.length && index === b.length;
}

// A value whose key is undefined is left out.
export function groupBy< T >(
	values: readonly T[],
	keyOf: ( value: T ) => string | undefined
): Map< string, T[] > {
	const groups = new Map< string, T[] >();
	for ( const value of values ) {
		const key = keyOf( value );
		if ( key !== undefined && ! groups.get( key )?.push( value ) ) {
			groups.set( key, [ value ] );
		}
	}
	return groups;
}

// Remembers the result for each argument, for as long as that argument lives.
export function memoize< A extends object, R >(
	compute: ( argument: A ) => R
): ( argument: A ) => R {
	const known = new WeakMap< A, R >();
	return ( argument ) => {
		let result = known.get( argument );
		if ( result === undefined ) {
			known.set( argument, ( result = compute( argument ) ) );
		}
		return result;
	};
}
