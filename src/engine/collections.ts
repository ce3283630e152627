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

/** For a list, where it differs from the one before it. Many who follow a list then share one comparison. */
const changes = new WeakMap<
	unknown[],
	{ before: unknown[]; places: number[] }
>();

function noteChanges( list: unknown[], before: unknown[], places: number[] ) {
	// Else each list would keep all earlier ones alive.
	changes.delete( before );
	changes.set( list, { before, places } );
	return places;
}

// The places at which two lists of one length differ. Neither may be changed afterwards.
export function changesOf( list: unknown[], before: unknown[] ) {
	if ( list === before ) {
		return [];
	}
	const known = changes.get( list );
	if ( known?.before === before ) {
		return known.places;
	}
	const places = [];
	for ( let index = 0; index < list.length; index++ ) {
		if ( list[ index ] !== before[ index ] ) {
			places.push( index );
		}
	}
	return noteChanges( list, before, places );
}

/*
 * Returns a flatMap() for a list that mostly stays the same from call to call. Only the items that
 * have changed are looked at, and the result keeps its identity for as long as it is the same.
 */
export function createFlatMap< T extends object, R >(
	compute: ( item: T ) => R[]
): ( items: T[] ) => R[] {
	const partOf = memoize( compute );
	let last: T[] = [];
	/** Where each item's part begins in the result, and where the last one ends. */
	let starts = [ 0 ];
	let result: R[] = [];

	// Gives nothing if the parts no longer have their lengths.
	function patch( items: T[] ) {
		let next = result;
		const places: number[] = [];
		for ( const index of changesOf( items, last ) ) {
			const part = partOf( items[ index ] );
			const start = starts[ index ];
			if ( start + part.length !== starts[ index + 1 ] ) {
				return undefined;
			}
			for ( let at = 0; at < part.length; at++ ) {
				if ( next[ start + at ] !== part[ at ] ) {
					next = next === result ? result.slice() : next;
					next[ start + at ] = part[ at ];
					places.push( start + at );
				}
			}
		}
		if ( next !== result ) {
			noteChanges( next, result, places );
		}
		return next;
	}

	function build( items: T[] ) {
		const next: R[] = [];
		const ends = items.map( ( item ) => {
			partOf( item ).forEach( ( value ) => next.push( value ) );
			return next.length;
		} );
		starts = [ 0 ].concat( ends );
		return isSameList( next, result ) ? result : next;
	}

	return ( items ) => {
		if ( items !== last ) {
			result =
				( items.length === last.length && patch( items ) ) ||
				build( items );
			last = items;
		}
		return result;
	};
}
