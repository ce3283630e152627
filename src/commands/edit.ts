/** What fixing, mending and dismissing share. */
import { act, read } from '../document/stores';
import { getSession } from '../store';
import type { Changes, Issue } from '../types';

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

// The marks keep the changes from merging with typing before or after.
export function asOneUndoStep(
	registry: Batcher,
	{ attributes = {}, innerContents = {}, post = {} }: Changes,
	alsoDo?: () => void
) {
	const {
		updateBlock,
		updateBlockAttributes,
		__unstableMarkLastChangeAsPersistent: markLast,
	} = act( 'core/block-editor' );
	// An edit of the post is a step anyway. A mark would make another of a change that some block has just made to itself.
	const mark = () =>
		( alsoDo ||
			Object.keys( { ...attributes, ...innerContents } ).length ) &&
		markLast();
	mark();
	registry.batch( () => {
		if ( Object.keys( attributes ).length ) {
			updateBlockAttributes(
				Object.keys( attributes ),
				attributes,
				true
			);
		}
		for ( const [ clientId, innerContent ] of Object.entries(
			innerContents
		) ) {
			updateBlock( clientId, { innerContent } );
		}
		if ( Object.keys( post ).length ) {
			act( 'core/editor' ).editPost( post );
		}
		alsoDo?.();
	} );
	mark();
}
