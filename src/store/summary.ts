import { nameOf } from '../engine/checks';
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

/** An issue of ours, or one that another plugin dispatched. */
export type AnyIssue = Omit< Issue, 'key' | 'scope' >;

export const errorsOf = < T extends AnyIssue >( issues: T[] ) =>
	issues.filter( ( { type } ) => type === 'error' );

export const toneOf = ( { type, inherited }: AnyIssue ): Tone =>
	inherited ? 'inherited' : type;

export const ofTone = < T extends AnyIssue >( issues: T[], tone: Tone ) =>
	issues.filter( ( issue ) => toneOf( issue ) === tone );

/** The most urgent first. */
export const TONES: Tone[] = [ 'error', 'warning', 'inherited', 'info' ];

export const worstTone = ( issues: AnyIssue[] ) =>
	TONES.find( ( tone ) =>
		issues.some( ( issue ) => toneOf( issue ) === tone )
	);

// Without those that a new post's checklist shows as still to do.
export const withoutToDo = ( issues: Issue[], toDo: string[] ) =>
	toDo.length
		? issues.filter(
				( issue ) => issue.block || ! toDo.includes( nameOf( issue ) )
			)
		: issues;

// Issues that other plugins dispatch have the public keys only, and get the rest here.
export const complete = ( issues: AnyIssue[] ): Issue[] =>
	issues.map( ( issue, index ) => ( {
		key: String( index ),
		scope: 'editor',
		...issue,
	} ) );
