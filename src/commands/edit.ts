/** What fixing and dismissing share. */
import { act, read } from '../document/stores';
import { getSession } from '../store';
import type { Attributes, Issue } from '../types';

/** The part of the data registry that is needed here. */
export interface Batcher {
	batch: ( callback: () => void ) => void;
}

// Gives the results as they are now, and those of `issues` that still stand. The writer may have typed on since a button was drawn.
export async function lookUp( issues: Issue[] ) {
	await getSession()?.pass();
	const results = getSession()?.results;
	const keys = new Set( issues.map( ( { key } ) => key ) );
	return (
		results && {
			...results,
			chosen: results.issues.filter( ( { key } ) => keys.has( key ) ),
		}
	);
}

// Only the block editor can change a block, and a pattern's blocks belong to other posts too.
export const isEditable = ( { clientId, pattern }: Issue, from?: unknown ) =>
	! pattern &&
	( ! clientId || !! read( 'core/block-editor', from ).getBlock( clientId ) );

// `changes` are attributes by client id. The marks keep them from merging with typing before or after.
export function asOneUndoStep(
	registry: Batcher,
	changes: Record< string, Attributes >,
	alsoDo?: () => void
) {
	const {
		updateBlockAttributes,
		__unstableMarkLastChangeAsPersistent: mark,
	} = act( 'core/block-editor' );
	mark();
	registry.batch( () => {
		if ( Object.keys( changes ).length ) {
			updateBlockAttributes( Object.keys( changes ), changes, true );
		}
		alsoDo?.();
	} );
	mark();
}
