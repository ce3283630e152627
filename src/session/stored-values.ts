import { createSource } from '../document';
import { metaKeysOf, nameOfCheck } from '../engine/checks';
import { TIME_LIMIT } from '../engine/runner';
import { fromRefusal } from './refusal';
import { askServer, nameOnWire } from './remote';
import { checkOnce } from './scheduler';
import type { Check, Issue, PostRef, Results, Settings } from '../types';

async function fromServer( post: PostRef, checks: Check[], results: Results ) {
	const names = checks.map( nameOfCheck );
	const { issues } = await askServer(
		{ ...post, checks: checks.map( ( { config } ) => config.id ) },
		AbortSignal.timeout( TIME_LIMIT )
	);
	return fromRefusal(
		issues.filter(
			( issue ) => ! issue.broken && names.includes( nameOnWire( issue ) )
		),
		results
	);
}

// Runs the checks that waited for the meta boxes to be stored. If the server gives no answer, its gate still has the last word.
export async function checkStoredValues(
	post: PostRef,
	settings: Settings,
	results: Results
): Promise< Issue[] > {
	const source = createSource( post, settings, { sent: {} } );
	const local = results.waiting.filter(
		( check ) =>
			! check.config.callback &&
			metaKeysOf( check ).every( ( key ) => key in source.read().meta )
	);
	const remote = results.waiting.filter(
		( check ) => ! local.includes( check )
	);
	const found = await Promise.all( [
		local.length
			? checkOnce( { source, settings, checks: local } ).then(
					( { issues } ) => issues
				)
			: [],
		remote.length
			? fromServer( post, remote, results ).catch( () => [] )
			: [],
	] );
	return found.flat();
}
