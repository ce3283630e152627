import { logOnce } from '../engine/log';
import { getSession } from '../store';
import { asOneUndoStep, lookUp } from './edit';
import type { Batcher } from './edit';
import type { Attributes, Issue } from '../types';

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
	const changes: Record< string, Attributes > = {};
	const calls: Array< () => Promise< boolean > > = [];
	let count = 0;
	for ( const issue of now?.chosen ?? [] ) {
		const fix = now?.fixes.get( issue );
		if ( fix && 'apply' in fix ) {
			calls.push( () => attempt( issue, () => fix.apply() ) );
		} else if ( fix && issue.clientId ) {
			changes[ issue.clientId ] = {
				...changes[ issue.clientId ],
				...fix.attributes,
			};
			count++;
		}
	}

	let attempts: Array< Promise< boolean > > = [];
	asOneUndoStep( registry, changes, () => {
		attempts = calls.map( ( call ) => call() );
	} );
	count += ( await Promise.all( attempts ) ).filter( Boolean ).length;
	await getSession()?.pass();
	return count;
}
