import { createRunner } from './runner';
import { createTargetLister } from './targets';
import { changesOf, isSameList } from './collections';
import { checksToRun, PASS } from './decide';
import { createFieldReader } from './fields';
import { fitsTerms } from './values';
import type { FieldReader } from './fields';
import type { Task, Tracker } from './runner';
import type { Target } from './targets';
import type { BaseContext, Check, PostDocument, Validator } from '../types';

/** A target, with the standing results of its checks. */
export interface Entry {
	target: Target;
	/** One for each of the target's checks that has anything to look at. */
	tasks: Array<
		Task & { validator?: Validator< BaseContext >; isStale: boolean }
	>;
	/** Grows whenever its results may have changed. */
	version: number;
	/** Whether all its tasks have passed and follow no other state, so that it has nothing to tell. */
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
	let targets: Target[][] = [];
	let entries: Entry[] = [];
	/** Those that aren't quiet, until that may have changed. */
	let telling: Entry[] | undefined;
	/** Those that a pass must look at: they have changed, are pending, or follow other state. */
	const restless = new Set< Entry >();
	let current: { document: PostDocument; fields: FieldReader } | undefined;

	function entryFor( target: Target ): Entry {
		let entry = byKey.get( target.key );
		if ( entry?.target.checks !== target.checks ) {
			entry = { target, tasks: [], version: 0 };
			byKey.set( target.key, entry );
			restless.add( entry );
		} else if ( ! isSameList( entry.target.inputs, target.inputs ) ) {
			entry.tasks.forEach( ( task ) => ( task.isStale = true ) );
			restless.add( entry );
		}
		entry.target = target;
		return entry;
	}

	// While the writer types, every entry stays where it is.
	function followInPlace( list: Target[], before?: Target[] ) {
		return (
			list.length === before?.length &&
			changesOf( list, before ).every(
				( index ) =>
					byKey.get( before[ index ].key ) ===
					entryFor( list[ index ] )
			)
		);
	}

	function follow( next: Target[][] ) {
		const isInPlace = next.every( ( list, index ) =>
			followInPlace( list, targets[ index ] )
		);
		targets = next;
		if ( isInPlace ) {
			return;
		}
		const gone = new Set( entries );
		entries = next.flat().map( entryFor );
		entries.forEach( ( entry ) => gone.delete( entry ) );
		telling = undefined;
		for ( const entry of gone ) {
			entry.tasks.forEach( runner.cancel );
			restless.delete( entry );
			if ( byKey.get( entry.target.key ) === entry ) {
				byKey.delete( entry.target.key );
			}
		}
	}

	function refresh( entry: Entry, state: NonNullable< typeof current > ) {
		const { target, tasks: before } = entry;
		const tasks = checksToRun( target, state.document ).map(
			( check ) =>
				before.find( ( task ) => task.check === check ) ?? {
					check,
					findings: PASS,
					isStale: true,
				}
		);
		before
			.filter( ( task ) => ! tasks.includes( task ) )
			.forEach( runner.cancel );
		entry.tasks = tasks;
		for ( const task of tasks ) {
			if (
				task.isStale ||
				task.reads?.some( ( isOutdated ) => isOutdated() )
			) {
				task.isStale = false;
				task.validator = validatorFor( task.check, target );
				runner.start( task, {
					...state,
					block: target.block,
					validator: task.validator,
				} );
			}
		}
		const isAtRest = ! tasks.some( ( task ) => task.reads || task.run );
		const isQuiet =
			isAtRest &&
			! tasks.some(
				( task ) =>
					task.findings.length || task.isBroken || task.isWaiting
			);
		if ( isAtRest ) {
			restless.delete( entry );
		}
		telling = isQuiet === entry.isQuiet ? telling : undefined;
		entry.isQuiet = isQuiet;
		entry.version++;
	}

	function invalidate(
		shouldRun: (
			task: Entry[ 'tasks' ][ number ],
			target: Target
		) => boolean
	) {
		for ( const entry of entries ) {
			restless.add( entry );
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

		/** Those of them that have anything to tell. */
		telling: () =>
			( telling ??= entries.filter( ( { isQuiet } ) => ! isQuiet ) ),

		/** Call when `validatorFor` may give other functions than it did. */
		reviewValidators: () =>
			invalidate(
				( task, target ) =>
					task.validator !== validatorFor( task.check, target )
			),

		// Yields after each piece of work, so that the caller may pause. Only one may be under way at a time.
		*update( document: PostDocument ): Generator< void > {
			if ( current?.document.definitions !== document.definitions ) {
				const fresh = {
					document,
					fields: createFieldReader(
						(): PostDocument => fresh.document
					),
				};
				current = fresh;
				invalidate( () => true );
			}
			const before = current.document;
			const turned = checks.filter(
				( check ) =>
					fitsTerms( check, before ) !== fitsTerms( check, document )
			);
			if ( turned.length ) {
				invalidate( ( { check } ) => turned.includes( check ) );
			}
			current.document = document;
			follow( listTargets( document ) );
			for ( const entry of [ ...restless ] ) {
				refresh( entry, current );
				yield;
			}
		},

		dispose() {
			[ ...runner.pending ].forEach( runner.cancel );
		},
	};
}
