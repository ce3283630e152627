import { createRunner } from './runner';
import { createSubjectLister } from './subjects';
import { PASS } from './decide';
import type { Task, Tracker } from './runner';
import type { Subject } from './subjects';
import type { BaseContext, Check, PostDocument, Validator } from '../types';

export interface Entry {
	subject: Subject;
	/** One for each of the subject's checks. */
	tasks: Array<
		Task & { validator?: Validator< BaseContext >; isStale: boolean }
	>;
	/** The last update that found its subject. */
	seenIn: number;
	/** Whether all its tasks have passed and follow no other state, so that a pass needn't look at them. */
	isQuiet?: boolean;
}

interface Options {
	checks: Check[];
	validatorFor: (
		check: Check,
		subject: Subject
	) => Validator< BaseContext > | undefined;
	tracker: Tracker;
	/** Called when a pending check has ended. */
	onSettle: () => void;
}

export function isSameList( a: unknown[], b: unknown[] ) {
	let index = 0;
	while ( index < a.length && Object.is( a[ index ], b[ index ] ) ) {
		index++;
	}
	return index === a.length && index === b.length;
}

// Keeps the results of a set of checks up to date with a changing document, and runs only what a change calls for.
export function createEngine( {
	checks,
	validatorFor,
	tracker,
	onSettle,
}: Options ) {
	const listSubjects = createSubjectLister( checks );
	const runner = createRunner( tracker, onSettle );
	const byKey = new Map< string, Entry >();
	let entries: Entry[] = [];
	let updates = 0;
	let definitions: PostDocument[ 'definitions' ] | undefined;

	function entryFor( subject: Subject ): Entry {
		let entry = byKey.get( subject.key );
		if ( entry?.subject.checks !== subject.checks ) {
			const tasks = subject.checks.map( ( check ) => ( {
				check,
				findings: PASS,
				isStale: true,
			} ) );
			byKey.set( subject.key, ( entry = { subject, tasks, seenIn: 0 } ) );
		} else if ( ! isSameList( entry.subject.inputs, subject.inputs ) ) {
			entry.tasks.forEach( ( task ) => ( task.isStale = true ) );
			entry.isQuiet = false;
		}
		entry.subject = subject;
		return entry;
	}

	// Returns whether that took any work.
	function refresh( entry: Entry, document: PostDocument ) {
		const { subject, tasks } = entry;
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
				task.validator = validatorFor( task.check, subject );
				runner.start( task, {
					document,
					block: subject.block,
					validator: task.validator,
				} );
			}
			entry.isQuiet &&= ! (
				task.findings.length ||
				task.isBroken ||
				task.reads ||
				task.run
			);
		}
		return hasWorked;
	}

	function invalidate(
		shouldRun: (
			task: Entry[ 'tasks' ][ number ],
			subject: Subject
		) => boolean
	) {
		for ( const entry of entries ) {
			entry.isQuiet = false;
			entry.tasks.forEach(
				( task ) =>
					( task.isStale ||= shouldRun( task, entry.subject ) )
			);
		}
	}

	return {
		pending: runner.pending,
		invalidate,

		/** In the order of their subjects. */
		entries: () => entries,

		/** Call when `validatorFor` may give other functions than it did. */
		reviewValidators: () =>
			invalidate(
				( task, subject ) =>
					task.validator !== validatorFor( task.check, subject )
			),

		// Yields after each piece of work, so that the caller may pause. Only one may be under way at a time.
		*update( document: PostDocument ): Generator< void > {
			if ( definitions !== document.definitions ) {
				definitions = document.definitions;
				invalidate( () => true );
			}
			const subjects = listSubjects( document );
			const next = subjects.map( ( subject, index ) => {
				const entry =
					entries[ index ]?.subject === subject
						? entries[ index ]
						: entryFor( subject );
				entry.seenIn = updates + 1;
				return entry;
			} );
			updates++;
			for ( const entry of entries.filter(
				( { seenIn } ) => seenIn !== updates
			) ) {
				entry.tasks.forEach( runner.cancel );
				if ( byKey.get( entry.subject.key ) === entry ) {
					byKey.delete( entry.subject.key );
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
