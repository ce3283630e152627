import { isSameList } from '.';
import { toItems } from './report';
import type { Entry } from '.';
import type { Item } from './report';
import type { Task } from './runner';
import type { PostDocument } from '../types';

const known = new WeakMap< Task, { inputs: unknown[]; items: Item[] } >();

// Gathers the engine's standing results. A block's items keep their identity while it and its findings do.
export function collect( entries: Entry[], document: PostDocument ) {
	const items: Item[] = [];
	const broken = new Set< string >();
	for ( const {
		subject: { block },
		tasks,
	} of entries.filter( ( { isQuiet } ) => ! isQuiet ) ) {
		for ( const task of tasks ) {
			const { check, findings } = task;
			if ( task.isBroken ) {
				broken.add( check.config.id );
			} else if ( findings.length ) {
				const inputs = [
					findings,
					block ?? document,
					block && document.places.get( block.clientId ),
					document.definitions,
				];
				let own = known.get( task );
				if ( ! own || ! isSameList( own.inputs, inputs ) ) {
					own = {
						inputs,
						items: toItems(
							[ { check, findings, block } ],
							document
						),
					};
					known.set( task, own );
				}
				own.items.forEach( ( item ) => items.push( item ) );
			}
		}
	}
	return { items, broken: [ ...broken ] };
}
