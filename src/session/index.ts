import { tracker } from '../document/tracker';
import { createEngine } from '../engine';
import { checksFor } from '../engine/checks';
import { collect } from '../engine/collect';
import { validators } from '../engine/validators';
import { createRemote, isRemote } from './remote';
import type { Source } from '../document';
import type { Item } from '../engine/report';
import type { PostDocument, Settings } from '../types';

/** Changes within this many milliseconds share a pass. */
export const PASS_DELAY = 80;

/** A pass gives way to input after this many milliseconds. */
export const SLICE = 8;

export interface Report {
	document: PostDocument;
	items: Item[];
	broken: string[];
	isPending: boolean;
}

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

export type Session = ReturnType< typeof createSession >;

// Decides when the engine runs for one post, and hands on what it finds.
export function createSession(
	source: Source,
	settings: Settings,
	onReport: ( report: Report ) => void = () => {}
) {
	const checks = checksFor( settings, source.post.type );
	const remote = createRemote( source, reviewValidators );
	const engine = createEngine( {
		checks,
		tracker,
		onSettle: wake,
		validatorFor: ( check, subject ) =>
			isRemote( check )
				? remote.validatorFor( check, subject )
				: validators.get( check.config.id ),
	} );

	let timer: ReturnType< typeof setTimeout > | undefined;
	let lastPass: Promise< unknown > = Promise.resolve();
	/** Held until the next pass begins, as one may be under way. */
	let invalidations: Array< () => void > = [];
	let waiters: Array< () => void > = [];
	let isDisposed = false;

	async function runPass(): Promise< Report > {
		clearTimeout( timer );
		timer = undefined;
		invalidations.forEach( ( invalidate ) => invalidate() );
		invalidations = [];

		let deadline = performance.now() + SLICE;
		const document = source.read();
		const steps = engine.update( document );
		while ( ! isDisposed && ! steps.next().done ) {
			if ( performance.now() > deadline ) {
				await nextTask();
				deadline = performance.now() + SLICE;
			}
		}
		if (
			! isDisposed &&
			checks.some( ( { config } ) => config.callback )
		) {
			remote.update(
				document,
				engine.entries().map( ( { subject } ) => subject )
			);
		}
		const report = {
			document,
			...collect( engine.entries(), document ),
			isPending:
				engine.pending.size > 0 ||
				remote.isPending() ||
				document.loading.length > 0,
		};
		if ( ! isDisposed ) {
			onReport( report );
		}
		return report;
	}

	// Passes never overlap.
	function pass() {
		const report = lastPass.then( runPass );
		lastPass = report.catch( () => {} );
		return report;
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

	function reviewValidators() {
		invalidations.push( engine.reviewValidators );
		wake();
	}

	return {
		source,
		settings,
		schedule,
		pass,
		reviewValidators,

		invalidate() {
			invalidations.push( () => engine.invalidate( () => true ) );
			remote.retry();
			schedule();
		},

		/** Gives the final word, for a save. Quick checks all run again, in case one read something that can't be tracked. */
		async settle(): Promise< Report > {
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
				const report = await pass();
				if ( isDisposed || ! ( report.isPending || hasNews ) ) {
					return report;
				}
				remote.sendNow();
				await Promise.race( [ news, ...report.document.loading ] );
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
