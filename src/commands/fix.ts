import { logOnce } from '../engine/log';
import { getSession } from '../store';
import { asOneUndoStep, lookUp } from './edit';
import { toChanges } from './replace';
import type { Batcher } from './edit';
import type { Issue } from '../types';

async function attempt( { id }: Issue, apply: () => unknown ) {
	try {
		await apply();
		return true;
	} catch ( cause ) {
		logOnce( 'error', `the fix of ${ id } failed.`, cause );
		return false;
	}
}

// Applies the issues' fixes as one undo step, and returns how many went through.
export async function applyFixes(
	issues: Issue[],
	registry: Batcher
): Promise< number > {
	const now = await lookUp( issues );
	const chosen = ( now?.chosen ?? [] ).map( ( issue ) => ( {
		issue,
		fix: now?.fixes.get( issue ),
	} ) );
	const replaced = toChanges(
		chosen.flatMap( ( { fix } ) =>
			fix && 'edit' in fix ? fix.edit : []
		)
	);
	const changes = replaced.attributes;
	const calls: Array< () => Promise< boolean > > = [];
	let { count } = replaced;
	for ( const { issue, fix } of chosen ) {
		if ( fix && 'apply' in fix ) {
			calls.push( () => attempt( issue, () => fix.apply() ) );
		} else if ( fix && 'attributes' in fix && issue.clientId ) {
			changes[ issue.clientId ] = {
				...changes[ issue.clientId ],
				...fix.attributes,
			};
			count++;
		}
	}

	let attempts: Array< Promise< boolean > > = [];
	asOneUndoStep( registry, replaced, () => {
		attempts = calls.map( ( call ) => call() );
	} );
	count += ( await Promise.all( attempts ) ).filter( Boolean ).length;
	await getSession()?.pass();
	return count;
}
