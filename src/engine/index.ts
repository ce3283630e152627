import { createRunner } from './runner';
import { createTargetLister } from './targets';
import { isSameList } from './collections';
import { PASS } from './decide';
import type { Task, Tracker } from './runner';
import type { Target } from './targets';
import type {
	BaseContext,
	Check,
	Definitions,
	PostDocument,
	Validator,
} from '../types';

/** A target, with the standing results of its checks. */
export interface Entry {
	target: Target;
	/** One for each of the target's checks. */
	tasks: Array<
		Task & { validator?: Validator< BaseContext >; isStale: boolean }
	>;
	/** The last update that found its target. */
	seenIn: number;
	/** Whether all its tasks have passed and follow no other state, so that a pass needn't look at them. */
	isQuiet?: boolean;
}

interface Options {
	checks: Check[];
	validatorFor: (
		check: Check,
		target: Target
	) => Validator< BaseContext > | undefined;
	tracker: Tracker;
	/** Called when a pending check has ended. */
	onSettle: () => void;
}

// Keeps the results of a set of checks up to date with a changing document, and runs only what a change calls for.
export function createEngine( {
	checks,
	validatorFor,
	tracker,
	onSettle,
}: Options ) {
	const listTargets = createTargetLister( checks );
	const runner = createRunner( tracker, onSettle );
	const byKey = new Map< string, Entry >();
	let entries: Entry[] = [];
	let updates = 0;
	let definitions: Definitions | undefined;

	function entryFor( target: Target ): Entry {
		let entry = byKey.get( target.key );
		if ( entry?.target.checks !== target.checks ) {
			const tasks = target.checks.map( ( check ) => ( {
				check,
				findings: PASS,
				isStale: true,
			} ) );
			byKey.set( target.key, ( entry = { target, tasks, seenIn: 0 } ) );
		} else if ( ! isSameList( entry.target.inputs, target.inputs ) ) {
			entry.tasks.forEach( ( task ) => ( task.isStale = true ) );
			entry.isQuiet = false;
		}
		entry.target = target;
		return entry;
	}

	// Returns whether that took any work.
	function refresh( entry: Entry, document: PostDocument ) {
		const { target, tasks } = entry;
		let hasWorked = false;
		entry.isQuiet = true;
		for ( let index = 0; index < tasks.length; index++ ) {
			const task = tasks[ index ];
			hasWorked ||= task.isStale || !! task.reads;
			if (
				task.isStale ||
				task.reads?.some( ( isOutdated ) => isOutdated() )
			) {
				task.isStale = false;
				task.validator = validatorFor( task.check, target );
				runner.start( task, {
					document,
					block: target.block,
					validator: task.validator,
				} );
			}
			entry.isQuiet &&= ! (
				task.findings.length ||
				task.isBroken ||
				task.isWaiting ||
				task.reads ||
				task.run
			);
		}
		return hasWorked;
	}

	function invalidate(
		shouldRun: (
			task: Entry[ 'tasks' ][ number ],
			target: Target
		) => boolean
	) {
		for ( const entry of entries ) {
			entry.isQuiet = false;
			entry.tasks.forEach(
				( task ) => ( task.isStale ||= shouldRun( task, entry.target ) )
			);
		}
	}

	return {
		pending: runner.pending,
		invalidate,

		/** In the order of their targets. */
		entries: () => entries,

		/** Call when `validatorFor` may give other functions than it did. */
		reviewValidators: () =>
			invalidate(
				( task, target ) =>
					task.validator !== validatorFor( task.check, target )
			),

		// Yields after each piece of work, so that the caller may pause. Only one may be under way at a time.
		*update( document: PostDocument ): Generator< void > {
			if ( definitions !== document.definitions ) {
				definitions = document.definitions;
				invalidate( () => true );
			}
			const targets = listTargets( document );
			const next = targets.map( ( target, index ) => {
				const entry =
					entries[ index ]?.target === target
						? entries[ index ]
						: entryFor( target );
				entry.seenIn = updates + 1;
				return entry;
			} );
			updates++;
			for ( const entry of entries.filter(
				( { seenIn } ) => seenIn !== updates
			) ) {
				entry.tasks.forEach( runner.cancel );
				if ( byKey.get( entry.target.key ) === entry ) {
					byKey.delete( entry.target.key );
				}
			}
			entries = next;

			for ( let index = 0; index < next.length; index++ ) {
				if (
					! next[ index ].isQuiet &&
					refresh( next[ index ], document )
				) {
					yield;
				}
			}
		},

		dispose() {
			[ ...runner.pending ].forEach( runner.cancel );
		},
	};
}
