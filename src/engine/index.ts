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
		Task & { validator?: Validator< BaseContext >; isStale?: boolean }
	>;
}

interface Options {
	checks: Check[];
	/** A task runs again when this gives another function. */
	validatorFor: (
		check: Check,
		subject: Subject
	) => Validator< BaseContext > | undefined;
	tracker: Tracker;
	/** Called when a pending check has ended. */
	onSettle: () => void;
}

export const isSameList = ( a: unknown[], b: unknown[] ) =>
	a.length === b.length &&
	a.every( ( item, index ) => Object.is( item, b[ index ] ) );

// Keeps the results of a set of checks up to date with a changing document, and runs only what a change calls for.
export function createEngine( {
	checks,
	validatorFor,
	tracker,
	onSettle,
}: Options ) {
	const listSubjects = createSubjectLister( checks );
	const runner = createRunner( tracker, onSettle );
	let entries = new Map< string, Entry >();

	function refresh( entry: Entry, subject: Subject, document: PostDocument ) {
		const hasChanged = ! isSameList( entry.subject.inputs, subject.inputs );
		entry.subject = subject;
		for ( const task of entry.tasks ) {
			const validator = validatorFor( task.check, subject );
			if (
				hasChanged ||
				task.isStale ||
				task.validator !== validator ||
				task.reads?.some( ( isOutdated ) => isOutdated() )
			) {
				task.isStale = false;
				task.validator = validator;
				runner.start( task, {
					document,
					block: subject.block,
					validator,
				} );
			}
		}
	}

	return {
		pending: runner.pending,

		/** In the order of their subjects. */
		entries: () => entries.values(),

		// Yields after each subject, so that the caller may pause. Only one may be under way at a time.
		*update( document: PostDocument ): Generator< void > {
			const next = new Map< string, Entry >();
			for ( const subject of listSubjects( document ) ) {
				let entry = entries.get( subject.key );
				if ( entry?.subject.checks !== subject.checks ) {
					entry?.tasks.forEach( runner.cancel );
					entry = {
						subject,
						tasks: subject.checks.map( ( check ) => ( {
							check,
							findings: PASS,
							isStale: true,
						} ) ),
					};
				}
				next.set( subject.key, entry );
				refresh( entry, subject, document );
				yield;
			}
			entries.forEach(
				( { tasks }, key ) =>
					next.has( key ) || tasks.forEach( runner.cancel )
			);
			entries = next;
		},

		invalidate( shouldRun: ( task: Task ) => boolean = () => true ) {
			entries.forEach( ( { tasks } ) =>
				tasks.forEach(
					( task ) => ( task.isStale ||= shouldRun( task ) )
				)
			);
		},

		dispose() {
			[ ...runner.pending ].forEach( runner.cancel );
		},
	};
}
