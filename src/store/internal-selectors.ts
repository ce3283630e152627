/**
 * For the plugin's own use. These may change in any release.
 *
 * @internal
 */
import { createSelector } from '@wordpress/data';
import { groupBy, memoize } from '../engine/collections';
import { getBlockValidation } from './selectors';
import { complete, errorsOf, ofTone, worstTone } from './summary';
import type { State } from './reducer';
import type { Issue, Tone } from '../types';

// One list of every scope.
export const __internalGetIssues = createSelector(
	( { blocks, meta, editor, own }: State ): Issue[] =>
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
			...own.suggestions,
		] ),
	( { blocks, meta, editor, own }: State ) => [
		blocks,
		meta,
		editor,
		own.suggestions,
	]
);

export const __internalGetOtherErrors = ( state: State ) => state.otherErrors;

export const __internalGetToDo = ( state: State ) => state.toDo;

const suggestionsByBlock = memoize( ( suggestions: Issue[] ) =>
	groupBy( suggestions, ( { clientId } ) => clientId )
);

export const __internalGetBlockSuggestions = (
	state: State,
	clientId: string
) => suggestionsByBlock( state.own.suggestions ).get( clientId );

/*
 * Whether an error stops the save, apart from those of the checks in `exceptIds`.
 * Another plugin may have flagged one in a list without giving an issue for it.
 */
export const __internalIsStopped = createSelector(
	( state: State, exceptIds?: string[] ) =>
		ofTone( __internalGetIssues( state ), 'error' ).some(
			( { id = '', isFromLastSave } ) =>
				! isFromLastSave && ! exceptIds?.includes( id )
		) ||
		[ ...state.blocks, ...state.meta ].some(
			( entry ) =>
				( entry.hasErrors ||
					( 'mode' in entry && entry.mode === 'error' ) ) &&
				! errorsOf( entry.issues ?? [] ).length
		),
	( { blocks, meta, editor }: State ) => [ blocks, meta, editor ]
);

// How a block is marked. Another plugin may set a mode without giving issues.
export function __internalGetTone(
	state: State,
	clientId: string
): Tone | undefined {
	const { mode, issues = [] } = getBlockValidation( state, clientId );
	if ( mode === 'none' ) {
		return __internalGetBlockSuggestions( state, clientId ) && 'info';
	}
	return issues.some( ( issue ) => issue.inherited )
		? worstTone( issues )
		: mode;
}

// The classes of a block's outline. Themes and plugins know the one for its mode, so that stays whatever the tone.
export function __internalGetOutline( state: State, clientId: string ) {
	const tone = __internalGetTone( state, clientId );
	return ! tone || state.justInserted.includes( clientId )
		? ''
		: [ ...new Set( [ getBlockValidation( state, clientId ).mode, tone ] ) ]
				.filter( ( name ) => name !== 'none' )
				.map( ( name ) => `validation-api-block-${ name }` )
				.join( ' ' );
}

export const __internalGetStatus = ( state: State ) => state.status;

export const __internalHasControl = ( state: State, metaKey: string ) =>
	state.controls.includes( metaKey );

export const __internalGetValidators = ( state: State ) => state.validators;

export const __internalGetSession = ( state: State ) => state.session;
