import { createSelector } from '@wordpress/data';
import { modeOf } from './summary';
import type { State } from './reducer';
import type { BlockValidation, Level, PublicIssue, Suggestion } from '../types';

const UNMARKED: BlockValidation = { mode: 'none', issues: [] };

const byClientId = createSelector(
	( { blocks, editor }: State ) => {
		const index = new Map< string, BlockValidation >(
			blocks.map( ( block ) => [ block.clientId, block ] )
		);
		for ( const issue of editor ) {
			if ( issue.clientId ) {
				const issues = [
					...( index.get( issue.clientId )?.issues ?? [] ),
					issue,
				];
				index.set( issue.clientId, { mode: modeOf( issues ), issues } );
			}
		}
		return index;
	},
	( { blocks, editor }: State ) => [ blocks, editor ]
);

function has( { blocks, meta, editor }: State, level: Level ) {
	const flag = level === 'error' ? 'hasErrors' : 'hasWarnings';
	const isAtLevel = ( issue: PublicIssue ) => issue.type === level;
	return (
		blocks.some( ( block ) => block[ flag ] || block.mode === level ) ||
		meta.some( ( entry ) => entry[ flag ] ) ||
		editor.some( isAtLevel )
	);
}

export const getInvalidBlocks = ( state: State ) => state.blocks;

export const getInvalidMeta = ( state: State ) => state.meta;

export const getInvalidEditorChecks = ( state: State ) => state.editor;

export const getSuggestions = ( state: State ): Suggestion[] =>
	state.own.suggestions;

export const getBlockValidation = (
	state: State,
	clientId: string
): BlockValidation =>
	state.marks[ clientId ] ?? byClientId( state ).get( clientId ) ?? UNMARKED;

export const hasErrors = ( state: State ) => has( state, 'error' );

export const hasWarnings = ( state: State ) =>
	has( state, 'warning' ) && ! hasErrors( state );
