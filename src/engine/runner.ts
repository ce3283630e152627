import { Unreadable } from './blocks';
import { decide, isThenable, PASS } from './decide';
import { logOnce } from './log';
import { Waiting } from './values';
import type { Input } from './decide';
import type { Check, Found } from '../types';

export const MAX_CONCURRENT = 5;
export const TIME_LIMIT = 5000;

/** Says whether some state that a check read has changed since. */
export type Read = () => boolean;

/** Runs a function, and tells `onRead` of each piece of outside state that it reads. */
export type Tracker = < T >(
	run: () => T,
	onRead: ( read: Read ) => void
) => T;

/** The standing result of one check on one target. */
export interface Task {
	check: Check;
	findings: Found[];
	isBroken?: boolean;
	/** Whether it needs a value that only a save can give. */
	isWaiting?: boolean;
	/** Whether its last run gave a promise. */
	isAsync?: boolean;
	reads?: Read[];
	/** Set while it is pending. */
	run?: Run;
}

interface Run {
	input: Pick< Input, 'document' | 'fields' | 'block' | 'validator' >;
	controller?: AbortController;
}

// Runs tasks: at once when they are synchronous, else a few at a time. `onSettle` hears of answers that came later.
export function createRunner( tracker: Tracker, onSettle: () => void ) {
	const queue = new Map< Task, Run >();
	const pending = new Set< Task >();
	const givesPromises = new WeakSet< Check >();
	let inFlight = 0;

	function finish(
		task: Task,
		findings: Found[],
		failure?: { cause: unknown }
	) {
		task.findings = findings;
		task.isWaiting = failure?.cause instanceof Waiting;
		task.isBroken =
			!! failure &&
			! task.isWaiting &&
			! ( failure.cause instanceof Unreadable );
		task.run = undefined;
		pending.delete( task );
		queue.delete( task );
		if ( task.isBroken ) {
			logOnce(
				'error',
				`${ task.check.config.id } could not run.`,
				failure?.cause
			);
		}
	}

	// A stale run keeps its place until it ends, since its work is still going on.
	function follow( task: Task, run: Run, promise: PromiseLike< Found[] > ) {
		let isOver = false;
		const end = ( findings: Found[], failure?: { cause: unknown } ) => {
			if ( isOver ) {
				return;
			}
			isOver = true;
			clearTimeout( timer );
			inFlight--;
			if ( task.run === run ) {
				finish( task, findings, failure );
			}
			for ( const [ next, nextRun ] of queue ) {
				if ( inFlight >= MAX_CONCURRENT ) {
					break;
				}
				queue.delete( next );
				execute( next, nextRun );
			}
			onSettle();
		};
		const timer = setTimeout( () => {
			const failure = {
				cause: new Error( `No answer in ${ TIME_LIMIT } ms.` ),
			};
			if ( task.run === run ) {
				// Else a check that hangs on 1,000 blocks would hold up a save for a quarter of an hour.
				for ( const waiting of queue.keys() ) {
					if ( waiting.check === task.check ) {
						finish( waiting, PASS, failure );
					}
				}
			}
			run.controller?.abort();
			end( PASS, failure );
		}, TIME_LIMIT );

		inFlight++;
		pending.add( task );
		givesPromises.add( task.check );
		promise.then( end, ( cause ) => end( PASS, { cause } ) );
	}

	function execute( task: Task, run: Run ) {
		const onRead = ( read: Read ) =>
			task.run === run && ( task.reads ??= [] ).push( read );
		const track = < T >( callback: () => T ) => tracker( callback, onRead );
		const getSignal = () => {
			run.controller ??= new AbortController();
			if ( task.run !== run ) {
				run.controller.abort();
			}
			return run.controller.signal;
		};
		try {
			const result = decide( {
				...run.input,
				check: task.check,
				getSignal,
				track,
				onRead,
			} );
			task.isAsync = isThenable( result );
			if ( isThenable( result ) ) {
				follow( task, run, result );
			} else {
				finish( task, result );
			}
		} catch ( cause ) {
			finish( task, PASS, { cause } );
		}
	}

	function cancel( task: Task ) {
		const { run } = task;
		if ( run ) {
			task.run = undefined;
			pending.delete( task );
			queue.delete( task );
			run.controller?.abort();
		}
	}

	return {
		pending,
		cancel,
		start( task: Task, input: Run[ 'input' ] ) {
			cancel( task );
			task.reads = undefined;
			task.run = { input };
			const mustWait =
				inFlight >= MAX_CONCURRENT &&
				( givesPromises.has( task.check ) ||
					input.validator?.constructor.name === 'AsyncFunction' );
			if ( mustWait ) {
				task.isAsync = true;
				queue.set( task, task.run );
				pending.add( task );
			} else {
				execute( task, task.run );
			}
		},
	};
}
