import type { Issue, Mode, PublicIssue, Summary } from '../types';

export function summarize( issues: PublicIssue[] ): Summary {
	return {
		isValid: ! issues.length,
		hasErrors: issues.some( ( { type } ) => type === 'error' ),
		hasWarnings: issues.some( ( { type } ) => type === 'warning' ),
		issues,
	};
}

export function modeOf( issues: PublicIssue[] ): Mode {
	if ( ! issues.length ) {
		return 'none';
	}
	return summarize( issues ).hasErrors ? 'error' : 'warning';
}

export const errorsOf = < T extends PublicIssue >( issues: T[] ) =>
	issues.filter( ( { type } ) => type === 'error' );

// Issues that other plugins dispatch have the public keys only, and get the rest here.
export const complete = ( issues: PublicIssue[] ): Issue[] =>
	issues.map( ( issue, index ) => ( {
		key: String( index ),
		scope: 'editor',
		...issue,
	} ) );
