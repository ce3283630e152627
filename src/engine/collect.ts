import { isSameList } from './collections';
import { toIssues } from './issues';
import type { Entry } from '.';
import type { Task } from './runner';
import type { Check, Issue, PostDocument, Results } from '../types';

// Returns a function that gathers the engine's standing findings as issues. A block's issues keep their identity while it and its findings do.
export function createCollector( fixes: Results[ 'fixes' ] ) {
	const known = new WeakMap< Task, { inputs: unknown[]; issues: Issue[] } >();

	return ( entries: Entry[], document: PostDocument ) => {
		const issues: Issue[] = [];
		const unanswered: Results[ 'unanswered' ] = [];
		const waiting = new Set< Check >();
		const pending = new Set< Check >();
		const stateful = new Set< Check >();
		for ( const {
			target: { block },
			tasks,
		} of entries.filter( ( { isQuiet } ) => ! isQuiet ) ) {
			for ( const task of tasks ) {
				const { check, findings } = task;
				if ( task.run ) {
					pending.add( check );
				}
				if ( task.reads ) {
					stateful.add( check );
				}
				if ( task.isBroken ) {
					unanswered.push( { check, clientId: block?.clientId } );
				} else if ( task.isWaiting ) {
					waiting.add( check );
				} else if ( findings.length ) {
					const inputs = [
						findings,
						block ?? document,
						block && document.patterns.get( block.clientId ),
						document.definitions,
					];
					let own = known.get( task );
					if ( ! own || ! isSameList( own.inputs, inputs ) ) {
						own = {
							inputs,
							issues: toIssues( findings, {
								check,
								block,
								document,
								fixes,
							} ),
						};
						known.set( task, own );
					}
					own.issues.forEach( ( issue ) => issues.push( issue ) );
				}
			}
		}
		const broken = new Set(
			unanswered.map( ( { check } ) => check.config.id )
		);
		return {
			issues,
			unanswered,
			pending,
			stateful,
			waiting: [ ...waiting ],
			broken: [ ...broken ],
		};
	};
}
