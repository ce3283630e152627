import { useSelect } from '@wordpress/data';
import { store } from '../store';
import { complete } from '../store/summary';

// What marks a block, with its suggestions.
export function useBlockIssues( clientId: string ) {
	const {
		tone,
		issues = [],
		suggestions = [],
	} = useSelect(
		( select ) => ( {
			tone: select( store ).__internalGetTone( clientId ),
			issues: select( store ).getBlockValidation( clientId ).issues,
			suggestions:
				select( store ).__internalGetBlockSuggestions( clientId ),
		} ),
		[ clientId ]
	);
	return { tone, issues: complete( [ ...issues, ...suggestions ] ) };
}
