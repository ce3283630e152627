import { createTracker } from '../document/tracker';
import { createEngine } from '../engine';
import { checksFor } from '../engine/checks';
import { createCollector } from '../engine/collect';
import { getValidators } from '../store';
import { createRemote } from './remote';
import type { Tracker } from '../engine/runner';
import type { Check, MetaBoxes, Results, Settings, Source } from '../types';

/** Changes within this many milliseconds share a pass. */
export const PASS_DELAY = 80;

/** A pass gives way to input after this many milliseconds. */
export const SLICE = 8;

// Unlike a timer, a message isn't held back in a tab that is hidden.
export const nextTask = () =>
	new Promise< void >( ( resolve ) => {
		const { port1, port2 } = new MessageChannel();
		port1.onmessage = () => {
			port1.close();
			resolve();
		};
		port2.postMessage( null );
	} );

interface Options {
	source: Source;
	settings: Settings;
	tracker: Tracker;
	/** By default, all that apply to the post. */
	checks?: Check[];
	boxes?: MetaBoxes;
	/** Has the server decide every check that it can. A validator may read the open post, which this isn't. */
	prefersServer?: boolean;
	onResults?: ( results: Results ) => void;
}

// Decides when the engine runs for one post, and hands on what it finds.
export function createScheduler( {
	source,
	settings,
	tracker,
	checks = checksFor( settings, source.post.type ),
	boxes,
	prefersServer,
	onResults,
}: Options ) {
	let validators = getValidators();
	// A check that has a validator as well is decided here, and costs no request.
	const isRemote = ( { config }: Check ) =>
		!! config.callback &&
		( prefersServer || ! validators.has( config.id ) );
	const remote = createRemote( { source, boxes, isRemote }, () => {
		invalidations.push( engine.reviewValidators );
		wake();
	} );
	const engine = createEngine( {
		checks,
		tracker,
		onSettle: wake,
		validatorFor: ( check, target ) =>
			isRemote( check )
				? remote.validatorFor( check, target )
				: validators.get( check.config.id ),
	} );
	const fixes: Results[ 'fixes' ] = new WeakMap();
	const collect = createCollector( fixes );

	let timer: ReturnType< typeof setTimeout > | undefined;
	let lastPass: Promise< unknown > = Promise.resolve();
	/** Held until the next pass begins, as one may be under way. */
	let invalidations: Array< () => void > = [];
	let waiters: Array< () => void > = [];
	let isDisposed = false;

	async function runPass(): Promise< Results > {
		clearTimeout( timer );
		timer = undefined;
		invalidations.forEach( ( invalidate ) => invalidate() );
		invalidations = [];
		if ( validators !== getValidators() ) {
			validators = getValidators();
			engine.reviewValidators();
		}

		let deadline = performance.now() + SLICE;
		const document = source.read();
		const steps = engine.update( document );
		while ( ! isDisposed && ! steps.next().done ) {
			if ( performance.now() > deadline ) {
				await nextTask();
				deadline = performance.now() + SLICE;
			}
		}
		if ( ! isDisposed ) {
			remote.update(
				document,
				checks.some( isRemote )
					? engine.entries().map( ( { target } ) => target )
					: []
			);
		}
		const found = collect( engine.telling(), document );
		const isLoading = document.loading.length > 0;
		if ( isLoading || remote.isPending() ) {
			checks
				.filter( ( check ) => isLoading || isRemote( check ) )
				.forEach( ( check ) => found.pending.add( check ) );
		}
		const results = {
			...found,
			document,
			fixes,
			isPending: found.pending.size > 0,
		};
		if ( ! isDisposed ) {
			onResults?.( results );
		}
		return results;
	}

	// Passes never overlap.
	function pass() {
		const results = lastPass.then( runPass );
		lastPass = results.catch( () => {} );
		return results;
	}

	// The timer stays set until its pass begins, so edits during a long pass collapse into one more.
	function schedule() {
		timer ??= isDisposed ? undefined : setTimeout( pass, PASS_DELAY );
	}

	function wake() {
		waiters.forEach( ( resume ) => resume() );
		waiters = [];
		schedule();
	}

	return {
		fixes,
		schedule,
		pass,

		invalidate() {
			invalidations.push( () => engine.invalidate( () => true ) );
			remote.retry();
			schedule();
		},

		// Quick checks all run again, in case one read something that can't be tracked.
		async settle(): Promise< Results > {
			invalidations.push( () =>
				engine.invalidate( ( task ) => ! task.isAsync )
			);
			remote.retry();
			for (;;) {
				// An answer that comes in the middle of a pass calls for another.
				let hasNews = false;
				const news = new Promise< void >( ( resume ) =>
					waiters.push( () => resume( void ( hasNews = true ) ) )
				);
				const results = await pass();
				if ( isDisposed || ! ( results.isPending || hasNews ) ) {
					return results;
				}
				remote.sendNow();
				await Promise.race( [ news, ...results.document.loading ] );
			}
		},

		dispose() {
			isDisposed = true;
			clearTimeout( timer );
			engine.dispose();
			remote.cancel();
			wake();
		},
	};
}

// The final results for a version of a post that isn't the one being edited.
export async function checkOnce( options: Omit< Options, 'tracker' > ) {
	const scheduler = createScheduler( {
		...options,
		tracker: createTracker(),
	} );
	try {
		return await scheduler.settle();
	} finally {
		scheduler.dispose();
	}
}
