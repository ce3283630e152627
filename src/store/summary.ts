import type { Issue, Mode, Summary } from '../types';

export function summarize( issues: Issue[] ): Summary {
	return {
		isValid: ! issues.length,
		hasErrors: issues.some( ( { type } ) => type === 'error' ),
		hasWarnings: issues.some( ( { type } ) => type === 'warning' ),
		issues,
	};
}

export function modeOf( issues: Issue[] ): Mode {
	if ( ! issues.length ) {
		return 'none';
	}
	return summarize( issues ).hasErrors ? 'error' : 'warning';
}

export function groupBy< T >(
	items: readonly T[],
	keyOf: ( item: T ) => string
): Map< string, T[] > {
	const groups = new Map< string, T[] >();
	for ( const item of items ) {
		const key = keyOf( item );
		if ( ! groups.get( key )?.push( item ) ) {
			groups.set( key, [ item ] );
		}
	}
	return groups;
}
