import type { Issue, Mode, PublicIssue, Summary, Tone } from '../types';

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

export const toneOf = ( { type, inherited }: PublicIssue ): Tone =>
	inherited ? 'inherited' : type;

export const ofTone = < T extends PublicIssue >( issues: T[], tone: Tone ) =>
	issues.filter( ( issue ) => toneOf( issue ) === tone );

/** The most urgent first. */
export const TONES: Tone[] = [ 'error', 'warning', 'inherited' ];

export const worstTone = ( issues: PublicIssue[] ) =>
	TONES.find( ( tone ) =>
		issues.some( ( issue ) => toneOf( issue ) === tone )
	);

// Issues that other plugins dispatch have the public keys only, and get the rest here.
export const complete = ( issues: PublicIssue[] ): Issue[] =>
	issues.map( ( issue, index ) => ( {
		key: String( index ),
		scope: 'editor',
		...issue,
	} ) );
