/** The checks on the post as a whole and on its meta, whether they fail or not. */
import { Unreadable } from '../engine/blocks';
import { checksFor, nameOfCheck } from '../engine/checks';
import { groupBy } from '../engine/collections';
import { createFieldReader } from '../engine/fields';
import { applies, countWords, read } from '../engine/values';
import { progressOf } from './progress';
import { checkTitle } from './titles';
import type { Looking } from '../engine/values';
import type { Results, Session } from '../types';

export interface Item {
	/** The name that its issues have. */
	name: string;
	title: string;
	progress?: string;
	/** False while its conditions don't hold. */
	applies: boolean;
	/** Whether having no issue means that it passes. */
	isAnswered: boolean;
}

function measure( looking: Looking ): Pick< Item, 'applies' | 'progress' > {
	const { check } = looking;
	const { rule, field = '' } = check.config;
	const name = check.scope === 'meta' ? check.metaKey : field;
	try {
		return applies( looking )
			? {
					applies: true,
					progress:
						rule &&
						progressOf( rule, read( looking, name ), () =>
							countWords( looking, name )
						)?.text,
				}
			: { applies: false };
	} catch ( cause ) {
		// Any other cause has stopped the check too, and the results say so.
		return { applies: ! ( cause instanceof Unreadable ) };
	}
}

// Returns a function that gives the items for the results of a pass. It counts again only in the blocks that have changed.
export function createChecklist( { settings, source }: Session ) {
	// One that is registered for the post type and for the wildcard is one item.
	const checks = Array.from(
		groupBy( checksFor( settings, source.post.type ), ( check ) =>
			check.scope === 'block' ? undefined : nameOfCheck( check )
		).values(),
		( [ first ] ) => first
	);
	const answered = new Set< string >();
	let last: Results;
	const fields = createFieldReader( () => last.document );

	return ( results: Results ): Item[] => {
		last = results;
		return checks.map( ( check ) => {
			const name = nameOfCheck( check );
			// A check that is asked again keeps its tick meanwhile, as it would keep its issues.
			if (
				results.waiting.includes( check ) ||
				results.unanswered.some( ( each ) => each.check === check )
			) {
				answered.delete( name );
			} else if ( ! results.pending.has( check ) ) {
				answered.add( name );
			}
			return {
				name,
				title: checkTitle( check ),
				isAnswered: answered.has( name ),
				...measure( { check, fields, document: results.document } ),
			};
		} );
	};
}
