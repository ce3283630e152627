import * as data from '@wordpress/data';
// Older versions of WordPress have the default export alone.
import isShallowEqual from '@wordpress/is-shallow-equal';
import { memoize } from '../engine/collections';
import type { Read, Tracker } from '../engine/runner';

type Selectors = Record< string, unknown >;
type Store = string | { name: string };
type Registry = { select: ( store: Store ) => Selectors | undefined };

/*
 * Knowing only which stores a check read wouldn't do: every keystroke changes the editor's stores, so a
 * check that reads the title would run again on every block. A tracker notes each selector call, by way of
 * a registry plugin, and a check runs again only when one of its calls would answer differently.
 */
export function createTracker(): Tracker {
	let listener: ( ( read: Read ) => void ) | undefined;

	function withListener< T >( next: typeof listener, run: () => T ): T {
		const outer = listener;
		listener = next;
		try {
			return run();
		} finally {
			listener = outer;
		}
	}

	const spyOn = memoize(
		( selectors: Selectors ) =>
			new Proxy( selectors, {
				get( target, name: string ) {
					const selector = target[ name ];
					if ( typeof selector !== 'function' ) {
						return selector;
					}
					return ( ...args: unknown[] ) => {
						const value = withListener( undefined, () =>
							selector( ...args )
						);
						listener?.( () => {
							try {
								return ! isShallowEqual(
									value,
									selector( ...args )
								);
							} catch {
								return true;
							}
						} );
						return value;
					};
				},
			} )
	);

	// A check that followed its own results would never rest.
	const watch = ( store: Store, selectors?: Selectors ) =>
		selectors &&
		( typeof store === 'string' ? store : store.name ) !== 'core/validation'
			? spyOn( selectors )
			: selectors;

	return ( run, onRead ) => {
		const addPlugin = data.use as
			| ( ( plugin: ( registry: Registry ) => Registry ) => void )
			| undefined;
		if ( ! addPlugin ) {
			// Slower, but right: every pass runs every check.
			onRead( () => true );
		}
		if ( ! addPlugin || listener ) {
			return withListener( onRead, run );
		}

		// The plugin is taken out again at once, since the editor calls select() many thousand times a keystroke.
		let select: Registry[ 'select' ];
		addPlugin( ( registry ) => {
			select = registry.select;
			return { select: ( store ) => watch( store, select( store ) ) };
		} );
		try {
			return withListener( onRead, run );
		} finally {
			addPlugin( () => ( { select } ) );
		}
	};
}
