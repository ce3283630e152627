/**
 * For the plugin's own use. These may change in any release.
 *
 * @internal
 */
import { createSelector } from '@wordpress/data';
import { getBlockValidation } from './selectors';
import { complete } from './summary';
import type { State } from './reducer';
import type { Issue, Mode } from '../types';

// One list of every scope.
export const __internalGetIssues = createSelector(
	( { blocks, meta, editor }: State ): Issue[] =>
		complete( [
			...blocks.flatMap( ( { clientId, name, issues = [] } ) =>
				issues.map( ( issue ) => ( {
					scope: 'block',
					clientId,
					block: { clientId, name },
					...issue,
				} ) )
			),
			...meta.flatMap( ( { metaKey, issues = [] } ) =>
				issues.map( ( issue ) => ( {
					scope: 'meta',
					metaKey,
					...issue,
				} ) )
			),
			...editor,
		] ),
	( { blocks, meta, editor }: State ) => [ blocks, meta, editor ]
);

// The outline that a block has.
export const __internalGetOutline = ( state: State, clientId: string ): Mode =>
	state.justInserted.includes( clientId )
		? 'none'
		: getBlockValidation( state, clientId ).mode;

export const __internalGetStatus = ( state: State ) => state.status;

export const __internalGetValidators = ( state: State ) => state.validators;

export const __internalGetSession = ( state: State ) => state.session;
