import { useSelect } from '@wordpress/data';
import { store } from '.';

export const useIssues = () =>
	useSelect( ( select ) => select( store ).__internalGetIssues(), [] );

export const useOtherErrors = () =>
	useSelect( ( select ) => select( store ).__internalGetOtherErrors(), [] );

export const useToDo = () =>
	useSelect( ( select ) => select( store ).__internalGetToDo(), [] );

export const useStatus = () =>
	useSelect( ( select ) => select( store ).__internalGetStatus(), [] );

export const useValidationIssues = () =>
	useSelect(
		( select ) => ( {
			invalidBlocks: select( store ).getInvalidBlocks(),
			invalidMeta: select( store ).getInvalidMeta(),
			invalidEditorChecks: select( store ).getInvalidEditorChecks(),
		} ),
		[]
	);
