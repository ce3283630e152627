import { select, useSelect } from '@wordpress/data';
import { useMemo } from '@wordpress/element';
import { store } from '.';
import type { SelectFunction } from '@wordpress/data';
import type { DetailedIssue } from '../types';

const read = ( from: SelectFunction ) => ( {
	invalidBlocks: from( store ).getInvalidBlocks(),
	invalidMeta: from( store ).getInvalidMeta(),
	invalidEditorChecks: from( store ).getInvalidEditorChecks(),
} );

// One list of every scope. Results that other plugins dispatch get the details that they lack.
function toList( {
	invalidBlocks,
	invalidMeta,
	invalidEditorChecks,
}: ReturnType< typeof read > ): DetailedIssue[] {
	const issues: DetailedIssue[] = [
		...invalidBlocks.flatMap( ( { clientId, name, issues: own = [] } ) =>
			own.map( ( issue ) => ( {
				scope: 'block' as const,
				clientId,
				origin: { clientId, name },
				...issue,
			} ) )
		),
		...invalidMeta.flatMap( ( { metaKey, issues: own = [] } ) =>
			own.map( ( issue ) => ( {
				scope: 'meta' as const,
				metaKey,
				...issue,
			} ) )
		),
		...invalidEditorChecks.map( ( issue ) => ( {
			scope: 'editor' as const,
			...issue,
		} ) ),
	];
	return issues.map( ( issue, index ) =>
		issue.key ? issue : { ...issue, key: String( index ) }
	);
}

export const getIssues = () => toList( read( select ) );

export const useValidationIssues = () => useSelect( read, [] );

export function useIssues() {
	const results = useValidationIssues();
	return useMemo( () => toList( results ), [ results ] );
}

export const countErrors = ( issues: DetailedIssue[] ) =>
	issues.filter( ( { type } ) => type === 'error' ).length;
